"""What the drives are told between motions: the last command, but only while the robot is there.

Drives keep the last command that they heard. So falling silent does not let go of it: once a
displaced robot rests, the command is also replaced by the measured position.
"""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

from hybrid_kinematics.motion.following.goals import Goal, Outcome, Tolerance
from hybrid_kinematics.motion.following.monitor import Drive, Monitor

if TYPE_CHECKING:
    from hybrid_kinematics.mechanism.design import Design

REST_TIME = 0.15
"""Seconds for which a robot must stay within a quarter of its tolerance to count as resting."""
REPEAT_TIME = 0.05
"""Seconds for which a replaced command is sent, in case a message is lost."""
SAG_TIME = 0.75
"""Seconds in which a loaded drive has given way to a new command."""
MOST_SAG = 4.0
"""In path tolerances: the most sag that a goal may start across."""
_MOST_OVERTRAVEL = 0.25  # of an actuator's range; a position further out is no real one


class Hold:
    def __init__(self, design: Design, monitor: Monitor) -> None:
        self.positions: tuple[float, ...] | None = None
        """The last command."""
        self.released: Outcome | None = None
        """Why it is no longer sent. Only a motion takes hold again."""
        self._design, self._monitor, self._drives = design, monitor, monitor.drives
        self._sag = [0.0] * len(self._drives)
        self._rested, self._rest_at = 0.0, monitor.positions
        self._contested, self._trusted_leaps = False, 0
        self._replaced = math.inf  # seconds ago
        self._shifts: dict[int, float] = {}
        self._earlier = monitor.positions

    @property
    def resting(self) -> bool:
        return self._rested >= REST_TIME

    def take(self, positions: tuple[float, ...]) -> None:
        """Note a motion's command."""
        if self.released is not None or self.positions is None:
            self._trust()
        self.positions, self.released = positions, None
        self._rested, self._replaced, self._shifts = 0.0, math.inf, {}

    def excuse(self, goal: Goal, arrived: bool) -> None:
        """An error that a goal accepted is no reason to let go after it."""
        for drive in self._drives:
            error, known = abs(self._error(drive)), self._sag[drive.joint]
            given = goal.path_tolerance.get(drive.name, Tolerance()).position
            sag = error if arrived else max(known, min(error, given))
            self._sag[drive.joint] = min(sag, MOST_SAG * drive.tolerance)

    def away(self, positions: tuple[float, ...]) -> str | None:
        """Why a motion may not start at `positions`, if it may not."""
        sags = [min(sag, MOST_SAG * d.tolerance) for sag, d in zip(self._sag, self._drives)]
        return self._monitor.away(positions, sags)

    def origin(self) -> tuple[float, ...]:
        """Where a motion starts. From the measured position, each would sag a little further."""
        if self.positions is None or self.away(self.positions):
            return self._monitor.positions
        return self.positions

    def tick(self, step: float, fault: Outcome | None, may_send: bool) -> tuple[float, ...] | None:
        """The command to send while nothing moves, if any."""
        self._watch_rest(step)
        self._replaced += step
        if self.positions is None:
            return None
        if fault is not None:
            self.released = self.released or fault
            self._contested |= fault.code == "conflicting_feedback"
            self._rested, self._shifts = 0.0, {}
            return None
        if self._monitor.late:
            return None
        if self._replaced < SAG_TIME * 2 / 3:
            self._earlier = self._monitor.positions
        elif self._shifts and self._replaced > SAG_TIME:
            self._learn_sag()
        if not (problem := self._monitor.away(self.positions, self._sag)):
            self._trust()
            sending = self.released is None or (may_send and self._replaced < REPEAT_TIME)
            return self.positions if sending else None
        self.released = self.released or Outcome("displaced", problem)
        if may_send and self.resting and self._believable() and not self._may_be_sagging():
            self._replace(self.positions)
            return self.positions
        return None

    def _error(self, drive: Drive) -> float:
        return 0.0 if self.positions is None else drive.position - self.positions[drive.joint]

    def _watch_rest(self, step: float) -> None:
        self._rested += step
        for drive, position in zip(self._drives, self._rest_at):
            if not abs(drive.position - position) <= drive.tolerance / 4:
                self._rested, self._rest_at = 0.0, self._monitor.positions
                return

    def _believable(self) -> bool:
        limits = self._design.limits
        for position, lower, upper in zip(self._monitor.positions, limits.lower, limits.upper):
            if max(lower - position, position - upper) > _MOST_OVERTRAVEL * (upper - lower):
                return False
        # A position that has leapt from one of two sources to the other may be the false one.
        doubted = self._contested and self._leaps() != self._trusted_leaps
        return self._monitor.steady() and not doubted

    def _leaps(self) -> int:
        return sum(drive.stream.leaps for drive in self._drives)

    def _trust(self) -> None:
        """The robot is at its command, so the source that says so is the true one."""
        self._contested, self._trusted_leaps = False, self._leaps()

    def _replace(self, old: tuple[float, ...]) -> None:
        moved = {
            drive.joint
            for drive in self._drives
            if abs(self._error(drive)) > drive.tolerance + self._sag[drive.joint]
        }
        for group in self._design.groups:  # half of a redundant group would fight the other half
            if group.redundant and moved.intersection(group.actuators):
                moved.update(group.actuators)
        self._shifts = {joint: self._error(self._drives[joint]) for joint in moved}
        self.positions = tuple(
            d.position if d.joint in moved else old[d.joint] for d in self._drives
        )
        for joint in moved:
            self._sag[joint] = self._drives[joint].lag = 0.0
        self._replaced = 0.0

    def _gives_way(self, joint: int) -> bool:
        """A drive under load leaves a new command as far as the old one, and the same way."""
        shift = self._shifts[joint]
        return bool(shift) and 0 < self._error(self._drives[joint]) / shift < 2

    def _may_be_sagging(self) -> bool:
        return any(
            self._gives_way(joint) and abs(self._error(drive)) > drive.tolerance / 4
            for joint, drive in enumerate(self._drives)
            if joint in self._shifts
        )

    def _learn_sag(self) -> None:
        """Following such a drive again and again would walk the robot down to its stops."""
        for joint, shift in self._shifts.items():
            error = abs(self._error(drive := self._drives[joint]))
            # Sag comes to an end; a steady push covers a third of its way in the last third.
            ended = abs(drive.position - self._earlier[joint]) < error / 5
            if ended and self._gives_way(joint) and error > abs(shift) / 2:
                self._sag[joint] = error
        self._shifts = {}
