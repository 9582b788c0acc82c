"""The complete method behind the LP, for the inputs whose LP bound is not the optimum.

Two searches race on each capacity: an exact cover over every pattern that the LP's gap allows, and branch and price.
"""

from functools import partial

from makespan._native import Status
from makespan.engines.patterns.bound import as_bound, root
from makespan.engines.patterns.branch import branch
from makespan.engines.patterns.relaxation import Relaxation
from makespan.search.budget import Steps, as_long_as
from makespan.search.covering import Covering
from makespan.search.incumbent import Incumbent
from makespan.search.sharing import Turn, share_work

_LONGEST_LIST = 150_000


def close(incumbent: Incumbent, relaxation: Relaxation) -> Steps[None]:
    stride = 0
    while not incumbent.is_settled:
        capacity = min(incumbent.lowest + stride, incumbent.highest)
        yield from as_long_as(partial(incumbent.is_open, capacity), _decide(incumbent, relaxation, capacity))
        # Searches grow fast with the gap, so the capacity creeps up; but not by ones where sizes are fine.
        stride = stride + stride // 2 + 1 if incumbent.bound.value > capacity else stride // 2
        yield 1


def _decide(incumbent: Incumbent, relaxation: Relaxation, capacity: int) -> Steps[None]:
    problem = incumbent.problem
    node = root(problem, capacity, is_strict=True)
    point = yield from relaxation.solve(node, patience=1.0)
    if point is None:
        point = relaxation.weigh(node, relaxation.master.duals())
        point = yield from relaxation.tighten(point, int(relaxation.pricing.scale))
    if (spare := point.spare(node)) < 0:
        incumbent.offer_bound(as_bound(problem, capacity, point))
        return
    # The workers of a schedule fall short of the limit by no more than `spare` in all, so none does by more.
    relaxation.pricing.start(max(-1, point.limit - spare - 1), _LONGEST_LIST)
    status = yield from relaxation.slices.finish(relaxation.pricing.run)
    turns = []
    if status is Status.EXHAUSTED:
        listed = Covering(relaxation.pricing.found(), problem.kinds, problem.counts)
        turns.append(
            Turn(
                listed.decide(incumbent, capacity, point.limit - listed.patterns.totals(point.weights), spare)
            )
        )
    yield from share_work(incumbent, [*turns, Turn(branch(incumbent, relaxation, capacity), delay=2000)])
