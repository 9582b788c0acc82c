"""`makespan pack`."""

from functools import partial
from typing import Annotated

import typer

import makespan
from makespan.cli import options, values
from makespan.cli.delivery import search_and_deliver
from makespan.cli.destination import Destination
from makespan.cli.rules import RuleOptions, apply_rules
from makespan.cli.source import InputOptions, load
from makespan.errors import InputError


def pack(
    file: options.File,
    capacity: Annotated[
        str | None,
        typer.Option("--capacity", "-c", metavar="SIZE", help="The largest load allowed: 60, 8h, 4.7GB."),
    ] = None,
    input_format: options.InputFormat = None,
    size_column: options.SizeColumn = None,
    name_column: options.NameColumn = None,
    sheet: options.Sheet = None,
    encoding: options.Encoding = None,
    decimal: options.DecimalMark = None,
    default_size: options.DefaultSize = None,
    time_limit: options.TimeLimit = None,
    work_limit: options.WorkLimit = None,
    gap: options.Gap = None,
    seed: options.Seed = 0,
    max_jobs: options.MaxJobs = None,
    together: options.Together = None,
    group_column: options.GroupColumn = None,
    format: options.Format = None,
    output: options.Output = None,
    plot: options.Plot = None,
    whole: options.All = False,
    only_worker: options.OnlyWorker = None,
    null: options.Null = False,
    quiet: options.Quiet = False,
) -> None:
    """Find the fewest workers that hold the jobs with no load above a capacity."""
    reading = InputOptions(input_format, size_column, name_column, sheet, encoding, decimal, default_size)
    rules = RuleOptions(max_jobs=max_jobs, together=together or (), group_column=group_column)
    destination = Destination(format, output, plot, whole, only_worker, null, quiet)
    keywords = values.search_keywords(time_limit, work_limit, gap, seed, repeatable=only_worker is not None)
    destination.check([file])

    jobs = load(file, reading, quiet=quiet, reserved=rules.columns)
    limit = jobs.capacity if capacity is None else values.size("--capacity", capacity, jobs.style)
    if limit is None:
        raise InputError("say how much a worker can take, as in --capacity 60")
    sizes, rule_keywords = apply_rules(rules, jobs)
    search = partial(makespan.pack, sizes, limit, **keywords, **rule_keywords)
    search_and_deliver(search, jobs, destination, progress_style="plain")
