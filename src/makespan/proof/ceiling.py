"""An upper bound on what a knapsack's free room can still gain, to drop hopeless sets early.

It is the same knapsack on a coarse grid. Sizes are rounded down, so whatever really fits still fits.
"""

from typing import Any

import numpy as np

from makespan.proof.effort import Effort
from makespan.proof.heads import Array, Table

_GRID_BITS = 17
_SNAPSHOTS = 32


class Ceiling:
    def __init__(self, pieces: list[tuple[int, int]], capacity: int, dtype: Any, budget: Effort) -> None:
        self._shift = max(capacity.bit_length() - _GRID_BITS + budget.slowdown.bit_length() - 1, 0)
        self._stride = len(pieces) // _SNAPSHOTS + 1
        self._snapshots: dict[int, Array] = {}
        room = capacity >> self._shift
        weights = np.zeros(room + 1, dtype)
        table = Table(weights)
        for first in reversed(range(len(pieces))):
            size, weight = pieces[first]
            budget.spend(table.work_to_add(size >> self._shift, room))
            table.add(size >> self._shift, weight, room)
            if first % self._stride == 0:
                self._snapshots[first // self._stride] = weights.copy()

    def at(self, rooms: Array, first: int = 0) -> Array:
        """For each room, a weight that no set of the pieces from `first` on passes within it."""
        return self._snapshots[first // self._stride][(rooms >> self._shift).astype(np.int64, copy=False)]
