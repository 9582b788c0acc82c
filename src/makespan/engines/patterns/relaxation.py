"""Column generation: decides whether the LP relaxation of a z-problem has a solution.

A no never rests on the LP. It is a set of integer weights: if no pattern weighs more than `limit`, and the jobs
weigh more than `workers * limit`, no schedule exists.
"""

from typing import NamedTuple

import numpy as np

from makespan import _native
from makespan.engines.patterns.master import Floats, Master
from makespan.model.numbers import Ints
from makespan.search.budget import Slices, Steps
from makespan.search.pattern_list import PatternList
from makespan.search.run import Run

_TOLERANCE = 1e-7
# Cells of the knapsack table, at four bytes each.
_LARGEST_EXACT_TABLE = 12_000_000
_ROUNDED_TABLE = 2_000_000
# How far pricing leans from the LP's duals toward the best known ones. The duals alone swing wildly.
_SMOOTHINGS = (0.7, 0.0)


class Node(NamedTuple):
    """A z-problem on the jobs in `demand`. A strict one allows only patterns that a schedule could really use."""

    demand: Ints
    workers: int
    capacity: int
    is_strict: bool = False


class Weights(NamedTuple):
    """No pattern of the node weighs more than `limit`."""

    weights: Ints
    limit: int
    duals: Floats

    def spare(self, node: Node) -> int:
        """The weight that the workers could carry beyond the jobs'. Below zero, the node is impossible."""
        return node.workers * self.limit - int(self.weights @ node.demand)


class Relaxation:
    def __init__(self, run: Run, columns: PatternList) -> None:
        self._sizes = sizes = run.problem.kinds
        self.master = Master(sizes, run.budget)
        self.master.add(columns)
        is_small = (len(sizes) + 1) * (run.incumbent.highest + 1) <= _LARGEST_EXACT_TABLE
        self.pricing = _native.Pricing(sizes, _LARGEST_EXACT_TABLE if is_small else _ROUNDED_TABLE)
        self.slices = Slices(self.pricing)
        self._banned: list[int] = []

    def ban(self, column: int) -> None:
        """Strict nodes go without this pattern until `unban`."""
        self._banned.append(column)
        self.pricing.ban(np.column_stack(self.master.patterns[column]).ravel())

    def unban(self) -> None:
        self.pricing.unban(np.column_stack(self.master.patterns[self._banned.pop()]).ravel())

    def allowed(self, node: Node) -> np.typing.NDArray[np.bool_]:
        master = self.master
        is_allowed = master.loads <= node.capacity
        if node.is_strict:
            is_allowed &= (master.loads >= self._least_load(node)) & master.patterns.fit_within(node.demand)
            is_allowed[self._banned] = False
        return is_allowed

    def solve(self, node: Node, *, patience: float = 0.0) -> Steps[Weights | None]:
        """Returns weights that refute the node, or None with the LP's solution in the master.

        It goes on until the objective has come `patience` of the way from the workers down to its own bound.
        """
        master = self.master
        master.restrict(node.demand, self.allowed(node), is_strict=node.is_strict)
        # Sizes over the capacity are duals that no pattern violates.
        centre = self._sizes / node.capacity
        stalls = 0
        while True:
            yield from master.solve()
            floor = float(centre @ node.demand)
            if master.objective <= node.workers - patience * max(node.workers - floor, 0) + _TOLERANCE:
                return None
            stalls = stalls + 1 if master.iterations == 0 else 0
            duals = master.duals()
            for smoothing in _SMOOTHINGS:
                point = self.weigh(node, smoothing * centre + (1 - smoothing) * duals)
                if point.spare(node) < 0:
                    return point
                proven = point.duals * self.pricing.scale / max(point.limit, 1)
                if proven @ node.demand > centre @ node.demand:
                    centre = proven
                columns = self._harvest(duals)
                yield self.slices.spent() + 100
                if len(columns):
                    break
            else:
                point, columns = yield from self._price_exactly(node, point)
                if point.spare(node) < 0:
                    return point
            if not len(columns) or stalls > 2:
                return None
            self._drop_idle_columns(node, duals)
            master.add(columns)

    def weigh(self, node: Node, duals: Floats) -> Weights:
        weights = self.pricing.weigh(node.demand, duals, self._least_load(node), node.capacity)
        return Weights(weights, self.pricing.bound(), duals)

    def tighten(self, point: Weights, threshold: int) -> Steps[Weights]:
        """Lowers the limit of the last `weigh` to the heaviest pattern's weight, or else to `threshold`."""
        self.pricing.start(threshold, 0)
        yield from self.slices.finish(self.pricing.run)
        return point._replace(limit=min(point.limit, self.pricing.threshold))

    def _least_load(self, node: Node) -> int:
        # With a lighter load, the other workers could not hold the rest. It is at least 1, since at 0 the
        # kernel leaves jobs without weight out of its patterns.
        return (
            max(1, int(self._sizes @ node.demand) - (node.workers - 1) * node.capacity)
            if node.is_strict
            else 0
        )

    def _harvest(self, duals: Floats) -> PatternList:
        threshold = int(self.pricing.scale * (1 + _TOLERANCE))
        kinds = len(self._sizes)
        columns = PatternList(*self.pricing.harvest(threshold, 2, 50 + kinds // 2, 300 + 10 * kinds).arrays())
        return columns.select((columns.totals(duals) > 1 + _TOLERANCE).nonzero()[0])

    def _price_exactly(self, node: Node, point: Weights) -> Steps[tuple[Weights, PatternList]]:
        # Patterns that weigh less than a worker's share cannot save the node.
        share = (int(point.weights @ node.demand) - 1) // node.workers
        point = yield from self.tighten(point, max(share, int(self.pricing.scale)))
        columns = PatternList(*self.pricing.found().arrays())
        return point, columns.select((columns.totals(point.duals) > 1 + _TOLERANCE / 10).nonzero()[0])

    def _drop_idle_columns(self, node: Node, duals: Floats) -> None:
        """Strict nodes keep theirs, since bans and branches refer to columns by number."""
        master, wanted = self.master, 200 + 3 * len(self._sizes)
        if len(master.patterns) > 2 * wanted and not node.is_strict:
            worth = np.where(master.loads <= node.capacity, master.patterns.totals(duals), 0)
            master.keep_only(
                (worth >= min(np.partition(worth, -wanted)[-wanted], 1 - 1e-6)) | (master.values() > 0)
            )
