"""Other solvers. Each run has its own process: `python -m benchmarks.peers NAME`, with JSON in and out.

The clock starts once the solver is imported, and covers building the model.
"""

import json
import math
import subprocess
import sys
import time
from collections import Counter, defaultdict
from importlib import import_module
from pathlib import Path
from typing import Any

from benchmarks.baselines import greedy_assignment, makespan_of

# (assignment, lower bound), or None without a schedule.
Answer = tuple[list[int], int] | None

# Beyond its limit a peer gets this long to start and to stop, before it is killed.
_GRACE_SECONDS = 20


def _simple_bound(sizes: list[int], workers: int) -> int:
    return max(*sizes, -(-sum(sizes) // workers))


def _cp_sat(sizes: list[int], workers: int, deadline: float) -> Answer:
    """A count for each size and worker, between the simple bound and greedy, on one thread."""
    from ortools.sat.python import cp_model

    greedy = greedy_assignment(sizes, workers)
    lower, upper = _simple_bound(sizes, workers), makespan_of(sizes, workers, greedy)
    if lower == upper:
        return greedy, lower
    jobs_of: dict[int, list[int]] = defaultdict(list)
    for job, size in enumerate(sizes):
        jobs_of[size].append(job)
    hint = Counter(zip(sizes, greedy, strict=True))
    model = cp_model.CpModel()
    makespan = model.new_int_var(lower, upper, "")
    model.add_hint(makespan, upper)
    counts = {}
    for size, jobs in jobs_of.items():
        if time.perf_counter() > deadline:
            return greedy, lower
        counts[size] = [model.new_int_var(0, len(jobs), "") for _ in range(workers)]
        model.add(cp_model.LinearExpr.sum(counts[size]) == len(jobs))
        for worker, count in enumerate(counts[size]):
            model.add_hint(count, hint[size, worker])
    for worker in range(workers):
        column = [row[worker] for row in counts.values()]
        model.add(cp_model.LinearExpr.weighted_sum(column, list(counts)) <= makespan)
    model.minimize(makespan)

    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    solver.parameters.max_time_in_seconds = max(deadline - time.perf_counter(), 0)
    status = solver.solve(model)
    if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return greedy, lower
    assignment = [0] * len(sizes)
    for size, row in counts.items():
        for worker, count in enumerate(row):
            for _ in range(solver.value(count)):
                assignment[jobs_of[size].pop()] = worker
    proven = solver.value(makespan) if status == cp_model.OPTIMAL else math.floor(solver.best_objective_bound)
    return assignment, max(lower, proven)


def _prtpy(sizes: list[int], workers: int, deadline: float) -> Answer:
    """Complete greedy. It gives no bound, but a search that ends before its limit is a proof."""
    import prtpy

    try:
        found = prtpy.partitioning.complete_greedy(
            prtpy.BinnerKeepingContents(sizes.__getitem__),
            workers,
            list(range(len(sizes))),
            objective=prtpy.obj.MinimizeLargestSum,
            time_limit=deadline - time.perf_counter(),
        )
    except TypeError:
        # With some releases this is how time runs out before the first schedule.
        if time.perf_counter() < deadline:
            raise
        found = None
    if found is None:
        return None
    finished = time.perf_counter() < deadline
    assignment = [-1] * len(sizes)
    for worker, jobs in enumerate(found[1]):
        for job in jobs:
            assignment[job] = worker
    return assignment, makespan_of(sizes, workers, assignment) if finished else _simple_bound(sizes, workers)


# name -> (the module it needs, how it solves)
PEERS = {"cp-sat": ("ortools.sat.python.cp_model", _cp_sat), "prtpy": ("prtpy", _prtpy)}


def ask_peer(name: str, sizes: list[int], workers: int, time_limit: float) -> tuple[Answer, float]:
    """The peer's answer and its seconds. Raises RuntimeError if it crashes."""
    try:
        process = subprocess.run(
            [sys.executable, "-m", "benchmarks.peers", name],
            input=json.dumps({"sizes": sizes, "workers": workers, "time_limit": time_limit}),
            capture_output=True,
            text=True,
            timeout=time_limit + _GRACE_SECONDS,
            cwd=Path(__file__).parent.parent,
        )
    except subprocess.TimeoutExpired:
        return None, time_limit
    if process.returncode:
        last_words = process.stderr.strip().rpartition("\n")[2]
        raise RuntimeError(f"{name} ended with status {process.returncode}: {last_words}")
    answer, seconds = json.loads(process.stdout.splitlines()[-1])
    return answer, seconds


def _serve(name: str, request: dict[str, Any]) -> tuple[Answer, float]:
    module, solve = PEERS[name]
    import_module(module)
    start = time.perf_counter()
    answer = solve(request["sizes"], request["workers"], start + request["time_limit"])
    return answer, time.perf_counter() - start


if __name__ == "__main__":
    print(json.dumps(_serve(sys.argv[1], json.load(sys.stdin))))
