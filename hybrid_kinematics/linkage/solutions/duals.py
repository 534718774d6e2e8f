"""Complex dual quaternions: displacements in homogeneous coordinates.

A turn q followed by a shift t is (q, t q / 2). Any multiple of it is the same displacement, and
its conjugate is its inverse, so the product along a loop is linear in each joint's coordinates.
"""

from __future__ import annotations

import math

import numpy as np
from numpy.typing import NDArray

from hybrid_kinematics.geometry.frames import Frame
from hybrid_kinematics.geometry.kernels import compiled_as, from_start, kernel

Complexes = NDArray[np.complex128]
Quaternion = tuple[complex, complex, complex, complex]
Dual = tuple[Quaternion, Quaternion]

NOUGHT: Quaternion = (0j, 0j, 0j, 0j)
UNIT: Quaternion = (1 + 0j, 0j, 0j, 0j)
STILL: Dual = (UNIT, NOUGHT)
DUAL_SIZE = 8


@kernel
def product(a: Quaternion, b: Quaternion) -> Quaternion:
    return (
        a[0] * b[0] - a[1] * b[1] - a[2] * b[2] - a[3] * b[3],
        a[0] * b[1] + a[1] * b[0] + a[2] * b[3] - a[3] * b[2],
        a[0] * b[2] - a[1] * b[3] + a[2] * b[0] + a[3] * b[1],
        a[0] * b[3] + a[1] * b[2] - a[2] * b[1] + a[3] * b[0],
    )


@kernel
def flanked(u: Quaternion, q: Quaternion, v: Quaternion) -> Quaternion:
    """`u q + q v`, where `u` and `v` have no scalar part."""
    x, y, z = u[1] + v[1], u[2] + v[2], u[3] + v[3]
    a, b, c = u[1] - v[1], u[2] - v[2], u[3] - v[3]
    return (
        -(x * q[1] + y * q[2] + z * q[3]),
        x * q[0] + b * q[3] - c * q[2],
        y * q[0] + c * q[1] - a * q[3],
        z * q[0] + a * q[2] - b * q[1],
    )


@kernel
def plus(a: Quaternion, b: Quaternion) -> Quaternion:
    return a[0] + b[0], a[1] + b[1], a[2] + b[2], a[3] + b[3]


@kernel
def scaled(a: Quaternion, factor: complex) -> Quaternion:
    return a[0] * factor, a[1] * factor, a[2] * factor, a[3] * factor


@kernel
def inner(a: Quaternion, b: Quaternion) -> complex:
    """With no complex conjugate, so that it is a polynomial."""
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2] + a[3] * b[3]


@kernel
def bar(a: Quaternion) -> Quaternion:
    return a[0], -a[1], -a[2], -a[3]


@kernel
def times(a: Dual, b: Dual) -> Dual:
    return product(a[0], b[0]), plus(product(a[0], b[1]), product(a[1], b[0]))


@kernel
def inverse(a: Dual) -> Dual:
    return bar(a[0]), bar(a[1])


@kernel
def squared(value: complex) -> float:
    """Of its size."""
    return value.real * value.real + value.imag * value.imag


def _load_dual(row: Complexes, at: int) -> Dual:
    at = from_start(at)
    return (
        (row[at], row[at + 1], row[at + 2], row[at + 3]),
        (row[at + 4], row[at + 5], row[at + 6], row[at + 7]),
    )


@compiled_as(_load_dual)
def load_dual(row: Complexes, at: int) -> Dual:
    a, b, c, d, e, f, g, h = row[at : at + DUAL_SIZE].tolist()
    return (a, b, c, d), (e, f, g, h)


def _store_dual(row: Complexes, at: int, value: Dual) -> None:
    at = from_start(at)
    row[at], row[at + 1], row[at + 2], row[at + 3] = value[0]
    row[at + 4], row[at + 5], row[at + 6], row[at + 7] = value[1]


@compiled_as(_store_dual)
def store_dual(row: Complexes, at: int, value: Dual) -> None:
    row[at : at + DUAL_SIZE] = value[0] + value[1]


@kernel
def dual_of(f: Frame, length: float) -> Dual:
    """A frame's, with `length` metres as the unit."""
    (xx, xy, xz), (yx, yy, yz), (zx, zy, zz), origin = f
    if xx + yy + zz > 0.0:
        w, x, y, z = 1.0 + xx + yy + zz, yz - zy, zx - xz, xy - yx
    elif xx >= yy and xx >= zz:
        w, x, y, z = yz - zy, 1.0 + xx - yy - zz, xy + yx, zx + xz
    elif yy >= zz:
        w, x, y, z = zx - xz, xy + yx, 1.0 - xx + yy - zz, yz + zy
    else:
        w, x, y, z = xy - yx, zx + xz, yz + zy, 1.0 - xx - yy + zz
    one, half = complex(1.0 / math.sqrt(w * w + x * x + y * y + z * z)), complex(0.5 / length)
    turn = w * one, x * one, y * one, z * one
    return turn, product((0j, origin[0] * half, origin[1] * half, origin[2] * half), turn)
