"""Finding Numba: the copy that `hybrid-kinematics setup` put in our cache, or else Python's own."""

from __future__ import annotations

import functools
import os
import sys
import sysconfig
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any

import numpy as np

from hybrid_kinematics.errors import FileError
from hybrid_kinematics.resources import cache_directory, find_cached

OLDEST_NUMBA = (0, 59)


def private_folder_name() -> str:
    """A Numba suits one Python and a range of NumPys, so each pair gets its own folder."""
    python = sysconfig.get_config_var("SOABI") or sys.implementation.cache_tag
    return f"numba-{python}-numpy-{np.__version__}"


def turned_off() -> bool:
    return os.environ.get("HYBRID_KINEMATICS_NUMBA") == "0"


@functools.cache
def compiled() -> bool:
    """Whether kernels run compiled. `HYBRID_KINEMATICS_NUMBA=0` turns Numba off."""
    if turned_off():
        return False
    private = None if "numba" in sys.modules else find_cached(private_folder_name())
    if private is not None:
        # First, as it may stand in for an installed Numba that does not work. It holds no NumPy.
        sys.path.insert(0, str(private))
    _keep_compiled_code()
    try:
        with _without_coverage():
            import numba
    except Exception:  # one that does not suit this Python's packages fails in many ways
        return False
    recent = tuple(numba.version_info.short) >= OLDEST_NUMBA
    return recent and not numba.config.DISABLE_JIT  # type: ignore[attr-defined, unused-ignore]


def _keep_compiled_code() -> None:
    """Numba caches beside the source, or else in a home folder, which a service may not have."""
    if not os.access(os.path.dirname(__file__), os.W_OK):
        with suppress(FileError):
            os.environ.setdefault("NUMBA_CACHE_DIR", str(cache_directory() / "kernels"))


@contextmanager
def _without_coverage() -> Iterator[None]:
    """Numba fails to import beside an old `coverage`, which colcon's test tools bring along."""
    modules: dict[str, Any] = sys.modules
    loaded = modules.get("coverage")
    if "NUMBA_JIT_COVERAGE" not in os.environ:
        modules["coverage"] = None
    try:
        yield
    finally:
        if loaded is not None:
            modules["coverage"] = loaded
        elif modules.get("coverage") is None:
            modules.pop("coverage", None)
