"""`auto`: which engines run, with what share of the work, and from when."""

from makespan.engines.baselines import longest_first
from makespan.engines.bounds import simple_bound
from makespan.engines.completion import completion
from makespan.engines.patterns import certify, patterns
from makespan.engines.repair import repair
from makespan.engines.subsets import subsets
from makespan.model.problem import Problem
from makespan.search.budget import Steps, within
from makespan.search.incumbent import Incumbent
from makespan.search.run import Run
from makespan.search.sharing import Turn, share_work

_LEAST_WORK_FOR_A_CERTIFICATE = 30_000


def _turns(run: Run) -> list[Turn]:
    """An engine that does not suit the problem returns at once."""
    jobs = len(run.problem.sizes)
    return [
        Turn(repair(run), share=1),
        Turn(completion(run), share=1 if jobs <= 60 else 0.25, delay=50 + 5 * jobs),
        Turn(subsets(run), share=4, delay=500),
        Turn(patterns(run, _quick_engines), share=4, delay=1500 + jobs),
    ]


def _quick_engines(run: Run, part: Problem, capacity: int) -> tuple[Incumbent, Steps[None]]:
    incumbent = Incumbent(part, longest_first(part), simple_bound(part), capacity=capacity)
    inner = Run(incumbent, run.budget, run.seed + run.budget.work)
    return incumbent, share_work(incumbent, [Turn(repair(inner)), Turn(completion(inner))])


def portfolio(run: Run) -> Steps[None]:
    return share_work(run.incumbent, _turns(run))


def auto(run: Run) -> Steps[None]:
    """The portfolio, and then a modest try at a checkable certificate for a bound that rests on search."""
    yield from portfolio(run)
    if run.incumbent.bound.kind == "search":
        yield from within(certify(run), _LEAST_WORK_FOR_A_CERTIFICATE + run.budget.work // 2)
