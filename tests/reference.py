"""Plain-Python answers that share nothing with the solver, and inputs to ask them about."""

from fractions import Fraction
from functools import cache
from itertools import product

from hypothesis import strategies as st

PAPER = [53, 47, 50, 48, 48, 50, 51, 49, 51, 47, 51, 53, 52, 49, 48, 49, 48]


def exact(number):
    return Fraction(repr(number)) if isinstance(number, float) else Fraction(number)


def optimum(sizes, workers):
    """Enumerates every split, merging those with the same loads."""
    states = {(0,) * min(workers, max(1, len(sizes)))}
    for size in sizes:
        size = size if isinstance(size, int) else exact(size)
        states = {tuple(sorted((*s[:w], s[w] + size, *s[w + 1 :]))) for s in states for w in range(len(s))}
    return min(state[-1] for state in states)


def fewest_workers(sizes, capacity, max_jobs=None, together=()):
    @cache
    def fewest(left):
        if not left:
            return 0
        first, *others = sorted(left)
        counts = [float("inf")]
        for takes in product((False, True), repeat=len(others)):
            held = {first, *(job for job, take in zip(others, takes, strict=True) if take)}
            is_whole = all(held >= set(jobs) or held.isdisjoint(jobs) for jobs in together)
            if (
                is_whole
                and len(held) <= (max_jobs or len(held))
                and sum(exact(sizes[job]) for job in held) <= exact(capacity)
            ):
                counts.append(1 + fewest(left - held))
        return min(counts)

    return fewest(frozenset(range(len(sizes))))


def obeys(assignment, workers, max_jobs=None, equal_counts=False, pinned=None, together=(), **_):
    counts = [list(assignment).count(worker) for worker in range(workers)]
    return (
        (max_jobs is None or max(counts) <= max_jobs)
        and (not equal_counts or max(counts) - min(counts) <= 1)
        and all(assignment[job] == worker for job, worker in (pinned or {}).items())
        and all(len({assignment[job] for job in jobs}) <= 1 for jobs in together)
    )


def loads_of(sizes, assignment, workers, initial_loads=None, **_):
    loads = [exact(load) for load in initial_loads or [0] * workers]
    for size, worker in zip(sizes, assignment, strict=True):
        loads[worker] += exact(size)
    return loads


def optimum_with_rules(sizes, workers, **rules):
    """None where no assignment obeys them."""
    valid = (a for a in product(range(workers), repeat=len(sizes)) if obeys(a, workers, **rules))
    return min((max(loads_of(sizes, assignment, workers, **rules)) for assignment in valid), default=None)


def paper_z_problem(sizes, workers, capacity, combinations):
    """The paper's rules by recursion. Returns the answer and the branches."""
    largest, branches = max(sizes, default=0), 0

    def next_worker(queue, slack):
        return not queue or fill(queue[1:], 0, capacity - queue[0], slack)

    def fill(queue, after, room, slack):
        nonlocal branches
        start = 0 if room > largest and not combinations else after
        fitting = [at for at in range(start, len(queue)) if queue[at] <= room]
        if not fitting:
            branches += 1
            return room <= slack and next_worker(queue, slack - room)
        if combinations:
            fitting = [at for at in fitting if at == fitting[0] or queue[at] != queue[at - 1]]
        return any(fill(queue[:at] + queue[at + 1 :], at, room - queue[at], slack) for at in fitting)

    slack = workers * capacity - sum(sizes)
    return slack >= 0 and largest <= capacity and next_worker(sorted(sizes, reverse=True), slack), branches


def job_lists(least=0, most=9, smallest=0):
    """Tiny, narrow, middling and long sizes, since each reaches other code."""
    ranges = [(smallest, 6), (47, 53), (20, 100), (max(smallest, 1), 3000), (10**9, 4 * 10**9), (1, 2**48)]
    return st.one_of([st.lists(st.integers(*bounds), min_size=least, max_size=most) for bounds in ranges])
