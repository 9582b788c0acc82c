"""The experiments of the paper, at a scale that one core can finish.

The paper has 100 instances in every cell and allows a run 30 to 70 minutes. Limits here count work, not
seconds, so that every machine cuts off the same runs at the same branch.
"""

from collections.abc import Sequence

from makespan.errors import InputError
from makespan.study.plan import BRANCHING_ALGORITHMS, EXACT_ALGORITHMS, Cell, Experiment, Limits, paper_grid

TABLE_1_CORNERS = paper_grid([2, 4], [12, 14], [10, 30])
TABLE_1_CELLS = TABLE_1_CORNERS + paper_grid([3], [13], [20])
WHOLE_RANGE = paper_grid(range(2, 9), range(10, 51), [6])

# name: cells, algorithms, (instances, work limit), and the same for a quick study
_DESIGNS = {
    "table1": (TABLE_1_CELLS, BRANCHING_ALGORITHMS, (100, 10_000_000), (20, 100_000)),
    "exhaustive": (
        TABLE_1_CELLS + paper_grid([3], [19], [10]),
        EXACT_ALGORITHMS,
        (10, 10_000_000),
        (1, 1_000_000),
    ),
    "figure2": (paper_grid([7], range(10, 25), [6]), BRANCHING_ALGORITHMS, (20, 1_000_000), (8, 30_000)),
    "figure3": (paper_grid([7], range(10, 51), [6]), ("kmar", "auto"), (10, 1_000_000), (3, 30_000)),
    "range": (WHOLE_RANGE, BRANCHING_ALGORITHMS, (2, 100_000), (1, 10_000)),
    "auto": (WHOLE_RANGE, ("auto",), (56, 10_000_000), (2, 10_000_000)),
}
EXPERIMENT_NAMES = tuple(_DESIGNS)


def paper_experiments(names: Sequence[str] = (), quick: bool = False) -> list[Experiment]:
    """The named experiments, or all of them."""
    experiments = []
    for name in dict.fromkeys(names or EXPERIMENT_NAMES):
        if name not in _DESIGNS:
            raise InputError(f"unknown experiment {name!r}; choose from {', '.join(EXPERIMENT_NAMES)}")
        cells, algorithms, standard_scale, quick_scale = _DESIGNS[name]
        instances, work_limit = quick_scale if quick else standard_scale
        experiments.append(Experiment(name, cells, algorithms, instances, Limits(work_limit=work_limit)))
    return experiments


def own_experiment(
    cells: tuple[Cell, ...], algorithms: Sequence[str] = (), quick: bool = False
) -> Experiment:
    """An experiment on the user's grid."""
    instances, work_limit = (5, 30_000) if quick else (100, 1_000_000)
    chosen = tuple(dict.fromkeys(algorithms)) or BRANCHING_ALGORITHMS
    return Experiment("grid", cells, chosen, instances, Limits(work_limit=work_limit))
