"""Platforms that a passive universal joint guides: the ankle and the Tricept."""

from __future__ import annotations

import math
from collections.abc import Sequence

from hybrid_kinematics.geometry.frames import (
    IDENTITY,
    Frame,
    compose,
    frame_along,
    moved_to,
    rotate,
    rotation_by,
    unrotate,
)
from hybrid_kinematics.geometry.subproblems import angle_about
from hybrid_kinematics.geometry.vectors import (
    ZERO,
    Vector,
    X,
    Y,
    Z,
    add,
    cross,
    norm,
    perpendicular,
    scale,
    subtract,
)
from hybrid_kinematics.stack.modules.builder import Linkage
from hybrid_kinematics.stack.modules.entry import Entry
from hybrid_kinematics.stack.modules.linked.base import LinkedModule
from hybrid_kinematics.stack.modules.linked.legs import Crank, Strut, read_cranks
from hybrid_kinematics.tree.bodies import Body
from hybrid_kinematics.tree.parts import Aim


def _add_cross(
    linkage: Linkage, center: Vector, outer: Vector, inner: Vector, apart: Vector = ZERO
) -> None:
    """Two hinges that give the trunk the platform's rotation."""
    spoke = perpendicular(inner)
    linkage.trunk_joint("outer", outer, moved_to(IDENTITY, center), Aim(inner, inner, True))
    linkage.trunk_joint("inner", inner, moved_to(IDENTITY, apart), Aim(spoke, spoke, True))


class Ankle(LinkedModule):
    """A platform on a cross, tilted by two rods on cranks or by two struts."""

    task = "tilt"
    keys = (
        *("center", "axes", "cross_offset", "feet", "anchors"),
        *("directions", "motor_axes", "crank", "rod", "home"),
    )
    parts = ("crank", "rod", "cylinder", "piston")
    limbs: Sequence[Crank | Strut]

    def __init__(self, entry: Entry) -> None:
        feet, anchors = entry.points("feet", 2), entry.points("anchors", 2)
        self.size = entry.radius("anchors", anchors)
        self.center, self.apart = entry.point("center", ZERO), entry.point("cross_offset", ZERO)
        self.rotations = entry.axes("axes", (Y, X))
        if "axes" not in entry:
            entry.inferred.append("the cross pitches about Y, and then rolls about X")
        if abs(cross(*self.rotations)[2]) < 0.1:
            raise entry["axes"].error(
                "these cannot tilt the platform's Z axis both ways; give two axes across Z, and "
                "turn the module with an 'offset'"
            )
        if "crank" in entry or "rod" in entry:
            self.actuators = entry.actuators("revolute", "revolute")
            self.limbs = read_cranks(entry, feet, anchors, entry.bearings("directions", 2))
        else:
            self.actuators = entry.actuators("strut", "strut")
            self.limbs = list(map(Strut, feet, anchors))
        self.home = self._on_cross(entry.orientation("home"))

    def _on_cross(self, wanted: Frame) -> Frame:
        outer, inner = self.rotations
        spoke = perpendicular(inner)
        first = rotation_by(outer, angle_about(outer, inner, rotate(wanted, inner)))
        second = angle_about(inner, spoke, unrotate(first, rotate(wanted, spoke)))
        origin = add(self.center, rotate(first, self.apart))
        return moved_to(compose(first, rotation_by(inner, second)), origin)

    def build(self, linkage: Linkage) -> None:
        outer, inner = self.rotations
        _add_cross(linkage, self.center, outer, inner, self.apart)
        linkage.end_trunk()
        for i, leg in enumerate(self.limbs):
            leg.build(linkage, self.actuators[i], "ball")


class Tricept(LinkedModule):
    """Three struts move a platform on a tube, which slides through a universal joint."""

    task = "position"
    keys = ("center", "first_axis", "feet", "anchors", "home")
    parts = ("tube", "cylinder", "piston")
    translations = (X, Y, Z)
    limbs: list[Strut]

    def __init__(self, entry: Entry) -> None:
        self.actuators = entry.actuators("strut", "strut", "strut")
        feet, anchors = entry.points("feet", 3), entry.points("anchors", 3)
        self.size, self.center = entry.radius("anchors", anchors), entry.point("center", ZERO)
        self.outer = entry.direction("first_axis", X)
        if abs(self.outer[2]) > 1e-9:
            raise entry["first_axis"].error("it lies across the tube, so its Z is zero")
        if "first_axis" not in entry:
            entry.inferred.append("the central joint's fixed axis is X")
        self.inner = cross(Z, self.outer)
        position = entry.position("home")[3]
        tube = subtract(position, self.center)
        if abs(tube[2]) < 1e-6:
            raise entry["home"].error("the platform must be above or below the 'center'")
        self.extension = math.copysign(norm(tube), tube[2])
        z = scale(tube, 1 / self.extension)
        # The inner axis stays at right angles to both the outer one and the tube.
        turned = frame_along(z, cross(z, self.outer), position)
        self.home = compose(turned, rotation_by(Z, -math.atan2(self.inner[1], self.inner[0])))
        self.limbs = list(map(Strut, feet, anchors))

    def build(self, linkage: Linkage) -> None:
        _add_cross(linkage, self.center, self.outer, self.inner)
        linkage.trunk_joint("slide", Z, aim=Aim(Z, ZERO), slides=True)
        longest = max(self.actuators[0].upper, abs(self.extension))
        tail = -math.copysign(min(longest, 2 * abs(self.extension)), self.extension)
        linkage.trunk_body("tube", Body.rod(0.0, tail))
        linkage.extend(linkage.trunk_link, scale(Z, tail))
        linkage.end_trunk()
        for actuator, leg in zip(self.actuators, self.limbs):
            leg.build(linkage, actuator, "ball")
