"""Checks on the plain keywords of the public calls."""

import math
from collections.abc import Collection
from fractions import Fraction
from numbers import Integral

from makespan.errors import InputError
from makespan.limits import MAX_WORKERS
from makespan.model.numbers import Exact, as_fraction, checked_number, shown

_NO_GAP = Fraction(0)
_GAP_FOR_LONG_DECIMALS = Fraction(1, 10**6)


def whole_number(value: object, what: str, least: int, most: int | None = None) -> int:
    if type(value) is not int and (isinstance(value, bool) or not isinstance(value, Integral)):
        raise InputError(f"{what} must be a whole number, not {shown(value)}")
    number = int(value)
    if number < least:
        raise InputError(f"{what} must be at least {least}, not {shown(number)}")
    if most is not None and number > most:
        limit = f"{most:,}" if most < 10**18 else f"{len(str(most))} digits long"
        raise InputError(f"{what} must be at most {limit}, not {shown(number)}")
    return number


def checked_workers(workers: object) -> int:
    return whole_number(workers, "workers", 1, MAX_WORKERS)


def checked_seed(seed: object) -> int:
    return whole_number(seed, "seed", 0) % 2**63


def checked_limit(limit: object, what: str) -> float:
    if limit is None:
        return math.inf
    if isinstance(limit, float) and limit >= 0:
        return limit
    return float(checked_number(limit, what))


def checked_gap(gap: object, exact: Exact) -> Fraction:
    if gap is None:
        return _GAP_FOR_LONG_DECIMALS if exact.has_long_decimals else _NO_GAP
    return as_fraction(checked_number(gap, "gap"))


def checked_algorithm(algorithm: object, known: Collection[str]) -> str:
    if not isinstance(algorithm, str) or algorithm not in known:
        raise InputError(f"algorithm must be one of {', '.join(known)}, not {shown(algorithm)}")
    return algorithm
