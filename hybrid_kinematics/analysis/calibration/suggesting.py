"""Poses to measure: those that tell the most about the dimensions."""

from __future__ import annotations

import numpy as np

from hybrid_kinematics.analysis.calibration.comparing import Comparison, Gauge
from hybrid_kinematics.analysis.calibration.fitting import TOLERANCE
from hybrid_kinematics.errors import HybridKinematicsError, InputError
from hybrid_kinematics.geometry.vectors import Array
from hybrid_kinematics.mechanism.results import Configuration
from hybrid_kinematics.motion import JointPath, Line, Poses, ToolPath, Trajectory, plan
from hybrid_kinematics.motion.paths.poses import as_poses
from hybrid_kinematics.robot import Robot

MOST_POSES = 500
_NOISE = TOLERANCE / 50
_REACH = 0.9  # the machine is not calibrated yet, so keep off its limits


def suggest_poses(robot: Robot, count: int, positions_only: bool = False) -> list[Configuration]:
    """Configurations to which a move from home can be planned, each near the one before.

    Each in turn adds the most to the determinant of the information on the dimensions.
    """
    if not isinstance(count, int | np.integer) or not 1 <= count <= MOST_POSES:
        raise InputError(f"the number of poses is from 1 to {MOST_POSES}, not {count}")
    design = robot.design
    parts = Poses(np.zeros(3), None if positions_only else (0, 0, 0, 1))
    comparison = Comparison(robot, Gauge(parts, design.size))
    joints = comparison.sample(400 + 6 * count, _REACH)
    slopes = comparison.nominal_slopes(joints) / _NOISE

    covariance, chosen = TOLERANCE**2 * np.eye(slopes.shape[2]), list[Configuration]()
    is_open, reached = np.ones(len(joints), bool), slopes @ covariance
    while len(chosen) < count:
        spreads = np.eye(slopes.shape[1]) + reached @ slopes.swapaxes(1, 2)
        found = None
        for best in np.argsort(-np.linalg.slogdet(spreads)[1]):
            if is_open[best]:
                is_open[best] = False
                if found := _reached(robot, joints[best], comparison.least_margin / 2):
                    break
        if found is None:
            raise HybridKinematicsError(
                f"only {len(chosen)} poses were found that can be reached from home; check the "
                "robot's limits and its home"
            )
        chosen.append(found)
        reached -= slopes @ reached[best].T @ np.linalg.solve(spreads[best], reached[best])
    return _toured(robot, chosen)


def _reached(robot: Robot, joints: Array, margin: float) -> Configuration | None:
    if not (found := robot.fk(joints)):
        return None
    path: JointPath | ToolPath = JointPath(robot.joint_names, joints[None])
    if robot.design.redundant:  # a straight line of their values would strain the actuators
        path = ToolPath([Line(as_poses(found[0].pose))])
    trajectory = plan(robot, path, robot.home, min_margin=margin)
    return trajectory.end if isinstance(trajectory, Trajectory) else None


def _toured(robot: Robot, left: list[Configuration]) -> list[Configuration]:
    tour, scales = [robot.home], np.where(robot.design.revolute, 1.0, robot.design.size)
    while left:
        apart = (np.array([x.joints for x in left]) - tour[-1].joints) / scales
        tour.append(left.pop(int(np.linalg.norm(apart, axis=1).argmin())))
    return tour[1:]
