"""The planar five-bar, or parallel SCARA: two cranks about Z, whose couplers meet at the tool."""

from __future__ import annotations

from hybrid_kinematics.geometry.frames import frame_along
from hybrid_kinematics.geometry.vectors import ZERO, X, Y, Z, cross, distance, scale, subtract
from hybrid_kinematics.stack.modules.builder import Linkage
from hybrid_kinematics.stack.modules.entry import Entry
from hybrid_kinematics.stack.modules.linked.base import LinkedModule, Postures
from hybrid_kinematics.stack.modules.linked.legs import Crank


class FiveBar(LinkedModule):
    """Angles run from +X towards +Y. The platform is the first coupler's end, with X along it."""

    task = "position"
    keys = ("feet", "crank", "coupler", "home")
    parts = ("crank", "rod")
    translations = (X, Y)
    limbs: list[Crank]

    def __init__(self, entry: Entry) -> None:
        self.actuators = entry.actuators("revolute", "revolute")
        self.home = entry.position("home")
        # A hinge is a line, so take each at the height of the tool.
        feet = [(x, y, self.home[3][2]) for x, y, _ in entry.points("feet", 2)]
        legs = zip(feet, entry.lengths("crank", 2), entry.lengths("coupler", 2))
        self.limbs = [Crank(foot, ZERO, Z, scale(X, crank), rod) for foot, crank, rod in legs]
        self.size = min(leg.rod for leg in self.limbs) / 4

    def postures(self) -> Postures:
        """The elbows point outward. On one shaft, the first is to the left."""
        (found, outcome), (first, second), tip = super().postures(), self.limbs, self.home[3]

        def narrowness(joints: tuple[float, ...]) -> tuple[float, float]:
            elbows = first.elbow(joints[0]), second.elbow(joints[1])
            to_the_right = cross(subtract(elbows[0], first.foot), subtract(tip, first.foot))[2]
            return round(-distance(*elbows), 9), to_the_right

        ordered = sorted((joints for _, joints in found), key=narrowness)
        return [
            (frame_along(Z, subtract(tip, first.elbow(q[0])), tip), q) for q in ordered
        ], outcome

    def build(self, linkage: Linkage) -> None:
        self.limbs[0].build(linkage, self.actuators[0], "hinge", carries=True, top="weld")
        self.limbs[1].build(linkage, self.actuators[1], "hinge", top="hinge")
