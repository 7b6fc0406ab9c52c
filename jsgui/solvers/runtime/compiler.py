"""Numba kernels: how they are declared, cached and compiled."""

import hashlib
import os
import re
import secrets
import sys
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from functools import cache
from pathlib import Path
from pkgutil import resolve_name
from typing import Any, TypeVar, cast

import numba
import numba.extending
import platformdirs
from llvmlite.binding import get_host_cpu_name

from jsgui.solvers.runtime.child import ChildError, Link, run_in_child
from jsgui.solvers.runtime.run import Run

Function = TypeVar("Function", bound=Callable[..., Any])

_PACKAGE = Path(__file__).resolve().parents[1]
_numba: Any = numba


def kernel(function: Function) -> Function:
    """Compile ``function`` on first use, to run without the interpreter lock.

    Kernels work on arrays that their driver allocates. That lets numba's runtime be switched
    off, which would otherwise count references to every array of a state tuple at every call.
    """
    folder = cache_folder()
    options = {"nogil": True, "error_model": "numpy", "_nrt": False, "cache": folder is not None}
    theirs, _numba.config.CACHE_DIR = _numba.config.CACHE_DIR, str(folder or "")
    try:
        return cast(Function, _numba.njit(**options)(function))
    finally:
        _numba.config.CACHE_DIR = theirs


def inline(function: Function) -> Function:
    """A part of a kernel, compiled into each caller. To Python it stays the plain function.

    A call would copy every field of the tuples that it is given.
    """
    options = {"error_model": "numpy", "_nrt": False, "forceinline": True}
    _numba.extending.register_jitable(**options)(function)
    return function


@cache
def cache_folder() -> Path | None:
    """A writable folder for this very set of kernels, or ``None`` if there is none.

    Numba notices a change to a kernel's own file but not to one that it calls. The folder's name
    covers them all.
    """
    facts = [sys.version, numba.__version__, get_host_cpu_name(), str(_PACKAGE)]
    tuples = list((_PACKAGE.parent / "model" / "graph").glob("*.py"))
    for source in sorted([*_PACKAGE.rglob("*.py"), *tuples]):
        if source in tuples or re.search(b"@kernel|@inline", source.read_bytes()):
            facts.append(f"{source.stat().st_mtime} {source.stat().st_size}")
    name = "kernels-" + hashlib.sha256("\n".join(facts).encode()).hexdigest()[:16]
    places = [_PACKAGE / "__pycache__", platformdirs.user_cache_path("jsgui", appauthor=False)]
    if getattr(sys, "frozen", False):
        del places[0]  # The standalone folder gets copied from one machine to the next.
    if chosen := os.environ.get("NUMBA_CACHE_DIR"):
        places.insert(0, Path(chosen))
    for place in places:
        with suppress(OSError):
            (place / name).mkdir(parents=True, exist_ok=True)
            # On Windows, tempfile would retry for hours where access is denied (CPython 66305).
            probe = place / name / f"probe-{secrets.token_hex(8)}"
            probe.touch(exist_ok=False)
            probe.unlink()
            return place / name
    return None


def load_kernels(run: Run, *warm_ups: Callable[[], None]) -> bool:
    """Make ready the kernels that ``warm_ups`` call. False if the run is over by then.

    The first time, child processes compile them into the cache. Unlike a thread, a child can be
    stopped, and it does not compete with the window for the interpreter.
    """
    folder = None if _numba.config.DISABLE_JIT else cache_folder()

    def compile_once(warm_up: Callable[[], None]) -> None:
        stamp = folder and folder / f"{warm_up.__module__}.ready"
        if stamp and not stamp.exists() and not run.over:
            run.phase = "Compiling (first run only)"
            entry = f"{warm_up.__module__}:{warm_up.__name__}"
            with suppress(ChildError):  # Then the call below compiles here instead.
                run_in_child(run, f"{__name__}:compile_into_cache", entry, stamp, grace=0)

    with run.off_the_clock():
        with ThreadPoolExecutor(min(2, run.settings.workers), "jsgui-compiler") as pool:
            list(pool.map(compile_once, warm_ups))
        for warm_up in warm_ups:
            if not run.over:
                warm_up()
    return not run.over


def compile_into_cache(_: Link, warm_up: str, stamp: Path) -> None:
    resolve_name(warm_up)()
    stamp.touch()
