"""The fastest timing of a traced curve that the limits allow."""

from __future__ import annotations

import functools
from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING, Any

import numpy as np

from hybrid_kinematics.geometry.kernels import entry_point
from hybrid_kinematics.motion.interpolation import splines
from hybrid_kinematics.motion.paths.poses import Array
from hybrid_kinematics.motion.timing import reachability

if TYPE_CHECKING:
    from hybrid_kinematics.robot import Robot

SHARE = 0.98
"""Automatic timing and braking use this much of each limit; the rest covers interpolation."""
_CHUNK = 4096
PROBES = np.linspace(0.0, 1.0, 5)[:, None, None]
_UNBOUNDED = 1e10
_CATCHING_UP = (1.0, 1.2, 2.0)
"""Squared rates above its own, at which an eased curve may make up for the time that it lost."""
_ON_TIME, _LATEST = 1.02, 1.1


@functools.cache
def kernels() -> tuple[Callable[..., Any], Callable[..., Any]]:
    """`reachability.fastest` and `reachability.brake`, compiled if Numba is there."""
    cube, table, row = np.zeros((2, 3, 2)), np.zeros((2, 2)), np.zeros(2)
    return (
        entry_point(reachability.fastest, cube, cube, table, row, row, row, row, table),
        entry_point(reachability.brake, cube, cube, table, row, row, 0, 0.0, 0.0, row, table),
    )


def warm_up() -> None:
    kernels()
    line = np.arange(2.0)
    splines.spline_slopes(line, line[:, None], np.full((2, 1), np.nan))  # imports SciPy


def workspace(knots: Array) -> Array:
    """Room for the rows of one cell: two limits, two signs and two ends for each actuator."""
    return np.empty((8 * knots.shape[2], 3))


def fastest(
    robot: Robot,
    widths: Array,
    knots: Array,
    efforts: Array,
    tool_caps: Array,
    speed_scale: float,
    acceleration_scale: float | Array,
) -> Array:
    """The squared rate at each knot of the fastest motion from rest to rest."""
    speed = robot.limits.speed * speed_scale
    limits = np.array([robot.limits.acceleration * acceleration_scale, robot.limits.effort])
    slopes = knots[:, 1] / speed
    sizes = np.maximum(np.abs(slopes).max(axis=1), _UNBOUNDED**-0.5)
    seams = np.flatnonzero(widths == 0)
    before, after = (slopes[side] / sizes[side, None] for side in (seams, seams + 1))
    corners = seams[np.abs(before - after).max(axis=1) > 1e-6]
    ends = np.array([0, -1])  # a timed curve rests there at any rate
    stops = np.r_[ends[np.abs(slopes[ends]).max(axis=1) > 1e-9], corners, corners + 1]
    ratios = (sizes[:-1] / sizes[1:]) ** 2

    shares = np.full(len(widths), SHARE)
    for _ in range(4):
        near = np.minimum(np.r_[shares, SHARE], np.r_[SHARE, shares])
        x = np.minimum(near / sizes**2, tool_caps)
        x[stops] = 0.0
        kernels()[0](knots, efforts, limits, widths, ratios, shares, x, workspace(knots))
        used = np.empty_like(widths)
        for cells, speeds, accelerations in within_cells(widths, knots, x):
            demand = np.maximum((speeds / speed) ** 2, accelerations / limits[0])
            used[cells] = demand.max(axis=(0, 2))
        over = used > (1 + SHARE) / 2
        if not over.any():
            break
        shares[over] *= SHARE / used[over]
    return x / max(1.0, used.max() * 2 / (1 + SHARE))


def eased(robot: Robot, widths: Array, knots: Array, efforts: Array) -> Array | None:
    """Squared rates for a timed curve that overshoots the limits in places, unless it ends late."""
    for cap in _CATCHING_UP:
        x = fastest(robot, widths, knots, efforts, np.full(len(knots), cap), 1.0, 1.0)
        means = np.maximum((np.sqrt(x[:-1]) + np.sqrt(x[1:])) / 2, 1e-100)
        lateness = (widths / means).sum() / widths.sum()
        if lateness <= _ON_TIME:
            break
    return x * min(lateness, 1.0) ** 2 if lateness <= _LATEST else None


def within_cells(widths: Array, knots: Array, x: Array) -> Iterator[tuple[slice, Array, Array]]:
    """Absolute speeds and accelerations (probes, cells, n), a chunk of cells at a time."""
    for first in range(0, len(widths), _CHUNK):
        cells = slice(first, first + _CHUNK)
        width, x0, x1 = widths[cells, None], x[:-1][cells, None], x[1:][cells, None]
        pieces = splines.between(widths[cells], knots[:-1][cells], knots[1:][cells])
        _, slopes, bends = splines.evaluate(pieces, PROBES * width)
        rates = x0 + PROBES * (x1 - x0)
        change = (x1 - x0) / np.where(width > 0, 2 * width, np.inf)
        real = width > 0
        yield (
            cells,
            real * np.abs(slopes) * rates**0.5,
            real * np.abs(slopes * change + bends * rates),
        )
