"""Single poses, to and from messages, through tf_transformations where that is installed."""

from __future__ import annotations

from typing import Any

import numpy as np
from geometry_msgs.msg import Pose, Quaternion

from hybrid_kinematics.motion.paths.poses import Array
from hybrid_kinematics.ros.conversions.messages import pose_of, xyz, xyzw
from hybrid_kinematics.serving.request_poses import normalised, rotation_of, row_of

try:
    from tf_transformations import quaternion_from_matrix, quaternion_matrix
except (ImportError, AttributeError):  # it has no wheel, and an old one fails under NumPy 2
    # SciPy's Rotation would take longer than the IK that follows it.

    def quaternion_matrix(quaternion: Array) -> Array:  # type: ignore[no-redef, unused-ignore]
        return rotation_of(*quaternion.tolist())

    def quaternion_from_matrix(matrix: Array) -> Array:  # type: ignore[no-redef, unused-ignore]
        return np.array(row_of(matrix)[3:])


def pose_matrix(position: Any, orientation: Quaternion) -> Array:
    """The 4x4 matrix of a Pose's or a Transform's two parts, checked."""
    origin = xyz(position)
    matrix: Array = quaternion_matrix(np.array(normalised(origin, xyzw(orientation))))
    matrix[:3, 3] = origin
    return matrix


def pose_message(matrix: Array) -> Pose:
    return pose_of(*matrix[:3, 3].tolist(), *map(float, quaternion_from_matrix(matrix)))
