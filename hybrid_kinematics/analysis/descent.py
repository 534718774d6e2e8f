"""Newton's method from many configurations onto one singularity.

It moves the tool, not the actuators: where assembly modes meet, only the pose is a smooth
coordinate.
"""

from __future__ import annotations

import math

import numpy as np
from scipy.spatial.transform import Rotation

from hybrid_kinematics.analysis.actuator_space import ActuatorSpace, joint_gaps
from hybrid_kinematics.geometry.vectors import Array
from hybrid_kinematics.mechanics.singularities import ON_SINGULARITY
from hybrid_kinematics.model.stack import STATE_JOINTS
from hybrid_kinematics.robot import Robot

_NUDGE = 1e-8
_LONGEST_STEP = 0.2
_ITERATIONS = 25


def descend(space: ActuatorSpace, states: Array, indicator: int) -> Array:
    """The varied actuators' values, within their ranges, wherever a start reached the locus."""
    robot, reached = space.robot, [states[:0]]

    def errors_of(states: Array) -> Array:
        gaps = joint_gaps(robot, states[:, robot.mechanics.joint_columns], space.rest)
        return np.c_[robot.mechanics.measures(states)[:, indicator], gaps[:, space.held]]

    for _ in range(_ITERATIONS):
        errors = errors_of(states)
        worst = np.abs(errors).max(axis=1)
        reached.append(states[worst <= ON_SINGULARITY])
        states, errors = states[worst > ON_SINGULARITY], errors[worst > ON_SINGULARITY]
        if not len(states):
            break
        nudged = [errors_of(_moved(robot, states, _NUDGE * way[None])) for way in np.eye(6)]
        slopes = np.nan_to_num(np.stack(nudged, axis=-1) - errors[..., None]) / _NUDGE
        steps = -(np.linalg.pinv(slopes, 1e-6) @ errors[..., None])[..., 0]
        lengths = np.linalg.norm(steps, axis=1, keepdims=True)
        states = _moved(robot, states, steps * _LONGEST_STEP / np.maximum(lengths, _LONGEST_STEP))

    points = np.concatenate(reached)[:, robot.mechanics.joint_columns][:, space.varied]
    lower, upper = space.bounds.T
    turned = lower + np.remainder(points - lower, 2 * math.pi)
    points = np.where(robot.stack.revolute[space.varied], turned, points)
    return points[((lower <= points) & (points <= upper)).all(axis=1)]


def _moved(robot: Robot, states: Array, steps: Array) -> Array:
    """Each state after a small move of the tool, on the same IK branch; NaN if out of reach."""
    poses = states[:, :STATE_JOINTS].reshape(-1, 4, 4).copy()
    poses[:, :3, :3] = Rotation.from_rotvec(steps[:, 3:]).as_matrix() @ poses[:, :3, :3]
    poses[:, :3, 3] += robot.stack.size * steps[:, :3]
    found, columns = robot.solver.ik_states(poses, limits=False), robot.mechanics.joint_columns
    gaps = np.abs(joint_gaps(robot, found[:, :, columns], states[:, None, columns])).sum(axis=2)
    return found[np.arange(len(found)), np.where(np.isnan(gaps), math.inf, gaps).argmin(axis=1)]
