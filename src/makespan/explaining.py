"""Turns the search's evidence into a certificate, with its sentence."""

import math

from makespan.engines.bounds import jobs_held
from makespan.model.bundles import Bundles
from makespan.proof.certificate import Certificate
from makespan.search.evidence import Evidence


def certificate_for(evidence: Evidence, bundles: Bundles, *, is_packing: bool = False) -> Certificate:
    bound, denominator = evidence.bound, bundles.jobs.exact.denominator
    shared = math.gcd(evidence.step, denominator)
    unit = f"{evidence.step // shared}/{denominator // shared}".removesuffix("/1")
    data = {"workers": evidence.workers, "capacity": bound.value - 1, "unit": unit, **bound.details}
    if evidence.layers:
        data["padding"] = evidence.layers
    reason = _reason(evidence, bundles, "within the capacity" if is_packing else "")
    if is_packing:
        reason = f"on {_counted(evidence.workers, 'worker')}, {reason}"
    return Certificate(bound.kind, reason, data)


def slots_certificate(workers: int, jobs: int, max_jobs: int | None) -> Certificate:
    """For a packing: `workers` cannot hold that many jobs, whatever their sizes."""
    if not jobs:
        return Certificate("none", "there are no jobs", {})
    reason = "any job needs a worker"
    if workers and max_jobs:
        reason = f"{_counted(workers, 'worker')} can take only {workers * max_jobs} of the {jobs} jobs"
    return Certificate("slots", reason, {"workers": workers})


def _reason(evidence: Evidence, bundles: Bundles, within: str) -> str:
    def amount(steps: int) -> str:
        return str(bundles.jobs.exact.number(steps * evidence.step))

    kind, details, sizes, workers = (
        evidence.bound.kind,
        evidence.bound.details,
        evidence.sizes,
        evidence.workers,
    )
    within = within or f"below {amount(evidence.bound.value - evidence.offset)}"
    if kind == "search":
        return f"an exhaustive search found no schedule that keeps every load {within}"
    if evidence.layers:
        argument = "weighing" if kind == "weights" else "counting"
        return f"{argument} the jobs, with the rules added as extra size, shows that not every load can stay {within}"
    if kind == "weights":
        limit = details["limit"]
        return (
            f"the jobs can be given weights such that a schedule with every load {within} "
            f"carries at most {limit} a worker, yet they weigh more than {workers} times that"
        )
    # Under rules the things counted are not plain jobs.
    job = "item" if bundles.anchors or bundles.rules.together else "job"
    note = (
        " (an item is a job, a set that stays together, or what a worker starts with)"
        if job == "item"
        else ""
    )
    if kind == "largest":
        return (
            f"the largest {job} alone takes {amount(evidence.bound.value)}{note}"
            if len(sizes)
            else "there is no work to do"
        )
    if kind == "average":
        total = bundles.jobs.exact.number(int(bundles.sizes.sum()))
        return f"the work adds up to {total}, so some worker carries at least {amount(evidence.bound.value)}"
    largest, crowded = details["largest"], details["crowded"]
    held = jobs_held(largest, crowded, workers)
    who = "some worker must take" if crowded == 1 else f"some {crowded} workers must share"
    what, smallest = f"{held} {job}s", f"the {held} smallest"
    if largest < len(bundles.sizes):
        what, smallest = f"{held} of the {largest} largest {job}s", f"{smallest} of those"
    return (
        f"{who} {what}, and {smallest} add up to {amount(int(sizes[largest - held : largest].sum()))}{note}"
    )


def _counted(count: int, noun: str) -> str:
    return f"{count} {noun}" + ("" if count == 1 else "s")
