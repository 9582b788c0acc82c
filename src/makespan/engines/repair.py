"""Repair: local search that splits two workers' jobs anew (cpp/repair.hpp).

It closes most inputs with many jobs a worker within a millisecond, but proves nothing.
"""

from itertools import count

from makespan import _native
from makespan.search.budget import Slices, Steps
from makespan.search.run import Run


def repair(run: Run) -> Steps[None]:
    problem, incumbent = run.problem, run.incumbent
    for restart in count():
        kernel = _native.Repair(problem.sizes, problem.workers, incumbent.best.assignment, run.seed + restart)
        slices = Slices(kernel)
        # Copying a schedule out costs time, so large problems get longer slices.
        least_slice = min(len(problem.sizes) // 10, 10_000)
        for turn in count():
            # The bound may be out of reach, so some slices only try to beat the best schedule.
            capacity = incumbent.highest if turn % 4 == 3 else incumbent.lowest
            kernel.run(capacity, max(slices.next, least_slice))
            if kernel.makespan < incumbent.best.makespan:
                incumbent.offer_schedule(kernel.assignment())
            yield slices.spent()
            if incumbent.best.makespan < kernel.makespan:
                break
