"""How kernels are compiled, and where the machine code is kept."""

import hashlib
import os
import re
import tempfile
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numpy.typing import NDArray

Ints = NDArray[np.int32]
Longs = NDArray[np.int64]
Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]

# Numba compiles a function anew for each integer type, so kernels pass 64 bits to each other.
wide = cast("Callable[[Any], int]", np.int64)
# Numba's own annotations lack its settings and its low-level options.
_numba: Any = numba

Function = TypeVar("Function", bound=Callable[..., Any])

_KERNEL_IMPORT = re.compile(rf"^from {re.escape(__package__)}\.(\w+) import", re.MULTILINE)

# Every kernel that Python calls.
ENTRY_POINTS: list[Any] = []


def _sources_behind(module: str) -> list[bytes]:
    """Return the source of a kernel module, and of all that it takes from its neighbours."""
    sources: dict[str, bytes] = {}
    pending = [module.rpartition(".")[2]]
    while pending:
        if (name := pending.pop()) not in sources:
            sources[name] = Path(__file__).with_name(f"{name}.py").read_bytes()
            pending += _KERNEL_IMPORT.findall(sources[name].decode())
    return list(sources.values())


@cache
def _cache_folder(module: str) -> Path | None:
    """Return a writable folder named after the sources that the module's kernels depend on.

    Numba checks only a function's own file, so it would keep code that inlined an older helper.
    """
    digest = hashlib.sha256(b"".join([numba.__version__.encode(), *_sources_behind(module)]))
    user_cache = os.environ.get("XDG_CACHE_HOME") or Path("~/.cache").expanduser()
    for base in (
        Path(os.environ.get("TOPEVENT_CACHE") or Path(user_cache, "topevent")),
        Path(tempfile.gettempdir(), f"topevent-cache-{os.getuid()}"),
    ):
        folder = base / "kernels" / digest.hexdigest()[:16]
        try:
            base.mkdir(mode=0o700, parents=True, exist_ok=True)
            # Whoever can write here decides what code we run.
            if base.stat().st_uid == os.getuid():
                folder.mkdir(parents=True, exist_ok=True)
                return folder
        except OSError:
            continue
    return None


def _entry_point(function: Function, **options: object) -> Function:
    folder, before = _cache_folder(function.__module__), _numba.config.CACHE_DIR
    # Numba reads this setting as it decorates.
    _numba.config.CACHE_DIR = str(folder)
    try:
        compiled = _numba.njit(cache=folder is not None, nogil=True, error_model="numpy", **options)
        ENTRY_POINTS.append(compiled(function))
    finally:
        _numba.config.CACHE_DIR = before
    return cast("Function", ENTRY_POINTS[-1])


def kernel(function: Function) -> Function:
    """Compile a kernel that allocates nothing, and so is spared reference counting."""
    return _entry_point(function, _nrt=False)


def allocating_kernel(function: Function) -> Function:
    return _entry_point(function)


def inlined(function: Function) -> Function:
    """Compile a helper into the kernels that call it."""
    options = {"no_cpython_wrapper": True, "no_cfunc_wrapper": True, "error_model": "numpy"}
    return cast("Function", _numba.njit(_nrt=False, forceinline=True, **options)(function))
