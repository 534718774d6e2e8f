"""Making sense of one actuator's reported positions: two sources at once, and whole turns."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

from hybrid_kinematics.motion.planning.standing import turns_outside

if TYPE_CHECKING:
    from hybrid_kinematics.mechanism.design import Design

CONFIRMATION = 0.03
"""Seconds for which a position that leapt must stand before it is believed."""
CONFLICT_MEMORY = 2.5
"""Two leaps there and back within this many seconds are a conflict, so one at 1 Hz is noticed."""
_NEARLY_A_TURN = 1.0
_WRAPPING = (-math.pi - 0.01, math.tau + 0.01)
_FAR_OUTSIDE = 0.2


class Stream:
    """One actuator's positions. A real one cannot leap away and back; two publishers do."""

    def __init__(self) -> None:
        self.value = math.nan
        """The latest one that is believed."""
        self.leapt = -math.inf
        """When a position last leapt, believed or not."""
        self.leaps = 0
        """How many leaps were believed."""
        self._rival: float | None = None
        self._left = math.nan
        self._returns = (-math.inf, -math.inf)
        self._sides = (math.nan, math.nan)

    @property
    def in_doubt(self) -> bool:
        """The latest position has leapt, and is not believed yet."""
        return self._rival is not None

    def take(self, value: float, reach: float, now: float) -> bool:
        """Whether `value` is believed. One more than `reach` from the last must be confirmed."""
        distance = abs(value - self.value)
        if self._rival is None:
            if distance > reach:
                self._rival, self.leapt = value, now
                return False
        elif distance < abs(self._rival - self.value) / 2:
            self._returned(value, self._rival, now)
        elif now - self.leapt < CONFIRMATION:
            self._rival = value
            return False
        else:
            if abs(value - self._left) <= reach:
                self._returned(value, self.value, now)
            self._left, self.leapt, self.leaps = self.value, now, self.leaps + 1
        self.value, self._rival = value, None
        return True

    def conflict(self, name: str, now: float) -> str | None:
        if now - self._returns[0] > CONFLICT_MEMORY:
            return None
        one, other = sorted(self._sides)
        return f"{name} is reported at both {one:.4g} and {other:.4g}, as if by two sources"

    def _returned(self, value: float, other: float, now: float) -> None:
        self._returns, self._sides = (self._returns[1], now), (value, other)


class Turns:
    """Counts the whole turns that an encoder drops when it wraps, at ±π or at 0 and 2π."""

    def __init__(self, design: Design, joint: int) -> None:
        self.wraps = False
        """The actuator has no limits, and its encoder has been seen to wrap."""
        self._design, self._joint = design, joint
        self._revolute = bool(design.revolute[joint])
        self._lower, self._upper = design.limits.lower.item(joint), design.limits.upper.item(joint)
        self.continuous = bool(design.continuous[joint])
        self._reported = math.nan
        self._added = 0.0

    def unwrapped(self, reported: float, after_gap: bool = False) -> float:
        """`reported`, plus the turns dropped so far. It changes nothing until it is accepted."""
        jump = reported - self._reported
        if not self._revolute or not abs(jump) > _NEARLY_A_TURN:
            return reported + self._added
        rest = math.remainder(jump, math.tau)
        if not self.wraps:
            if after_gap or (self._inside(reported) and not self._inside(self._reported)):
                return reported  # the drive may count afresh
            ends = (reported, self._reported)
            counts = self.continuous and not all(_WRAPPING[0] < end < _WRAPPING[1] for end in ends)
            if counts or abs(rest) > _NEARLY_A_TURN:
                return reported + self._added
        return self._reported + self._added + rest

    def accept(self, reported: float, unwrapped: float) -> None:
        self._reported = reported
        if unwrapped != reported or self._added:
            self._added = math.tau * round((unwrapped - reported) / math.tau)
            self.wraps = self.continuous

    def problem(self) -> str | None:
        """Only an actuator without limits may wrap: for another, the turn decides where it is."""
        if not self._revolute or self.continuous:
            return None
        if not self._added:
            if self._inside(self._reported):
                return None
            return turn_off(self._design, self._joint, self._reported)
        return (
            f"{self._design.joint_names[self._joint]}'s position jumped by a whole turn, to "
            f"{self._reported:.5g} rad; its driver must report {self._reported + self._added:.5g}"
        )

    def _inside(self, value: float) -> bool:
        return self._lower - _FAR_OUTSIDE <= value <= self._upper + _FAR_OUTSIDE


def turn_off(design: Design, joint: int, value: float) -> str | None:
    """Say so if `value` is far outside the actuator's limits, and whole turns bring it inside."""
    lower, upper = design.limits.lower.item(joint), design.limits.upper.item(joint)
    if not max(lower - value, value - upper) > _FAR_OUTSIDE:
        return None
    return (turned := turns_outside(design, joint, value, design.slack.item(joint))) and (
        f"{design.joint_names[joint]} is reported at {value:.5g} rad, {turned}; "
        f"its driver must count within the limits, {lower:.5g} to {upper:.5g}"
    )
