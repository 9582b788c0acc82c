import csv
import json

import pytest

import makespan
from makespan.cli import run

SIZES = [53, 47, 50, 48, 48, 50, 51, 49, 51, 47, 51, 53, 52, 49, 48, 49, 48]
PAPER = "name,size\n" + "".join(f"w{job},{size}\n" for job, size in enumerate(SIZES, start=1))


@pytest.fixture
def trace(tmp_path, capsys):
    def output_of(options, jobs=PAPER, code=0):
        path = tmp_path / "jobs.txt"
        path.write_text(jobs)
        assert run(["trace", str(path), *options.split()]) == code
        captured = capsys.readouterr()
        return captured.err if code else captured.out

    return output_of


def steps_of_worker_2(trace, algorithm, action, steps):
    text = trace(f"-w 4 -c 235 --algorithm {algorithm} --max-steps {steps} --only-worker 2 --format json")
    return [step for step in json.loads(text)["steps"] if step["action"] == action]


def test_romanovsky_tries_the_sets_of_table_4(trace):
    closed = steps_of_worker_2(trace, "romanovsky", "close", 8000)
    assert [step["holds"] for step in closed[:8]] == [
        [9, 11, 3, last] for last in (6, 8, 14, 16, 4, 5, 15, 17)
    ]
    assert [step["load"] for step in closed[:8]] == [202, 201, 201, 201, 200, 200, 200, 200]


def test_kmar_skips_the_sets_that_the_paper_says(trace):
    closed = steps_of_worker_2(trace, "kmar", "close", 400)
    assert [step["holds"] for step in closed[:4]] == [[9, 11, 3, last] for last in (6, 8, 4, 2)]
    skipped = [(step["name"], step["rule"]) for step in steps_of_worker_2(trace, "kmar", "skip", 400)]
    by_rule_8 = ["w14", "w16", "w5", "w15", "w17", "w10", "w6"]
    assert skipped[:8] == [*((name, 8) for name in by_rule_8), ("w3", 7)]


def test_the_table(trace):
    lines = [" ".join(line.split()) for line in trace("-w 4 -c 235 --max-steps 5").splitlines()]
    assert lines[:2] == ["step worker action job size load slack set", "1 1 place w1 53 53 96"]
    assert lines[5:] == [
        "5 1 close 209 70 {w1, w12, w13, w7}",
        "Not decided after 5 steps and 1 branch; --max-steps shows more.",
    ]


@pytest.mark.parametrize("algorithm", ["kmar", "romanovsky"])
@pytest.mark.parametrize("capacity", [14, 15, 16])
def test_a_whole_trace_has_the_answer_and_the_branches_of_fit(trace, algorithm, capacity):
    sizes = [7, 7, 6, 5, 5, 4, 4, 4]
    options = f"-w 3 -c {capacity} --algorithm {algorithm} --max-steps 9999"
    jobs = "\n".join(map(str, sizes))
    fit = makespan.fit(sizes, 3, capacity, algorithm=algorithm)
    rows = csv.DictReader(trace(f"{options} --format csv", jobs).splitlines())
    assert sum(row["action"] in ("close", "reject") for row in rows) == fit.branches
    assert (
        trace(options, jobs)
        .splitlines()[-1]
        .startswith("The jobs fit" if fit.fits else "The jobs do not fit")
    )


def test_names_stay_text(trace):
    jobs = json.dumps({"\x1b[31mred": 2, "=1+1": 1})
    assert "\x1b" not in trace("-w 1 -c 3", jobs)
    assert ",=1+1" not in trace("-w 1 -c 3 --format csv", jobs)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("-w 4", "--capacity"),
        ("-w 4 -c 235 --only-worker 5", "from 1 to 4"),
        ("-c 235", "--workers"),
        ("-w 4 -c 235 --algorithm auto", "auto"),
        ("-w 4 -c 235 --max-steps -1", "steps"),
    ],
)
def test_bad_options(trace, options, cause):
    assert cause in trace(options, code=2).splitlines()[-1]
