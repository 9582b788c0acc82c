"""The user's own rows, each with its worker, start and end."""

import csv
import io
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice

from makespan.files.labels import fold
from makespan.files.table import JobTable
from makespan.report.numbers import EXACT, as_decimal, exact
from makespan.report.plan import Plan

_FORMULA_STARTS = frozenset("=+-@＝＋－＠")
_SIGNED_NUMBER = re.compile(r"[-+](?:[0-9]*[.,])?[0-9]+(?:[eE][-+]?[0-9]+)?%?")
_ROWS_A_CHUNK = 10_000


def plan_rows(plan: Plan, jobs: JobTable, worker_column: int | None = None) -> Iterator[Sequence[str]]:
    """The header, then a row for each job in the input's order.

    The column that pinned jobs, if it is itself called worker, is filled in rather than doubled.
    """
    header, columns = _own_columns(jobs)
    workers = [str(plan.number(worker)) for worker in plan.result.assignment]
    starts, ends = _times(plan)
    added = {"worker": workers, "start": starts, "end": ends}
    if worker_column is not None and fold(header[worker_column]) == "worker":
        columns[worker_column] = added.pop("worker")
    header += [_unused(label, header) for label in added]
    return chain([header], zip(*columns, *added.values(), strict=True))


def csv_chunks(rows: Iterable[Sequence[str]], delimiter: str = ",") -> Iterator[str]:
    """Rows as CSV in which no cell is a formula."""
    remaining = iter(rows)
    while chunk := list(islice(remaining, _ROWS_A_CHUNK)):
        text = _LineFeeds()
        csv.writer(text, delimiter=delimiter).writerows(map(as_text, row) for row in chunk)
        yield text.getvalue()


def as_text(cell: str) -> str:
    """A leading apostrophe makes a spreadsheet show the cell instead of running it."""
    if cell.lstrip()[:1] in _FORMULA_STARTS and not _SIGNED_NUMBER.fullmatch(cell):
        return "'" + cell
    return cell


class _LineFeeds(io.StringIO):
    """Ends rows with a line feed. Told to do that itself, `csv` would leave a cell with a return unquoted."""

    def write(self, row: str) -> int:
        return super().write(row.removesuffix("\r\n") + "\n")


def _own_columns(jobs: JobTable) -> tuple[list[str], list[list[str]]]:
    if jobs.header:
        return list(jobs.header), list(jobs.columns)
    sizes = list(map(exact, jobs.sizes))
    return (["size"], [sizes]) if jobs.names is None else (["name", "size"], [jobs.names, sizes])


def _times(plan: Plan) -> tuple[list[str], list[str]]:
    clocks = [as_decimal(plan.initial_load(worker)) for worker in range(plan.result.workers)]
    shown = list(map(exact, clocks))
    starts, ends = [], []
    for size, worker in zip(plan.sizes, plan.result.assignment, strict=True):
        starts.append(shown[worker])
        clocks[worker] = EXACT.add(clocks[worker], as_decimal(size))
        shown[worker] = exact(clocks[worker])
        ends.append(shown[worker])
    return starts, ends


def _unused(label: str, header: list[str]) -> str:
    taken = set(map(fold, header))
    candidates = chain([label], (f"{label}_{number}" for number in range(2, len(header) + 3)))
    return next(candidate for candidate in candidates if candidate not in taken)
