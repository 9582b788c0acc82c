"""Run one solver on one case, and check its answer."""

import math
import time
from contextlib import suppress
from dataclasses import dataclass, replace
from importlib import import_module
from typing import Any

import makespan
from benchmarks.baselines import makespan_of
from benchmarks.cases import Case
from benchmarks.machine import peak_megabytes, revision
from benchmarks.peers import ask_peer
from makespan.proof.certificate import Certificate

OURS = "makespan"


@dataclass(frozen=True, kw_only=True)
class Run:
    name: str
    seconds: float
    # The makespan, or for `pack` the workers. None without a valid schedule.
    value: int | None = None
    lower_bound: int = 0
    # Why the answer is wrong, or what the solver raised.
    fault: str | None = None
    certificate: str | None = None
    # Whether `verify` confirmed optimality; None if it was not asked to.
    confirmed: bool | None = None
    check_seconds: float = 0.0
    baseline: int | None = None
    megabytes: float = 0.0
    revision: str = ""

    @property
    def proven(self) -> bool:
        return self.fault is None and self.value == self.lower_bound

    @property
    def gap(self) -> float:
        if self.proven:
            return 0.0
        if self.fault or self.value is None or not self.lower_bound:
            return math.inf
        return (self.value - self.lower_bound) / self.lower_bound


def warm_up() -> None:
    """Load the solver and the LP library, so that no case is charged for an import."""
    makespan.solve([3, 3, 2, 2, 2], 2)
    with suppress(ImportError):
        import_module("highspy")


def run_case(case: Case, solver: str, time_limit: float, certificates: bool) -> Run:
    sizes = case.sizes()
    start = time.perf_counter()
    try:
        if solver == OURS:
            run = _run_ours(case, sizes, time_limit, certificates)
        else:
            run = _run_peer(case, sizes, time_limit, solver)
    except Exception as error:  # One failure must not cost the rest of a long suite.
        fault = f"{type(error).__name__}: {error}"
        run = Run(name=case.name, seconds=time.perf_counter() - start, fault=fault)
    if case.at_most is not None and run.lower_bound > case.at_most:
        run = replace(run, fault=f"lower bound {run.lower_bound} is above the known {case.at_most}")
    baseline = case.baseline(sizes, case.workers) if case.baseline else None
    return replace(run, baseline=baseline, revision=revision())


def _run_ours(case: Case, sizes: list[int], time_limit: float, certificates: bool) -> Run:
    rules = case.rules(sizes, case.workers) if case.rules else {}
    result: Any
    start = time.perf_counter()
    if case.capacity is None:
        result = makespan.solve(sizes, case.workers, time_limit=time_limit, **rules)
    else:
        result = makespan.pack(sizes, case.capacity, time_limit=time_limit, **rules)
    seconds = time.perf_counter() - start

    _check_question(case, rules, result)
    unchecked = Certificate("search", "", {})
    verdict = makespan.verify(sizes, result if certificates else replace(result, certificate=unchecked))
    return Run(
        name=case.name,
        seconds=seconds,
        value=result.makespan if case.capacity is None else result.workers,
        lower_bound=result.lower_bound,
        certificate=result.certificate.kind,
        confirmed=verdict.optimal if certificates else None,
        check_seconds=time.perf_counter() - start - seconds,
        megabytes=peak_megabytes(),
    )


def _check_question(case: Case, rules: dict[str, Any], result: Any) -> None:
    """`verify` takes the workers, capacity and rules from the result, so hold those to what was asked."""
    same = result.workers == case.workers if case.capacity is None else result.capacity == case.capacity
    if not same or _in_use(rules) != _in_use(vars(result._rules)):
        raise makespan.VerificationError("the result is for other workers, another capacity or other rules")


def _in_use(rules: dict[str, Any]) -> dict[str, Any]:
    together = {frozenset(jobs) for jobs in rules.get("together", ())}
    return {name: rule for name, rule in (rules | {"together": together}).items() if rule}


def _run_peer(case: Case, sizes: list[int], time_limit: float, solver: str) -> Run:
    answer, seconds = ask_peer(solver, sizes, case.workers, time_limit)
    if answer is None:
        return Run(name=case.name, seconds=seconds)
    assignment, lower_bound = answer
    value = makespan_of(sizes, case.workers, assignment)
    fault = f"lower bound {lower_bound} is above its own {value}" if lower_bound > value else None
    return Run(name=case.name, seconds=seconds, value=value, lower_bound=lower_bound, fault=fault)
