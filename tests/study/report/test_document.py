import re

import pytest

from makespan.study.experiments import EXPERIMENT_NAMES
from makespan.study.plan import paper_grid
from makespan.study.report.document import report_html
from makespan.study.report.sections import SECTIONS
from tests.study.fabricated import run_of


def rows(html):
    return [re.findall("<td>(.*?)</td>", row) for row in re.findall("<tr>(.*?)</tr>", html, re.DOTALL)]


def test_every_experiment_has_a_section():
    assert list(SECTIONS) == [*EXPERIMENT_NAMES, "grid"]


def test_the_figures_of_a_known_sample():
    (cell,) = paper_grid([3], [19], [10])
    runs = []
    for seed in range(20):
        slow = seed == 0
        runs += [
            run_of("exhaustive", cell=cell, seed=seed, seconds=0.5, branches=10**6),
            run_of(
                "romanovsky", cell=cell, seed=seed, seconds=1.0 if slow else 0.01, branches=4000, cut_off=slow
            ),
            run_of("kmar", cell=cell, seed=seed, seconds=0.001, branches=8),
        ]
    html = report_html(runs)
    found, shape = rows(html), ["3", "19", "45..55"]
    groups = ["95%", "10.0", "0", "5%", "≥ 1,000", "–", "≥ 100", "0%"]
    assert [*shape, *groups, "≥ 59.5", "1 of 20"] in found
    assert [*shape, "20", "500", "1,000,000", "≥ 59.5", "≥ 4,000", "1.00", "8.00", "romanovsky 1"] in found
    assert [*shape, "≤ 8.40", "≤ 250", "19", "1", "0"] in found
    assert ["time", "≥ 10.0", "≥ 59.5", "≥ 1,000", "1 of 20", "0 of 20"] in found
    assert "finished 20 of the instances" in html


@pytest.mark.parametrize("experiment", SECTIONS)
def test_an_experiment_that_was_barely_begun_still_has_a_report(experiment):
    html = report_html([run_of("auto", branches=None, seconds=0.0, experiment=experiment)])
    assert [experiment, "auto", "1", "1", "0", "1,000 units of work", "0"] in rows(html)
