"""Regular grids, walked in chunks so that memory stays flat and progress can be shown."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any

import numpy as np

from hybrid_kinematics.errors import InputError
from hybrid_kinematics.geometry.vectors import Array

MAX_POINTS = 30_000_000
CHUNK = 4096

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
