import pytest

from makespan.study.estimates import Estimate, branches, mean, milliseconds
from tests.study.fabricated import run_of

EXACT, CUT_OFF = Estimate(12), Estimate(6, may_be_higher=True)


def test_a_cut_off_run_stays_in_the_mean_and_marks_it():
    runs = [run_of(seconds=1), run_of(seconds=9, cut_off=True)]
    assert str(mean(runs, milliseconds)) == "≥ 5,000"
    assert str(mean(runs[:1], milliseconds)) == "1,000"


@pytest.mark.parametrize(
    ("estimate", "text"),
    [
        (EXACT / EXACT, "1.00"),
        (CUT_OFF / EXACT, "≥ 0.500"),
        (EXACT / CUT_OFF, "≤ 2.00"),
        (CUT_OFF / CUT_OFF, "unknown"),
        (EXACT / (EXACT / CUT_OFF), "≥ 6.00"),
        (EXACT / Estimate(0), "–"),
        (mean([], milliseconds), "–"),
        (mean([run_of("auto", branches=None)], branches), "–"),
        (Estimate(0), "0"),
        (Estimate(0.000123456), "0.000123"),
    ],
)
def test_a_ratio_says_which_way_it_may_be_off(estimate, text):
    assert str(estimate) == text
