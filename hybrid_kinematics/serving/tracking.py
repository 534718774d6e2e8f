"""The machine's present configuration, from the joint states that it publishes."""

from __future__ import annotations

import math
import time
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING

from hybrid_kinematics.errors import InputError
from hybrid_kinematics.motion.following.goals import Settings
from hybrid_kinematics.motion.following.readings import Stream, Turns, turn_off
from hybrid_kinematics.serving.cycles import Cycles
from hybrid_kinematics.serving.names import Names, describe

if TYPE_CHECKING:
    from hybrid_kinematics.mechanism.results import Configuration, Solutions
    from hybrid_kinematics.robot import Robot

MAX_FOREIGN_JOINTS = 1000
LONE_MESSAGE = 0.25
"""Seconds of silence after which part of a cycle is taken as it is."""


class Tracker:
    """Merges messages by name, and stays in one assembly mode: at first, home's if it can."""

    def __init__(self, robot: Robot, names: Names, *, accept_disagreement: bool = False) -> None:
        self.configuration: Configuration = robot.home
        """The last one that assembled."""
        self.problem = ""
        """Why the latest message gave no configuration; empty if it did."""
        self.heard: list[float | None] = [None] * len(names.actuators)
        """When each actuator last reported, in `time.monotonic` seconds."""
        self.foreign: set[str] = set()
        """The other joints on the topic, such as a gripper's."""
        self._robot = robot
        self._names = names
        self._accept_disagreement = accept_disagreement and robot.design.redundant
        count = len(names.actuators)
        self._latest = [math.nan] * count
        self._positions: list[float] | None = None  # of the last whole cycle
        self._unused_since: float | None = None
        self._cycles = Cycles(count)
        self._streams = [Stream() for _ in range(count)]
        self._turns = [Turns(robot.design, slot) for slot in range(count)]
        self._accelerations = robot.limits.acceleration.tolist()
        self._speeds = robot.limits.speed.tolist()
        self._tolerances = [
            Settings.path_tolerance_angular if turning else Settings.path_tolerance_linear
            for turning in robot.design.revolute
        ]
        self.name_rivals: Callable[[str], str | None] = lambda problem: problem
        """Adds the publishers to a conflict. With None it is no conflict: one source may leap."""

    def merge(self, names: Sequence[str], positions: Sequence[float], stamp: float = 0.0) -> bool:
        """Take in one message. Return whether it completes a cycle of the drives' reports."""
        slots, now, merged = self._names.slots, time.monotonic(), []
        if len(names) != len(positions):
            # A message with no positions at all is valid: it reports only speeds or efforts.
            if len(positions) and (not names or any(name in slots for name in names)):
                self.problem = f"a message has {len(positions)} positions for {len(names)} names"
            return False
        for name, position in zip(names, positions):
            slot = slots.get(name)
            if slot is not None:
                self._note(slot, position, now)
                merged.append(slot)
            elif len(self.foreign) < MAX_FOREIGN_JOINTS:
                self.foreign.add(name)
        if not merged:
            return False
        self._unused_since = now
        return self._cycles.add(frozenset(merged), stamp or now) and self._take_latest()

    def merge_leftovers(self) -> bool:
        """Complete a cycle whose other messages have not come. Return whether there was one."""
        since = self._unused_since
        return since is not None and time.monotonic() > since + LONE_MESSAGE and self._take_latest()

    def conflict(self) -> str | None:
        """How two sources contradict each other, if they have done so lately."""
        now = time.monotonic()
        for name, stream in zip(self._names.actuators, self._streams):
            if problem := stream.conflict(name, now):
                return self.name_rivals(problem)
        return None

    def turn_off(self) -> str | None:
        """Which encoder counts a whole turn from its actuator's limits, if one does."""
        values = enumerate(self._positions or ())
        return next(filter(None, (turn_off(self._robot.design, *value) for value in values)), None)

    def assemble(self) -> Configuration | None:
        """The configuration in the last whole cycle, or None with the cause in `problem`."""
        if self._positions is None:
            return None
        if conflict := self.conflict():
            self.problem = conflict
            return None
        for name, position in zip(self._names.actuators, self._positions):
            if not math.isfinite(position):
                self.problem = f"joint '{name}' is {describe(position)}"
                return None
        try:
            found = self._solve(self._positions)
        except InputError as error:
            self.problem = str(error)
            return None
        if not found:
            self.problem = self.turn_off() or found.reason
            return None
        self.configuration, self.problem = found[0], ""
        return self.configuration

    def silent(self, timeout: float) -> list[str]:
        """The actuators that have not reported within `timeout` seconds, or ever."""
        oldest = time.monotonic() - timeout
        reports = zip(self._names.actuators, self.heard)
        return [name for name, when in reports if when is None or when < oldest]

    def _note(self, slot: int, position: float, now: float) -> None:
        if math.isfinite(position):
            if (turns := self._turns[slot]).continuous:
                reported, position = position, turns.unwrapped(position)
                turns.accept(reported, position)
            gap = now - (self.heard[slot] or now)
            reach = gap * min(self._speeds[slot], self._accelerations[slot] * gap / 2)
            self._streams[slot].take(position, self._tolerances[slot] + reach, now)
        self._latest[slot], self.heard[slot] = position, now

    def _take_latest(self) -> bool:
        self._unused_since = None
        if None in self.heard:
            return False
        self._positions = self._latest.copy()
        return True

    def _solve(self, positions: list[float]) -> Solutions:
        robot, previous = self._robot, self.configuration
        if self._accept_disagreement:
            fitted = robot.mechanism.follow_joints([positions], previous, tolerance=math.inf)
            if not fitted:
                return fitted
            positions = robot.reconcile(fitted[0]).joints.tolist()
        found = robot.track(positions, previous)
        if not found and previous is robot.home:  # the machine may wake up in any assembly mode
            return robot.fk(positions, limits=False)
        return found
