"""A parallelogram arm on a turret. Both arms are driven from the shoulder, and the tool is level.

A parallelogram only copies an angle, whatever its size, so each is a set of geared hinges.
"""

from __future__ import annotations

import math

from hybrid_kinematics.geometry.frames import IDENTITY, Frame, invert, moved_to, rotation_by
from hybrid_kinematics.geometry.vectors import ZERO, Vector, X, Y, Z, scale, subtract
from hybrid_kinematics.stack.modules.builder import Linkage
from hybrid_kinematics.stack.modules.entry import Entry
from hybrid_kinematics.stack.modules.linked.base import LinkedModule, Postures
from hybrid_kinematics.stack.modules.linked.legs import Crank
from hybrid_kinematics.stack.modules.solutions import leg_misses, solved
from hybrid_kinematics.tree.bodies import Body

_UPWARD = scale(Y, -1.0)  # the axis about which an arm rises
_ARM: Frame = (_UPWARD, scale(Z, -1.0), X, ZERO)  # X is the hinge, and Z lies along a level arm


def _at(point: Vector) -> Frame:
    return moved_to(IDENTITY, point)


class Palletiser(LinkedModule):
    """The joints are the turret's yaw, and the upper arm's and the forearm's rise from level."""

    task = "position"
    keys = ("shoulder", "upper_arm", "forearm", "home")
    parts = ("turret", "upper_arm", "forearm", "rod")
    translations = (X, Y, Z)

    def __init__(self, entry: Entry) -> None:
        self.actuators = entry.actuators("revolute", "revolute", "revolute")
        self.shoulder = entry.point("shoulder", ZERO)
        self.upper, self.fore = entry.length("upper_arm"), entry.length("forearm")
        self.size, self.home = min(self.upper, self.fore) / 4, entry.position("home")

    def postures(self) -> Postures:
        """Facing the wrist before reaching back over the turret, and the elbow up before down."""
        (x, y, z), aside = self.home[3], self.shoulder[1]
        found: list[tuple[Frame, tuple[float, ...]]] = []
        gap = abs(aside) - math.hypot(x, y)
        arm = Crank(self.shoulder, ZERO, _UPWARD, scale(X, self.upper), self.fore)
        for side in (1, -1) if gap <= 0 else ():
            out = side * math.sqrt(max(x * x + y * y - aside * aside, 0.0))
            yaw = math.remainder(math.atan2(y, x) - math.atan2(aside, out), math.tau)
            rises, gap = arm.reach((out, aside, z))
            for rise in sorted(rises, key=math.sin, reverse=True):
                run, _, climb = subtract((out, aside, z), arm.elbow(rise))
                platform = moved_to(rotation_by(Z, yaw), (x, y, z))
                found.append((platform, (yaw, rise, math.atan2(climb, run))))
        return found, solved(len(found)) if found else leg_misses(1, gap)

    def build(self, linkage: Linkage) -> None:
        yaw, upper, fore = self.actuators
        elbow, wrist, bar = scale(Z, self.upper), scale(Z, self.fore), self.size
        linkage.trunk_joint(yaw, Z)
        linkage.trunk_body("turret", Body.lump(bar, scale(self.shoulder, 0.5)))
        turret = linkage.trunk_link
        linkage.trunk_joint(upper, X, moved_to(_ARM, self.shoulder))
        linkage.trunk_body("upper_arm", Body.rod(0.0, self.upper))
        linkage.trunk_joint("level", X, _at(elbow), follows=(upper, -1.0))
        level = linkage.trunk_link
        linkage.trunk_joint("elbow", X, follows=(fore, 1.0))
        linkage.trunk_body("forearm", Body.rod(0.0, self.fore))
        linkage.extend(linkage.trunk_link, (0.0, 0.0, -bar), (0.7 * bar, 0.0, -bar))
        linkage.trunk_joint("wrist", X, _at(wrist), follows=(fore, -1.0))
        back, front = (-0.7 * bar, -0.8 * bar, -0.6 * bar), (-0.7 * bar, -0.8 * bar, 0.6 * bar)
        linkage.extend(linkage.trunk_link, front)
        linkage.end_trunk(invert(_ARM))

        # The rods that push the forearm and keep the wrist level.
        shoulder = moved_to(_ARM, self.shoulder)
        crank = linkage.side_hinge(fore, turret, shoulder, (0.7 * bar, 0.0, 0.0))
        pin = linkage.side_hinge("pin", crank, IDENTITY, (0.0, 0.0, -bar), (fore, -1.0))
        linkage.extend(level, back)
        for name, parent, seat, point, leader, tip in (
            ("push_rod", pin, IDENTITY, ZERO, upper, elbow),
            ("lower_tie", turret, shoulder, back, upper, elbow),
            ("upper_tie", level, IDENTITY, front, fore, wrist),
        ):
            rod = Body.rod(0.0, tip[2])
            linkage.extend(linkage.side_hinge(name, parent, seat, point, (leader, 1.0), rod), tip)
