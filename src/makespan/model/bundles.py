"""`together`, `pinned` and `initial_loads`, reduced to bundles that move as one and workers that start
loaded."""

import numpy as np

from makespan.errors import InputError
from makespan.model.jobs import Jobs
from makespan.model.numbers import BigInts, Ints, totals_by
from makespan.model.rules import Rules


class Bundles:
    """The jobs as the things that a schedule moves: a free job, or a `together` set.

    `sizes` and `counts` list the free bundles. Where workers start with a load or a pinned job, one *anchor*
    for each worker follows them.
    """

    def __init__(self, jobs: Jobs, rules: Rules, workers: int = 0) -> None:
        self.jobs = jobs
        self.rules = rules
        self.job_count = len(jobs.sizes)
        self.anchors = workers if rules.initial_loads or rules.pinned else 0
        self.sizes: BigInts = jobs.exact.values
        self.free = self.job_count
        # None while each job is a bundle of its own, in its given place.
        self._bundle_of: Ints | None = None
        self.ties = jobs.order_of_keys()
        if self.anchors or rules.together:
            self._merge()

    @property
    def counts(self) -> Ints:
        if self._bundle_of is None:
            return np.ones(self.free, np.int64)
        return np.bincount(self._bundle_of, minlength=len(self.sizes))

    def job_workers(self, assignment: Ints) -> Ints:
        return assignment if self._bundle_of is None else assignment[self._bundle_of]

    def check_counts(self, most_jobs: int) -> None:
        """Names a bundle that no worker may hold."""
        for bundle in np.flatnonzero(self.counts > most_jobs)[:1].tolist():
            how = "must stay together" if bundle < self.free else "are pinned to one worker"
            raise InputError(
                f"{self.counts[bundle]} jobs {how} ({self.name(bundle)}), "
                f"but {self.rules.count_rule} allows a worker only {most_jobs}"
            )

    def name(self, bundle: int) -> str:
        members = [bundle] if self._bundle_of is None else np.flatnonzero(self._bundle_of == bundle).tolist()
        return ", ".join(map(self.jobs.name, members[:3])) + (", ..." if len(members) > 3 else "")

    def _merge(self) -> None:
        # Bundles are numbered in the order of their first keys, so the order of the input does not matter.
        label = np.arange(self.job_count) if self.ties is None else self.ties.argsort()
        label[list(self.rules.pinned)] = [self.job_count + worker for worker in self.rules.pinned.values()]
        for members in self.rules.together:
            self._check_pins(members)
            labels = label[members]
            label[members] = labels.max() if labels.max() >= self.job_count else labels.min()
        is_used = np.ones(self.job_count + self.anchors, dtype=bool)
        is_used[: self.job_count] = False
        is_used[label] = True
        self._bundle_of = (is_used.cumsum() - 1)[label]
        self.free = int(is_used.sum()) - self.anchors
        values = self.jobs.exact.values
        self.sizes = totals_by(self._bundle_of, values[: self.job_count], self.free + self.anchors)
        if self.rules.initial_loads:
            self.sizes[self.free :] += values[self.job_count :]
        self.ties = None

    def _check_pins(self, members: list[int]) -> None:
        job_on = {self.rules.pinned[job]: job for job in members if job in self.rules.pinned}
        if len(job_on) > 1:
            first, second = map(self.jobs.name, list(job_on.values())[:2])
            raise InputError(f"{first} and {second} must stay together, but are pinned to different workers")
