"""Turn jobs and rules into the plain integer items that a certificate speaks of.

All that matters for soundness: a schedule of makespan C that obeys the rules yields a way to share out
the items in which no worker has more than floor(C / unit) + offset. docs/certificates.md shows why.
"""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from makespan.errors import VerificationError
from makespan.proof.claim import Claim, ClaimedRules
from makespan.proof.exact import TOO_LONG, Rational, read_fraction
from makespan.proof.fields import as_integer, as_mapping, malformed
from makespan.proof.schedule import Amounts


@dataclass(frozen=True)
class Items:
    # How many items there are of each size.
    counts: dict[int, int]
    unit: Fraction
    offset: int


def build_items(claim: Claim, amounts: Amounts, workers: int) -> Items:
    unit = _read_unit(claim.certificate_data)
    padding = as_mapping(claim.certificate_data.get("padding", {}), "The certificate's padding")
    slot, spacer, anchor = (
        as_integer(padding.get(name, 0), f"The certificate's {name}") for name in ("slot", "spacer", "anchor")
    )
    rules, jobs = claim.rules, len(amounts.sizes)
    uneven = bool(slot) and rules.equal_counts and jobs % workers != 0
    if (
        (slot and not (rules.max_jobs or rules.equal_counts))
        or (spacer and not uneven)
        or (anchor and not (rules.initial_loads or rules.pinned))
    ):
        raise VerificationError("The certificate has padding that the rules do not call for.")

    counts: Counter[int] = Counter()
    numerator, denominator = (unit * amounts.scale).as_integer_ratio()
    for size, extra, count in _bundles(claim, amounts, slot, anchor):
        counts[size * denominator // numerator + extra] += count

    slots = -(-jobs // workers) if rules.equal_counts else rules.max_jobs or 0
    free_slots = workers * slots - jobs
    if uneven:
        counts[spacer] += workers - free_slots
        counts[spacer + slot] += free_slots
    elif slot and not rules.equal_counts:
        for width, count in fillers(free_slots, workers):
            counts[slot * width] += count
    return Items(dict(+counts), unit, offset=anchor + slot * slots + spacer)


def fillers(free_slots: int, workers: int) -> Iterator[tuple[int, int]]:
    """(width, count) of few items that can still make up any spread of the free slots over the workers."""
    width = 1
    # Without workers there are no free slots either, so this ends.
    while free_slots > 4 * workers + 1:
        count = 4 * workers + free_slots % 2
        yield width, count
        free_slots, width = (free_slots - count) // 2, 2 * width
    yield width, max(free_slots, 0)


def _bundles(claim: Claim, amounts: Amounts, slot: int, anchor: int) -> Iterator[tuple[Rational, int, int]]:
    """(size, padding, how many) of everything that moves as one."""
    rules, sizes = claim.rules, amounts.sizes
    pinned = _pinned_whole(rules)
    tied = pinned.union(*rules.together)
    singles = [size for job, size in enumerate(sizes) if job not in tied] if tied else sizes
    for size, count in Counter(singles).items():
        yield size, slot, count
    for bundle in rules.together:
        if bundle[0] not in pinned:
            yield sum(sizes[job] for job in bundle), slot * len(bundle), 1
    if rules.initial_loads or pinned:
        loads, paddings = list(amounts.initial_loads), [anchor] * claim.workers
        for job in pinned:
            # The schedule has been checked, so a pinned job is where its pin says.
            loads[claim.assignment[job]] += sizes[job]
            paddings[claim.assignment[job]] += slot
        for load, padding in zip(loads, paddings, strict=True):
            yield load, padding, 1


def _pinned_whole(rules: ClaimedRules) -> set[int]:
    """The pinned jobs, and those that must stay with one."""
    pinned = {job for job, _ in rules.pinned}
    return pinned.union(*(bundle for bundle in rules.together if not pinned.isdisjoint(bundle)))


def _read_unit(data: Mapping[Any, Any]) -> Fraction:
    text = data.get("unit")
    unit = read_fraction(text) if isinstance(text, str) else None
    if not unit or max(unit.as_integer_ratio()) >= TOO_LONG:
        raise malformed("The certificate's unit", 'a positive fraction as text, such as "1/10"', text)
    return unit
