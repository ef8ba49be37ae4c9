"""Where the tasks of a sweep run: here, in local processes, or on a cluster."""

import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import BrokenExecutor, Executor, ProcessPoolExecutor, as_completed
from contextlib import AbstractContextManager, contextmanager, nullcontext
from importlib.metadata import version
from typing import Any

from ...common.errors import InputError, SetupError, SolverError
from ...common.threads import tune_process
from .tasks import Outcome, Task, compute

_WINDOWS_WORKERS = 61  # Python cannot wait on more there.
_INSTALL = "Install the same release of racelife, with its dask extra, on the scheduler and on every worker"


def _guard_worker() -> None:
    """Leave Ctrl-C to the parent, and do not outlive it."""
    tune_process()
    signal.signal(signal.SIGINT, signal.SIG_IGN)

    def watch() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=watch, daemon=True).start()


@contextmanager
def processes(count: int | None = None) -> Iterator[Executor]:
    """Local workers. Gmsh's state is global, so they are processes, and fresh ones."""
    if count and sys.platform == "win32":
        count = min(count, _WINDOWS_WORKERS)
    pool = ProcessPoolExecutor(count, multiprocessing.get_context("spawn"), _guard_worker)
    try:
        yield pool
    finally:
        pool.shutdown(cancel_futures=True)


def require_racelife(client: Any) -> None:
    """Raise SetupError unless the scheduler and the workers of a Dask client have this release.

    The scheduler needs it too, since it unpickles the tasks.
    """

    def installed() -> str:  # A nested function travels whole, so it runs where racelife is missing.
        from importlib import import_module, metadata

        try:
            import_module("racelife.app.sweep.tasks")
            return f"has racelife {metadata.version('racelife')}"
        except Exception as error:
            return f"cannot import racelife ({error})"

    own = version("racelife")
    try:
        found = {"scheduler": client.run_on_scheduler(installed)}
        found |= {f"worker at {address}": state for address, state in client.run(installed).items()}
    except Exception as error:  # Dask passes on whatever the other side raised.
        cause = f"the Dask cluster cannot run Python from here ({error})"
        raise SetupError(f"{cause}. Give it the same versions of Python, Dask and racelife.") from error
    for place, state in found.items():
        if state != f"has racelife {own}":
            raise SetupError(f"the Dask {place} {state}, and this is racelife {own}. {_INSTALL}.")


@contextmanager
def cluster(address: str, say: Callable[[str], None] | None = None) -> Iterator[Executor]:
    """The workers of a Dask scheduler. They need any file that the case names. `say` is told if there are none yet."""
    try:
        from distributed import Client
    except ImportError as error:
        raise SetupError("--scheduler needs Dask: install racelife with its extra, as racelife[dask]") from error
    try:
        client = Client(address, timeout=10, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(
            "--scheduler", f"no Dask scheduler answers at {address}", "Start one, or check the address"
        ) from error
    with client:
        require_racelife(client)
        if say and not client.nthreads():  # An adaptive cluster starts them when it gets tasks.
            say("the Dask scheduler has no workers yet: waiting for one. Ctrl-C stops.")
        yield client.get_executor(pure=False)


def outcomes(tasks: list[Task], executor: Executor | None) -> Iterator[tuple[Task, Outcome]]:
    """Each task with its outcome, as they finish. With no `executor` they run here, in order."""
    if executor is None:
        yield from ((task, compute(task)) for task in tasks)
        return
    futures = {}
    try:
        for task in tasks:
            futures[executor.submit(compute, task)] = task
        for future in as_completed(futures):
            yield futures.pop(future), future.result()
    except ImportError as error:  # From a worker that joined after the check.
        raise SetupError(f"a worker lacks a module ({error}). {_INSTALL}.") from error
    except Exception as error:
        if not (isinstance(error, BrokenExecutor) or type(error).__module__.startswith(("distributed", "concurrent"))):
            raise
        raise SolverError("a worker was lost. The finished rows are kept: run the sweep again to resume.") from error
    finally:
        for future in futures:
            future.cancel()


def chosen_workers(
    scheduler: str | None, jobs: int | None, say: Callable[[str], None] | None = None
) -> AbstractContextManager[Executor | None]:
    """The cluster at `scheduler`, or else `jobs` processes, or else none."""
    if scheduler:
        return cluster(scheduler, say)
    return processes(jobs) if jobs and jobs > 1 else nullcontext()
