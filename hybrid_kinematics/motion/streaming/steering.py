"""From a target to a velocity of the actuators that slows in time for whatever is in the way."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from hybrid_kinematics.mechanism.design import AXIS_TASKS, shifts_of
from hybrid_kinematics.mechanism.results import state_of
from hybrid_kinematics.motion.interpolation.joint_curves import joint_scale
from hybrid_kinematics.motion.paths.poses import Array
from hybrid_kinematics.motion.planning.lifting import agreeing
from hybrid_kinematics.motion.planning.refusal import Refusal
from hybrid_kinematics.motion.streaming.guard import Guard
from hybrid_kinematics.motion.streaming.stepper import Stepper
from hybrid_kinematics.motion.streaming.targets import Jog, Twist, displacement

if TYPE_CHECKING:
    from hybrid_kinematics.robot import Robot

_SETTLING = 8
"""Steps: the time constant of the last of an approach."""
_CAUTION = 0.7
"""A distance is covered in no less than this many braking times. At 0.5 nothing is to spare."""
_FARTHEST, _MISSED = 0.3, 1e-3
"""In radians or robot sizes: the error that is acted on, and one that is worth reporting."""
_NUDGE = 1e-6
_DAMPING, _SLIDING_DAMPING = 1e-8, 1e-3

Aim = tuple[Array, Refusal | None]


class _Surroundings(NamedTuple):
    """The robot about its leading point. A velocity `w` is safe if `rows @ w <= bounds`."""

    agreement: Array
    """Takes a velocity to the nearest that redundant actuators agree on."""
    drift: Array
    """The velocity that brings the leading point back into agreement."""
    rows: Array
    bounds: Array


class Steering:
    def __init__(self, robot: Robot, stepper: Stepper, guard: Guard) -> None:
        self._robot, self._stepper, self._guard = robot, stepper, guard
        self._settling = _SETTLING * stepper.period
        design, count = robot.design, len(robot.joint_names)
        self._scale, self._identity = joint_scale(robot), np.eye(count)
        self._moved = self._scale.copy()  # IK holds spare actuators, and so does a stream
        self._moved[[i for group in design.groups if group.held for i in group.actuators]] = 0.0
        linear = np.isin(range(3), shifts_of(robot.task)) / design.size
        self._weights = np.diag(np.r_[linear, np.full(3, robot.task != "position")])
        self._box = np.concatenate([self._identity, -self._identity])
        self._walls = (
            np.r_[robot.limits.upper, -robot.limits.lower] - np.tile(design.slack, 2) / 100
        )
        self._nudges = np.r_[np.zeros((1, count)), _NUDGE * np.diag(self._scale)]

    def to_pose(self, target: Array, trend: Array, age: float) -> Aim:
        """Straight for a target that has moved on for `age` seconds, or as near as is safe."""
        here, around = self._stepper.leading.pose, self._surroundings()
        weights, basis, jacobian = self._linearised(here, around)
        if not np.isfinite(jacobian).all():
            return self._stuck()
        error = displacement(here, target)
        if self._robot.task in AXIS_TASKS:
            error[3:] = _tilt(here[:3, 2], target[:3, 2])
        error = weights @ (error + age * trend)
        distance = math.sqrt(error @ error)
        error *= _FARTHEST / max(distance, _FARTHEST)
        normal = self._normal(jacobian, _DAMPING)
        steps = np.linalg.solve(normal, jacobian.T @ np.array([error, weights @ trend]).T)
        way, onward = (basis @ steps).T
        # The time in which to cover the way, if braking takes as long as its own speed implies.
        reach = (np.abs(way) / self._stepper.acceleration).max()
        time = (self._settling + math.sqrt(self._settling**2 + 4 * _CAUTION * reach)) / 2
        wanted = way / time + onward
        excess = self._excess(wanted)
        wanted, cause = wanted / excess, None
        if (around.rows @ wanted > around.bounds).any():
            pull = jacobian.T @ (error / time + weights @ trend)
            wanted, cause = self._slid(jacobian, basis, pull, around)
            # A target that lies short of the obstacle is only approached more slowly.
            beyond = around.rows @ way > around.bounds * self._horizon()
            cause = cause if beyond.any() else None
        elif (
            distance > _MISSED and np.abs(jacobian @ steps[:, 0]).max() < 0.1 * np.abs(error).max()
        ):
            cause = Refusal("unreachable", "the tool has no freedom to move towards the target")
        return wanted + around.drift, cause

    def at_velocity(self, target: Twist | Jog) -> Aim:
        """In the direction asked for and no other, as fast as is safe."""
        around, cause = self._surroundings(), None
        if isinstance(target, Jog):
            wanted = around.agreement @ target.values
        else:
            here, twist = self._stepper.leading.pose, target.values
            weights, basis, jacobian = self._linearised(here, around)
            if not np.isfinite(jacobian).all():
                return self._stuck()
            if target.in_tool:
                twist = (twist.reshape(2, 3) @ here[:3, :3].T).ravel()
            twist = weights @ twist
            steps = np.linalg.solve(self._normal(jacobian, _DAMPING), jacobian.T @ twist)
            wanted = basis @ steps
            if np.abs(jacobian @ steps - twist).max() > 0.1 * np.abs(twist).max():
                cause = Refusal("unreachable", "the tool has no freedom for a part of the twist")
        wanted = wanted / self._excess(wanted)
        asked, bounds = around.rows @ wanted, np.maximum(around.bounds, 0.0)
        if len(over := np.flatnonzero(asked > bounds + 1e-9)):
            shares = bounds[over] / asked[over]
            wanted, cause = wanted * shares.min(), self._obstacle(int(over[shares.argmin()]))
        return wanted + around.drift, cause

    def _horizon(self) -> float:
        return self._settling + _CAUTION * self._stepper.braking_time

    def _excess(self, velocity: Array) -> float:
        return max(float((np.abs(velocity) / self._stepper.speed).max()), 1.0)

    def _surroundings(self) -> _Surroundings:
        robot, lead = self._robot, self._stepper.lead
        agreement, agreed, slopes, clearances = self._identity, lead, None, np.empty(0)
        if robot.design.redundant or self._guard.near:
            found, joints = agreeing(robot, lead + self._nudges, self._stepper.leading)
            if len(found) == len(self._nudges):
                nudges = _NUDGE * self._scale
                if robot.design.redundant:
                    agreement, agreed = (joints[1:] - joints[0]).T / nudges, joints[0]
                if self._guard.near:
                    values = np.nan_to_num(self._guard.clearances(found.states))
                    slopes, clearances = (values[0] - values[1:]).T / nudges, values[0]
        rows, room = self._box, self._walls - self._box @ agreed
        if slopes is not None:
            # On a singularity there is no slope, and no way of knowing how to leave it.
            sizes = np.abs(slopes * self._scale).max(axis=1)
            sloped = sizes > 1e-4
            slopes = slopes * (sloped / np.maximum(sizes, 1e-4))[:, None]
            clearances = np.where(sloped, clearances / np.maximum(sizes, 1e-4), np.inf)
            rows, room = np.concatenate([rows, slopes]), np.concatenate([room, clearances])
        return _Surroundings(
            agreement, (agreed - lead) / (3 * self._settling), rows, room / self._horizon()
        )

    def _linearised(self, here: Array, around: _Surroundings) -> tuple[Array, Array, Array]:
        """Weights for a twist, a basis of velocities, and the weighted twist of each of those."""
        weights, basis = self._weights, around.agreement * self._moved
        if self._robot.task in AXIS_TASKS:
            weights = weights.copy()
            weights[3:, 3:] -= np.outer(here[:3, 2], here[:3, 2])
        jacobian = self._robot.mechanism.jacobians(state_of(self._stepper.leading))[0]
        return weights, basis, weights @ jacobian @ basis

    def _normal(self, jacobian: Array, damping: float) -> Array:
        normal = jacobian.T @ jacobian
        return normal + (damping * min(normal.trace(), 1.0) + 1e-14) * self._identity

    def _slid(self, jacobian: Array, basis: Array, pull: Array, around: _Surroundings) -> Aim:
        """The safe velocity whose twist is nearest to the one wanted, by an active-set method."""
        inverse = np.linalg.inv(self._normal(jacobian, _SLIDING_DAMPING))
        rows, free = around.rows @ basis, inverse @ pull
        steps = free
        active: list[int] = []
        for _ in range(2 * len(free)):
            past = rows @ steps - around.bounds
            past[active] = 0.0
            if past.max() <= 1e-9:
                break
            active.append(int(past.argmax()))
            while active:
                ways = inverse @ rows[active].T
                coupling = rows[active] @ ways
                coupling.flat[:: len(active) + 1] += 1e-10 * coupling.trace() + 1e-14
                forces = np.linalg.solve(coupling, rows[active] @ free - around.bounds[active])
                if forces.min() >= 0:
                    steps = free - ways @ forces
                    break
                del active[int(forces.argmin())]
        wanted = basis @ steps
        cause = self._obstacle(min(active)) if active else None
        return wanted / self._excess(wanted), cause

    def _obstacle(self, row: int) -> Refusal:
        count = len(self._scale)
        if row < 2 * count:
            return self._guard.at_limit(row % count, row < count)
        return self._guard.at_clearance(row - 2 * count)

    def _stuck(self) -> Aim:
        part = str(self._robot.singularity(self._stepper.leading).nearest)
        text = f"the tool cannot be steered on the {part}; move the actuators off it"
        return np.zeros_like(self._scale), Refusal("singularity", text, part=part)


def _tilt(axis: Array, target: Array) -> Array:
    """The shortest turn from one direction to another."""
    (a, b, c), (x, y, z) = axis.tolist(), target.tolist()
    normal = np.array([b * z - c * y, c * x - a * z, a * y - b * x])
    sine = math.sqrt(normal @ normal)
    angle = math.atan2(sine, a * x + b * y + c * z)
    if sine < 1e-9 and angle > 1:
        return angle * np.cross(axis, np.eye(3)[np.abs(axis).argmin()])
    return normal * angle / (sine or 1.0)
