"""The caller's rules, checked, with every key resolved to a job's position."""

from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass, field
from itertools import islice
from typing import Any

import numpy as np

from makespan.errors import InputError
from makespan.model.jobs import Jobs
from makespan.model.numbers import Number, checked_number, shown
from makespan.model.options import whole_number


@dataclass(frozen=True)
class Rules:
    """What a schedule must obey. Jobs are positions in the input; workers count from 0."""

    max_jobs: int | None = None
    equal_counts: bool = False
    initial_loads: list[Number] = field(default_factory=list)
    pinned: dict[int, int] = field(default_factory=dict)
    # Disjoint: overlapping sets are already merged.
    together: list[list[int]] = field(default_factory=list)

    def __bool__(self) -> bool:
        return bool(self.max_jobs or self.equal_counts or self.initial_loads or self.pinned or self.together)

    def most_jobs(self, jobs: int, workers: int) -> int:
        """The most jobs that one worker may hold."""
        return -(-jobs // workers) if self.equal_counts else min(self.max_jobs or jobs, jobs)

    @property
    def count_rule(self) -> str:
        """The rule that limits counts, as a message names it."""
        return "equal_counts" if self.equal_counts else f"max_jobs={self.max_jobs}"


NO_RULES = Rules()


def checked_initial_loads(loads: object, workers: int) -> list[Number]:
    if loads is None:
        return []
    listed = list(islice(_iterable(loads, "initial_loads must be a list of numbers"), workers + 1))
    if len(listed) != workers:
        given = "more" if len(listed) > workers else len(listed)
        raise InputError(f"initial_loads needs one load for each of the {workers} workers, but has {given}")
    return [checked_number(load, f"initial_loads[{worker}]") for worker, load in enumerate(listed)]


def read_rules(
    jobs: Jobs,
    workers: int = 0,
    *,
    max_jobs: object = None,
    equal_counts: object = False,
    initial_loads: list[Number] | None = None,
    pinned: Any = None,
    together: object = None,
) -> Rules:
    if equal_counts is False and not initial_loads and max_jobs is pinned is together is None:
        return NO_RULES
    if not isinstance(equal_counts, bool | np.bool_):
        raise InputError(f"equal_counts must be True or False, not {shown(equal_counts)}")
    positions = _Positions(jobs)
    return Rules(
        max_jobs=None if max_jobs is None else whole_number(max_jobs, "max_jobs", 1),
        equal_counts=bool(equal_counts),
        initial_loads=initial_loads or [],
        pinned={} if pinned is None else _pins(pinned, positions, workers),
        together=[] if together is None else _merged_sets(together, positions),
    )


class _Positions:
    """Finds the jobs that a key stands for. A key that repeats stands for all of its jobs."""

    def __init__(self, jobs: Jobs) -> None:
        self._keys = jobs.keys
        self._found: dict[Hashable, list[int]] = {}

    def of(self, key: object, rule: str) -> list[int]:
        if not self._found:
            for position, known in enumerate(self._keys):
                self._found.setdefault(known, []).append(position)
        try:
            return self._found[key]
        except (KeyError, TypeError):
            raise InputError(f"{rule} names {shown(key)}, which is not a job") from None


def _iterable(value: object, complaint: str) -> Iterable[Any]:
    if isinstance(value, str | bytes | Mapping) or not isinstance(value, Iterable):
        raise InputError(f"{complaint}, not {shown(value)}")
    return value


def _pins(pinned: Any, positions: _Positions, workers: int) -> dict[int, int]:
    if not hasattr(pinned, "items"):
        raise InputError(f"pinned must map jobs to workers, not {shown(pinned)}")
    pins = {}
    for key, given in pinned.items():
        worker = whole_number(given, f"the worker that job {shown(key)} is pinned to", 0, workers - 1)
        pins.update(dict.fromkeys(positions.of(key, "pinned"), worker))
    return dict(sorted(pins.items()))


def _merged_sets(together: object, positions: _Positions) -> list[list[int]]:
    leader: dict[int, int] = {}

    def root(job: int) -> int:
        while leader.setdefault(job, job) != job:
            leader[job] = job = leader[leader[job]]
        return job

    complaint = "together must be a list of lists of jobs"
    for keys in _iterable(together, complaint):
        members = [job for key in _iterable(keys, complaint) for job in positions.of(key, "together")]
        for job in members[1:]:
            leader[root(job)] = root(members[0])
    sets: dict[int, list[int]] = {}
    for job in sorted(leader):
        sets.setdefault(root(job), []).append(job)
    return [members for members in sets.values() if len(members) > 1]
