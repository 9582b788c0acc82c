"""One problem to time."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True, kw_only=True)
class Case:
    name: str
    family: str
    jobs: int
    # Sizes are made or read only when the case is run.
    sizes: Callable[[], list[int]]
    # `solve` takes workers, and `pack` a capacity.
    workers: int = 0
    capacity: int | None = None
    rules: Callable[[list[int], int], dict[str, Any]] | None = None
    # What is known of the optimum.
    at_least: int | None = None
    at_most: int | None = None
    # The makespan of a simple method that the result is held against.
    baseline: Callable[[list[int], int], int] | None = None
    # A published solver's time to a proof, recorded elsewhere; infinite where it ran out of time.
    peer_seconds: float | None = None
    suites: frozenset[str] = frozenset()
