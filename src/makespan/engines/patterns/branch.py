"""Branch and price: a complete search. Either a schedule uses a pattern once more, or it never does again.

The LP only picks the pattern. A node closes on integer weights, or because no pattern is left for it.
"""

import numpy as np

from makespan.engines.patterns.relaxation import Node, Relaxation, Rigour
from makespan.model.numbers import Ints
from makespan.search.budget import Steps
from makespan.search.incumbent import Bound, Incumbent
from makespan.search.pattern_list import PatternList


def branch(incumbent: Incumbent, relaxation: Relaxation, capacity: int) -> Steps[None]:
    problem, master = incumbent.problem, relaxation.master
    demand = problem.counts.copy()
    # Each decision is a column, and whether it is used (or else banned).
    path: list[tuple[int, bool]] = []
    workers = problem.workers
    try:
        while demand.any():
            column = yield from _choose(relaxation, Node(demand, workers, capacity, Rigour.STRICT))
            if column is not None:
                path.append((column, True))
                _shift(demand, master.patterns, column, -1)
                workers -= 1
                continue
            while path and not path[-1][1]:
                path.pop()
                relaxation.unban()
            if not path:
                incumbent.offer_bound(Bound.from_search(capacity))
                return
            column = path[-1][0]
            path[-1] = column, False
            relaxation.ban(column)
            _shift(demand, master.patterns, column, +1)
            workers += 1
        used = np.array([column for column, is_used in path if is_used])
        incumbent.offer_schedule(master.patterns.select(used).assignment())
    finally:
        for _, is_used in path:
            if not is_used:
                relaxation.unban()


def _shift(demand: Ints, patterns: PatternList, column: int, times: int) -> None:
    kinds, copies = patterns[column]
    demand[kinds] += times * copies


def _choose(relaxation: Relaxation, node: Node) -> Steps[int | None]:
    """A pattern to branch on, or None if the node is impossible.

    Strict patterns waste no more than the slack, so the workers never run out before the jobs do.
    """
    master = relaxation.master
    if (yield from relaxation.solve(node)):
        return None
    is_allowed = relaxation.allowed(node)
    if is_allowed.any():
        return int(np.where(is_allowed, master.values(), -1).argmax())
    point = relaxation.weigh(node, np.zeros(len(node.demand)))
    yield from relaxation.tighten(point, -1)
    columns = PatternList(*relaxation.pricing.found().arrays())
    if not len(columns):
        return None
    master.add(columns)
    return len(master.patterns) - 1
