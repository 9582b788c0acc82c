"""Read the JSON document of a result as a claim."""

from collections.abc import Hashable, Mapping, Sequence
from fractions import Fraction
from typing import Any

from makespan.errors import VerificationError
from makespan.proof.claim import Claim, ClaimedRules, read_rules
from makespan.proof.exact import read_all, read_fraction, show
from makespan.proof.fields import as_choice, as_flag, as_integer, as_list, as_mapping, as_number, malformed

_FORMAT_VERSION = 1
# The gap is a float, for people; nothing rests on its last digits.
_GAP_TOLERANCE = Fraction(1, 10**9)


def read_document(document: Mapping[Any, Any]) -> Claim:
    version = as_integer(document.get("format_version"), "The format_version")
    if version != _FORMAT_VERSION:
        raise VerificationError(f"Only format_version {_FORMAT_VERSION} can be checked, not {show(version)}.")
    packs = as_choice(document.get("problem"), "The problem", ("solve", "pack")) == "pack"
    groups = [as_list(group, "A group") for group in as_list(document.get("groups"), "The groups")]
    workers = as_integer(document.get("workers"), "The number of workers")
    if workers != len(groups):
        raise VerificationError(f"There are {len(groups)} groups for {show(workers)} workers.")
    keys, sizes, assignment = _read_jobs(groups)
    loads = _with_fractions(as_list(document.get("loads"), "The loads"))
    makespan, capacity, lower_bound = _with_fractions(
        [document.get(name) for name in ("makespan", "capacity", "lower_bound")]
    )
    certificate = as_mapping(document.get("certificate"), "The certificate")
    claim = Claim(
        keys=keys,
        keys_are_text=not isinstance(keys, range),
        sizes=read_all(_with_fractions(sizes), "The stated size of job {}", VerificationError),
        workers=workers,
        assignment=assignment,
        loads=read_all(loads, "The load of worker {}", VerificationError),
        makespan=as_number(makespan, "The makespan"),
        capacity=as_number(capacity, "The capacity") if packs else None,
        lower_bound=as_number(lower_bound, "The lower bound"),
        optimal=as_flag(document.get("optimal"), "The field optimal"),
        rules=_read_rules(as_mapping(document.get("rules", {}), "The rules"), len(keys), workers),
        certificate_kind=certificate.get("kind"),
        certificate_data=as_mapping(certificate.get("data"), "The certificate's data"),
    )
    if "gap" in document:
        _check_gap(claim, document["gap"])
    return claim


def _with_fractions(values: Sequence[object]) -> list[object]:
    """JSON has no number for a third, so a document holds it as the text "1/3"."""
    return [
        (read_fraction(value) or value) if isinstance(value, str) and "/" in value else value
        for value in values
    ]


def _read_jobs(groups: list[Sequence[Any]]) -> tuple[Sequence[Hashable], list[object], list[int]]:
    """Each job's key, size and worker, in the order of the job numbers."""
    count = sum(map(len, groups))
    names: list[object] = [None] * count
    sizes: list[object] = [None] * count
    assignment = [-1] * count
    for worker, group in enumerate(groups):
        for entry in group:
            fields = entry if type(entry) is dict else as_mapping(entry, "A job in a group")
            job = as_integer(fields.get("job"), "A job's number", 1, count) - 1
            if assignment[job] >= 0:
                raise VerificationError(f"Job {job + 1} is scheduled twice.")
            names[job], sizes[job], assignment[job] = fields.get("name"), fields.get("size"), worker
    if all(name is None for name in names):
        return range(count), sizes, assignment
    for job, name in enumerate(names, start=1):
        if not isinstance(name, str):
            raise malformed(f"The name of job {job}", "text", name)
    return names, sizes, assignment


def _read_rules(stated: Mapping[Any, Any], jobs: int, workers: int) -> ClaimedRules:
    pins = [as_mapping(pin, "A pin") for pin in as_list(stated.get("pinned", []), "The rule pinned")]
    pairs = [(pin.get("job"), pin.get("worker")) for pin in pins]
    initial_loads = _with_fractions(as_list(stated.get("initial_loads", []), "The rule initial_loads"))
    return read_rules({**stated, "initial_loads": initial_loads}, pairs, jobs, workers, first=1)


def _check_gap(claim: Claim, stated: object) -> None:
    value, bound = Fraction(claim.value), Fraction(claim.lower_bound)
    if bound > value or bound == 0 < value:
        return  # There is no gap to compare: the first is refused later, the second is infinite.
    gap = value / bound - 1 if bound else 0
    if abs(Fraction(as_number(stated, "The gap")) - gap) > _GAP_TOLERANCE * (1 + gap):
        raise VerificationError(f"The stated gap, {show(stated)}, does not follow from the lower bound.")
