"""Position-controlled drives, as simple as can still expose a careless command."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from hybrid_kinematics.errors import InputError

if TYPE_CHECKING:
    from hybrid_kinematics.robot import Robot


class Drives:
    """Each follows its command with a first-order lag, within its speed limit and end stops."""

    def __init__(self, robot: Robot, lag: float) -> None:
        self.positions = np.array(robot.home.joints)
        self.velocities = np.zeros_like(self.positions)
        self.blocked: int | None = None
        """The index of a drive that does not move."""
        self._targets = self.positions.copy()
        self._limits = robot.limits
        self._lag = lag

    def command(self, targets: Sequence[float]) -> None:
        if len(targets) != len(self.positions):
            raise InputError(f"it has {len(targets)} values for {len(self.positions)} actuators")
        if not all(map(math.isfinite, targets)):
            raise InputError("it has a NaN or an infinite value")
        self._targets = np.array(targets).clip(self._limits.lower, self._limits.upper)

    def advance(self, seconds: float) -> None:
        if seconds <= 0:
            return
        share = -math.expm1(-seconds / self._lag) if self._lag else 1.0
        wanted = share / seconds * (self._targets - self.positions)
        self.velocities = wanted.clip(-self._limits.speed, self._limits.speed)
        if self.blocked is not None:
            self.velocities[self.blocked] = 0.0
        self.positions = self.positions + seconds * self.velocities
