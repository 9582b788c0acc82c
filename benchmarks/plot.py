"""The proven-over-time plot."""

import math
from pathlib import Path

from matplotlib.figure import Figure

from benchmarks.cases import Case
from benchmarks.figures import Results


def plot_proven(
    by_solver: dict[str, Results], cases: list[Case], title: str, limit: float, path: Path
) -> None:
    curves = {
        solver: [run.seconds for _, run in results if run.proven] for solver, results in by_solver.items()
    }
    recorded = [case.peer_seconds for case in cases if case.peer_seconds is not None]
    # A peer that was timed on only some of the cases would look worse than it is.
    if recorded and len(recorded) == len(cases):
        curves["published peer (recorded elsewhere)"] = list(filter(math.isfinite, recorded))
    times = [seconds for curve in curves.values() for seconds in curve]
    start, end = max(min([limit / 10, *times]) / 2, 1e-6), max([limit, *times])

    figure = Figure(figsize=(7.5, 4.5), layout="constrained")
    axes = figure.subplots()
    for solver, curve in curves.items():
        axes.step(
            [start, *sorted(curve), end],
            [*range(len(curve) + 1), len(curve)],
            where="post",
            linestyle="-" if solver in by_solver else "--",
            label=f"{solver}: {len(curve):,}",
        )
    axes.axhline(len(cases), color="grey", linewidth=0.8, linestyle=":")
    axes.set(xscale="log", xlim=(start, end), ylim=(0, len(cases) * 1.04), title=title)
    axes.set(xlabel="seconds a case", ylabel=f"proven optimal, of {len(cases):,}")
    axes.locator_params(axis="y", integer=True)
    axes.grid(alpha=0.25)
    figure.legend(loc="outside lower center", ncols=2, frameon=False)
    figure.savefig(path, dpi=130)
