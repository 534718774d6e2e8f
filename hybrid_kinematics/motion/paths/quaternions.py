"""Rows of (x, y, z, w) quaternions.

SciPy's Rotation does the same, but holds the GIL throughout, which would stall the control loop
while a long goal is planned.
"""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]


def unit(rows: Array) -> Array:
    return rows / np.linalg.norm(rows, axis=-1, keepdims=True)


def multiply(left: Array, right: Array) -> Array:
    u, a, v, b = left[..., :3], left[..., 3:], right[..., :3], right[..., 3:]
    scalar = a * b - (u * v).sum(axis=-1, keepdims=True)
    return np.concatenate([a * v + b * u + np.cross(u, v), scalar], axis=-1)


def conjugate(rows: Array) -> Array:
    return rows * np.array([-1.0, -1.0, -1.0, 1.0])


def to_matrices(rows: Array) -> Array:
    """Rotation matrices (N, 3, 3) of unit quaternions."""
    x, y, z, w = rows.T
    halves = [
        [0.5 - y * y - z * z, x * y - z * w, x * z + y * w],
        [x * y + z * w, 0.5 - x * x - z * z, y * z - x * w],
        [x * z - y * w, y * z + x * w, 0.5 - x * x - y * y],
    ]
    return 2 * np.moveaxis(np.array(halves), 2, 0)


def from_matrices(matrices: Array) -> Array:
    """Unit quaternions of (N, 3, 3) rotations or (N, 4, 4) poses."""
    (xx, xy, xz), (yx, yy, yz), (zx, zy, zz) = np.moveaxis(matrices[:, :3, :3], 0, 2)
    # Each row is a multiple of the quaternion; the one with the largest diagonal is the safest.
    multiples = np.array(
        [
            [1 + xx - yy - zz, xy + yx, xz + zx, zy - yz],
            [xy + yx, 1 - xx + yy - zz, yz + zy, xz - zx],
            [xz + zx, yz + zy, 1 - xx - yy + zz, yx - xy],
            [zy - yz, xz - zx, yx - xy, 1 + xx + yy + zz],
        ]
    )
    best = np.diagonal(multiples).argmax(axis=1)
    return unit(multiples[best, :, np.arange(len(matrices))])


def from_rpy(angles: Array) -> Array:
    """Roll, pitch and yaw about the fixed X, Y and Z axes, as in URDF."""
    turns = np.zeros((3, len(angles), 4))
    for axis in range(3):
        turns[axis, :, axis] = np.sin(angles[:, axis] / 2)
        turns[axis, :, 3] = np.cos(angles[:, axis] / 2)
    return multiply(turns[2], multiply(turns[1], turns[0]))


def z_axes(rows: Array) -> Array:
    x, y, z, w = rows.T
    return 2 * np.stack([x * z + y * w, y * z - x * w, 0.5 - x * x - y * y], axis=1)


def tilted(quaternion: Array, axes: Array) -> Array:
    """One orientation, turned the shortest way to bring its Z axis onto each of `axes`."""
    x_axis, _, z_axis = to_matrices(quaternion[None])[0].T
    halfway = axes + z_axis
    halfway[np.linalg.norm(halfway, axis=1) < 1e-9] = x_axis
    halfway = unit(halfway)
    turns = np.c_[np.cross(z_axis, halfway), (halfway * z_axis).sum(axis=1)]
    return multiply(turns, quaternion)


def continuous(rows: Array) -> Array:
    """The same rotations, signed so that each is reached the short way from the one before."""
    flips = np.where((rows[1:] * rows[:-1]).sum(axis=1) < 0, -1.0, 1.0)
    return rows * np.r_[1.0, np.cumprod(flips)][:, None]
