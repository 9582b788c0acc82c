"""The Gilmore-Gomory LP on HiGHS: cover every kind's demand with as few patterns as possible.

Nothing here is trusted. Its duals only suggest weights, which integers then check.
"""

from importlib import import_module
from typing import Any

import numpy as np
from numpy.typing import NDArray

from makespan.model.numbers import Ints
from makespan.search.budget import Budget, Steps
from makespan.search.pattern_list import PatternList

Floats = NDArray[np.float64]

_ITERATION_WORK_A_SLICE = 20_000


class LpError(RuntimeError):
    """HiGHS did not load or did not solve."""


class Master:
    """The first columns are a single job of each kind, so there is always a solution. The patterns follow."""

    def __init__(self, sizes: Ints, budget: Budget) -> None:
        self._sizes = sizes
        self._budget = budget
        self._highs, self._statuses = _new_highs()
        self._rows = np.arange(len(sizes), dtype=np.int32)
        self._first_pattern = len(sizes)
        self._single_costs = np.ones(len(sizes))
        self.patterns = PatternList.empty()
        self.loads: Ints = np.zeros(0, np.int64)
        self._is_allowed = np.zeros(0, dtype=bool)
        self.objective = np.inf
        self.iterations = 0
        self._solution: Any = None

        rows, ones = self._rows, np.ones(len(sizes))
        _check(self._highs.addRows(len(rows), 0 * ones, np.inf * ones, 0, rows[:0], rows[:0], ones[:0]))
        self._add_columns(rows, rows, ones)

    def add(self, patterns: PatternList) -> None:
        self._add_columns(patterns.starts[:-1], patterns.kinds, patterns.copies)
        self.patterns += patterns
        self.loads = np.concatenate((self.loads, patterns.totals(self._sizes)))
        self._is_allowed = np.concatenate((self._is_allowed, np.ones(len(patterns), dtype=bool)))

    def keep_only(self, is_kept: NDArray[np.bool_]) -> None:
        dropped = (~is_kept).nonzero()[0].astype(np.int32) + self._first_pattern
        _check(self._highs.deleteCols(len(dropped), dropped))
        self.patterns = self.patterns.select(is_kept.nonzero()[0])
        self.loads, self._is_allowed = self.loads[is_kept], self._is_allowed[is_kept]

    def restrict(self, demand: Ints, is_allowed: NDArray[np.bool_], single_costs: Floats) -> None:
        rows = self._rows
        _check(
            self._highs.changeRowsBounds(len(rows), rows, demand.astype(float), np.full(len(rows), np.inf))
        )
        changed = (is_allowed != self._is_allowed).nonzero()[0]
        self._allow(changed + self._first_pattern, is_allowed[changed])
        if (single_costs != self._single_costs).any():
            _check(self._highs.changeColsCost(len(rows), rows, single_costs))
        self._is_allowed, self._single_costs = is_allowed, single_costs

    def solve(self) -> Steps[None]:
        highs, rows = self._highs, len(self._rows)
        entries = len(self.patterns.kinds) + rows
        iteration_work = 8 + rows // 8 + entries // 200
        highs.setOptionValue("simplex_iteration_limit", max(100, _ITERATION_WORK_A_SLICE // iteration_work))
        self.iterations = 0
        while True:
            # HiGHS counts its time limit over all the runs of one object.
            highs.setOptionValue(
                "time_limit", highs.getRunTime() + max(self._budget.seconds_left, 0.0) + 1e-3
            )
            highs.run()
            status, statuses = highs.getModelStatus(), self._statuses
            if status not in (statuses.kOptimal, statuses.kIterationLimit, statuses.kTimeLimit):
                raise LpError(f"HiGHS ended with {status}")
            # Where HiGHS has no valid count, the number that it returns is arbitrary.
            validity, iterations = highs.getInfoValue("simplex_iteration_count")
            iterations = max(0, iterations) if validity.name == "kOk" else 0
            self.iterations += iterations
            yield 200 + entries // 10 + iterations * iteration_work
            if status == statuses.kOptimal:
                break
        self.objective = highs.getObjectiveValue()
        self._solution = highs.getSolution()

    def duals(self) -> Floats:
        duals = np.array(self._solution.row_dual, dtype=float)
        if duals.shape != self._rows.shape or not np.isfinite(duals).all():
            raise LpError("HiGHS gave no duals")
        return duals.clip(0, self._single_costs)

    def values(self) -> Floats:
        """How often the last solution uses each pattern."""
        values = np.zeros(len(self.patterns))
        known = self._solution.col_value[self._first_pattern :]
        values[: len(known)] = known
        return values

    def _add_columns(self, starts: NDArray[Any], rows: NDArray[Any], values: NDArray[Any]) -> None:
        ones = np.ones(len(starts))
        matrix = starts.astype(np.int32), rows.astype(np.int32), values.astype(float)
        _check(self._highs.addCols(len(starts), ones, 0 * ones, np.inf * ones, len(rows), *matrix))

    def _allow(self, columns: NDArray[Any], is_allowed: NDArray[np.bool_]) -> None:
        if len(columns):
            upper = np.where(is_allowed, np.inf, 0.0)
            _check(
                self._highs.changeColsBounds(
                    len(columns), columns.astype(np.int32), np.zeros(len(columns)), upper
                )
            )


def _new_highs() -> tuple[Any, Any]:
    try:
        highspy = import_module("highspy")

        highs = highspy.Highs()
    except Exception as error:
        raise LpError(f"HiGHS did not load: {error}") from error
    # `threads` stays as it is: the scheduler belongs to the process, and a run fails if the option differs.
    options = {
        "output_flag": False,
        "solver": "simplex",
        "presolve": "off",
        "simplex_scale_strategy": 0,
        # Primal after new columns, dual after new bounds.
        "simplex_strategy": 0,
        "dual_feasibility_tolerance": 1e-9,
    }
    for name, value in options.items():
        highs.setOptionValue(name, value)
    return highs, highspy.HighsModelStatus


def _check(status: Any) -> None:
    if status.name == "kError":
        raise LpError("HiGHS refused a change to its model")
