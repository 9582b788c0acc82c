"""What a result says about itself, well formed but not yet checked. Jobs and workers count from 0."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from makespan.errors import VerificationError
from makespan.proof.exact import Exact, read_all, show
from makespan.proof.fields import as_flag, as_integer, as_integers, as_list


@dataclass(frozen=True)
class ClaimedRules:
    max_jobs: int | None
    equal_counts: bool
    initial_loads: list[Exact]
    pinned: list[tuple[int, int]]
    together: list[list[int]]

    def in_use(self) -> list[str]:
        return [name for name, value in vars(self).items() if value]


@dataclass(frozen=True, kw_only=True)
class Claim:
    keys: Sequence[Hashable]
    # A document holds every key as text.
    keys_are_text: bool
    sizes: list[Exact]
    workers: int
    assignment: list[int]
    loads: list[Exact]
    makespan: Exact
    # None for `solve`. With a capacity the claim is about `pack`, and its lower bound counts workers.
    capacity: Exact | None
    lower_bound: Exact
    optimal: bool
    rules: ClaimedRules
    certificate_kind: object
    certificate_data: Mapping[Any, Any]

    @property
    def value(self) -> Exact:
        """The figure that the lower bound is a bound on."""
        return self.makespan if self.capacity is None else self.workers


def read_rules(
    stated: Mapping[Any, Any], pins: Sequence[tuple[object, object]], jobs: int, workers: int, first: int
) -> ClaimedRules:
    """Read rules whose jobs and workers are numbered from `first`. `pins` holds (job, worker) pairs."""
    last_job, last_worker = first + jobs - 1, first + workers - 1
    max_jobs = stated.get("max_jobs")
    initial_loads = as_list(stated.get("initial_loads", []), "The rule initial_loads")
    if initial_loads and len(initial_loads) != workers:
        raise VerificationError(f"There are {len(initial_loads)} initial loads for {workers} workers.")
    together = [
        [job - first for job in as_integers(bundle, "A set of the rule together", first, last_job)]
        for bundle in as_list(stated.get("together", []), "The rule together")
    ]
    # A job in two sets would be counted twice, and could so prove a false bound.
    if sum(map(len, together)) != len(set().union(*together)):
        raise VerificationError("The rule together lists a job twice; sets that overlap must be merged.")
    rules = ClaimedRules(
        max_jobs=None if max_jobs is None else as_integer(max_jobs, "The rule max_jobs", least=1),
        equal_counts=as_flag(stated.get("equal_counts", False), "The rule equal_counts"),
        initial_loads=read_all(initial_loads, "The initial load of worker {}", VerificationError),
        pinned=[
            (
                as_integer(job, "A pinned job", first, last_job) - first,
                as_integer(worker, "The worker of a pinned job", first, last_worker) - first,
            )
            for job, worker in pins
        ],
        together=[bundle for bundle in together if bundle],
    )
    for name in stated:
        if name not in vars(rules):
            raise VerificationError(f"The result records a rule that is not known: {show(name)}.")
    return rules
