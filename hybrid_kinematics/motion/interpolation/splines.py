"""Polynomial pieces. `quintic` and `evaluate` take floats or arrays alike."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np

from hybrid_kinematics.motion.paths.poses import Array

_ROUNDING = 1e-9
_HARMLESS_BEND = 1e-4


def cubic(width: Any, q0: Any, v0: Any, q1: Any, v1: Any) -> tuple[Any, ...]:
    """Coefficients, lowest first, of the cubic with these values and slopes at 0 and `width`."""
    chord = (q1 - q0) / width
    return q0, v0, (3 * chord - 2 * v0 - v1) / width, (v0 + v1 - 2 * chord) / width**2


def quintic(width: Any, start: Sequence[Any], end: Sequence[Any]) -> tuple[Any, ...]:
    """Coefficients of the quintic between two triples of value, slope and second derivative."""
    (q0, v0, a0), (q1, v1, a1) = start, end
    _, _, jerk, snap = cubic(width, v0, a0, v1, a1)
    # The derivatives alone leave a gap in value. One that is only rounding is left open, because
    # closing it over a very short piece would show as a large acceleration.
    gap = q1 - q0 - width * (v0 + v1) / 2 + width**2 * (a1 - a0) / 12
    closed = (abs(gap) > _ROUNDING) | (abs(gap) < _HARMLESS_BEND * width**2)
    bump = gap * closed / width**3
    return q0, v0, a0 / 2, jerk / 3 + 10 * bump, snap / 4 - 15 * bump / width, 6 * bump / width**2


def evaluate(coefficients: Sequence[Any], at: Any) -> tuple[Any, Any, Any]:
    """A polynomial's value and first two derivatives."""
    value = slope = half_bend = 0.0 * at * coefficients[0]
    for coefficient in reversed(coefficients):
        half_bend = half_bend * at + slope
        slope = slope * at + value
        value = value * at + coefficient
    return value, slope, 2 * half_bend


def between(widths: Array, starts: Array, ends: Array) -> tuple[Array, ...]:
    """The quintics between rows of knots (N, 3, n). A piece of no width keeps its start."""
    widths = np.where(widths > 0, widths, 1.0)[:, None]
    return quintic(widths, list(starts.swapaxes(0, 1)), list(ends.swapaxes(0, 1)))


def spline_slopes(edges: Array, values: Array, given: Array) -> Array:
    """Slopes of the cubic spline through `values`. Rows of `given` that are not NaN are kept.

    A free end has no curvature. SciPy's CubicSpline cannot hold slopes inside the curve.
    """
    from scipy.linalg import solve_banded

    inverse = 1 / np.diff(edges)
    pulls = 3 * np.diff(values, axis=0) * inverse[:, None] ** 2
    before, after = np.r_[0.0, inverse], np.r_[inverse, 0.0]
    right = np.zeros_like(values)
    right[1:] += pulls
    right[:-1] += pulls
    free = np.isnan(given[:, 0])
    diagonal = 2 * (before + after)
    right = np.where(free[:, None], right / diagonal[:, None], given)
    above, below = free * after / diagonal, free * before / diagonal
    bands = np.array([np.roll(above, 1), np.ones(len(edges)), np.roll(below, -1)])
    slopes = solve_banded((1, 1), bands, right, check_finite=False)
    return np.where(free[:, None], slopes, given)
