"""The report of `ik` and `fk`, and poses and joints as every command shows them."""

from __future__ import annotations

import math
from argparse import Namespace
from collections.abc import Collection
from typing import Any

import numpy as np

from hybrid_kinematics.analysis.actuator_space import ActuatorSpace
from hybrid_kinematics.cli.output import Report, fail, succeed
from hybrid_kinematics.cli.tables import DEGREES, MILLIMETRES, Unit, table, unit_of
from hybrid_kinematics.geometry.vectors import Array
from hybrid_kinematics.mechanism.results import Configuration, Solutions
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


def report_solutions(arguments: Namespace, robot: Robot, found: Solutions, poses: bool) -> int:
    """The table shows each solution's pose, or else its joints. JSON and CSV have both."""
    data: dict[str, Any] = {"robot": robot.name, "joint_names": robot.joint_names}
    if not found:
        return fail(arguments, found.code, found.reason, **data, solutions=[])
    units, solutions = joint_units(robot), [describe(robot, each) for each in found]
    if poses:
        titles = [*(f"{a}\nmm" for a in "xyz"), *(f"{a}\ndeg" for a in ("roll", "pitch", "yaw"))]
        values = [shown_pose(pose) for pose in found.poses]
    else:
        titles = [f"{name}\n{unit.name}" for name, unit in units.items()]
        values = [list(map(Unit.show, units.values(), joints)) for joints in found.joints]
    if poses and robot.design.redundant:
        titles.append("residual\nmm")
        values = [[*row, MILLIMETRES.show(c.residual)] for row, c in zip(values, found)]
    shown = [[i + 1, *values[i], s["margin"], s["branch"]] for i, s in enumerate(solutions)]
    lines = [table(["#", *titles, "margin", "branch"], shown)]
    for index, configuration in enumerate(found, 1):
        lines += [f"Solution {index} is on a {c}." for c in robot.singularity(configuration).causes]
    if found.continuum:
        lines.append("The solutions form a continuum; the free coordinate is the seed's.")
    if found.reason:
        lines.append(f"Other solutions may exist: {found.reason}.")
    elif not found.exhaustive:
        lines.append(
            "This was solved numerically from the seed, so other solutions may exist. "
            "--exhaustive finds them."
        )
    if not poses and robot.task != "pose":
        lines.append(f"Only what the robot controls is matched: its task is '{robot.task}'.")

    data |= {"exhaustive": found.exhaustive, "continuum": found.continuum, "solutions": solutions}
    data["message"] = found.reason
    header = [f"{name} ({unit.si})" for name, unit in units.items()]
    header += [*POSE_COLUMNS, "margin", "residual (m)", "branch"]
    rows = [
        [*s["joints"], *s["position"], *s["quaternion"], s["margin"], s["residual"], s["branch"]]
        for s in solutions
    ]

    def draw() -> Any:
        from hybrid_kinematics.cli.plots.assemblies import draw_assemblies

        return draw_assemblies(robot.design, found)

    return succeed(arguments, Report("\n".join(lines), data, header, rows, draw))
