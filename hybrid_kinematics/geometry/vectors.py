"""Vectors in space, as tuples of three floats."""

from __future__ import annotations

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from hybrid_kinematics.geometry.kernels import compiled_as, kernel

Array = NDArray[np.float64]
Vector = tuple[float, float, float]

ZERO: Vector = (0.0, 0.0, 0.0)
X: Vector = (1.0, 0.0, 0.0)
Y: Vector = (0.0, 1.0, 0.0)
Z: Vector = (0.0, 0.0, 1.0)
TURN = 2 * math.pi


def _copy_vector(values: Any) -> Vector:
    return values[0], values[1], values[2]


@compiled_as(_copy_vector)
def vector(values: Any) -> Vector:
    """A vector field of a packed record, which compiled code sees as an array."""
    return values  # type: ignore[no-any-return]


@kernel
def add(a: Vector, b: Vector) -> Vector:
    return a[0] + b[0], a[1] + b[1], a[2] + b[2]


@kernel
def subtract(a: Vector, b: Vector) -> Vector:
    return a[0] - b[0], a[1] - b[1], a[2] - b[2]


@kernel
def scale(a: Vector, factor: float) -> Vector:
    return a[0] * factor, a[1] * factor, a[2] * factor


@kernel
def advance(start: Vector, direction: Vector, amount: float) -> Vector:
    """`start + amount * direction`."""
    return (
        start[0] + direction[0] * amount,
        start[1] + direction[1] * amount,
        start[2] + direction[2] * amount,
    )


@kernel
def dot(a: Vector, b: Vector) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


@kernel
def cross(a: Vector, b: Vector) -> Vector:
    return a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]


@kernel
def norm(a: Vector) -> float:
    return math.sqrt(a[0] * a[0] + a[1] * a[1] + a[2] * a[2])


@kernel
def distance(a: Vector, b: Vector) -> float:
    x, y, z = a[0] - b[0], a[1] - b[1], a[2] - b[2]
    return math.sqrt(x * x + y * y + z * z)


@kernel
def unit(a: Vector) -> Vector:
    """The direction of `a`; zero for a vector that is only rounding error."""
    length = norm(a)
    return scale(a, 1.0 / length) if length > 1e-14 else ZERO


@kernel
def across(a: Vector, axis: Vector) -> Vector:
    """The part of `a` that is perpendicular to the unit vector `axis`."""
    return advance(a, axis, -dot(a, axis))


@kernel
def perpendicular(a: Vector) -> Vector:
    """Some unit vector perpendicular to the unit vector `a`; horizontal unless `a` is near Z."""
    return unit(cross(Z, a)) if abs(a[2]) < 0.99 else unit(across(X, a))


@kernel
def turn(a: Vector, axis: Vector, cosine: float, sine: float) -> Vector:
    """`a` rotated about the unit vector `axis`."""
    kept = scale(axis, dot(a, axis) * (1.0 - cosine))
    return advance(advance(kept, a, cosine), cross(axis, a), sine)


@kernel
def duals(a: Vector, b: Vector, c: Vector) -> tuple[Vector, Vector, Vector]:
    """The rows of the inverse of the matrix with columns a, b, c; zero if it has none."""
    first = cross(b, c)
    volume = dot(a, first)
    factor = 1.0 / volume if abs(volume) > 1e-100 else 0.0
    return scale(first, factor), scale(cross(c, a), factor), scale(cross(a, b), factor)


@kernel
def unwrap(angle: float, near: float, period: float) -> float:
    """`angle` shifted by whole periods to lie nearest to `near`."""
    return angle + period * math.floor((near - angle) / period + 0.5)
