"""Newton's method for many configurations at once.

It moves the tool, not the actuators: the pose is a smooth coordinate where assembly modes meet, and
it keeps redundant actuators in agreement.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from hybrid_kinematics.geometry.vectors import Array
from hybrid_kinematics.mechanism.design import STATE_JOINTS
from hybrid_kinematics.robot import Robot

_NUDGE = 1e-8
_LONGEST_STEP = 0.2
_ITERATIONS = 30
_PATIENCE = 4  # steps without progress


def joint_gaps(robot: Robot, states: Array, joints: Array) -> Array:
    """Actuator values less `joints`: angles the short way round, lengths over the robot's size."""
    gaps = states[..., robot.design.joint_columns] - joints
    turned = np.remainder(gaps + math.pi, 2 * math.pi) - math.pi
    return np.where(robot.design.revolute, turned, gaps / robot.design.size)


def descend(
    robot: Robot, starts: Array, errors_of: Callable[[Array, Any], Array], tolerance: float
) -> Array:
    """From each start, a state on its IK branch at which the errors vanish; else NaN.

    `errors_of` gets some states and the rows of `starts` that they came from.
    """
    reached, states, rows = np.full_like(starts, math.nan), starts, np.arange(len(starts))
    least, waited = np.full(len(rows), math.inf), np.zeros(len(rows), int)
    for _ in range(_ITERATIONS):
        errors = errors_of(states, rows)
        sizes = np.linalg.norm(errors, axis=1)
        reached[rows[sizes <= tolerance]] = states[sizes <= tolerance]
        waited[rows] = np.where(sizes < 0.98 * least[rows], 0, waited[rows] + 1)
        least[rows] = np.fmin(least[rows], sizes)
        going = (sizes > tolerance) & (waited[rows] < _PATIENCE)
        states, rows, errors = states[going], rows[going], errors[going]
        if not len(rows):
            break
        nudged = [errors_of(_moved(robot, states, _NUDGE * way[None]), rows) for way in np.eye(6)]
        slopes = np.nan_to_num(np.stack(nudged, axis=-1) - errors[..., None]) / _NUDGE
        # The shortest step that cancels the errors; the damping covers ways that change nothing.
        across = slopes.transpose(0, 2, 1)
        square = slopes @ across
        damping = 1e-12 * (1 + np.trace(square, axis1=1, axis2=2))[:, None, None]
        square += damping * np.eye(errors.shape[1])
        states = _stepped(
            robot, states, -(across @ np.linalg.solve(square, errors[..., None]))[..., 0]
        )
    return reached


def _stepped(robot: Robot, states: Array, steps: Array) -> Array:
    lengths = np.linalg.norm(steps, axis=1, keepdims=True)
    steps = steps * _LONGEST_STEP / np.maximum(lengths, _LONGEST_STEP)
    moved = _moved(robot, states, steps)
    for share in (0.9, 0.5, 0.2):  # a stretched elbow lies on the very edge of the reach
        lost = np.isnan(moved[:, 0])
        if lost.any():
            moved[lost] = _moved(robot, states[lost], share * steps[lost])
    return moved


def _moved(robot: Robot, states: Array, steps: Array) -> Array:
    """Each state after a small move of the tool, on the same IK branch; NaN if out of reach."""
    from scipy.spatial.transform import Rotation  # slow to import, and most commands never get here

    poses = states[:, :STATE_JOINTS].reshape(-1, 4, 4).copy()
    poses[:, :3, :3] = Rotation.from_rotvec(steps[:, 3:]).as_matrix() @ poses[:, :3, :3]
    poses[:, :3, 3] += robot.design.size * steps[:, :3]
    found = robot.mechanism.ik_states(poses, limits=False)
    gaps = joint_gaps(robot, found, states[:, None, robot.design.joint_columns])
    distances = np.nan_to_num(np.abs(gaps).sum(axis=2), nan=math.inf)
    return found[np.arange(len(found)), distances.argmin(axis=1)]
