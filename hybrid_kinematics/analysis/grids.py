"""Regular grids, walked in chunks so that memory stays flat and progress can be shown."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any

import numpy as np
from scipy.ndimage import maximum_filter

from hybrid_kinematics.errors import InputError
from hybrid_kinematics.geometry.vectors import Array

MAX_POINTS = 30_000_000
CHUNK = 4096
_SOWN = 6
"""How many points of each axis a flood starts from."""

Progress = Callable[[Sequence[Any], str], Iterable[Any]]
"""Wraps the steps of a piece of work, given its name, as `tqdm` does."""


def silent(steps: Sequence[Any], _name: str) -> Iterable[Any]:
    return steps


def check_size(resolution: int, dimensions: int) -> None:
    if resolution < 2:
        raise InputError(f"a grid needs at least 2 points on each axis, not {resolution}")
    if resolution**dimensions > MAX_POINTS:
        raise InputError(
            f"{resolution} points on each of {dimensions} axes are more than the limit of "
            f"{MAX_POINTS:,} in all; use fewer"
        )


def points_at(axes: Sequence[Array], indices: Any) -> Array:
    """The coordinates of the grid's points with these flat indices."""
    places = np.unravel_index(indices, [len(axis) for axis in axes])
    return np.stack([axis[place] for axis, place in zip(axes, places)], axis=-1)


def chunks(axes: Sequence[Array], progress: Progress = silent, name: str = "") -> Iterator[Array]:
    """Every point of the grid, the last axis changing fastest."""
    count = math.prod(len(axis) for axis in axes)
    for first in progress(range(0, count, CHUNK), name):
        yield points_at(axes, np.arange(first, min(first + CHUNK, count)))


def flooded(
    axes: Sequence[Array],
    start: Array,
    measure: Callable[[Array], Array],
    progress: Progress = silent,
    name: str = "",
) -> Array:
    """`measure` over the grid, where finding a NaN is slow, as it is for a numerical solver.

    It is tried at `start` and on a coarse lattice, and then beside each point that has a value.
    """
    shape = [len(axis) for axis in axes]
    values, tried = np.full(shape, math.nan), np.zeros(shape, dtype=bool)
    due = np.zeros_like(tried)
    due[tuple(np.abs(axis - at).argmin() for axis, at in zip(axes, start))] = True
    due = maximum_filter(due, 3)
    due[np.ix_(*(((np.arange(_SOWN) + 0.5) * n / _SOWN).astype(int) for n in shape))] = True
    for _ in progress(range(tried.size // CHUNK + 1), name):
        left = CHUNK
        while left and due.any():
            indices = np.flatnonzero(due)[:left]
            left -= len(indices)
            values.flat[indices], tried.flat[indices] = measure(points_at(axes, indices)), True
            due.flat[indices] = False
            if not due.any():
                due = maximum_filter(~np.isnan(values), 3) & ~tried
    return values
