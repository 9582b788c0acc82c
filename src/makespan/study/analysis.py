"""The study's statistics: outliers, factor effects, gains and growth exponents."""

import math
from collections.abc import Mapping, Sequence
from itertools import combinations, product
from statistics import fmean, geometric_mean, stdev
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import optimize, special

from makespan.study.estimates import Estimate, Measure, measured, summarise
from makespan.study.plan import Cell
from makespan.study.runs import Run

_FACTORS = ("workers", "jobs", "width")


class Split(NamedTuple):
    fast: list[Run]
    main: list[Run]
    slow: list[Run]


def split_outliers(runs: Sequence[Run]) -> Split:
    """Student's test at 5%, applied once: an outlier's time is over t deviations from the mean."""
    if len(runs) < 2:
        return Split([], list(runs), [])
    times = [run.seconds for run in runs]
    centre, reach = fmean(times), special.stdtrit(len(runs) - 1, 0.975) * stdev(times)
    if reach == 0:
        return Split([], list(runs), [])
    return Split(
        [run for run in runs if run.seconds < centre - reach],
        [run for run in runs if centre - reach <= run.seconds <= centre + reach],
        [run for run in runs if run.seconds > centre + reach],
    )


def factor_effects(responses: Mapping[Cell, Estimate]) -> dict[str, Estimate]:
    """By how many times each factor, and each pair, multiplies the response across the grid's corners.

    This is the two-level factorial analysis of the response's logarithm, since times span decades.
    """
    workers = sorted(cell.workers for cell in responses)
    jobs = sorted(cell.jobs for cell in responses)
    ranges = sorted(((cell.low, cell.high) for cell in responses), key=lambda ends: ends[1] - ends[0])
    # A corner picks the first (0) or the last (-1) level of each factor.
    corners = {
        corner: responses.get(Cell(workers[corner[0]], jobs[corner[1]], *ranges[corner[2]]), Estimate())
        for corner in product((0, -1), repeat=3)
    }
    varied = [factor for factor, levels in enumerate((workers, jobs, ranges)) if len(set(levels)) > 1]
    effects = {}
    for factors in [*combinations(varied, 1), *combinations(varied, 2)]:
        sides: tuple[list[Estimate], list[Estimate]] = ([], [])
        for corner, estimate in corners.items():
            sides[sum(corner[factor] == 0 for factor in factors) % 2].append(estimate)
        high, low = (summarise(side, _geometric_mean) for side in sides)
        effects[" × ".join(_FACTORS[factor] for factor in factors)] = high / low
    return effects


def _geometric_mean(values: list[float]) -> float:
    return geometric_mean(values) if min(values) > 0 else math.nan


def gains(pairs: Sequence[tuple[Run, Run]], measure: Measure) -> list[Estimate]:
    """Romanovsky's cost over KMAR's, on each instance.

    KMAR's tree is a part of Romanovsky's, so the gain is taken as at least 1 where KMAR was cut off,
    and as 1 where neither had to search.
    """
    return [
        Estimate(1, may_be_higher=kmar.cut_off)
        if kmar.cut_off or measure(kmar) == 0
        else measured(romanovsky, measure) / measured(kmar, measure)
        for romanovsky, kmar in pairs
    ]


def growth_exponent(means: Mapping[int, Estimate]) -> float:
    """The b for which a * exp(b * jobs) best fits the means, or NaN with under three exact ones.

    Leaving out the means that are only lower bounds would keep the easy cells and hide the growth. So
    this is a censored (Tobit) regression: such a mean counts by the chance that the truth lies above it.
    A mean of zero, where no instance needed a search, has no logarithm and says nothing of the search.
    """
    points = {jobs: mean for jobs, mean in means.items() if mean.value > 0}
    exact = np.array([not mean.may_be_higher for mean in points.values()])
    if exact.sum() < 3:
        return math.nan
    jobs = np.array(list(points)) - fmean(points)
    logs = np.log([mean.value for mean in points.values()])

    def negative_log_likelihood(parameters: NDArray[np.float64]) -> float:
        slope, level, log_spread = parameters
        residuals = (logs - level - slope * jobs) / math.exp(log_spread)
        return float(np.where(exact, residuals**2 / 2 + log_spread, -special.log_ndtr(-residuals)).sum())

    start = [*np.polyfit(jobs, logs, 1), 0.0]
    best = optimize.minimize(negative_log_likelihood, start, bounds=[(None, None), (None, None), (-5, 5)])
    return float(best.x[0])
