"""Rigid frames, as tuples of their X, Y and Z axes and their origin."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from hybrid_kinematics.geometry.kernels import compiled_as, from_start, kernel
from hybrid_kinematics.geometry.vectors import (
    ZERO,
    Array,
    Vector,
    X,
    Y,
    Z,
    across,
    add,
    cross,
    dot,
    norm,
    scale,
    subtract,
    unit,
)

Frame = tuple[Vector, Vector, Vector, Vector]

IDENTITY: Frame = (X, Y, Z, ZERO)
FRAME_SIZE = 12


def _copy_frame(rows: Any) -> Frame:
    return (
        (rows[0, 0], rows[0, 1], rows[0, 2]),
        (rows[1, 0], rows[1, 1], rows[1, 2]),
        (rows[2, 0], rows[2, 1], rows[2, 2]),
        (rows[3, 0], rows[3, 1], rows[3, 2]),
    )


@compiled_as(_copy_frame)
def frame(rows: Any) -> Frame:
    """A frame field of a packed record, which compiled code sees as an array."""
    return rows  # type: ignore[no-any-return]


def _load_frame(row: Array, at: int) -> Frame:
    at = from_start(at)
    return (
        (row[at], row[at + 1], row[at + 2]),
        (row[at + 3], row[at + 4], row[at + 5]),
        (row[at + 6], row[at + 7], row[at + 8]),
        (row[at + 9], row[at + 10], row[at + 11]),
    )


@compiled_as(_load_frame)
def load_frame(row: Array, at: int) -> Frame:
    """The frame stored in `row[at:at + FRAME_SIZE]`."""
    a, b, c, d, e, f, g, h, i, x, y, z = row[at : at + FRAME_SIZE].tolist()
    return (a, b, c), (d, e, f), (g, h, i), (x, y, z)


def _store_frame(row: Array, at: int, f: Frame) -> None:
    at = from_start(at)
    row[at], row[at + 1], row[at + 2] = f[0]
    row[at + 3], row[at + 4], row[at + 5] = f[1]
    row[at + 6], row[at + 7], row[at + 8] = f[2]
    row[at + 9], row[at + 10], row[at + 11] = f[3]


@compiled_as(_store_frame)
def store_frame(row: Array, at: int, f: Frame) -> None:
    row[at : at + FRAME_SIZE] = f[0] + f[1] + f[2] + f[3]


@kernel
def rotate(f: Frame, a: Vector) -> Vector:
    """A direction given in `f`, in the axes of its parent."""
    (xx, xy, xz), (yx, yy, yz), (zx, zy, zz), _ = f
    u, v, w = a
    return xx * u + yx * v + zx * w, xy * u + yy * v + zy * w, xz * u + yz * v + zz * w


@kernel
def unrotate(f: Frame, a: Vector) -> Vector:
    """A direction given in the parent of `f`, in the axes of `f`."""
    (xx, xy, xz), (yx, yy, yz), (zx, zy, zz), _ = f
    u, v, w = a
    return xx * u + xy * v + xz * w, yx * u + yy * v + yz * w, zx * u + zy * v + zz * w


@kernel
def transform(f: Frame, point: Vector) -> Vector:
    """A point given in `f`, in its parent."""
    (xx, xy, xz), (yx, yy, yz), (zx, zy, zz), (x, y, z) = f
    u, v, w = point
    return xx * u + yx * v + zx * w + x, xy * u + yy * v + zy * w + y, xz * u + yz * v + zz * w + z


@kernel
def untransform(f: Frame, point: Vector) -> Vector:
    """A point given in the parent of `f`, in `f`."""
    return unrotate(f, subtract(point, f[3]))


def _compose(a: Frame, b: Frame) -> Frame:
    return rotate(a, b[0]), rotate(a, b[1]), rotate(a, b[2]), transform(a, b[3])


@compiled_as(_compose)
def compose(a: Frame, b: Frame) -> Frame:
    """`a · b`. Uncompiled, it pays to test for the many frames that turn nothing."""
    if b[0] == X and b[1] == Y:
        return a if b[3] == ZERO else (a[0], a[1], a[2], transform(a, b[3]))
    if a[0] == X and a[1] == Y:
        return b[0], b[1], b[2], add(b[3], a[3])
    return _compose(a, b)


def _relative(a: Frame, b: Frame) -> Frame:
    return unrotate(a, b[0]), unrotate(a, b[1]), unrotate(a, b[2]), untransform(a, b[3])


@compiled_as(_relative)
def relative(a: Frame, b: Frame) -> Frame:
    """`a⁻¹ · b`: frame `b` as seen from `a`."""
    return b if a == IDENTITY else _relative(a, b)


def _invert(f: Frame) -> Frame:
    x, y, z, origin = f
    back = scale(unrotate(f, origin), -1.0)
    return (x[0], y[0], z[0]), (x[1], y[1], z[1]), (x[2], y[2], z[2]), back


@compiled_as(_invert)
def invert(f: Frame) -> Frame:
    return f if f == IDENTITY else _invert(f)


@kernel
def moved_to(f: Frame, origin: Vector) -> Frame:
    return f[0], f[1], f[2], origin


@kernel
def rotation(axis: Vector, cosine: float, sine: float) -> Frame:
    """The rotation about the unit vector `axis` through the origin."""
    x, y, z = axis
    a, b, c = scale(axis, 1.0 - cosine)
    return (
        (a * x + cosine, a * y + z * sine, a * z - y * sine),
        (b * x - z * sine, b * y + cosine, b * z + x * sine),
        (c * x + y * sine, c * y - x * sine, c * z + cosine),
        ZERO,
    )


@kernel
def rotation_by(axis: Vector, angle: float) -> Frame:
    return rotation(axis, math.cos(angle), math.sin(angle))


@kernel
def nudge(f: Frame, shift: Vector, spin: Vector) -> Frame:
    """`f` turned about its own origin by the rotation vector `spin`, and moved by `shift`."""
    turned = compose(rotation_by(unit(spin), norm(spin)), f)
    return moved_to(turned, add(f[3], shift))


@kernel
def frame_along(z: Vector, x: Vector, origin: Vector) -> Frame:
    """The frame whose Z axis lies along `z`, and whose X axis is as near to `x` as it can be."""
    z = unit(z)
    x = unit(across(x, z))
    return x, cross(z, x), z, origin


@kernel
def separation(a: Frame, b: Frame, size: float) -> float:
    """How far apart two frames are: about radians squared, with `size` metres counting as one."""
    x, y, z = subtract(a[0], b[0]), subtract(a[1], b[1]), subtract(a[2], b[2])
    shift = subtract(a[3], b[3])
    return 0.5 * (dot(x, x) + dot(y, y) + dot(z, z)) + dot(shift, shift) / (size * size)


def from_xyz_rpy(xyz: Vector, rpy: Vector) -> Frame:
    """A frame as in URDF: roll, pitch and yaw about the parent's X, Y and Z, in that order."""
    roll, pitch, yaw = rotation_by(X, rpy[0]), rotation_by(Y, rpy[1]), rotation_by(Z, rpy[2])
    return moved_to(compose(yaw, compose(pitch, roll)), xyz)


def to_matrix(f: Frame) -> Array:
    matrix = np.eye(4)
    matrix[:3] = np.transpose(f)
    return matrix
