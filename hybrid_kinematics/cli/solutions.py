"""Poses and joints as every command shows them."""

from __future__ import annotations

import math
from collections.abc import Collection
from typing import Any

import numpy as np

from hybrid_kinematics.analysis.actuator_space import ActuatorSpace
from hybrid_kinematics.cli.tables import DEGREES, MILLIMETRES, Unit, unit_of
from hybrid_kinematics.geometry.vectors import Array
from hybrid_kinematics.mechanism.results import Configuration
from hybrid_kinematics.motion.paths import quaternions
from hybrid_kinematics.robot import Robot

POSE_COLUMNS = ("x (m)", "y (m)", "z (m)", "qx", "qy", "qz", "qw")


def joint_units(robot: Robot) -> dict[str, Unit]:
    return {actuator.name: unit_of(actuator.revolute) for actuator in robot.design.actuators}


def setting(space: ActuatorSpace, but: Collection[str] = ()) -> str:
    """The robot's name, and what the actuators that do not vary are doing."""
    names, units = space.robot.joint_names, joint_units(space.robot)
    held = [(names[i], space.rest[i]) for i in space.held if names[i] not in but]
    parts = [f"{name} = {units[name].text(value)}" for name, value in held]
    parts += [f"{names[i]} following" for i in space.following]
    return f"{space.robot.name}, with {', '.join(parts)}" if parts else space.robot.name


def pose_rows(poses: Array) -> Array:
    """The values of POSE_COLUMNS, with no jump in the quaternions' sign."""
    turns = quaternions.continuous(quaternions.from_matrices(poses))
    return np.c_[poses[:, :3, 3], -turns if turns[0, 3] < 0 else turns]


def roll_pitch_yaw(pose: Array) -> list[float]:
    level = math.hypot(pose[0, 0], pose[1, 0])
    yaw = math.atan2(pose[1, 0], pose[0, 0]) if level > 1e-9 else 0.0
    sine, cosine = math.sin(yaw), math.cos(yaw)
    roll = math.atan2(
        sine * pose[0, 2] - cosine * pose[1, 2], cosine * pose[1, 1] - sine * pose[0, 1]
    )
    return [roll, math.atan2(-pose[2, 0], level), yaw]


def shown_pose(pose: Array) -> list[float]:
    return [*map(MILLIMETRES.show, pose[:3, 3]), *map(DEGREES.show, roll_pitch_yaw(pose))]


def describe(robot: Robot, configuration: Configuration) -> dict[str, Any]:
    singularity, row = robot.singularity(configuration), pose_rows(configuration.pose[None])[0]
    return {
        "joints": configuration.joints,
        "position": row[:3],
        "quaternion": row[3:],
        "rpy": roll_pitch_yaw(configuration.pose),
        "branch": configuration.branch,
        "residual": configuration.residual,
        "margin": singularity.margin,
        "nearest_singularity": str(singularity.nearest),
        "singular": sorted(singularity.kinds),
        "manipulability": robot.manipulability(configuration),
        "all_joints": configuration.all_joints,
    }
