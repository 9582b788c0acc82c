"""The command line, and the cases that it selects."""

import argparse
import math
import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from pathlib import Path

from benchmarks.cases import Case
from benchmarks.corpus import draw
from benchmarks.peers import PEERS
from benchmarks.probes import PROBES
from benchmarks.runs import OURS
from benchmarks.suites import SUITES
from makespan.extras import require_extra


def parse_options(arguments: Sequence[str] | None) -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        "python -m benchmarks", description="Time the solver and check its answers."
    )
    add = parser.add_argument
    add("suites", nargs="+", choices=[*SUITES, *PROBES], metavar="SUITE", help=", ".join([*SUITES, *PROBES]))
    add("--corpus", type=Path, metavar="DIR", help="the instances; without it they are generated")
    add("--seed", type=int, default=0, help="the draw of generated instances")
    add("--solver", action="append", choices=[OURS, *PEERS], help=f"may be repeated (default: {OURS})")
    add("--time-limit", type=_seconds, metavar="S", help="seconds a case (default: the suite's own)")
    add("--family", action="append", metavar="NAME", help="only this family; may be repeated")
    add("--match", default="", metavar="TEXT", help="only cases whose name holds this text")
    add("--per-family", type=_count, metavar="N", help="only N cases of each family, always the same ones")
    add("--shard", type=_shard, default=(1, 1), metavar="K/N", help="run every Nth case, from the Kth")
    add("--no-certificates", action="store_true", help="check schedules and known optima only")
    add("--output", type=Path, default=Path("build/benchmarks"), metavar="DIR", help="default: %(default)s")
    add = parser.add_mutually_exclusive_group().add_argument
    add("--fresh", action="store_true", help="run the selected cases again instead of resuming")
    add("--retry", action="store_true", help="run again those that were not proven")
    add("--report", action="store_true", help="run nothing; report what the journals hold")

    options = parser.parse_args(arguments)
    options.solver = list(dict.fromkeys(options.solver or [OURS]))
    for peer in (solver for solver in options.solver if solver != OURS):
        for suite in options.suites:
            if suite in PROBES or not SUITES[suite].takes_peers:
                parser.error(f"{peer} does not run the suite {suite}")
        if not options.report:
            require_extra("peers", f"--solver {peer}", PEERS[peer][0].partition(".")[0])
    if options.report and not PROBES.keys().isdisjoint(options.suites):
        parser.error(f"{', '.join(PROBES)} keep no journal to report")
    return options


def select(cases: Iterable[Case], options: argparse.Namespace) -> list[Case]:
    by_family = defaultdict(list)
    for case in cases:
        # A rule's case is also of the family of the instance that it was made from.
        families = {case.family, *case.name.split("/")[:-1]}
        if options.match in case.name and (not options.family or families.intersection(options.family)):
            by_family[case.family].append(case)
    return [
        case
        for members in by_family.values()
        for case in (draw(members, options.per_family) if options.per_family else members)
    ]


def _seconds(text: str) -> float:
    if not 0 < float(text) < math.inf:
        raise argparse.ArgumentTypeError("must be a positive number of seconds")
    return float(text)


def _count(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError("must be a whole number of 1 or more")
    return int(text)


def _shard(text: str) -> tuple[int, int]:
    found = re.fullmatch(r"(\d+)/(\d+)", text)
    if not found or not 1 <= int(found[1]) <= int(found[2]):
        raise argparse.ArgumentTypeError("must look like 1/2 or 2/2")
    return int(found[1]), int(found[2])
