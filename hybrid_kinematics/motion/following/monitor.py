"""What the drives report, and whether that is near enough to what they were told."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

from hybrid_kinematics.motion.following.goals import Goal, Settings, Tolerance
from hybrid_kinematics.motion.planning.hazards import unit_of
from hybrid_kinematics.motion.timing.trajectory import State

if TYPE_CHECKING:
    from hybrid_kinematics.robot import Robot

_DEFAULT = Tolerance()


class Monitor:
    """Plain floats throughout: this runs in the control loop. Problems come back as text."""

    def __init__(self, robot: Robot, settings: Settings) -> None:
        self._robot, self._settings = robot, settings
        self._names = robot.joint_names
        self._index = {name: index for index, name in enumerate(self._names)}
        revolute = robot.design.revolute.tolist()
        self._path_default = [
            settings.path_tolerance_angular if turns else settings.path_tolerance_linear
            for turns in revolute
        ]
        self._goal_default = [
            settings.goal_tolerance_angular if turns else settings.goal_tolerance_linear
            for turns in revolute
        ]
        self._stopped = (settings.stopped_speed * robot.limits.speed).tolist()
        self.positions = [math.nan] * len(self._names)
        self.velocities = [math.nan] * len(self._names)
        self._ages = [math.inf] * len(self._names)
        self._lags = [0.0] * len(self._names)
        self._unjudged: set[int] = set()

    def record(
        self, names: Sequence[str], positions: Sequence[float], velocities: Sequence[float]
    ) -> None:
        if len(positions) != len(names):
            return
        for place, name in enumerate(names):
            joint = self._index.get(name)
            if joint is not None and math.isfinite(positions[place]):
                self.positions[joint] = float(positions[place])
                reported = len(velocities) == len(names)
                self.velocities[joint] = float(velocities[place]) if reported else math.nan
                self._ages[joint] = 0.0
                self._unjudged.add(joint)

    def advance(self, step: float, desired: State | None) -> None:
        """Age the feedback, and update the error that a drive with the allowed lag would have."""
        self._ages = [age + step for age in self._ages]
        self._unjudged.clear()
        lag = self._settings.drive_lag
        if desired is not None and lag:
            kept = math.exp(-step / lag)
            self._lags = [
                kept * error + (1 - kept) * lag * abs(velocity)
                for error, velocity in zip(self._lags, desired.velocities)
            ]

    def stale(self) -> str | None:
        oldest = max(self._ages)
        if oldest <= self._settings.feedback_timeout:
            return None
        late = (age > self._settings.feedback_timeout for age in self._ages)
        names = ", ".join(name for name, is_late in zip(self._names, late) if is_late)
        if oldest == math.inf:
            return f"no position has been received for {names}"
        return f"no position has been received for {names} in {oldest:.2f} s"

    def astray(self, desired: State, goal: Goal | None = None) -> str | None:
        """A broken path tolerance: the goal's on fresh feedback, else the default on the latest.

        Old feedback is not held against a moving command, or silence would read as a blocked drive.
        """
        given: Mapping[str, Tolerance] = {} if goal is None else goal.path_tolerance
        for joint in range(len(self._names)) if goal is None else self._unjudged:
            tolerance = given.get(self._names[joint], _DEFAULT)
            position = tolerance.position or self._path_default[joint] + self._lags[joint]
            if problem := self._beyond(joint, desired, position, tolerance.velocity or -1, "path"):
                return problem
        return None

    def not_arrived(self, desired: State, goal: Goal, since: float) -> str | None:
        """What keeps the robot from counting as arrived, `since` seconds after the last command."""
        for joint, name in enumerate(self._names):
            tolerance = goal.goal_tolerance.get(name, _DEFAULT)
            position = tolerance.position or self._goal_default[joint]
            velocity = tolerance.velocity or self._stopped[joint]
            if problem := self._beyond(joint, desired, position, velocity, "goal"):
                return problem
            if self._ages[joint] > since:
                return f"{name} has not reported since the trajectory's end"
        return None

    def _beyond(
        self, joint: int, desired: State, position: float, velocity: float, which: str
    ) -> str | None:
        error = desired.positions[joint] - self.positions[joint]
        speed_error = desired.velocities[joint] - self.velocities[joint]
        if 0 < position < abs(error):
            quantity, tolerance = "position", position
        elif 0 < velocity < abs(speed_error):
            quantity, tolerance, error = "speed", velocity, speed_error
        else:
            return None
        unit = unit_of(self._robot, joint, quantity)
        return (
            f"{self._names[joint]}'s {quantity} is off by {abs(error):.4g} {unit}, "
            f"above the {which} tolerance of {tolerance:.4g} {unit}"
        )
