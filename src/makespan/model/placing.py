"""Greedy schedules that obey the rules."""

from collections.abc import Callable

import numpy as np

from makespan import _native
from makespan.model.bundles import Bundles
from makespan.model.numbers import Ints
from makespan.model.problem import falling_order

_Kernel = Callable[[Ints, Ints, Ints], Ints | None]


def longest_first_within_rules(bundles: Bundles, sizes: Ints, workers: int) -> Ints | None:
    """None where the bundles' counts did not work out, which does not prove that they cannot."""
    loads, held = np.zeros((2, workers), np.int64)
    if bundles.anchors:
        loads[:], held[:] = sizes[bundles.free :], bundles.counts[bundles.free :]
    most = bundles.rules.most_jobs(bundles.job_count, workers)
    slots = most - held
    if bundles.rules.equal_counts:
        # The workers that start heaviest get one job less, if their pinned jobs allow it.
        slots[np.lexsort((-loads, slots == 0))[: workers * most - bundles.job_count]] -= 1
    return None if slots.min() < 0 else _place(bundles, sizes, loads, slots, _native.longest_first)


def first_fit_within_rules(bundles: Bundles, sizes: Ints, capacity: int) -> Ints:
    """Opens as many workers as it needs. Each bundle must fit on a worker of its own."""
    loads = np.zeros(bundles.free, np.int64)
    slots = loads + bundles.rules.most_jobs(bundles.job_count, 1)
    assignment = _place(
        bundles, sizes, loads, slots, lambda jobs, held, free: _native.first_fit(jobs, held, free, capacity)
    )
    assert assignment is not None
    return assignment


def _place(bundles: Bundles, sizes: Ints, loads: Ints, slots: Ints, kernel: _Kernel) -> Ints | None:
    order = falling_order(sizes[: bundles.free], bundles.ties)
    assignment = np.arange(len(sizes)) - bundles.free
    is_counted = bundles.rules.max_jobs or bundles.rules.equal_counts
    counts = bundles.counts[order] if is_counted else np.ones_like(order)
    # Bundles of many jobs go first, while whole runs of slots are free.
    for count in np.flatnonzero(np.bincount(counts))[::-1]:
        chosen = order[counts == count]
        placed = kernel(sizes[chosen], loads, slots // count)
        if placed is None:
            return None
        assignment[chosen] = placed
        np.add.at(loads, placed, sizes[chosen])
        np.subtract.at(slots, placed, count)
    return assignment
