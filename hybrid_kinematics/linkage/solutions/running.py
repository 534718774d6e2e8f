"""Calling this package's kernels, each of which is compiled when it is first wanted."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from hybrid_kinematics.geometry.kernels import compiled, entry_point

_entries: dict[Any, Callable[..., Any]] = {}


def run(function: Callable[..., Any], *arguments: Any) -> Any:
    """Every call must have the types of the first, with contiguous arrays."""
    if not compiled():
        return function(*arguments)
    if function not in _entries:
        _entries[function] = entry_point(function, *arguments, checked=False)
    return _entries[function](*arguments)
