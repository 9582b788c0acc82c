import math
from random import Random

import pytest

from makespan.study.analysis import factor_effects, gains, growth_exponent, split_outliers
from makespan.study.estimates import Estimate, branches, milliseconds
from makespan.study.plan import paper_grid
from tests.study.fabricated import run_of


def split_times(times):
    split = split_outliers([run_of(seconds=time) for time in times], milliseconds)
    return [[run.seconds for run in group] for group in split]


def test_outliers_are_found_on_either_side():
    main = [10, 11, 9] * 10
    assert split_times([*main, 30]) == [[], main, [30]]
    assert split_times([1, *main]) == [[1], main, []]


def test_the_threshold_is_students_t():
    # Ten runs allow 2.262 deviations. These last runs lie 2.23 and 2.29 from their means.
    main = [-1, 1, -1, 1, -1, 1, -1, 1, 0]
    assert split_times([*main, 3.75])[2] == []
    assert split_times([*main, 4.05])[2] == [4.05]


@pytest.mark.parametrize("times", [[], [1.0], [0.1] * 7])
def test_no_spread_means_no_outliers(times):
    assert split_times(times) == [[], times, []]


def test_effects_recover_the_factors_of_a_product():
    def cost(cell):
        many_workers, many_jobs, wide = cell.workers == 4, cell.jobs == 14, cell.low == 35
        return Estimate(3**many_workers * 10**many_jobs * (4 if many_jobs == wide else 1))

    effects = factor_effects({cell: cost(cell) for cell in paper_grid([2, 3, 4], [12, 14], [10, 30])})
    assert {name: effect.value for name, effect in effects.items()} == pytest.approx(
        {"workers": 3, "jobs": 10, "width": 1, "workers × jobs": 1, "workers × width": 1, "jobs × width": 4}
    )


def test_only_varied_factors_have_an_effect_and_a_cut_off_corner_marks_it():
    few, many = paper_grid([7], [10, 20], [6])
    effects = factor_effects({few: Estimate(2), many: Estimate(16, may_be_higher=True)})
    assert {name: str(effect) for name, effect in effects.items()} == {"jobs": "≥ 8.00"}


def test_every_instance_has_a_gain():
    pairs = [
        (run_of(branches=500), run_of(branches=10)),
        (run_of(branches=900, cut_off=True), run_of(branches=3)),
        (run_of(branches=900, cut_off=True), run_of(branches=700, cut_off=True)),
        (run_of(branches=0), run_of(branches=0)),
    ]
    assert list(map(str, gains(pairs, branches))) == ["50.0", "≥ 300", "≥ 1.00", "1.00"]


def test_the_exponent_of_an_exact_exponential():
    assert growth_exponent({jobs: Estimate(5 * 2**jobs) for jobs in range(10, 20)}) == pytest.approx(
        math.log(2), abs=1e-3
    )


def test_cut_off_cells_do_not_flatten_the_exponent():
    random = Random(0)
    costs = {jobs: math.exp(0.5 * jobs + 6 * (random.random() - 0.5)) for jobs in range(10, 51)}
    limit = math.exp(13)
    means = {jobs: Estimate(min(cost, limit), may_be_higher=cost > limit) for jobs, cost in costs.items()}
    assert growth_exponent(means) == pytest.approx(0.5, abs=0.08)
    assert growth_exponent({jobs: Estimate(mean.value) for jobs, mean in means.items()}) < 0.25


def test_no_exponent_from_too_few_finished_cells():
    means = {
        10: Estimate(1),
        11: Estimate(2),
        12: Estimate(4, may_be_higher=True),
        13: Estimate(0),
        14: Estimate(),
    }
    assert math.isnan(growth_exponent(means))
