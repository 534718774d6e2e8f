"""Finding Numba: the copy that `hybrid-kinematics setup` put in our cache, or else Python's own."""

from __future__ import annotations

import functools
import os
import sys
import sysconfig

import numpy as np

from hybrid_kinematics.resources import find_cached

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
    try:
        import numba
    except (ImportError, OSError):  # llvmlite raises OSError where its library does not load
        return False
    recent = tuple(numba.version_info.short) >= OLDEST_NUMBA
    return recent and not numba.config.DISABLE_JIT  # type: ignore[attr-defined, unused-ignore]
