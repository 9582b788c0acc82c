import pytest

from tests.cli.running import makespan, save


@pytest.fixture
def jobs(tmp_path):
    return save(tmp_path, 'name,size\na,5\nb,5\nc,4\n"d,x",4\ne=1,4\n')


def solve(jobs, *options):
    return makespan("solve", jobs, "-w", 2, "-f", "json", *options)


def test_counts(tmp_path):
    sizes = save(tmp_path, "1\n" * 8 + "2\n6\n")
    assert solve(sizes).json["makespan"] == 8
    assert solve(sizes, "--equal-counts").json["makespan"] == 10
    assert solve(sizes, "--max-jobs", 6).json["makespan"] == 9


def test_initial_loads_take_units(tmp_path):
    times = save(tmp_path, "task,time\na,1h\nb,30m\n")
    assert solve(times, "--initial-loads", "90m,0").json["loads"] == [5400, 5400]


def test_pins_count_workers_from_one(jobs):
    run = solve(jobs, "--pinned", "a=2", "--pinned", "e=1=2")
    assert {"a", "e=1"} <= set(run.names[1])
    assert run.json["rules"] == {"pinned": [{"job": 1, "worker": 2}, {"job": 5, "worker": 2}]}


def test_sets_merge_and_a_name_with_a_comma_is_quoted(jobs):
    assert ["a", "b", "d,x"] in solve(jobs, "--together", "a, b", "--together", 'b,"d,x"').names


def test_jobs_without_names_go_by_number(tmp_path):
    groups = solve(save(tmp_path, "5\n5\n4\n4\n"), "--together", "1,2", "--pinned", "1=2").json["groups"]
    assert [job["job"] for job in groups[1]] == [1, 2]


def test_columns_treat_rows_with_one_name_separately(tmp_path):
    rows = save(tmp_path, "name,size,on,set\nx,5,1,\nx,6,2.0,\ny,1,,7\ny,2,,\nz,3,2,7\n")
    groups = solve(rows, "--worker-column", "on", "--group-column", "set").json["groups"]
    assert [[job["job"] for job in group] for group in groups] == [[1, 4], [2, 3, 5]]


def test_an_option_means_every_job_with_that_name(tmp_path):
    rows = save(tmp_path, "name,size\nx,5\nx,6\ny,1\n")
    assert solve(rows, "--pinned", "x=2").names == [["y"], ["x", "x"]]
    assert ["x", "x"] in solve(rows, "--together", "x").names


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("--pinned a", "JOB=WORKER"),
        ("--pinned a=0", "numbered 1 to 2"),
        ("--pinned a=3", "numbered 1 to 2"),
        ("--pinned zz=1", "no job is called 'zz'"),
        ("--pinned a=1 --pinned a=2", "both worker 1 and worker 2"),
        ("--pinned a=1 --pinned b=2 --together a,b", "'b'"),
        ("--together a", "two or more"),
        ("--initial-loads 1", "each of the 2 workers"),
        ("--initial-loads 1,1h", "unit of time"),
        ("--max-jobs 2", "error: --max-jobs 2 on 2 workers"),
        ("--max-jobs 0", "error: --max-jobs must be"),
        ("--seed -1", "error: --seed must be"),
        ("--equal-counts --together a,b,c,e=1", "but --equal-counts allows"),
        ("--algorithm lpt --pinned a=1", "cannot honour the pinned jobs"),
        ("--group-column team", "team"),
        ("--algorithm kmar --equal-counts", "kmar cannot honour --equal-counts"),
    ],
)
def test_rules_that_cannot_hold_are_refused(jobs, options, cause):
    refusal = solve(jobs, *options.split()).refusal
    assert cause in refusal
    assert "worker 0" not in refusal


def test_a_job_named_like_a_keyword_keeps_its_name(tmp_path):
    rows = save(tmp_path, "name,size\nmax_jobs,5\nit's max_jobs,6\nz,1\n")
    refusal = solve(rows, "--equal-counts", "--together", "max_jobs,it's max_jobs,z").refusal
    assert "'max_jobs'" in refusal
    assert "--max-jobs" not in refusal


def test_several_files_name_options_too(jobs):
    assert f"{jobs}: --max-jobs 2 on" in solve(jobs, jobs, "--max-jobs", 2).err


def test_groups_that_differ_only_in_case_get_a_warning(tmp_path):
    rows = save(tmp_path, "name,size,room\na,5,hall\nb,5,Hall\n")
    assert "'hall' and 'Hall' are different groups" in solve(rows, "--group-column", "room").err


def test_verify_does_not_take_a_group_column_for_names(tmp_path):
    rows, plan = save(tmp_path, "size,group\n5,a\n4,a\n3,b\n7,b\n"), tmp_path / "plan.json"
    solve(rows, "--group-column", "group", "-o", plan)
    assert makespan("verify", rows, plan).code == 0
    assert makespan("verify", save(tmp_path, "size,group\n5,a\n4,a\n3,b\n8,b\n"), plan).code == 1
