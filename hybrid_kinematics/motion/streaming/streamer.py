"""Live targets in, commands out. It has no clock, thread-safety or ROS of its own."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from hybrid_kinematics.errors import InputError
from hybrid_kinematics.mechanism.results import Configuration
from hybrid_kinematics.motion.paths.segments import within
from hybrid_kinematics.motion.planning.lifting import agreeing
from hybrid_kinematics.motion.planning.refusal import Refusal
from hybrid_kinematics.motion.planning.standing import resting_at
from hybrid_kinematics.motion.streaming.guard import Guard
from hybrid_kinematics.motion.streaming.steering import Steering
from hybrid_kinematics.motion.streaming.stepper import Stepper
from hybrid_kinematics.motion.streaming.targets import (
    Jog,
    PoseTarget,
    Target,
    Trend,
    Twist,
    is_neutral,
)
from hybrid_kinematics.motion.timing.jerk import B_SPLINE
from hybrid_kinematics.motion.timing.trajectory import State

if TYPE_CHECKING:
    from hybrid_kinematics.robot import Robot

TIMEOUT, MIN_MARGIN = 0.2, 0.01
_LONGEST_TICK = 1.0
_MEMORY = 0.1
"""Seconds for which a cause of hindrance stands: braking for it comes and goes."""


class Streamer:
    """Follows the latest target, within the limits and on the branch of `start`.

    `start` is the robot at rest, by default at home. A target counts for `timeout` seconds.
    docs/streaming.md is the manual.
    """

    def __init__(
        self,
        robot: Robot,
        start: Configuration | ArrayLike | None = None,
        *,
        timeout: float = TIMEOUT,
        min_margin: float = MIN_MARGIN,
    ) -> None:
        here = resting_at(robot, start, robot.home)
        if isinstance(here, Refusal):
            raise InputError(here.message)
        self._robot, self._timeout = robot, within(timeout, "timeout", 1e-9)
        guard = Guard(robot, here, within(min_margin, "min_margin", 0.0, 1.0))
        self._stepper = Stepper(robot, here, guard)
        self._steering = Steering(robot, self._stepper, guard)
        self._target: Target | None = None
        self._trend = Trend()
        self._time = self._stepped = self._received = self._hindered = 0.0
        self.state = State.at_rest(tuple(here.joints.tolist()))
        """The latest command, with its derivatives."""
        self.hindrance: Refusal | None = None
        """What keeps the robot from doing as it is asked, if anything does."""

    def move_to(self, pose: ArrayLike, stamp: float | None = None) -> None:
        """Head for a 4x4 pose. Stamps, on any one clock, tell how fast the target moves."""
        self.follow(PoseTarget.of(pose), stamp)

    def move_at(self, twist: ArrayLike, *, in_tool: bool = False) -> None:
        """Move the tool's origin at (linear, angular), in the base's axes or the tool's."""
        self.follow(Twist.of(twist, in_tool))

    def jog(self, velocities: Mapping[str, float] | ArrayLike) -> None:
        """Move the actuators at these velocities: all in order, or some by name."""
        self.follow(Jog.of(self._robot, velocities))

    def follow(self, target: Target, stamp: float | None = None) -> None:
        """For this package's own use: take a target of any kind."""
        if isinstance(target, PoseTarget):
            stamp = self._time if stamp is None else within(stamp, "the stamp", -1e18, 1e18)
            if not isinstance(self._target, PoseTarget):
                self._trend = Trend()
            self._trend.add(target.pose, stamp)
        self._target, self._received = None if is_neutral(target) else target, self._time

    def stop(self) -> None:
        """Forget the target, and so brake."""
        self._target = None

    @property
    def time_to_rest(self) -> float:
        """Seconds until the command stands still; infinite while there is a target."""
        return math.inf if self._target is not None else self._stepper.time_to_rest

    @property
    def end(self) -> Configuration:
        """Where the robot comes to rest if it brakes now."""
        return self._stepper.rest()

    def tick(self, seconds: float, pause: bool = False) -> tuple[float, ...]:
        """Advance by `seconds`, and give the positions to command. With `pause`, brake."""
        self._time += within(seconds, "the tick", 0.0, _LONGEST_TICK)
        period = self._stepper.period
        while self._stepped < self._time - 1e-9:
            self._step(pause)
            self._stepped += period
        share, points = 1 - (self._stepped - self._time) / period, self._stepper.commands
        powers = [
            [1.0, share, share**2, share**3],
            [0.0, 1 / period, 2 * share / period, 3 * share**2 / period],
            [0.0, 0.0, 2 / period**2, 6 * share / period**2],
        ]
        values = np.array(powers) @ B_SPLINE @ (points - points[-1])
        values[0] += points[-1]
        if self._robot.design.redundant and values[1].any():
            found, joints = agreeing(self._robot, values[:1], self._stepper.latest)
            values[0] = joints[0] if found else values[0]
        self.state = State(*map(tuple, values.tolist()))
        return self.state.positions

    def _step(self, pause: bool) -> None:
        silence = self._stepped - self._received
        if silence > self._timeout:
            self._target = None
        target, cause = self._target, None
        if target is None or pause:
            self._stepper.brake()
        else:
            if isinstance(target, PoseTarget):
                trend = self._trend.twist(silence)
                wanted, cause = self._steering.to_pose(target.pose, trend, silence)
            else:
                wanted, cause = self._steering.at_velocity(target)
            objection = self._stepper.step(wanted)
            cause = objection if cause is None else cause
        if cause is not None or self._stepped - self._hindered > _MEMORY:
            self.hindrance, self._hindered = cause, self._stepped
