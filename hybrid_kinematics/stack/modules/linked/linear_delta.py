"""The linear Delta: three carriages on rails, each with a parallelogram forearm."""

from __future__ import annotations

import math

from hybrid_kinematics.files.units import ANGLE
from hybrid_kinematics.geometry.vectors import Vector, X, Y, Z, advance, cross, scale
from hybrid_kinematics.stack.modules.builder import Linkage
from hybrid_kinematics.stack.modules.entry import Entry
from hybrid_kinematics.stack.modules.linked.base import LinkedModule
from hybrid_kinematics.stack.modules.linked.legs import Carriage
from hybrid_kinematics.tree.bodies import Body


class LinearDelta(LinkedModule):
    """A carriage's value is its distance from its foot, along its rail."""

    task = "position"
    keys = ("feet", "anchors", "rails", "lean", "directions", "forearm", "rod_spacing", "home")
    parts = ("carriage", "rod")
    translations = (X, Y, Z)
    limbs: list[Carriage]

    def __init__(self, entry: Entry) -> None:
        self.actuators = entry.actuators("slide", "slide", "slide")
        feet, anchors = entry.points("feet", 3), entry.points("anchors", 3)
        forearms, outward = entry.lengths("forearm", 3), entry.directions(feet)
        self.spacing = entry.rod_spacing(forearms)
        self.size = entry.radius("anchors", anchors, self.spacing / 2)
        self.home = entry.position("home")
        self.crossbars = [cross(Z, direction) for direction in outward]
        self.limbs = list(map(Carriage, feet, anchors, _rails(entry, outward), forearms))

    def build(self, linkage: Linkage) -> None:
        for i, (actuator, leg, bar) in enumerate(zip(self.actuators, self.limbs, self.crossbars)):
            carriage = linkage.carriage(actuator, leg.foot, leg.rail, bar, Body.lump(self.size))
            linkage.parallelogram(carriage, 0.0, self.spacing, leg.rod, leg.anchor, bar, i == 0)


def _rails(entry: Entry, outward: tuple[Vector, ...]) -> tuple[Vector, ...]:
    lean = entry["lean"].number(ANGLE) if "lean" in entry else 0.0
    if abs(lean) > math.pi:
        raise entry["lean"].error(f"{lean:g} would be radians, more than a half turn; add 'deg'")
    if "lean" not in entry and "rails" not in entry:
        entry.inferred.append("the rails are upright")
    leaning = [advance(scale(Z, math.cos(lean)), out, -math.sin(lean)) for out in outward]
    return entry.axes("rails", leaning, "lean")
