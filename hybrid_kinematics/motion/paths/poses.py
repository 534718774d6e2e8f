"""Tool poses of which any part may be left out, and the checks on arrays that users pass in."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike, NDArray

from hybrid_kinematics.errors import InputError
from hybrid_kinematics.files.units import LARGEST
from hybrid_kinematics.motion.paths import quaternions

Array = NDArray[np.float64]

MAX_WAYPOINTS = 1_000_000
UNIT_TOLERANCE = 0.01
"""How far from unit length a typed quaternion may be."""


def finite_rows(values: ArrayLike, shape: tuple[int, ...], what: str) -> Array:
    """A read-only copy of `values` as (N, *shape); a single row is accepted too."""
    try:
        rows = np.array(values, dtype=float)
    except (TypeError, ValueError, OverflowError):
        raise InputError(f"{what} must be numbers, in rows of equal length") from None
    if rows.size == 0:
        raise InputError(f"there are no {what}")
    if rows.shape == shape:
        rows = rows[None]
    if rows.shape[1:] != shape or rows.ndim == 0:
        expected = ", ".join(["N", *map(str, shape)])
        raise InputError(f"{what} must have the shape ({expected}), not {rows.shape}")
    if len(rows) > MAX_WAYPOINTS:
        raise InputError(f"{len(rows):,} {what} are more than the limit of {MAX_WAYPOINTS:,}")
    usable = (np.abs(rows) <= LARGEST).reshape(len(rows), -1).all(axis=1)
    if not usable.all():
        raise InputError(f"{what}[{usable.argmin()}] is NaN, infinite or above {LARGEST:g}")
    rows.flags.writeable = False
    return rows


class Poses:
    """One pose of the tool in the base, or N of them. A part left out stays as it was.

    `quaternion` is (x, y, z, w). `axis` is the direction of the tool's Z axis, and stands in
    place of `quaternion`.
    """

    def __init__(
        self,
        position: ArrayLike | None = None,
        quaternion: ArrayLike | None = None,
        axis: ArrayLike | None = None,
    ) -> None:
        if quaternion is not None and axis is not None:
            raise InputError("give a quaternion or a tool axis, not both")
        self.position = None if position is None else finite_rows(position, (3,), "positions")
        self.quaternion = None if quaternion is None else _unit_quaternions(quaternion)
        self.axis = None if axis is None else _unit_axes(axis)
        parts = (self.position, self.quaternion, self.axis)
        counts = [len(part) for part in parts if part is not None]
        if len(set(counts)) > 1:
            raise InputError(f"there are {counts[0]} positions but {counts[1]} orientations")
        self._count = counts[0] if counts else 1

    def __len__(self) -> int:
        return self._count


def as_poses(poses: Poses | ArrayLike) -> Poses:
    """`poses` itself, or the Poses of one or N 4x4 matrices."""
    if isinstance(poses, Poses):
        return poses
    matrices = finite_rows(poses, (4, 4), "poses")
    x, y, z = (matrices[:, :3, column] for column in range(3))
    errors = np.abs(np.c_[np.cross(x, y) - z, np.cross(y, z) - x, (z * z).sum(axis=1) - 1])
    rigid = (errors.max(axis=1) <= UNIT_TOLERANCE) & (
        np.abs(matrices[:, 3] - (0, 0, 0, 1)).max(axis=1) <= 1e-9
    )
    if not rigid.all():
        raise InputError(f"poses[{rigid.argmin()}] is not a rotation and a translation")
    return Poses(matrices[:, :3, 3], quaternions.from_matrices(matrices))


def _unit_quaternions(values: ArrayLike) -> Array:
    rows = finite_rows(values, (4,), "quaternions")
    lengths = np.linalg.norm(rows, axis=1)
    unit = np.abs(lengths - 1) <= UNIT_TOLERANCE
    if not unit.all():
        index = unit.argmin()
        raise InputError(f"quaternions[{index}] has length {lengths[index]:.4g}, not 1")
    return rows / lengths[:, None]


def _unit_axes(values: ArrayLike) -> Array:
    rows = finite_rows(values, (3,), "axes")
    lengths = np.linalg.norm(rows, axis=1)
    if lengths.min() < 1e-9:
        raise InputError(f"axes[{lengths.argmin()}] is zero, so it has no direction")
    return rows / lengths[:, None]
