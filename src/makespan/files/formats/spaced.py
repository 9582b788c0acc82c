"""Columns set apart by spaces, as commands print them and people type them."""

import re
from collections.abc import Callable

from makespan.files.grid import Grid, grid_of_rows
from makespan.files.layout.vocabulary import is_comment
from makespan.files.units import BYTES, SECONDS, style_of

_GAP = re.compile(r" {2,}")
# Not a no-break space, which stands between thousands.
_SPACES = re.compile(r"[ \t]+")
# As in "1 day 2 h 30 min".
_MOST_WORDS_IN_A_SIZE = 8


def read_spaced(text: str, sample: list[str]) -> Grid:
    split = _choose_split([line.strip() for line in sample if not is_comment(line.strip())])
    lines = map(str.strip, text.split("\n"))
    grid = grid_of_rows([line] if not line or is_comment(line) else split(line) for line in lines)
    grid.separator = " "
    grid.drop_empty_rows()
    return grid


def split_words(line: str) -> list[str]:
    """The words of a line, with each unit joined to the number before it."""
    words: list[str] = []
    for word in _SPACES.split(line):
        if words and words[-1][-1:].isdigit() and (word.lower() in SECONDS or word.lower() in BYTES):
            words[-1] += f" {word}"
        else:
            words.append(word)
    return words


def _choose_split(lines: list[str]) -> Callable[[str], list[str]]:
    for split in (_GAP.split, split_words):
        rows = [split(line) for line in lines]
        if len(set(map(len, rows))) == 1 and len(rows[0]) > 1 and _are_columns(rows, split is split_words):
            return split
    leading = sum(len(_size_first(line)) > 1 and bool(style_of(_size_first(line)[0])) for line in lines)
    trailing = sum(bool(style_of(_size_last(line)[-1])) for line in lines)
    if 2 * min(leading, trailing) > len(lines) and 10 * min(leading, trailing) > 8 * max(leading, trailing):
        return _size_first_or_last
    return _size_first if leading > trailing else _size_last


def _are_columns(rows: list[list[str]], single_spaces: bool) -> bool:
    """Rather than the words of names or of sizes that happen to be equally long."""
    if not single_spaces:
        return any(map(style_of, rows[-1]))
    if not any(map(style_of, rows[0])):
        return True
    last = rows[-1]
    splits_a_size = any(style_of(" ".join(last[i : i + 2])) == "duration" for i in range(len(last) - 1))
    shares_first_word = len({row[0] for row in rows}) == 1 and not style_of(last[0])
    return sum(not style_of(cell) for cell in last) <= 1 and not splits_a_size and not shares_first_word


def _size_first(line: str) -> list[str]:
    words = line.split(None, _MOST_WORDS_IN_A_SIZE)
    counts = range(min(len(words) - 1, _MOST_WORDS_IN_A_SIZE), 1, -1)
    count = next((count for count in counts if _has_unit(words[:count])), 1)
    return [" ".join(words[:count]), *line.split(None, count)[count:]]


def _size_last(line: str) -> list[str]:
    words = line.rsplit(None, _MOST_WORDS_IN_A_SIZE)
    counts = range(min(len(words) - 1, _MOST_WORDS_IN_A_SIZE), 1, -1)
    count = next((count for count in counts if _has_unit(words[-count:])), 1)
    if len(words) == 1:
        return ["", line] if style_of(line) else [line]
    return [line.rsplit(None, count)[0].rstrip(" :="), " ".join(words[-count:])]


def _size_first_or_last(line: str) -> list[str]:
    first, *rest = _size_first(line)
    return [first, *(_size_last(rest[0]) if rest else [])]


def _has_unit(words: list[str]) -> bool:
    """Are the words one size? Not "Scene 2 100 s", where 2 100 only looks like thousands."""
    text = " ".join(words)
    return style_of(text) not in (None, "plain") and not re.search("[0-9] [0-9]", text)
