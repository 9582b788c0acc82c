import math

from benchmarks.cases import Case
from benchmarks.figures import speed_up
from benchmarks.report import wrong_answers
from benchmarks.runs import Run
from benchmarks.suites import SUITES


def result(seconds, peer_seconds=None, value=5, lower_bound=5, **fields):
    case = Case(name="x", family="f", jobs=0, sizes=list, peer_seconds=peer_seconds)
    return case, Run(name="x", seconds=seconds, value=value, lower_bound=lower_bound, **fields)


def test_speed_up_counts_time_outs_as_ten_seconds_and_skips_quick_peers():
    results = [result(0.01, math.inf), result(0.5, 0.8, lower_bound=4), result(0.01, 1.0), result(9, 0.05)]
    peer, mean = speed_up(results, 100, peer_from=0.1)
    assert peer.measured == "3 of 4 (75.00%)"
    # The cube root of 1000 * 0.08 * 100.
    assert (mean.measured, mean.met) == ("20.0x on 3", False)


def test_the_sample_meets_its_targets_exactly_at_their_counts():
    def verdicts(quick, slow):
        results = [result(0.5, confirmed=True)] * quick + [result(2, confirmed=False)] * slow
        results += [result(10, lower_bound=4, confirmed=False)] * (330 - quick - slow)
        return [figure.met for figure in SUITES["sample"].figures(results)]

    assert verdicts(322, 7) == [True, True, True]
    assert verdicts(321, 7) == [False, False, True]
    assert verdicts(300, 30) == [True, False, False]


def test_a_bound_that_another_solver_beats_is_wrong():
    wrong = wrong_answers({"makespan": [result(1)], "prtpy": [result(1, value=4, lower_bound=3)]})
    assert wrong == {"makespan": ["x: lower bound 5, but 4 was reached"], "prtpy": []}


def test_a_faulty_run_is_never_proven():
    _, run = result(1, fault="wrong")
    assert not run.proven
    assert run.gap == math.inf
