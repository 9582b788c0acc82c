"""Simple methods in plain Python, which share no code with the solver."""

import heapq


def greedy_assignment(sizes: list[int], workers: int) -> list[int]:
    """Longest first, each job to the lightest worker."""
    assignment = [0] * len(sizes)
    heap = [(0, worker) for worker in range(workers)]
    for job in sorted(range(len(sizes)), key=sizes.__getitem__, reverse=True):
        load, worker = heap[0]
        heapq.heapreplace(heap, (load + sizes[job], worker))
        assignment[job] = worker
    return assignment


def makespan_of(sizes: list[int], workers: int, assignment: list[int]) -> int:
    """The largest load. Raises ValueError unless every job has one of the workers."""
    loads = [0] * workers
    for size, worker in zip(sizes, assignment, strict=True):
        if not 0 <= worker < workers:
            raise ValueError(f"a job is on worker {worker} of {workers}")
        loads[worker] += size
    return max(loads)


def balanced_karmarkar_karp(sizes: list[int], workers: int) -> int:
    """The makespan of the balanced largest differencing method (Michiels, Korst, Aarts and van Leeuwen).

    The sorted jobs are cut into rows of one job a worker. The two most uneven rows are joined, heavy to
    light, until one is left.
    """
    rising = [0] * (-len(sizes) % workers) + sorted(sizes)
    rows = [rising[start : start + workers] for start in range(0, len(rising), workers)]
    heap = [(row[0] - row[-1], row) for row in rows]
    heapq.heapify(heap)
    while len(heap) > 1:
        (_, first), (_, second) = heapq.heappop(heap), heapq.heappop(heap)
        joined = sorted(light + heavy for light, heavy in zip(first, reversed(second), strict=True))
        heapq.heappush(heap, (joined[0] - joined[-1], joined))
    return heap[0][1][-1] if heap else 0
