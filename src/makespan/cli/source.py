"""Reading a command's jobs."""

import sys
from dataclasses import asdict, dataclass

from makespan.cli.progress import status_line
from makespan.cli.streams import say
from makespan.errors import InputError
from makespan.files.table import JobTable


@dataclass(frozen=True)
class InputOptions:
    """The keywords of `read_jobs`."""

    input_format: str | None
    size_column: str | None
    name_column: str | None
    sheet: str | None
    encoding: str | None
    decimal: str | None
    default_size: str | None


def load(
    file: str, options: InputOptions, *, quiet: bool, reserved: tuple[str, ...] = (), prefix: str = ""
) -> JobTable:
    """Read the jobs, and say on standard error what was read."""
    from makespan.files.reading import read_jobs

    typed_in = file == "-" and sys.stdin.isatty()
    with status_line(lambda: f"reading {file}", quiet or typed_in):
        jobs = read_jobs(file, **asdict(options), reserved_columns=reserved)
    if not quiet:
        say(prefix + jobs.summary)
    for note in jobs.notes:
        say(prefix + note)
    return jobs


def worker_count(requested: int | None, jobs: JobTable) -> int:
    workers = jobs.workers if requested is None else requested
    if workers is None:
        raise InputError("say how many workers there are, as in --workers 4")
    return workers
