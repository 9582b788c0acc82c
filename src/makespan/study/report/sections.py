"""A section of the report for each experiment."""

from collections.abc import Callable, Sequence

from makespan.study.analysis import GROUP_MEANS
from makespan.study.estimates import Estimate, Measure, branches, mean, milliseconds
from makespan.study.experiments import TABLE_1_CORNERS
from makespan.study.plan import Cell
from makespan.study.report import charts, tables
from makespan.study.report.markup import Html, heading, paragraph, picture
from makespan.study.sample import Sample

_MOST_PANELS = 24


def _table1(sample: Sample) -> list[Html]:
    labels = [f"{cell.workers} workers\n{cell.jobs} jobs\n{cell.low}..{cell.high}" for cell in sample.cells]
    runs = [sample.of(cell, "romanovsky") for cell in sample.cells]
    figures = []
    for unit, measure in tables.measures_of("romanovsky").items():
        curves = {
            group: {at: group_mean(of_cell, measure) for at, of_cell in enumerate(runs)}
            for group, group_mean in GROUP_MEANS.items()
        }
        quantity = f"romanovsky, mean {unit}"
        figures.append(picture(charts.by_label(labels, curves, quantity), f"{quantity} in each cell"))
    return [
        paragraph(
            "The paper finds 2 to 10% of slow outliers and no fast ones in the times of Romanovsky's "
            "algorithm, with a mean 2.7 to 43 times that of the main group. Where a search takes "
            "microseconds, the fixed cost of a call hides it, so the same split is also made by branches."
        ),
        *_outliers(sample, "romanovsky"),
        *figures,
        *_effects(sample, TABLE_1_CORNERS),
        *_means(sample),
    ]


def _exhaustive(sample: Sample) -> list[Html]:
    return [
        paragraph(
            "The paper finds Romanovsky's algorithm 2 to 6 orders of magnitude faster than trying every "
            "assignment, but slower on 3 workers with 19 jobs of size 45..55."
        ),
        tables.against_exhaustive(sample),
        *_means(sample),
    ]


def _figure2(sample: Sample) -> list[Html]:
    return [
        paragraph("The paper finds that on 7 workers KMAR mostly gains 1 to 3 orders of magnitude."),
        *_gain_charts(sample),
        *_gain(sample),
        *_growth(sample),
        *_means(sample),
    ]


def _figure3(sample: Sample) -> list[Html]:
    return [
        paragraph("The paper finds a periodic saw-tooth under exponential growth in KMAR's mean time."),
        *_curves(sample),
        *_growth(sample),
        *_means(sample),
    ]


def _range(sample: Sample) -> list[Html]:
    return [
        paragraph(
            "On 2 to 8 workers and 10 to 50 jobs the paper finds that KMAR gains 5,600 times on average "
            "and 200,000 at best, with a saw-tooth for every number of workers."
        ),
        *_gain(sample),
        *_curves(sample),
        *_growth(sample),
        *_means(sample),
    ]


def _auto(sample: Sample) -> list[Html]:
    return [
        paragraph(
            "The default algorithm on the paper's whole range: 2 to 8 workers, 10 to 50 jobs of 47..53."
        ),
        tables.totals(sample),
        *_means(sample),
    ]


def _own_grid(sample: Sample) -> list[Html]:
    """Every analysis that the grid and its algorithms allow."""
    job_counts = len({cell.jobs for cell in sample.cells})
    blocks = [tables.totals(sample), *_means(sample)]
    if job_counts > 1:
        blocks += _curves(sample)
    if {"romanovsky", "kmar"} <= set(sample.algorithms):
        blocks += _gain(sample) + (_gain_charts(sample) if job_counts > 1 else [])
    if {"romanovsky", "exhaustive"} <= set(sample.algorithms):
        blocks += [heading("Against exhaustive search"), tables.against_exhaustive(sample)]
    if job_counts > 2:
        blocks += _growth(sample)
    if len(sample.cells) > 1:
        blocks += _effects(sample, sample.cells)
    for algorithm in sample.algorithms:
        blocks += _outliers(sample, algorithm)
    return blocks


def _means(sample: Sample) -> list[Html]:
    return [heading("Means in each cell"), tables.means(sample)]


def _outliers(sample: Sample, algorithm: str) -> list[Html]:
    splits = (tables.outliers(sample, algorithm, unit) for unit in tables.measures_of(algorithm))
    return [heading(f"Main group and outliers of {algorithm}"), *splits]


def _effects(sample: Sample, cells: Sequence[Cell]) -> list[Html]:
    explanation = paragraph(
        "How many times greater a figure is at a factor's highest level than at its lowest, in geometric "
        "mean over the corners of the grid. 1 is no effect. For a pair, above 1 means that the two factors "
        "reinforce each other, and below 1 that one weakens the other."
    )
    return [heading("Factor effects"), explanation, tables.effects(sample, cells)]


def _gain(sample: Sample) -> list[Html]:
    explanation = paragraph(
        "The cost of romanovsky over the cost of kmar on each instance. KMAR searches a part of "
        "Romanovsky's tree, so an instance on which kmar was cut off counts with the least gain, 1."
    )
    return [heading("KMAR's gain"), explanation, tables.gain(sample)]


def _growth(sample: Sample) -> list[Html]:
    explanation = paragraph(
        "The exponent b in a·exp(b·jobs), fitted to the cells' means: 0.69 is a doubling with every job. "
        "Means that are only lower bounds enter the fit as such (censored regression); the more of them "
        "there are, the rougher the figure."
    )
    return [heading("Growth exponents"), explanation, tables.growth(sample)]


def _chart(sample: Sample, quantity: str, curves: Callable[[Cell], dict[str, Estimate]]) -> list[Html]:
    """A panel for each series of cells, drawing each of the values that `curves` gives for a cell."""
    series = sample.series()
    panels = {}
    for label, cells in list(series.items())[:_MOST_PANELS]:
        values = {cell.jobs: curves(cell) for cell in cells}
        panels[label] = {
            name: {jobs: values[jobs][name] for jobs in values} for name in values[cells[0].jobs]
        }
    blocks = [picture(charts.by_jobs(panels, quantity), f"{quantity} by the number of jobs")]
    if len(series) > _MOST_PANELS:
        blocks.append(paragraph(f"These are the first {_MOST_PANELS} of {len(series):,} panels."))
    return blocks


def _curves(sample: Sample) -> list[Html]:
    def chart(quantity: str, measure: Measure, algorithms: list[str]) -> list[Html]:
        return _chart(
            sample, quantity, lambda cell: {a: mean(sample.of(cell, a), measure) for a in algorithms}
        )

    blocks = [heading("Cost by the number of jobs"), *chart("mean ms", milliseconds, sample.algorithms)]
    if counting := [algorithm for algorithm in sample.algorithms if algorithm != "auto"]:
        blocks += chart("mean branches", branches, counting)
    return blocks


def _gain_charts(sample: Sample) -> list[Html]:
    def chart(quantity: str, measure: Measure) -> list[Html]:
        def ratios(cell: Cell) -> dict[str, Estimate]:
            romanovsky, kmar = sample.of(cell, "romanovsky"), sample.of(cell, "kmar")
            return {
                group: group_mean(romanovsky, measure) / group_mean(kmar, measure)
                for group, group_mean in GROUP_MEANS.items()
            }

        return _chart(sample, quantity, ratios)

    return [
        heading("The mean of romanovsky over the mean of kmar"),
        *chart("gain in time", milliseconds),
        *chart("gain in branches", branches),
    ]


# An experiment's title and section, in the report's order.
SECTIONS: dict[str, tuple[str, Callable[[Sample], list[Html]]]] = {
    "table1": ("Table 1 and figure 1", _table1),
    "exhaustive": ("Against exhaustive search", _exhaustive),
    "figure2": ("Figure 2: KMAR's gain", _figure2),
    "figure3": ("Figure 3: the saw-tooth", _figure3),
    "range": ("The whole range", _range),
    "auto": ("auto on the whole range", _auto),
    "grid": ("Your grid", _own_grid),
}
