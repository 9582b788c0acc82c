"""Check that the certificate proves the stated lower bound."""

from fractions import Fraction

from makespan.errors import VerificationError
from makespan.proof.arguments import ARGUMENTS
from makespan.proof.claim import Claim
from makespan.proof.effort import TooMuchWork
from makespan.proof.exact import show
from makespan.proof.fields import as_choice, as_integer
from makespan.proof.items import build_items
from makespan.proof.schedule import Amounts


def check_bound(claim: Claim, amounts: Amounts) -> str | None:
    """None if the bound is proven, or the reason why it could not be checked."""
    if claim.capacity is not None and claim.lower_bound != int(claim.lower_bound):
        raise VerificationError(f"The lower bound counts workers, so it cannot be {show(claim.lower_bound)}.")
    if claim.lower_bound > claim.value:
        raise VerificationError(
            f"The lower bound, {show(claim.lower_bound)}, is above the schedule's own {show(claim.value)}."
        )
    if claim.optimal != (claim.lower_bound == claim.value):
        raise VerificationError(
            f"The result says that it is {'' if claim.optimal else 'not '}optimal, "
            f"but has {show(claim.value)} against a lower bound of {show(claim.lower_bound)}."
        )
    kinds = [*ARGUMENTS, "none", "search"] + ([] if claim.capacity is None else ["slots"])
    kind = as_choice(claim.certificate_kind, "The certificate's kind", kinds)
    if kind == "search":
        return "the lower bound rests on exhaustive search"
    if kind == "none":
        _check_reach(claim, amounts, Fraction(0))
        return None
    try:
        holds = _holds(kind, claim, amounts)
    except TooMuchWork:
        return "the certificate takes too much work to check"
    if not holds:
        raise VerificationError(f"The certificate's {kind} argument does not hold for these jobs.")
    return None


def _holds(kind: str, claim: Claim, amounts: Amounts) -> bool:
    data = claim.certificate_data
    workers = as_integer(data.get("workers"), "The certificate's workers")
    if claim.capacity is not None:
        _check_reach(claim, amounts, Fraction(workers + 1))
    elif workers != claim.workers:
        raise VerificationError(f"The certificate is for {show(workers)} workers, not {claim.workers}.")
    if kind == "slots":
        jobs = len(claim.sizes)
        return jobs > workers * (claim.rules.max_jobs or jobs)

    capacity = as_integer(data.get("capacity"), "The certificate's capacity", least=-1)
    items = build_items(claim, amounts, workers)
    total = Fraction(sum(amounts.loads), amounts.scale)
    if claim.capacity is None:
        _check_reach(claim, amounts, (capacity + 1 - items.offset) * items.unit)
    # No load can pass the total, so a larger capacity allows nothing more.
    elif capacity < min(Fraction(claim.capacity), total) // items.unit + items.offset:
        raise VerificationError(f"The certificate is for a smaller capacity than {show(claim.capacity)}.")
    return ARGUMENTS[kind](items.counts, workers, capacity, data)


def _check_reach(claim: Claim, amounts: Amounts, proven: Fraction) -> None:
    """Refuse a certificate that, even if its argument holds, is not one for this result."""
    proven = max(proven, Fraction(0))
    reached = amounts.makespan if claim.capacity is None else Fraction(claim.workers)
    if proven > reached:
        raise VerificationError(
            f"The certificate claims a bound of {show(proven)}, but the schedule reaches {show(reached)}."
        )
    # Optimality is held to the exact makespan, whatever a float shows of it.
    needed = reached if claim.optimal else Fraction(claim.lower_bound)
    if proven < needed:
        raise VerificationError(f"The certificate proves a bound of {show(proven)}, not {show(needed)}.")
