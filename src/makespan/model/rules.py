"""The caller's rules, with every key resolved to a job's position."""

from dataclasses import dataclass, field

from makespan.model.numbers import Number


@dataclass(frozen=True)
class Rules:
    """What a schedule must obey. Jobs are positions in the input; workers count from 0."""

    max_jobs: int | None = None
    equal_counts: bool = False
    initial_loads: list[Number] = field(default_factory=list)
    pinned: dict[int, int] = field(default_factory=dict)
    # Disjoint: overlapping sets are already merged.
    together: list[list[int]] = field(default_factory=list)

    def __bool__(self) -> bool:
        return bool(self.max_jobs or self.equal_counts or self.initial_loads or self.pinned or self.together)
