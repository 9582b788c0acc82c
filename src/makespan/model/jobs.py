"""The caller's jobs: keys and sizes, in the order given."""

import os
from collections.abc import Hashable, Iterable, Mapping, Sequence, Sized
from itertools import islice
from typing import Any, NamedTuple, Protocol

import numpy as np
from numpy.typing import NDArray

from makespan.errors import InputError
from makespan.limits import MAX_JOBS
from makespan.model.numbers import Exact, Ints, Number, shown, to_exact


class _Keyed(Protocol):
    def keys(self) -> Iterable[Hashable]: ...


JobSizes = Iterable[Any] | Mapping[Any, Any] | _Keyed


class Jobs(NamedTuple):
    keys: Sequence[Hashable]
    sizes: Sequence[Number]
    # The sizes, followed by the initial loads where there are any.
    exact: Exact

    def name(self, position: int) -> str:
        return job_name(self.keys, position)

    def order_of_keys(self) -> Ints | None:
        """Positions by key, which settles ties whatever order a mapping has. None means as given."""
        keys: Sequence[Any] = self.keys
        if isinstance(keys, range):
            return None
        if set(map(type, keys)) not in ({str}, {int}):
            keys = [_sortable(key) for key in keys]
        return np.array(sorted(range(len(keys)), key=keys.__getitem__), dtype=np.int64)

    def groups(self, assignment: list[int], workers: int) -> list[list[Any]]:
        groups: list[list[Any]] = [[] for _ in range(workers)]
        for key, worker in zip(self.keys, assignment, strict=True):
            groups[worker].append(key)
        return groups


def job_name(keys: Sequence[Hashable], position: int) -> str:
    return f"job {shown(keys[position])}"


def read_jobs(given: JobSizes, initial_loads: Sequence[Number] = ()) -> Jobs:
    keys, values = _keys_and_values(given)
    count = len(values)
    if initial_loads:
        values = [*values, *initial_loads]
    exact, sizes = to_exact(values, lambda position: f"the size of {job_name(keys, position)}")
    return Jobs(keys, sizes[:count] if initial_loads else sizes, exact)


def _keys_and_values(given: Any) -> tuple[Sequence[Hashable], list[Any] | NDArray[Any]]:
    if type(given) is list and len(given) <= MAX_JOBS:
        return range(len(given)), given.copy()
    if isinstance(given, str | bytes | os.PathLike):
        raise InputError(
            f"sizes must be numbers, not text: {shown(given)}. To read a file, use makespan.read"
        )
    if getattr(given, "ndim", 1) != 1:
        raise InputError(f"sizes must have one dimension, not {given.ndim}: pass a single column")
    if not (hasattr(given, "keys") and hasattr(given, "values")):
        values = _values(given)
        return range(len(values)), values
    values = _values(given.values() if callable(given.values) else given.values)
    keys = given.keys()
    return keys if isinstance(keys, range) else list(keys), values


def _values(given: object) -> list[Any] | NDArray[Any]:
    if not isinstance(given, Iterable):
        raise InputError(f"sizes must be a list, an array or a mapping of numbers, not {shown(given)}")
    too_many = f"there are more than {MAX_JOBS:,} jobs"
    try:
        if isinstance(given, Sized) and len(given) > MAX_JOBS:
            raise InputError(too_many)
    except OverflowError:
        raise InputError(too_many) from None
    if isinstance(given, np.ndarray):
        return given
    values = list(islice(given, MAX_JOBS + 1))
    if len(values) > MAX_JOBS:
        raise InputError(too_many)
    return values


def _sortable(key: object) -> str:
    # A set's repr follows string hashes, which differ between processes.
    if isinstance(key, frozenset):
        return repr(sorted(map(_sortable, key)))
    if isinstance(key, tuple):
        return repr(tuple(map(_sortable, key)))
    return repr(key)
