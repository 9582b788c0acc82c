"""Many problems at once, on local cores or on a cluster."""

import inspect
import multiprocessing
import os
import signal
import threading
from collections.abc import Callable, Iterable, Iterator, KeysView, ValuesView
from concurrent.futures import Executor, Future, ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import AbstractContextManager, contextmanager
from functools import partial
from multiprocessing.connection import Connection
from typing import Any

from makespan.errors import InputError
from makespan.extras import require_extra
from makespan.results import Progress, Result

CONNECT_SECONDS = 10


class BatchInterrupted(KeyboardInterrupt):
    """Ctrl-C during `solve_many`. `results` has None in the place of each unfinished problem."""

    def __init__(self, results: list[Result | Exception | None]) -> None:
        super().__init__()
        self.results = results


def solve_many(
    problems: Iterable[tuple[Any, int]], executor: Executor | None = None, **keywords: Any
) -> list[Result | Exception]:
    """Solve each `(sizes, workers)` pair with the keywords of `solve`, and return the results in order.

    A problem that fails has its exception in its place. The limits hold for each problem separately.
    `executor` is any `concurrent.futures` executor, and is left open. The default is a thread for each
    core, which unlike a process pool works in any script or notebook.
    """
    from makespan.solving import solve

    # A misspelt keyword is the call's fault, not every problem's.
    inspect.signature(solve).bind([], 1, **keywords)
    if executor is None:
        with ThreadPoolExecutor(local_cores()) as threads:
            return solve_many(problems, threads, **keywords)

    abandoned = threading.Event()
    if isinstance(executor, ThreadPoolExecutor):
        # Ctrl-C reaches only the main thread. The others learn of it when they report progress.
        keywords["on_progress"] = partial(_report_unless, abandoned, keywords.get("on_progress"))
    futures: list[Future[Result]] = []
    try:
        for problem in problems:
            futures.append(_submit(executor, partial(solve, **keywords), problem))
        return [_outcome(future) for future in futures]
    except KeyboardInterrupt:
        raise BatchInterrupted([_outcome(future) if future.done() else None for future in futures]) from None
    finally:
        for future in reversed(futures):
            future.cancel()
        abandoned.set()


def _submit(executor: Executor, solve: Callable[..., Result], problem: tuple[Any, int]) -> Future[Result]:
    try:
        sizes, workers = problem
    except (TypeError, ValueError):
        return _failed(InputError("a problem must be a pair: (sizes, workers)"))
    try:
        if isinstance(sizes, Iterator | KeysView | ValuesView):  # these cannot be sent to another process
            sizes = list(sizes)
        # Inside a partial, Dask does not search the jobs for tasks of its own.
        return executor.submit(partial(solve, sizes, workers))
    except Exception as error:
        return _failed(error)


def _failed(error: Exception) -> Future[Result]:
    future: Future[Result] = Future()
    future.set_exception(error)
    return future


def _outcome(future: Future[Result]) -> Result | Exception:
    try:
        return future.result()
    except Exception as error:
        return error


def _report_unless(
    abandoned: threading.Event, on_progress: Callable[[Progress], object] | None, progress: Progress
) -> None:
    if abandoned.is_set():
        raise RuntimeError("the batch was abandoned")
    if on_progress is not None:
        on_progress(progress)


def local_cores() -> int:
    """The cores that this process may use."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def open_executor(scheduler: str | None, processes: int | None = None) -> AbstractContextManager[Executor]:
    """An executor on the Dask scheduler at that address or, for None, on local processes (one a core).

    Leaving the block by an exception, Ctrl-C included, drops the unfinished work at once.
    """
    if scheduler is not None:
        if processes is not None:
            raise InputError("a cluster brings its own processes: give a scheduler or processes, not both")
        return _cluster(scheduler)
    if processes is not None and processes < 1:
        raise InputError(f"processes must be at least 1, not {processes}")
    return _local_processes(processes or local_cores())


@contextmanager
def _local_processes(count: int) -> Iterator[Executor]:
    # A fork would copy the LP solver's locks without the threads that hold them.
    context = multiprocessing.get_context("spawn")
    lifeline, our_end = context.Pipe(duplex=False)
    pool = ProcessPoolExecutor(count, context, initializer=_follow_parent, initargs=(lifeline,))
    try:
        yield pool
        pool.shutdown()
    finally:
        our_end.close()
        pool.shutdown()
        lifeline.close()


def _follow_parent(lifeline: Connection) -> None:
    """Leave Ctrl-C to the parent, and exit when it closes the lifeline, as it does even when killed."""

    def exit_when_closed() -> None:
        multiprocessing.connection.wait([lifeline])
        os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=exit_when_closed, daemon=True).start()


@contextmanager
def _cluster(address: str) -> Iterator[Executor]:
    require_extra("cluster", "a scheduler", "distributed")
    from distributed import Client

    try:
        client: Any = Client(address, timeout=CONNECT_SECONDS, set_as_default=False)  # type: ignore[no-untyped-call]
    except (OSError, ValueError) as error:
        raise InputError(f"cannot reach a Dask scheduler at {address!r}: {error}") from None
    with client:
        # Equal problems are still separate runs, each with its own time.
        executor = client.get_executor(pure=False)
        yield executor
        executor.shutdown()
