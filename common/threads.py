"""How racelife uses the machine: linear algebra on one thread, and little housekeeping in a command."""

import atexit
import ctypes
import gc
import os
import sys
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, suppress
from functools import cache
from typing import Any, cast

_THREAD_COUNTS = "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"
_M_TRIM_THRESHOLD, _M_MMAP_THRESHOLD = -1, -3  # Of glibc's malloc.h.


@cache
def _controller() -> Any:
    import scipy.linalg  # noqa: F401  (Its own library must be loaded before the search for them.)
    from threadpoolctl import ThreadpoolController

    return ThreadpoolController()


def one_thread() -> AbstractContextManager[Any]:
    """The limit holds within the context. On matrices as small as racelife's, more threads cost more than they give."""
    return cast(AbstractContextManager[Any], _controller().limit(limits=1, user_api="blas"))


@cache
def tune_process() -> None:
    """For a process of racelife's own, and never for a caller's. A count of threads that the user has set holds."""
    if not any(name in os.environ for name in (*_THREAD_COUNTS, "OMP_NUM_THREADS")):
        from threadpoolctl import threadpool_limits

        os.environ.update(dict.fromkeys(_THREAD_COUNTS, "1"))  # For the libraries that are yet to load.
        threadpool_limits(1, "blas")
    # Nearly all objects come from imports and last to the end, so a search for garbage among them is wasted.
    gc.set_threshold(200_000)
    atexit.register(gc.freeze)
    if sys.platform == "linux":
        # glibc hands each freed array back to the system, which then has to clear the pages for the next one.
        with suppress(AttributeError):
            ctypes.CDLL(None).mallopt(_M_TRIM_THRESHOLD, 64 << 20)
            ctypes.CDLL(None).mallopt(_M_MMAP_THRESHOLD, 16 << 20)


_begun = ["solving"]  # For the thread that shows progress.


@contextmanager
def doing(what: str) -> Iterator[None]:
    """Name the work that is done within."""
    _begun.append(what)
    try:
        yield
    finally:
        _begun.remove(what)


def activity() -> str:
    """The name of the work that was begun last, and is not done yet."""
    return _begun[-1]
