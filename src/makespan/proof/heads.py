"""The small pieces of a knapsack, as a function of the room that the large ones leave.

Its value at x is the greatest weight of a set whose load is between x - window and x, or a negative number
if there is no such set. It is kept as a list of steps while that is short, and as a table after that.
"""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from makespan.proof.effort import TooMuchWork

Array = NDArray[Any]

# What one step of the list costs to update, in cells of the table.
_STEP_WORK = 30
_MOST_STEPS = 6_000_000
_MOST_CELLS = 32_000_000
# A table is updated in blocks that stay in the processor's cache.
_BLOCK = 65_536


class Table:
    def __init__(self, weights: Array) -> None:
        self._weights = weights

    def at(self, rooms: Array) -> Array:
        return self._weights[rooms]

    def work_to_add(self, size: int, room: int) -> int:
        return max(room - size, 0)

    def add(self, size: int, weight: int, room: int) -> "Table":
        weights = self._weights
        # From the top down, so that no block reads a cell that already holds this piece.
        for end in range(room + 1, size, -_BLOCK):
            start = max(end - _BLOCK, size)
            block = weights[start:end]
            np.maximum(block, weights[start - size : end - size] + weight, out=block)
        return self


class Steps:
    def __init__(self, window: int, no_set: int, dtype: Any) -> None:
        """`no_set` must stay negative with every weight added to it."""
        self._starts: Array = np.array([0, window + 1], dtype)
        self._weights: Array = np.array([0, no_set], dtype)
        self._no_set = self._weights[1:].copy()

    def at(self, rooms: Array) -> Array:
        return self._weights[np.searchsorted(self._starts, rooms, side="right") - 1]

    def work_to_add(self, size: int, room: int) -> int:
        return _STEP_WORK * self._steps_up_to(room) if size <= room else 0

    def add(self, size: int, weight: int, room: int) -> "Steps | Table":
        """Offer one more piece. From now on nobody asks about more than `room`."""
        if size > room:
            return self
        without, with_piece = self._steps_up_to(room), self._steps_up_to(room - size)
        fixed_width = self._starts.dtype != object
        if fixed_width and room < min(_MOST_CELLS, _STEP_WORK * without):
            widths = np.diff(self._starts[:without], append=room + 1)
            return Table(np.repeat(self._weights[:without], widths)).add(size, weight, room)
        if without > (_MOST_STEPS if fixed_width else _MOST_STEPS // 50):
            raise TooMuchWork

        # The upper envelope of the function and of its copy moved by the piece.
        starts = np.concatenate((self._starts[:without], self._starts[:with_piece] + size))
        order = np.argsort(starts, kind="stable")
        starts = starts[order]
        moved_so_far = np.cumsum(order >= without)
        moved = np.concatenate((self._no_set, self._weights[:with_piece] + weight))
        moved = np.where(moved < 0, self._no_set, moved)
        weights = np.maximum(self._weights[np.arange(len(order)) - moved_so_far], moved[moved_so_far])

        last_at_its_start = np.append(starts[1:] != starts[:-1], True)
        if not last_at_its_start.all():
            starts, weights = starts[last_at_its_start], weights[last_at_its_start]
        self._keep_changes(starts, weights)
        return self

    def forget_up_to(self, useless_weight: Callable[[Array], Array]) -> None:
        """Forget the sets that weigh at most `useless_weight(x)`, which must not fall as x grows."""
        useful = self._weights > useless_weight(self._starts)
        self._keep_changes(self._starts, np.where(useful, self._weights, self._no_set))

    def _keep_changes(self, starts: Array, weights: Array) -> None:
        changes = np.flatnonzero(np.append(True, weights[1:] != weights[:-1]))
        self._starts, self._weights = starts[changes], weights[changes]

    def _steps_up_to(self, room: int) -> int:
        return int(np.searchsorted(self._starts, room, side="right"))
