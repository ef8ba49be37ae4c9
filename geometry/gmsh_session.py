"""Safe access to Gmsh, whose state is global."""

import ctypes
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial, wraps
from typing import Any, ParamSpec, TypeVar

from ..common.errors import SetupError, SolverError
from ..common.isolated import Crashed, run_isolated

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")

SYSTEM_PACKAGES = "libglu1-mesa libgl1 libxcursor1 libxft2 libxinerama1 libgomp1"
_LOCK = threading.RLock()
_SIGNALS = [getattr(signal, name) for name in ("SIGHUP", "SIGPIPE", "SIGQUIT", "SIGTERM") if hasattr(signal, name)]


@contextmanager
def keeping_signal_handlers() -> Iterator[None]:
    """Starting Gmsh makes these signals fatal again: a lost worker's pipe, or a logout under nohup, would end the run.

    Python's C functions are used because `signal.signal` works on the main thread only.
    """
    get_handler = ctypes.PYFUNCTYPE(ctypes.c_void_p, ctypes.c_int)(("PyOS_getsig", ctypes.pythonapi))
    set_handler = ctypes.PYFUNCTYPE(ctypes.c_void_p, ctypes.c_int, ctypes.c_void_p)(("PyOS_setsig", ctypes.pythonapi))
    before = {number: get_handler(number) for number in _SIGNALS}
    try:
        yield
    finally:
        for number, handler in before.items():
            if get_handler(number) != handler:
                set_handler(number, handler)


@contextmanager
def gmsh_session(options: dict[str, float] | None = None) -> Iterator[Any]:
    """Yield the silent `gmsh` module with an empty model. Whatever uses it must be `apart_from_callers`."""
    try:
        import gmsh
    except ModuleNotFoundError as error:
        raise SetupError(
            "Gmsh is not installed: pip install gmsh. ARM Linux has no wheel of it, so there install racelife into "
            "an environment from: conda create -n racelife -c conda-forge python-gmsh pip"
        ) from error
    except (OSError, ImportError) as error:
        raise SetupError(
            f"Gmsh cannot be loaded: {error}. It needs the system libraries libGLU, libGL, libXcursor, "
            f"libXft, libXinerama and libgomp. On Debian or Ubuntu: sudo apt-get install {SYSTEM_PACKAGES}"
        ) from error
    options = {"General.Terminal": 0, "General.NumThreads": 1, **(options or {})}
    with _LOCK:
        with keeping_signal_handlers():
            gmsh.initialize(readConfigFiles=False, interruptible=False)
        try:
            for name, value in options.items():
                gmsh.option.setNumber(name, value)
            yield gmsh
        finally:
            gmsh.finalize()


@contextmanager
def _holding_interrupts() -> Iterator[None]:
    """Act on a Ctrl-C afterward. In Gmsh's wrapper it can be dropped, become another error, or leave Gmsh open."""
    before, held = signal.getsignal(signal.SIGINT), []
    if threading.current_thread() is not threading.main_thread() or not callable(before):
        yield
        return
    signal.signal(signal.SIGINT, lambda *_: held.append(True))
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, before)
        if held:
            before(signal.SIGINT, None)


def apart_from_callers(function: Callable[Arguments, Result]) -> Callable[Arguments, Result]:
    """Run a module-level `function` in a fresh interpreter if the caller has a Gmsh session of their own open.

    Options, callbacks and the size of the model are global in Gmsh, so two users of it would spoil each other's work.
    """

    @wraps(function)
    def guarded(*arguments: Arguments.args, **named: Arguments.kwargs) -> Result:
        with _LOCK:
            if "gmsh" not in sys.modules or not sys.modules["gmsh"].isInitialized():
                with _holding_interrupts():
                    return function(*arguments, **named)
        try:
            return run_isolated(partial(guarded, *arguments, **named), timeout=None)
        except Crashed as error:
            raise SolverError(f"Gmsh failed in a process of its own: {error}") from error

    return guarded
