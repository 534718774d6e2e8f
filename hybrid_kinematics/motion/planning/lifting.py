"""From points on a curve to the robot's configurations there, and the actuators' derivatives."""

from __future__ import annotations

import math

import numpy as np

from hybrid_kinematics.mechanism.loads import Load
from hybrid_kinematics.mechanism.results import Configuration, Solutions
from hybrid_kinematics.motion.interpolation.joint_curves import joint_scale, whole_turns
from hybrid_kinematics.motion.interpolation.tool_curves import ToolSpace
from hybrid_kinematics.motion.paths.poses import Array
from hybrid_kinematics.robot import Robot

_NUDGE = 1e-4
_AGREED = 1e-12


class ToolLift:
    """For a curve of the tool: inverse kinematics."""

    def __init__(self, robot: Robot, space: ToolSpace) -> None:
        self._robot, self._space = robot, space
        self.scale = space.scale

    def follow(self, points: Array, seed: Configuration) -> tuple[Solutions, Array]:
        """The configurations, as far as there are any, and their actuator values."""
        found = self._robot.mechanism.follow_poses(self._space.poses(points), seed)
        return found, _unwound(self._robot, found, found.joints, seed.joints)

    def derivatives(self, values: Array, states: Array, seed: Configuration) -> Array:
        """The actuators' first and second derivatives (N, 2, n) along the curve."""
        twists, changes = self._space.twists(values)
        motion = self._robot.mechanism.from_tool(states, twists, changes)
        if self._space.pointing:
            # The machine adds a spin about the tool's axis, and that spin turns with the axis.
            spin = motion.twists[:, 3:] - twists[:, 3:]
            changes[:, 3:] += np.cross(twists[:, 3:], spin)
            twists[:, 3:] += spin
            motion = self._robot.mechanism.from_tool(states, twists, changes)
        return np.stack([motion.rates, motion.accelerations], axis=1)


class JointLift:
    """For a curve of the actuators: forward kinematics, and redundant actuators made to agree."""

    def __init__(self, robot: Robot) -> None:
        self._robot = robot
        self.scale = joint_scale(robot)

    def follow(self, points: Array, seed: Configuration) -> tuple[Solutions, Array]:
        found, joints = agreeing(self._robot, points, seed)
        return found, _unwound(self._robot, found, joints, points[0])

    def derivatives(self, values: Array, states: Array, seed: Configuration) -> Array:
        derivatives = values[:, 1:].copy()
        if not self._robot.design.redundant:
            return derivatives
        # What agreement adds to the curve is smooth and has no formula, so it is differenced.
        points = values[:, 0]
        added = _reconciled(self._robot, states, points) - points
        for order in (0, 1):
            size = np.abs(values[:, order + 1] / self.scale).max(axis=1, keepdims=True) / _NUDGE
            nudge = values[:, order + 1] / np.maximum(size, 1e-100)
            ahead = self._added(points + nudge, seed)
            if order == 0 and np.abs([added, ahead]).max() < _AGREED:
                break  # the curve needs no correction here
            behind = self._added(points - nudge, seed)
            derivatives[:, order] += (ahead - behind) / 2 * size
            if order == 0:
                derivatives[:, 1] += (ahead + behind - 2 * added) * size**2
        return derivatives

    def _added(self, points: Array, seed: Configuration) -> Array:
        agreed = np.full_like(points, np.nan)
        _, joints = self.follow(points, seed)
        agreed[: len(joints)] = joints
        return agreed - points


def agreeing(robot: Robot, joints: Array, seed: Configuration) -> tuple[Solutions, Array]:
    """The configurations along rows of `joints`, as far as there are any, and their actuators."""
    found = robot.mechanism.follow_joints(joints, seed, math.inf)
    joints = joints[: len(found)]
    if robot.design.redundant and len(found):
        joints = _reconciled(robot, found.states, joints)
        found.states[:, robot.design.joint_columns] = joints  # a leg's margin depends on its value
    return found, joints


def _reconciled(robot: Robot, states: Array, near: Array) -> Array:
    joints = robot.mechanism.reconcile(states)
    return joints + whole_turns(robot, joints, near)


def _unwound(robot: Robot, found: Solutions, joints: Array, before: Array) -> Array:
    """`joints` without jumps of whole turns, from `before` on. The states of `found` follow."""
    if not robot.design.continuous.any() or not len(found):
        return joints
    joints = joints + whole_turns(robot, joints, np.r_[[before], joints[:-1]]).cumsum(axis=0)
    stored = found.states[:, robot.design.joint_columns]
    stored += whole_turns(robot, stored, joints)
    return joints


def effort_terms(robot: Robot, states: Array, knots: Array, load: Load) -> Array:
    """a, b and c (N, 3, n), where effort = a s'' + b s'^2 + c for the curve's parameter s."""
    if np.isinf(robot.limits.effort).all():
        return np.empty((len(knots), 3, 0))
    first, second = np.ascontiguousarray(knots[:, 1]), np.ascontiguousarray(knots[:, 2])
    rest = np.zeros_like(first)
    a, b, c = (
        robot.mechanism.from_joints(states, rates, accelerations, load).efforts
        for rates, accelerations in ((rest, first), (first, second), (rest, rest))
    )
    return np.stack([a - c, b - c, c], axis=1)
