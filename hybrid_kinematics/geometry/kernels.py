"""Kernels: plain Python functions that Numba compiles, and caches on disk, where it is installed.

A kernel works on floats, tuples and arrays that its caller owns. It allocates nothing, so compiled
code needs no reference counting. Called from Python, a kernel is an ordinary function.
"""

from __future__ import annotations

import hashlib
import os
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from types import FunctionType, ModuleType
from typing import Any, TypeVar

import numpy as np

from hybrid_kinematics.errors import FileError
from hybrid_kinematics.geometry.compiler import compiled as compiled
from hybrid_kinematics.resources import cache_directory

F = TypeVar("F", bound=Callable[..., Any])

_OPTIONS: Any = {
    "error_model": "numpy",
    "_nrt": False,
    "forceinline": True,  # a call between kernels copies every array's descriptor and every tuple
    "no_cfunc_wrapper": True,  # or each kernel is inlined into one, and compiled twice
}
_bodies: dict[Any, Any] = {}  # kernel -> the function that Numba compiles for it
_registered: set[Any] = set()
_entries: dict[str, Callable[..., Any]] = {}
_lock = threading.RLock()


def kernel(function: F) -> F:
    """Mark a function as callable from compiled code."""
    if "<locals>" not in function.__qualname__:
        _bodies[function] = function
        return function
    # Numba's cache tells functions apart by name and pickles their closures. So a kernel made
    # from other kernels gets a name of its own, under which pickle finds it in its module.
    cells = [cell.cell_contents for cell in function.__closure__ or ()]
    parts = [f"{c.__module__}.{c.__qualname__}" if callable(c) else repr(c) for c in cells]
    name = f"{function.__name__}_{_digest([function.__qualname__, *parts])}"
    function.__name__ = function.__qualname__ = name
    named: F = vars(sys.modules[function.__module__]).setdefault(name, function)
    _bodies[named] = named
    return named


def compiled_as(body: Callable[..., Any]) -> Callable[[F], F]:
    """Mark a kernel whose compiled form is `body`, where the two want different code for speed."""

    def mark(function: F) -> F:
        _bodies[function] = body
        return function

    return mark


@kernel
def from_start(index: int) -> int:
    """The index, visibly not negative, so that compiled code need not test each use of it."""
    return index & 0xFFFFFF


def entry_point(function: F, *example: Any, checked: bool = True) -> F:
    """A kernel as Python should call it: compiled for the types of `example`, if Numba is there.

    Unless `checked`, calls skip Numba's look at their types, which must then be exactly those.
    """
    if not compiled():
        return function
    import numba
    from numba.extending import overload

    with _lock:
        name = f"{function.__module__}.{function.__qualname__}"
        if name not in _entries:
            used = _reachable(function)
            for callee in used - _registered:
                overload(callee, jit_options=_OPTIONS, strict=False)(_giving(_bodies[callee]))
                _registered.add(callee)
            _entries[name] = _dispatcher(function, _fingerprint(used))
        dispatcher: Any = _entries[name]
        with _one_compiler(name):
            direct = dispatcher.compile(tuple(numba.typeof(argument) for argument in example))
    return dispatcher if checked else direct  # type: ignore[no-any-return]


def _giving(body: Any) -> Callable[..., Any]:
    return lambda *args, **kwargs: body


def _dispatcher(function: Any, fingerprint: str) -> Any:
    import numba

    # Numba notices edits to the entry point's own file only; the name covers all that it calls.
    twin = FunctionType(function.__code__, function.__globals__, closure=function.__closure__)
    twin.__qualname__ = f"{function.__name__}_{fingerprint}"
    jit: Any = numba.njit
    try:
        return jit(twin, cache=True, nogil=True, **_OPTIONS)
    except RuntimeError:  # no writable folder for the cache
        return jit(twin, nogil=True, **_OPTIONS)


def _references(function: Any) -> Iterator[Any]:
    body = _bodies[function]
    names = body.__code__.co_names
    yield from (cell.cell_contents for cell in body.__closure__ or ())
    for value in (body.__globals__[name] for name in names if name in body.__globals__):
        yield value
        if isinstance(value, ModuleType):
            yield from (vars(value)[name] for name in names if name in vars(value))


def _reachable(function: Any) -> set[Any]:
    found, pending = {function}, [function]
    while pending:
        for value in _references(pending.pop()):
            if isinstance(value, FunctionType) and value in _bodies and value not in found:
                found.add(value)
                pending.append(value)
    return found


def _fingerprint(kernels: set[Any]) -> str:
    files = {__file__, *(function.__code__.co_filename for function in kernels)}
    sources = [Path(file).read_text("utf-8") for file in files if os.path.isfile(file)]
    constants = [
        f"{function.__qualname__}:{position}={value!r}"
        for function in kernels
        for position, value in enumerate(_references(function))
        if isinstance(value, int | float | tuple)
    ]
    return _digest(sorted(sources + constants))


def _digest(parts: list[str]) -> str:
    return hashlib.sha256("\0".join(parts).encode()).hexdigest()[:12]


@contextmanager
def _one_compiler(name: str) -> Iterator[None]:
    """Let one of several starting nodes compile a kernel, while the rest wait to read its cache."""
    descriptor = None
    with suppress(ImportError, OSError, FileError):
        import fcntl

        (folder := cache_directory() / "locks").mkdir(exist_ok=True)
        descriptor = os.open(folder / name, os.O_RDONLY | os.O_CREAT)
        fcntl.flock(descriptor, fcntl.LOCK_EX)
    try:
        yield
    finally:
        if descriptor is not None:
            os.close(descriptor)


def pack(*records: tuple[Any, ...]) -> Any:
    """Named tuples of numbers and tuples, as kernels index them: `packed[i].field`.

    Compiled code gets a structured array, which it reads through one pointer. Plain Python keeps
    the tuples, whose floats are faster than NumPy's.
    """
    if not compiled():
        return records
    return np.array(list(records), dtype=_layout(records[0]))


def _layout(value: Any) -> np.dtype[Any]:
    is_record = hasattr(value, "_fields")
    if is_record or (isinstance(value, tuple) and hasattr(value[0], "_fields")):
        names = value._fields if is_record else [f"item{i}" for i in range(len(value))]
        return np.dtype([(n, _layout(v)) for n, v in zip(names, value, strict=True)], align=True)
    array = np.asarray(value)
    return np.dtype((np.float64 if array.dtype.kind == "f" else np.int64, array.shape))
