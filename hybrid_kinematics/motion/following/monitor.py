"""What the drives report, and whether that is near enough to what they were told."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING

from hybrid_kinematics.errors import told_apart
from hybrid_kinematics.motion.following.goals import Goal, Outcome, Settings, Tolerance
from hybrid_kinematics.motion.following.readings import Stream, Turns
from hybrid_kinematics.motion.planning.hazards import unit_of
from hybrid_kinematics.motion.timing.trajectory import State

if TYPE_CHECKING:
    from hybrid_kinematics.robot import Robot

STEADY_TIME = 0.25
"""Seconds without a leap before a measured position may become a command."""
_DEFAULT = Tolerance()
_PERIODS_LATE = 2.5


class Drive:
    """One actuator as the monitor knows it."""

    def __init__(self, robot: Robot, joint: int, settings: Settings) -> None:
        turning = robot.design.revolute[joint]
        self.name, self.joint = robot.joint_names[joint], joint
        self.tolerance = (
            settings.path_tolerance_angular if turning else settings.path_tolerance_linear
        )
        self.goal_tolerance = (
            settings.goal_tolerance_angular if turning else settings.goal_tolerance_linear
        )
        self.top_speed = robot.limits.speed.item(joint)
        self.stream, self.turns = Stream(), Turns(robot.design, joint)
        self.position = self.velocity = math.nan
        self.age = math.inf
        self.gap: float | None = None
        """The silence that a report has ended since the last tick, if one has."""
        self.period = 0.0
        self.lag = 0.0
        """The error of a drive that lags by `drive_lag`, and stands still while it is silent."""
        self.travel = 0.0
        """How far the command has gone since the last report."""
        self.behind = False
        """It fell silent, and has not caught up since."""


class Monitor:
    """Plain floats throughout: this runs in the control loop. Problems come back as text."""

    def __init__(self, robot: Robot, settings: Settings) -> None:
        self._robot, self._settings = robot, settings
        self.drives = [Drive(robot, joint, settings) for joint in range(len(robot.joint_names))]
        self._by_name = {drive.name: drive for drive in self.drives}
        self._time = 0.0
        self.late = False
        """At the last `review`, a report was overdue or in doubt."""
        self.behind = False
        """A report was overdue, and that drive has not caught up since."""

    @property
    def positions(self) -> tuple[float, ...]:
        return tuple(drive.position for drive in self.drives)

    @property
    def velocities(self) -> tuple[float, ...]:
        return tuple(drive.velocity for drive in self.drives)

    def record(
        self, names: Sequence[str], positions: Sequence[float], velocities: Sequence[float]
    ) -> None:
        if len(positions) != len(names):
            return
        has_speeds = len(velocities) == len(names)
        for place, name in enumerate(names):
            drive, reported = self._by_name.get(name), float(positions[place])
            if drive is None or not math.isfinite(reported):
                continue
            value = drive.turns.unwrapped(reported, drive.age > self._settings.feedback_timeout)
            reach = drive.tolerance + max(drive.lag / 2, drive.travel)
            if drive.stream.take(value, reach, self._time):
                drive.turns.accept(reported, value)
                drive.position = value
                drive.velocity = float(velocities[place]) if has_speeds else math.nan
                drive.gap = drive.age if drive.gap is None else drive.gap
                drive.age = 0.0

    def review(self, desired: State | None) -> None:
        """Begin a tick: see who is late, and who has caught up."""
        self.late = self.behind = False
        for drive in self.drives:
            if drive.age > self._patience(drive):
                self.late = drive.behind = True
            elif drive.behind and desired is not None:
                usual = self._settings.drive_lag * abs(desired.velocities[drive.joint])
                error = abs(desired.positions[drive.joint] - drive.position)
                drive.behind = min(error, drive.lag) > drive.tolerance + usual
            self.late |= drive.stream.in_doubt
            self.behind |= drive.behind

    def advance(self, step: float, desired: State | None, settling: bool = False) -> None:
        """End a tick: age the feedback, and update the errors that are allowed."""
        self._time += step
        lag = self._settings.drive_lag
        for drive in self.drives:
            if (gap := drive.gap) is not None:
                if gap <= self._patience(drive) and not settling:
                    share = -math.expm1(-gap / lag) if lag else 1.0
                    drive.lag -= min(share * drive.lag, gap * drive.top_speed)
                if gap <= self._settings.feedback_timeout:
                    drive.period += (0.1 if drive.period else 1.0) * (gap - drive.period)
                else:
                    drive.lag = 0.0
                drive.gap, drive.travel = None, 0.0
            drive.age += step
            if desired is not None:
                moved = step * abs(desired.velocities[drive.joint])
                drive.lag += moved
                drive.travel += moved

    def fault(self) -> Outcome | None:
        """Why the feedback cannot be used, if it cannot."""
        for drive in self.drives:
            if problem := drive.stream.conflict(drive.name, self._time):
                return Outcome("conflicting_feedback", problem)
        timeout = self._settings.feedback_timeout
        if silent := [drive for drive in self.drives if drive.age > timeout]:
            text = f"no position has been received for {', '.join(d.name for d in silent)}"
            oldest = max(drive.age for drive in silent)
            since = "" if oldest == math.inf else f" in {oldest:.2f} s"
            return Outcome("stale_feedback", text + since)
        for drive in self.drives:
            if problem := drive.turns.problem():
                return Outcome("wrapped_feedback", problem)
        return None

    def steady(self) -> bool:
        """Whether the positions are fresh, and none has leapt lately."""
        since = self._time - STEADY_TIME
        return not self.late and all(drive.stream.leapt < since for drive in self.drives)

    def astray(self, desired: State, goal: Goal, settling: bool) -> str | None:
        """A broken path tolerance. After the end, only an error above the default one counts.

        Old feedback is not held against a moving command, or silence would read as a blocked drive.
        """
        for drive in self.drives:
            if drive.gap is None:
                continue
            given, default = goal.path_tolerance.get(drive.name, _DEFAULT), self.allowed(drive)
            position, velocity = given.position or default, given.velocity or -1
            if settling and position > 0:
                position = max(position, default)
            if problem := self._beyond(drive, desired, position, -1 if settling else velocity):
                return problem
        return None

    def away(self, positions: Sequence[float], extra: Sequence[float]) -> str | None:
        """Whether the robot is further from `positions` than the default tolerance plus `extra`."""
        for drive, position, more in zip(self.drives, positions, extra):
            if abs(position - drive.position) > (allowed := self.allowed(drive) + more):
                return self._off(drive, "position", position - drive.position, "path", allowed)
        return None

    @staticmethod
    def allowed(drive: Drive) -> float:
        return drive.tolerance + drive.lag

    def not_arrived(self, desired: State, goal: Goal, since: float) -> str | None:
        """What keeps the robot from counting as arrived, `since` seconds after the last command."""
        for drive in self.drives:
            tolerance = goal.goal_tolerance.get(drive.name, _DEFAULT)
            position = tolerance.position or drive.goal_tolerance
            velocity = tolerance.velocity or self._settings.stopped_speed * drive.top_speed
            if problem := self._beyond(drive, desired, position, velocity, "goal"):
                return problem
            if drive.age > since:
                return f"{drive.name} has not reported since the trajectory's end"
        return None

    def _patience(self, drive: Drive) -> float:
        return max(self._settings.feedback_patience, _PERIODS_LATE * drive.period)

    def _beyond(
        self, drive: Drive, desired: State, position: float, velocity: float, which: str = "path"
    ) -> str | None:
        if 0 < position < abs(error := desired.positions[drive.joint] - drive.position):
            return self._off(drive, "position", error, which, position)
        if 0 < velocity < abs(error := desired.velocities[drive.joint] - drive.velocity):
            return self._off(drive, "speed", error, which, velocity)
        return None

    def _off(self, drive: Drive, quantity: str, error: float, which: str, tolerance: float) -> str:
        unit = unit_of(self._robot, drive.joint, quantity)
        off, bound = told_apart(abs(error), tolerance, 4)
        return (
            f"{drive.name}'s {quantity} is off by {off} {unit}, "
            f"above the {which} tolerance of {bound} {unit}"
        )
