"""Read the caller's jobs, and pair them with a result's by key and size."""

from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from itertools import islice
from typing import Any

import numpy as np

from makespan.errors import InputError, VerificationError
from makespan.limits import MAX_JOBS
from makespan.proof.claim import Claim
from makespan.proof.exact import Exact, read_all, show


def check_jobs(jobs: Any, claim: Claim) -> list[Exact]:
    """The claim must list exactly the caller's jobs, in any order. Returns the caller's own sizes."""
    keys, sizes = _read_jobs(jobs)
    if len(sizes) != len(claim.sizes):
        raise VerificationError(f"The result schedules {len(claim.sizes)} jobs, but there are {len(sizes)}.")
    if claim.keys_are_text:
        keys = list(map(str, keys))
    if sizes == claim.sizes and _same_order(keys, claim.keys):
        return sizes

    # Each key becomes a number, since keys need not have an order.
    numbers: dict[Hashable, int] = {}
    given = [numbers.setdefault(key, len(numbers)) for key in comparable(keys)]
    repeats = len(numbers) < len(given)
    stated = [numbers.setdefault(key, len(numbers)) for key in comparable(claim.keys)]
    if sorted(stated) != sorted(given):
        if isinstance(claim.keys, range):
            raise VerificationError("The result is for a plain list of sizes, but these jobs have names.")
        number = next(iter(Counter(stated) - Counter(given)))
        where = "more often than it is" if number in given else "that is not"
        key = claim.keys[stated.index(number)]
        raise VerificationError(f"The result schedules a job {show(key)} {where} among the jobs.")
    pairs = zip(_in_order(given, sizes, repeats), _in_order(stated, claim.sizes, repeats), strict=True)
    for ours, theirs in pairs:
        if sizes[ours] != claim.sizes[theirs]:
            job = ours + 1 if isinstance(claim.keys, range) else show(keys[ours])
            raise VerificationError(
                f"Job {job} has size {show(sizes[ours])}, but the result says {show(claim.sizes[theirs])}."
            )
    return sizes


def comparable(keys: Iterable[Any]) -> list[Hashable]:
    """The keys, with a Series' missing labels (NaN, which equals nothing) made equal to one another."""
    return [None if isinstance(key, float) and key != key else key for key in keys]


def _same_order(keys: Sequence[Hashable], others: Sequence[Hashable]) -> bool:
    try:
        return bool(keys == others or list(keys) == list(others))
    except (TypeError, ValueError):  # pandas' NA and arrays refuse to say.
        return False


def _in_order(keys: list[int], sizes: list[Exact], keys_repeat: bool) -> list[int]:
    """Positions, ordered by key and, under one key, by size."""
    positions = sorted(range(len(keys)), key=sizes.__getitem__) if keys_repeat else range(len(keys))
    return sorted(positions, key=keys.__getitem__)


def _read_jobs(jobs: Any) -> tuple[Sequence[Hashable], list[Exact]]:
    keyed = hasattr(jobs, "keys") and hasattr(jobs, "values")
    values = jobs
    if keyed:
        values = jobs.values() if callable(jobs.values) else jobs.values
    if isinstance(values, np.ndarray) and values.ndim != 1:
        raise InputError(f"The sizes must have one dimension, not {values.ndim}.")
    if isinstance(values, np.ndarray) and (values.dtype.kind in "iu" or values.dtype == np.float64):
        values = values.tolist()
    if isinstance(values, str | bytes) or not isinstance(values, Iterable):
        raise InputError(f"The sizes must be a sequence or a mapping of numbers, not {show(values)}.")
    listed = list(islice(values, MAX_JOBS + 1))
    if len(listed) > MAX_JOBS:
        raise InputError(f"There are more than {MAX_JOBS:,} jobs.")
    keys = list(jobs.keys()) if keyed else range(len(listed))
    if len(keys) != len(listed):
        raise InputError(f"There are {len(keys)} keys for {len(listed)} sizes.")
    return keys, read_all(listed, "The size of job {}", InputError)
