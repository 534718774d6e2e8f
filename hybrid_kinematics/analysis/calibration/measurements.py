"""Actuator values, and the poses that a device measured at them."""

from __future__ import annotations

import os
from collections.abc import Sequence
from pathlib import Path

import numpy as np
from numpy.typing import ArrayLike

from hybrid_kinematics.errors import InputError
from hybrid_kinematics.files.units import ANGLE, LENGTH
from hybrid_kinematics.motion.paths.poses import Poses, as_poses, finite_rows
from hybrid_kinematics.motion.paths.waypoint_table import read_table
from hybrid_kinematics.robot import Robot

MAX_ROWS = 5000


class Measurements:
    """`joints` is (N, n). `poses` are (N, 4, 4), or Poses with only the parts that were measured.

    `lines` name the rows in results and errors; by default they count from 0.
    """

    def __init__(
        self, joints: ArrayLike, poses: Poses | ArrayLike, lines: Sequence[int] | None = None
    ) -> None:
        self.poses = as_poses(poses)
        try:
            width = np.shape(joints)[-1:] or (1,)
        except ValueError:
            width = (1,)
        self.joints = finite_rows(joints, width, "actuator values")
        self.lines = np.arange(len(self)) if lines is None else np.array(lines)
        if all(x is None for x in (self.poses.position, self.poses.quaternion, self.poses.axis)):
            raise InputError("the poses have neither positions nor orientations")
        if not len(self) == len(self.poses) == len(self.lines):
            raise InputError(
                f"there are {len(self)} rows of actuator values but {len(self.poses)} poses"
            )
        if len(self) > MAX_ROWS:
            raise InputError(f"{len(self):,} measurements are more than the limit of {MAX_ROWS:,}")

    def __len__(self) -> int:
        return len(self.joints)


def load_measurements(robot: Robot, file: str | os.PathLike[str]) -> Measurements:
    """A table with a column for each actuator, and the pose as in a waypoint table."""
    kinds = {a.name: ANGLE if a.revolute else LENGTH for a in robot.design.actuators}
    table = read_table(Path(os.path.expanduser(file)), kinds)
    return Measurements(table.joints, table.poses, table.lines)
