"""Rows of poses, times and arrays, to and from messages."""

from __future__ import annotations

import array
from collections.abc import Sequence
from typing import Any

import numpy as np
from builtin_interfaces.msg import Duration, Time
from geometry_msgs.msg import Point, Pose, Quaternion
from numpy.typing import ArrayLike, NDArray

from hybrid_kinematics.motion.paths.poses import Array
from hybrid_kinematics.motion.paths.quaternions import from_matrices


def xyz(vector: Any) -> tuple[float, float, float]:
    return vector.x, vector.y, vector.z


def xyzw(quaternion: Quaternion) -> tuple[float, float, float, float]:
    return quaternion.x, quaternion.y, quaternion.z, quaternion.w


def pose_rows(poses: Sequence[Pose]) -> Array:
    """(N, 7) positions and quaternions, unchecked."""
    rows = (xyz(pose.position) + xyzw(pose.orientation) for pose in poses)
    return np.fromiter(rows, np.dtype((float, 7)), len(poses))


def row_poses(positions: Array, quaternions: Array) -> list[Pose]:
    return [pose_of(*row) for row in np.concatenate([positions, quaternions], 1).tolist()]


def pose_messages(matrices: Array) -> list[Pose]:
    return row_poses(matrices[:, :3, 3], from_matrices(matrices))


def pose_of(x: float, y: float, z: float, qx: float, qy: float, qz: float, qw: float) -> Pose:
    return Pose(position=Point(x=x, y=y, z=z), orientation=Quaternion(x=qx, y=qy, z=qz, w=qw))


def doubles(values: ArrayLike) -> array.array[float]:
    """Numbers in the form that a message takes without looking at each."""
    return array.array("d", np.asarray(values, dtype=float).tobytes())


def counts(values: NDArray[np.integer[Any]]) -> array.array[int]:
    return array.array("I", values.astype(np.uintc).tobytes())


def seconds(time: Time | Duration) -> float:
    return float(time.sec + 1e-9 * time.nanosec)


def time_message(time: float) -> Time:
    sec, nanosec = divmod(round(time * 1e9), 1_000_000_000)
    return Time(sec=sec, nanosec=nanosec)


def duration_message(duration: float) -> Duration:
    sec, nanosec = divmod(round(duration * 1e9), 1_000_000_000)
    return Duration(sec=sec, nanosec=nanosec)


def empty_lists(message: Any) -> None:
    """Free a message's lists, which rclpy would keep as long as a goal's result.

    Item by item, since freeing 100,000 at once would hold the GIL for many ticks.
    """
    if isinstance(message, list):
        while message:
            item = message.pop()
            if hasattr(item, "poses"):
                empty_lists(item.poses)
    elif hasattr(message, "get_fields_and_field_types"):
        for field in message.get_fields_and_field_types():
            empty_lists(getattr(message, field))
