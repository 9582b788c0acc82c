"""Builds real schedules from the LP: fix the patterns that it uses most, solve again, and hand the remainder to
quicker engines. At a dead end, free some workers and go on."""

from functools import partial
from itertools import count
from random import Random

import numpy as np

from makespan.engines.patterns.relaxation import Node, Relaxation
from makespan.model.numbers import Ints
from makespan.model.problem import Problem
from makespan.search.budget import Steps, as_long_as, within
from makespan.search.incumbent import Incumbent
from makespan.search.pattern_list import PatternList
from makespan.search.run import Run, Subsolver

_PATIENCE = 0.8


def dive(run: Run, relaxation: Relaxation, finish: Subsolver) -> Steps[None]:
    incumbent, random = run.incumbent, Random(run.seed)
    for attempt in count():
        # The bound may be out of reach, so every other attempt aims higher.
        low, high = incumbent.lowest, incumbent.highest
        capacity = low if attempt % 2 == 0 else low + (high - low + 1) // 2 ** (1 + attempt // 2 % 4)
        diver = _Dive(run, relaxation, finish, capacity, random)
        yield from as_long_as(partial(incumbent.is_open, capacity), diver.search(dead_ends=3 + attempt))


class _Dive:
    def __init__(
        self, run: Run, relaxation: Relaxation, finish: Subsolver, capacity: int, random: Random
    ) -> None:
        self._run, self._relaxation, self._finish, self._capacity, self._random = (
            run,
            relaxation,
            finish,
            capacity,
            random,
        )
        self._sizes: list[int] = run.problem.kinds.tolist()
        self._left: list[int] = run.problem.counts.tolist()
        # The fixed workers, each as copies by kind.
        self._fixed: list[dict[int, int]] = []

    def search(self, dead_ends: int) -> Steps[None]:
        problem, solvable = self._run.problem, 0
        while dead_ends:
            node = Node(np.array(self._left), problem.workers - len(self._fixed), self._capacity)
            work_before = self._run.budget.work
            is_alive = int(problem.kinds @ node.demand) <= node.workers * node.capacity
            is_alive = is_alive and not (yield from self._relaxation.solve(node, patience=_PATIENCE))
            if self._fixed:
                allowance = (self._run.budget.work - work_before) // 4 + 100
                is_alive &= yield from self._try_remainder(node, allowance)
            if is_alive and node.workers > 1:
                solvable = len(self._fixed)
                yield from self._fix_more(node.workers)
                if len(self._fixed) > solvable:
                    continue
            dead_ends -= 1
            self._free(solvable)
            solvable = len(self._fixed)
            yield 100 + len(self._sizes) // 10

    def _fix_more(self, workers: int) -> Steps[None]:
        master = self._relaxation.master
        values = master.values()
        chosen = np.repeat(
            np.arange(len(values)), np.floor(values.clip(0, workers) + 1e-6).astype(int)
        ).tolist()
        used = (values % 1 > 1e-6).nonzero()[0].tolist()
        used.sort(key=lambda column: -(values[column] % 1) * (1 + 0.3 * self._random.random()))
        room = workers - 1
        for done, column in enumerate(chosen[:room]):
            self._fix(*master.patterns[column])
            if done % 256 == 255:
                yield 2000
        # Where many workers are left, one wrong choice does little harm, so several are made at once.
        wanted = min(room - len(chosen), max(1 - len(chosen), (room - len(chosen)) // 20))
        for column in used[: max(0, wanted)]:
            kinds, copies = master.patterns[column]
            if column == used[0] or all(
                self._left[kind] >= copy for kind, copy in zip(kinds, copies, strict=True)
            ):
                self._fix(kinds, copies)
        yield 100 + len(values) // 10 + 10 * (len(chosen) % 256)

    def _fix(self, kinds: Ints, copies: Ints) -> None:
        """Each place in the pattern takes the largest job left that is no larger."""
        left, worker = self._left, dict[int, int]()
        for kind, wanted in zip(kinds.tolist(), copies.tolist(), strict=True):
            while wanted and kind < len(left):
                if taken := min(wanted, left[kind]):
                    left[kind] -= taken
                    worker[kind] = worker.get(kind, 0) + taken
                    wanted -= taken
                kind += 1
        if worker:
            self._fixed.append(worker)

    def _free(self, solvable: int) -> None:
        """Goes back to the last solvable state, and frees a few more workers at random."""
        fixed, workers = self._fixed, self._run.problem.workers
        freed = fixed[solvable:]
        del fixed[solvable:]
        for _ in range(min(len(fixed), 3 + int((workers - solvable + 20) * self._random.random()))):
            freed.append(fixed.pop(int(len(fixed) * self._random.random())))
        for worker in freed:
            for kind, copies in worker.items():
                self._left[kind] += copies

    def _try_remainder(self, node: Node, allowance: int) -> Steps[bool]:
        """Offers the best completion found. False if the remainder is proven not to fit."""
        remainder = Problem(np.repeat(self._run.problem.kinds, node.demand), node.workers)
        incumbent, steps = self._finish(self._run, remainder, node.capacity)
        yield 100 + len(remainder.sizes) // 20
        yield from within(steps, allowance)
        if incumbent.best.makespan < self._run.incumbent.best.makespan:
            self._offer(node, incumbent)
        return incumbent.bound.value <= node.capacity

    def _offer(self, node: Node, remainder: Incumbent) -> None:
        entries = np.array([entry for worker in self._fixed for entry in worker.items()])
        fixed = PatternList(np.cumsum([0, *map(len, self._fixed)]), entries[:, 0], entries[:, 1])
        rest = PatternList.of_schedule(remainder.problem, remainder.best.assignment)
        rest = PatternList(rest.starts, node.demand.nonzero()[0][rest.kinds], rest.copies)
        self._run.incumbent.offer_schedule((fixed + rest).assignment())
