"""The study's check on the algorithms: on one instance, no bound may exceed any makespan."""

from collections import defaultdict

from makespan.errors import VerificationError
from makespan.study.plan import Cell
from makespan.study.runs import Run


class Agreement:
    """Runs that finish must have equal optima, and a run that was cut off must enclose that optimum."""

    def __init__(self) -> None:
        self._runs: defaultdict[tuple[Cell, int], list[Run]] = defaultdict(list)

    def check(self, run: Run) -> None:
        same_instance = self._runs[run.task.cell, run.task.seed]
        same_instance.append(run)
        strongest = max(same_instance, key=lambda other: other.lower_bound)
        best = min(same_instance, key=lambda other: other.makespan)
        if strongest.lower_bound > best.makespan:
            raise VerificationError(
                f"the algorithms disagree: {strongest.task.algorithm} claims that no schedule beats "
                f"{strongest.lower_bound}, but {best.task.algorithm} reached {best.makespan}, "
                f"on the instance from `{run.task.instance_command()}`"
            )
