"""The library's messages name its keywords. The command's must name its options."""

import re
from collections.abc import Iterator
from contextlib import contextmanager

from makespan.errors import InputError

# These rules may come from options or from columns.
_RULES = {"pinned": "the pinned jobs", "together": "the jobs that stay together"}
_KEYWORD = re.compile(
    r"""'(?:[^'\\]|\\.)*' | "(?:[^"\\]|\\.)*"  # The user's own text.
    | (?P<option> ^[a-z_]+(?=\ must\ be) | \b(?:max_jobs|equal_counts|initial_loads)\b=? )
    | (?: (?<=honour\ ) | (?<=with\ ) | (?<=and\ ) ) (?P<rule> pinned | together )
    """,
    re.VERBOSE,
)


def with_options(message: str) -> str:
    return _KEYWORD.sub(_replacement, message)


@contextmanager
def options_named() -> Iterator[None]:
    """Goes around a library call."""
    try:
        yield
    except InputError as error:
        raise InputError(with_options(str(error))) from None


def _replacement(match: re.Match[str]) -> str:
    if match["option"]:
        return "--" + match["option"].replace("_", "-").replace("=", " ")
    return _RULES.get(match["rule"], match[0])
