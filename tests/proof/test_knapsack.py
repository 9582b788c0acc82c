import random

import pytest

from makespan.proof import ceiling, effort, heads, knapsack
from makespan.proof.effort import TooMuchWork
from makespan.proof.knapsack import some_set_outweighs


def heaviest(items, least_load, capacity):
    best = {0: 0}
    for size, weight, copies in items:
        for _ in range(copies):
            for load, held in list(best.items()):
                if load + size <= capacity:
                    best[load + size] = max(best.get(load + size, 0), held + weight)
    return max((held for load, held in best.items() if load >= least_load), default=None)


def assert_exact(items, least_load, capacity):
    best = heaviest(items, least_load, capacity)
    if best is None:
        assert not some_set_outweighs(items, least_load, capacity, 0)
    else:
        assert not some_set_outweighs(items, least_load, capacity, best)
        assert some_set_outweighs(items, least_load, capacity, best - 1)


@pytest.mark.parametrize("depth", [1, 2, 3, 5])
@pytest.mark.parametrize("largest", [12, 3_000, 2**58, 10**30])
def test_finds_the_heaviest_set_at_every_depth_and_width(monkeypatch, largest, depth):
    sweep = knapsack._Knapsack._sweep

    def sweep_from_depth(self, shorter, tried, keep):
        if tried < depth:
            raise TooMuchWork
        return sweep(self, shorter, tried, keep)

    monkeypatch.setattr(knapsack._Knapsack, "_sweep", sweep_from_depth)
    monkeypatch.setattr(ceiling, "_GRID_BITS", 8)
    monkeypatch.setattr(ceiling, "_SNAPSHOTS", 4)
    monkeypatch.setattr(heads, "_BLOCK", 97)
    rng = random.Random(f"{largest} {depth}")
    for _ in range(60):
        most_weight = rng.choice([3, 2**31, 2**31, 2**70])
        items = [
            (rng.randint(0, largest), rng.randint(0, most_weight), rng.choice([1, 1, 1, 2, 5]))
            for _ in range(rng.randint(0, 9))
        ]
        capacity = rng.randint(0, 4 * largest)
        assert_exact(items, capacity - rng.randint(0, 4 * largest) // rng.choice([1, 5, 50]), capacity)


@pytest.mark.parametrize("window", [0, 3, 2_000])
def test_many_sizes_with_nearly_proportional_weights(window):
    rng = random.Random(window)
    items = [(size, size * 2**20 + rng.randint(0, 99), 1) for size in rng.sample(range(200, 900), 150)]
    assert_exact(items, 2_000 - window, 2_000)


def test_light_loads_do_not_count():
    items = [(6, 9, 1), (5, 1, 2)]
    assert some_set_outweighs(items, 0, 10, 2)
    assert not some_set_outweighs(items, 7, 10, 2)


@pytest.mark.parametrize(("count", "capacity", "each"), [(2_500, 3_000_000, 3), (300, 2**60, 6)])
def test_large_knapsacks_are_decided(count, capacity, each):
    rng = random.Random(count)
    sizes = rng.sample(range(capacity // (each + 1) + 1, capacity // (each - 1)), count)
    # No more than `each` of these fit, and the `each` smallest do.
    items = [(size, 2**31, 1) for size in sizes]
    assert not some_set_outweighs(items, 0, capacity, each * 2**31)
    assert some_set_outweighs(items, 0, capacity, each * 2**31 - 1)


def test_gives_up_at_the_cap_on_work(monkeypatch):
    monkeypatch.setattr(effort, "WORK_LIMIT", 20_000_000)
    rng = random.Random(0)
    sizes = [rng.randrange(2**50) for _ in range(200)]
    with pytest.raises(TooMuchWork):
        some_set_outweighs([(size, size, 1) for size in sizes], 0, 2**54, 2**54)
