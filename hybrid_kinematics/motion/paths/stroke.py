"""A stroke parallel to a plane (Modak and Krishna, doi:10.1017/S0263574723001662, §5.3)."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from hybrid_kinematics.errors import InputError
from hybrid_kinematics.files.units import LARGEST
from hybrid_kinematics.motion.paths import quaternions
from hybrid_kinematics.motion.paths.poses import Poses, as_poses
from hybrid_kinematics.motion.paths.segments import Line, ToolPath, within


def plane_stroke(
    plane: Poses | ArrayLike,
    distance: float,
    direction: float,
    length: float,
    speed: float | None = None,
) -> ToolPath:
    """From the stroke's middle back to one end, then the whole `length` to the other.

    The middle lies `distance` along the Z axis of the pose `plane`, whose orientation the tool
    keeps. `direction` is the stroke's angle from the plane's X axis, about its Z axis.
    """
    frame = as_poses(plane)
    if len(frame) != 1 or frame.position is None or frame.quaternion is None:
        raise InputError("the plane is one pose, with a position and a whole orientation")
    x, y, z = quaternions.to_matrices(frame.quaternion)[0].T
    middle = frame.position[0] + within(distance, "distance", -LARGEST) * z
    direction = within(direction, "direction", -LARGEST)
    half = within(length, "length", 1e-9) / 2 * (np.cos(direction) * x + np.sin(direction) * y)
    lines = [Line(Poses(middle + side * half), speed=speed) for side in (-1, 1)]
    return ToolPath(lines, start=Poses(middle, frame.quaternion))
