"""The machine's present configuration, from the joint states that it publishes."""

from __future__ import annotations

import math
import time
from collections.abc import Sequence
from typing import TYPE_CHECKING

from hybrid_kinematics.errors import InputError
from hybrid_kinematics.serving.names import Names, describe

if TYPE_CHECKING:
    from hybrid_kinematics.mechanism.results import Configuration, Solutions
    from hybrid_kinematics.robot import Robot

MAX_FOREIGN_JOINTS = 1000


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
        self._positions = [math.nan] * len(names.actuators)

    def merge(self, names: Sequence[str], positions: Sequence[float]) -> bool:
        """Take in one message. Return whether it gave a position of any actuator."""
        slots, now, merged = self._names.slots, time.monotonic(), False
        if len(names) != len(positions):
            # A message with no positions at all is valid: it reports only speeds or efforts.
            if len(positions) and (not names or any(name in slots for name in names)):
                self.problem = f"a message has {len(positions)} positions for {len(names)} names"
            return False
        for name, position in zip(names, positions):
            slot = slots.get(name)
            if slot is not None:
                self._positions[slot], self.heard[slot], merged = position, now, True
            elif len(self.foreign) < MAX_FOREIGN_JOINTS:
                self.foreign.add(name)
        return merged

    def assemble(self) -> Configuration | None:
        """The configuration at the merged positions, or None with the cause in `problem`."""
        if None in self.heard:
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
            self.problem = found.reason
            return None
        self.configuration, self.problem = found[0], ""
        return self.configuration

    def silent(self, timeout: float) -> list[str]:
        """The actuators that have not reported within `timeout` seconds, or ever."""
        oldest = time.monotonic() - timeout
        reports = zip(self._names.actuators, self.heard)
        return [name for name, when in reports if when is None or when < oldest]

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
