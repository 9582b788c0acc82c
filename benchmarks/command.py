"""Run the suites that were asked for, and report them."""

import sys
from argparse import Namespace
from collections.abc import Sequence
from importlib.util import find_spec

from benchmarks.cases import Case
from benchmarks.corpus import read_corpus
from benchmarks.journal import Journal
from benchmarks.machine import describe_machine, revision
from benchmarks.options import parse_options, select
from benchmarks.probes import PROBES
from benchmarks.report import describe, figure_table, sections, wrong_answers
from benchmarks.runs import OURS, Run, run_case, warm_up
from benchmarks.suites import SUITES, Source
from makespan.errors import InputError, VerificationError

_PROGRESS_EVERY = 200


def main(arguments: Sequence[str] | None = None) -> int:
    """Exit 1 after a wrong answer of ours, 2 for bad input and 130 after Ctrl-C. A missed target is 0."""
    if not find_spec("matplotlib"):
        _say('There will be no plot without matplotlib: pip install ".[plot]"')
    try:
        options = parse_options(arguments)
        source = Source(read_corpus(options.corpus) if options.corpus else [], options.seed)
        options.output.mkdir(parents=True, exist_ok=True)
        sound = [
            _probe(name, options) if name in PROBES else _suite(name, source, options)
            for name in options.suites
        ]
    except (InputError, OSError) as error:
        _say(f"error: {error}")
        return 2
    except KeyboardInterrupt:
        _say("Stopped. Run it again, without --fresh, to resume.")
        return 130
    return 0 if all(sound) else 1


def _probe(name: str, options: Namespace) -> bool:
    try:
        figures = list(PROBES[name](options.seed))
    except VerificationError as error:
        _say(f"{name}: WRONG: {error}")
        return False
    heading = f"## {name}\n\n{describe_machine()}; revision {revision()}."
    _publish(name, [heading, figure_table(figures)], options)
    return True


def _suite(name: str, source: Source, options: Namespace) -> bool:
    suite = SUITES[name]
    limit = options.time_limit or suite.time_limit
    cases = select(suite.cases(source), options)
    if not cases:
        raise InputError(f"no case of {name} matches --family and --match")
    stem = f"{name}-{limit:g}s"
    by_solver = {}
    for solver in options.solver:
        journal = Journal(options.output / f"{stem}-{solver}.jsonl")
        if not options.report:
            _run_missing(cases, solver, limit, journal, options)
        runs = journal.read()
        by_solver[solver] = [(case, runs[case.name]) for case in cases if case.name in runs]

    origin = "generated instances" if "generated/" in cases[0].name else "instances from the corpus"
    title = f"{name}: {origin}, {limit:g} s a case"
    body = sections(by_solver, suite.figures(by_solver.get(OURS, [])), len(cases))
    _publish(stem, [f"## {title}\n\n{describe_machine()}.", *body], options)
    if find_spec("matplotlib"):
        from benchmarks.plot import plot_proven

        plot_proven(by_solver, cases, title, limit, options.output / f"{stem}.png")
    return not wrong_answers(by_solver).get(OURS)


def _run_missing(cases: list[Case], solver: str, limit: float, journal: Journal, options: Namespace) -> None:
    first, step = options.shard
    done = journal.read()
    missing = [case for case in cases[first - 1 :: step] if _must_run(done.get(case.name), options)]
    if stale := [case.name for case in missing if case.name in done]:
        journal.forget(stale)
    _say(f"{solver}: {len(missing):,} cases to run, into {journal.path}")
    if missing and solver == OURS:
        warm_up()
    for count, case in enumerate(missing, start=1):
        run = run_case(case, solver, limit, certificates=not options.no_certificates)
        journal.add(run)
        if not run.proven or run.seconds > 1 or count % _PROGRESS_EVERY == 0:
            _say(f"[{count:,}/{len(missing):,}] {describe(run)}")


def _must_run(earlier: Run | None, options: Namespace) -> bool:
    return earlier is None or options.fresh or (options.retry and not earlier.proven)


def _publish(stem: str, parts: list[str], options: Namespace) -> None:
    text = "\n\n".join(parts) + "\n"
    print(text, flush=True)
    (options.output / f"{stem}.md").write_text(text, encoding="utf-8")


def _say(message: str) -> None:
    print(message, file=sys.stderr, flush=True)
