"""A trace as a table for people, and as rows for programs. Jobs are keyed by their position in the file."""

from collections.abc import Iterator
from typing import cast

from rich.cells import cell_len, set_cell_size

from makespan.files.table import JobTable
from makespan.report.numbers import styled
from makespan.report.text import counted, printable
from makespan.tracing import Step, Trace

FIELDS = ("step", "action", "worker", "job", "name", "size", "load", "slack", "rule", "holds")
_HEADER = ("step", "worker", "action", "job", "size", "load", "slack", "")
_LEFT_ALIGNED = ("action", "job", "")
_RULES = {7: "rule 7: only later jobs are tried", 8: "rule 8: this size was just tried"}


def step_records(trace: Trace, jobs: JobTable) -> Iterator[dict[str, object]]:
    """Steps, workers and jobs count from 1."""
    for number, step in enumerate(trace.steps, start=1):
        job = cast(int | None, step.key)
        identity = (None, None) if job is None else (job + 1, jobs.names and jobs.names[job])
        holds = [cast(int, held) + 1 for held in step.jobs]
        values = (
            number,
            step.action,
            step.worker + 1,
            *identity,
            step.size,
            step.load,
            step.slack,
            step.rule,
            holds,
        )
        yield dict(zip(FIELDS, values, strict=True))


def step_table(trace: Trace, jobs: JobTable) -> Iterator[str]:
    """Lines, ending with the verdict."""
    rows = [_HEADER, *(_row(number, step, jobs) for number, step in enumerate(trace.steps, start=1))]
    widths = [max(map(cell_len, column)) for column in zip(*rows, strict=True)]
    for row in rows if trace.steps else ():
        cells = (
            set_cell_size(text, width) if title in _LEFT_ALIGNED else text.rjust(width)
            for title, text, width in zip(_HEADER, row, widths, strict=True)
        )
        yield "  ".join(cells).rstrip() + "\n"
    yield _verdict(trace) + "\n"


def _label(job: object, jobs: JobTable) -> str:
    position = cast(int, job)
    return (printable(jobs.names[position]) if jobs.names else "") or f"#{position + 1}"


def _row(number: int, step: Step, jobs: JobTable) -> tuple[str, ...]:
    if step.key is None:
        job, size = "", ""
        note = "{" + ", ".join(_label(held, jobs) for held in step.jobs) + "}"
        note += " leaves more room than the slack" if step.action == "reject" else ""
    else:
        job, size = _label(step.key, jobs), styled(step.size, jobs.style)
        note = _RULES[step.rule] if step.rule else ""
    load, slack = styled(step.load, jobs.style), styled(step.slack, jobs.style)
    return str(number), str(step.worker + 1), step.action, job, size, load, slack, note


def _verdict(trace: Trace) -> str:
    branches = sum(step.action in ("close", "reject") for step in trace.steps)
    effort = (
        f"{counted(len(trace.steps), 'step')} and {branches:,} {'branch' if branches == 1 else 'branches'}"
    )
    if trace.fits is None:
        return f"Not decided after {effort}; --max-steps shows more."
    if trace.fits:
        return f"The jobs fit, after {effort}."
    if not trace.steps:
        return (
            "The jobs do not fit: one is above the capacity, or together they are more than the workers hold."
        )
    return f"The jobs do not fit: the first worker has no set left to try, after {effort}."
