"""What such a module provides."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import product
from typing import ClassVar

from hybrid_kinematics.geometry.frames import Frame, transform
from hybrid_kinematics.stack.modules.base import Module
from hybrid_kinematics.stack.modules.linked.legs import Limb
from hybrid_kinematics.stack.modules.solutions import Outcome, leg_misses, solved

Postures = tuple[list[tuple[Frame, tuple[float, ...]]], Outcome]
"""The platform's frame and the actuator values in each branch, or why there is none."""


class LinkedModule(Module):
    """It has no kernels. It need only say where its joints are at home."""

    task: ClassVar[str]
    """What it controls when nothing else in the robot moves."""
    limbs: Sequence[Limb]
    """One for each actuator."""

    def postures(self) -> Postures:
        """At home, with the way in which such machines are usually built first."""
        choices = []
        for index, limb in enumerate(self.limbs):
            values, gap = limb.reach(transform(self.home, limb.anchor))
            if not values:
                return [], leg_misses(index, gap)
            choices.append(values)
        found = [(self.home, joints) for joints in product(*choices)]
        return found, solved(len(found))
