"""A grid's levels as the command line spells them."""

import re

from makespan.errors import InputError

_MOST_LEVELS = 10_000
_ITEM = re.compile(r"(\d{1,100})(?:(?:-|\.\.)(\d{1,100})(?::(\d{1,100}))?)?")


def parse_counts(option: str, text: str) -> list[int]:
    """`2,4`, `10-50` or, with a step, `10-50:5`."""
    counts: list[int] = []
    for item in text.split(","):
        match = _ITEM.fullmatch(item.strip())
        if not match:
            raise InputError(f"{option} takes numbers such as 2,4 or 10-50 or 10-50:5, not {item!r}")
        first, last, step = int(match[1]), int(match[2] or match[1]), int(match[3] or 1)
        if last < first or step == 0:
            raise InputError(f"{option} must count upward, and {item!r} does not")
        if len(counts) + (last - first) // step >= _MOST_LEVELS:
            raise InputError(f"{option} takes at most {_MOST_LEVELS:,} numbers")
        counts += range(first, last + 1, step)
    return counts


def parse_ranges(option: str, text: str) -> list[tuple[int, int]]:
    """`47-53,1-100`: the smallest and the largest size of each range."""
    ranges = []
    for item in text.split(","):
        match = _ITEM.fullmatch(item.strip())
        if not match or not match[2] or match[3] or int(match[2]) < int(match[1]):
            raise InputError(f"{option} takes a smallest and a largest size, such as 47-53, not {item!r}")
        ranges.append((int(match[1]), int(match[2])))
    return ranges
