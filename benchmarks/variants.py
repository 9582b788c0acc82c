"""Cases for `pack` and for the rules, made from plain instances."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from random import Random
from typing import Any

from benchmarks.cases import Case

_MOST_JOBS_WITH_RULES = 200


def packings(cases: Iterable[Case]) -> Iterator[Case]:
    """An optimum C on m workers means at most m workers at capacity C, and more than m at C - 1."""
    for case in cases:
        if (optimum := case.at_most) is None:
            continue
        unknown = replace(case, at_least=None, at_most=None, peer_seconds=None)
        yield replace(unknown, name=f"at-optimum/{case.name}", capacity=optimum, at_most=case.workers)
        if max(case.sizes()) < optimum:
            name = f"below-optimum/{case.name}"
            yield replace(unknown, name=name, capacity=optimum - 1, at_least=case.workers + 1)


def with_rules(cases: Iterable[Case]) -> Iterator[Case]:
    """Each small instance once under each rule. A rule can only raise the optimum."""
    small = [case for case in cases if case.jobs <= _MOST_JOBS_WITH_RULES]
    for family, rules in _RULES.items():
        for case in small:
            name = f"{family}/{case.name}"
            yield replace(case, name=name, family=family, rules=rules, at_most=None, peer_seconds=None)


def _max_jobs(sizes: list[int], workers: int) -> dict[str, Any]:
    return {"max_jobs": -(-len(sizes) // workers)}


def _max_jobs_loose(sizes: list[int], workers: int) -> dict[str, Any]:
    return {"max_jobs": _max_jobs(sizes, workers)["max_jobs"] + 1}


def _equal_counts(sizes: list[int], workers: int) -> dict[str, Any]:
    return {"equal_counts": True}


def _initial_loads(sizes: list[int], workers: int) -> dict[str, Any]:
    random, half_a_load = Random(sum(sizes)), sum(sizes) / workers / 2
    return {"initial_loads": [int(random.random() * half_a_load) for _ in range(workers)]}


def _pinned(sizes: list[int], workers: int) -> dict[str, Any]:
    jobs = _shuffled_jobs(sizes)[: max(len(sizes) // 10, 1)]
    return {"pinned": {job: place % workers for place, job in enumerate(jobs)}}


def _together(sizes: list[int], workers: int) -> dict[str, Any]:
    jobs = _shuffled_jobs(sizes)
    return {"together": [jobs[2 * pair : 2 * pair + 2] for pair in range(max(len(sizes) // 10, 1))]}


def _shuffled_jobs(sizes: list[int]) -> list[int]:
    random = Random(sum(sizes))
    return sorted(range(len(sizes)), key=lambda _: random.random())


_RULES: dict[str, Callable[[list[int], int], dict[str, Any]]] = {
    "max_jobs": _max_jobs,
    "max_jobs+1": _max_jobs_loose,
    "equal_counts": _equal_counts,
    "initial_loads": _initial_loads,
    "pinned": _pinned,
    "together": _together,
}
