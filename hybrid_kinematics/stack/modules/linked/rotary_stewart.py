"""A hexapod on six cranks and rods, as built from servos."""

from __future__ import annotations

from hybrid_kinematics.geometry.vectors import X, Y, Z
from hybrid_kinematics.stack.modules.builder import Linkage
from hybrid_kinematics.stack.modules.entry import Entry
from hybrid_kinematics.stack.modules.linked.base import LinkedModule
from hybrid_kinematics.stack.modules.linked.legs import Crank, read_cranks


class RotaryStewart(LinkedModule):
    task = "pose"
    keys = ("feet", "anchors", "directions", "motor_axes", "crank", "rod", "home")
    parts = ("crank", "rod")
    translations = rotations = (X, Y, Z)
    limbs: list[Crank]

    def __init__(self, entry: Entry) -> None:
        self.actuators = entry.actuators(*("revolute",) * 6)
        feet, anchors = entry.points("feet", 6), entry.points("anchors", 6)
        self.size, self.home = entry.radius("anchors", anchors), entry.frame("home")
        self.limbs = read_cranks(entry, feet, anchors, entry.bearings("directions", 6))

    def build(self, linkage: Linkage) -> None:
        for i, (actuator, leg) in enumerate(zip(self.actuators, self.limbs)):
            leg.build(linkage, actuator, "ball", carries=i == 0)
