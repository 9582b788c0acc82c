"""Check a schedule: its loads, its makespan and every rule."""

from collections import Counter
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from makespan.errors import VerificationError
from makespan.proof.claim import Claim
from makespan.proof.exact import Exact, Rational, may_be_rounded, nearest_float, scale_up, show


@dataclass
class Amounts:
    """The true sizes and initial loads. `sizes`, `initial_loads` and `loads` are all times `scale`."""

    # In the caller's own types, which a document forgets: it writes the float 1e17 as an integer.
    inputs: list[Exact]
    scale: int
    sizes: list[Rational]
    initial_loads: list[Rational]
    loads: list[Rational]

    @cached_property
    def makespan(self) -> Fraction:
        return Fraction(max(self.loads, default=0), self.scale)

    @cached_property
    def may_be_rounded(self) -> bool:
        return may_be_rounded(self.inputs)

    def agree(self, stated: Exact, true: Fraction) -> bool:
        return stated == true or (stated == nearest_float(true) and self.may_be_rounded)


def add_up(claim: Claim, given_sizes: list[Exact]) -> Amounts:
    scaled, scale = scale_up(claim.sizes + (claim.rules.initial_loads or [0] * claim.workers))
    sizes, initial_loads = scaled[: len(claim.sizes)], scaled[len(claim.sizes) :]
    loads = list(initial_loads)
    for size, worker in zip(sizes, claim.assignment, strict=True):
        loads[worker] += size
    return Amounts(given_sizes + claim.rules.initial_loads, scale, sizes, initial_loads, loads)


def check_loads(claim: Claim, amounts: Amounts) -> None:
    if len(claim.loads) != claim.workers:
        raise VerificationError(f"There are {len(claim.loads)} loads for {claim.workers} workers.")
    if amounts.scale != 1 or claim.loads != amounts.loads:
        for worker, (stated, scaled) in enumerate(zip(claim.loads, amounts.loads, strict=True), start=1):
            load = Fraction(scaled, amounts.scale)
            if not amounts.agree(stated, load):
                raise VerificationError(
                    f"Worker {worker} has load {show(load)}, but the result says {show(stated)}."
                )
    if not amounts.agree(claim.makespan, amounts.makespan):
        raise VerificationError(
            f"The makespan is {show(amounts.makespan)}, but the result says {show(claim.makespan)}."
        )
    if claim.capacity is not None and amounts.makespan > claim.capacity:
        raise VerificationError(
            f"A load of {show(amounts.makespan)} is above the capacity, {show(claim.capacity)}."
        )


def check_rules(claim: Claim) -> None:
    rules, assignment = claim.rules, claim.assignment
    if claim.capacity is None and claim.workers == 0:
        raise VerificationError("A schedule needs at least one worker.")
    # These three speak of a fixed set of workers, so a bound on the number of workers would mean nothing.
    if claim.capacity is not None and (rules.equal_counts or rules.initial_loads or rules.pinned):
        raise VerificationError("A packing can have no rules but max_jobs and together.")
    if rules.max_jobs or rules.equal_counts:
        held = Counter(assignment)
        counts = [held[worker] for worker in range(claim.workers)]
        fewest, most = min(counts, default=0), max(counts, default=0)
        if rules.max_jobs and most > rules.max_jobs:
            raise VerificationError(
                f"Worker {counts.index(most) + 1} has {most} jobs, but max_jobs is {rules.max_jobs}."
            )
        if rules.equal_counts and most - fewest > 1:
            raise VerificationError(f"Workers have from {fewest} to {most} jobs, which breaks equal_counts.")
    for job, worker in rules.pinned:
        if assignment[job] != worker:
            raise VerificationError(
                f"Job {job + 1} is pinned to worker {worker + 1}, but is on worker {assignment[job] + 1}."
            )
    for first, *others in rules.together:
        for job in others:
            if assignment[job] != assignment[first]:
                raise VerificationError(f"Jobs {first + 1} and {job + 1} must stay together, but are apart.")
