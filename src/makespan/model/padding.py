"""Count rules and anchors, written as extra size so that the engines see a plain problem.

Take schedules of makespan at most U. Each layer adds a size larger than all that lies below it:

- Every job gains a *slot*, and fillers make up the slots that stay free. No worker can pass k slots, and
  there are k for each, so each holds exactly k.
- Where `equal_counts` leaves one slot free on some workers, each worker gets a *spacer*. Two do not fit
  together, and the free slots ride on them, so no worker has two free.
- Each *anchor* grows until two do not fit together, so each worker holds exactly one.

Every load thus grows by the same `offset`, and the schedules within U + offset are exactly the valid ones
within U.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from makespan.model.bundles import Bundles
from makespan.model.grid import Grid
from makespan.model.numbers import MAX_TOTAL, Ints, totals_by


class _Layers(NamedTuple):
    slot: int
    spacer: int
    anchor: int
    offset: int


class Padding:
    """The layers for bundles of grid `sizes` on `workers`, sound up to the makespan `ceiling`."""

    def __init__(self, bundles: Bundles, sizes: Ints, workers: int, ceiling: int) -> None:
        self._counts = bundles.counts
        self._workers = workers
        self._slots = bundles.rules.most_jobs(bundles.job_count, workers)
        self._free_slots = workers * self._slots - bundles.job_count
        self.slot, self.spacer, self.anchor, self.offset = _layers(bundles, sizes, workers, ceiling)

        padded = sizes + self.slot * self._counts
        padded[bundles.free :] += self.anchor
        self.sizes: Ints = np.concatenate((padded, *self._extras()))

    @property
    def layers(self) -> dict[str, int]:
        layers = {"slot": self.slot, "spacer": self.spacer, "anchor": self.anchor}
        return {name: size for name, size in layers.items() if size}

    def with_extras(self, assignment: Ints) -> Ints:
        """A valid assignment of the bundles, followed by the workers of the spacers or fillers."""
        if not self.slot:
            return assignment
        free = self._slots - totals_by(assignment, self._counts, self._workers)
        if self.spacer:
            return np.concatenate((assignment, (-free).argsort(kind="stable")))
        parts = [assignment]
        for _, fillers in self._fillers():
            odd = free % 2
            pairs = np.diff(np.minimum((free // 2).cumsum(), (fillers - odd.sum()) // 2), prepend=0)
            parts.append(np.repeat(np.arange(self._workers), odd + 2 * pairs))
            free = free // 2 - pairs
        return np.concatenate(parts)

    def _extras(self) -> list[Ints]:
        if self.spacer:
            return [self.spacer + self.slot * (np.arange(self._workers) < self._free_slots)]
        return (
            [np.full(fillers, self.slot * width) for width, fillers in self._fillers()] if self.slot else []
        )

    def _fillers(self) -> Iterator[tuple[int, int]]:
        """(slots in a filler, how many). A few of each width make up any spread of the free slots: the
        workers with an odd share take a single, the other singles pair up, and so on."""
        width, left = 1, self._free_slots
        while left > 4 * self._workers + 1:
            fillers = 4 * self._workers + left % 2
            yield width, fillers
            width, left = 2 * width, (left - fillers) // 2
        yield width, left


def with_room_for_padding(bundles: Bundles, grid: Grid, workers: int, exact_ceiling: int) -> Grid:
    """`grid`, or a coarser one if the padded total would not fit the kernels, even with sizes rounded up."""
    while True:
        offset = _layers(bundles, grid.sizes, workers, exact_ceiling // grid.step).offset
        if workers * offset + int(grid.sizes.sum()) + len(grid.sizes) < MAX_TOTAL:
            return grid
        grid = grid.coarser()


def _layers(bundles: Bundles, sizes: Ints, workers: int, ceiling: int) -> _Layers:
    rules = bundles.rules
    slots = rules.most_jobs(bundles.job_count, workers)
    slot = ceiling + 1 if rules.equal_counts or _can_overfill(sizes, bundles.counts, slots, ceiling) else 0
    spacer = slot * slots + ceiling + 1 if rules.equal_counts and bundles.job_count % workers else 0
    anchor = slot * slots + spacer + ceiling + 1 if bundles.anchors else 0
    return _Layers(slot, spacer, anchor, slot * slots + spacer + anchor)


def _can_overfill(sizes: Ints, counts: Ints, slots: int, ceiling: int) -> bool:
    """Whether more than `slots` jobs might fit under the ceiling. If not, `max_jobs` holds by itself."""
    if slots >= counts.sum():
        return False
    shares = np.repeat(sizes // np.maximum(counts, 1), counts)
    return int(np.partition(shares, slots)[: slots + 1].sum()) <= ceiling
