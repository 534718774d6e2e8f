"""Poses as requests give them: a position and a quaternion, in some frame."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from hybrid_kinematics.errors import InputError
from hybrid_kinematics.motion.paths import quaternions
from hybrid_kinematics.motion.paths.poses import UNIT_TOLERANCE, Array, Poses
from hybrid_kinematics.serving.names import describe


def normalised(position: Sequence[float], quaternion: Sequence[float]) -> list[float]:
    """Check one pose, and make its quaternion a unit one if it was only typed short."""
    length = math.hypot(*quaternion)
    for part, size in (("position", math.hypot(*position)), ("quaternion", length)):
        if not math.isfinite(size):
            raise InputError(f"the pose's {part} is {describe(size)}")
    if abs(length - 1) > UNIT_TOLERANCE:
        cause = f"has length {length:.4g}, not 1" if length else "is zero; w = 1 means no rotation"
        raise InputError(f"the pose's quaternion {cause}")
    return [part / length for part in quaternion]


def row_of(pose: Array) -> list[float]:
    """One 4x4 pose's position and quaternion, in plain floats, for a path too hot for arrays."""
    (xx, xy, xz, x), (yx, yy, yz, y), (zx, zy, zz, z), _ = pose.tolist()
    # Each is a multiple of the quaternion; the longest has the least rounding error.
    multiples = [
        (1 + xx - yy - zz, xy + yx, xz + zx, zy - yz),
        (xy + yx, 1 - xx + yy - zz, yz + zy, xz - zx),
        (xz + zx, yz + zy, 1 - xx - yy + zz, yx - xy),
        (zy - yz, xz - zx, yx - xy, 1 + xx + yy + zz),
    ]
    length, longest = max((math.hypot(*multiple), multiple) for multiple in multiples)
    return [x, y, z, *(part / length for part in longest)]


def rotation_of(x: float, y: float, z: float, w: float) -> Array:
    """One unit quaternion as a 4x4 pose, likewise."""
    return np.array(
        [
            (1 - 2 * (y * y + z * z), 2 * (x * y - z * w), 2 * (x * z + y * w), 0.0),
            (2 * (x * y + z * w), 1 - 2 * (x * x + z * z), 2 * (y * z - x * w), 0.0),
            (2 * (x * z - y * w), 2 * (y * z + x * w), 1 - 2 * (x * x + y * y), 0.0),
            (0.0, 0.0, 0.0, 1.0),
        ]
    )


def matrices(rows: Array) -> Array:
    """(N, 4, 4) poses from (N, 7) positions and quaternions, checked."""
    poses = Poses(rows[:, :3], rows[:, 3:])
    assert poses.quaternion is not None
    result = np.zeros((len(rows), 4, 4))
    result[:, :3, :3] = quaternions.to_matrices(poses.quaternion)
    result[:, :3, 3] = rows[:, :3]
    result[:, 3, 3] = 1.0
    return result


def in_base(base_from_frame: Array | None, poses: Array) -> Array:
    """One or N 4x4 poses, moved from their frame. None stands for the base itself."""
    return poses if base_from_frame is None else base_from_frame @ poses


def path_poses(
    rows: Array, base_from_frame: Array | None, *, position: bool, orientation: bool, axis: bool
) -> Poses:
    """The chosen parts of (N, 7) poses, in the base frame. The others are not even checked."""
    identity = np.array([0.0, 0, 0, 0, 0, 0, 1])
    used = np.where([position] * 3 + [orientation] * 4, rows, identity)
    poses = in_base(base_from_frame, matrices(used))
    return Poses(
        poses[:, :3, 3] if position else None,
        quaternions.from_matrices(poses) if orientation and not axis else None,
        poses[:, :3, 2] if orientation and axis else None,
    )
