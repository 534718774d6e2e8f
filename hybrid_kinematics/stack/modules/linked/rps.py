"""The 3-RPS, and its cranked form, the 3-RRS: three legs that each swing in a plane."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from hybrid_kinematics.geometry.frames import Frame, nudge, rotate, transform
from hybrid_kinematics.geometry.vectors import X, Y, Z, cross, dot, scale, subtract
from hybrid_kinematics.stack.modules.builder import Linkage
from hybrid_kinematics.stack.modules.entry import Entry
from hybrid_kinematics.stack.modules.linked.base import LinkedModule
from hybrid_kinematics.stack.modules.linked.legs import Crank, Strut, read_cranks


class Rps(LinkedModule):
    task = "height_and_tilt"
    keys = ("feet", "anchors", "directions", "crank", "rod", "home")
    parts = ("cylinder", "piston", "crank", "rod")
    translations, rotations = (Z,), (X, Y)
    limbs: Sequence[Crank | Strut]

    def __init__(self, entry: Entry) -> None:
        feet, anchors = entry.points("feet", 3), entry.points("anchors", 3)
        self.size, outward = entry.radius("anchors", anchors), entry.directions(feet)
        self.hinges = [cross(direction, Z) for direction in outward]
        if "crank" in entry or "rod" in entry:
            self.actuators = entry.actuators("revolute", "revolute", "revolute")
            self.limbs = read_cranks(entry, feet, anchors, outward)
        else:
            self.actuators = entry.actuators("strut", "strut", "strut")
            self.limbs = list(map(Strut, feet, anchors, self.hinges))
        self.home = self._in_planes(entry, entry.frame("home"))

    def _in_planes(self, entry: Entry, platform: Frame) -> Frame:
        """With that height and tilt, shifted and spun until each anchor is in its leg's plane."""
        for _ in range(30):
            rows, misses = [], []
            for leg, hinge in zip(self.limbs, self.hinges):
                swing = cross(platform[2], rotate(platform, leg.anchor))
                rows.append((hinge[0], hinge[1], dot(hinge, swing) / self.size))
                misses.append(dot(hinge, subtract(leg.foot, transform(platform, leg.anchor))))
            if max(map(abs, misses)) < 1e-13 * self.size:
                return platform
            x, y, spin = np.linalg.lstsq(rows, misses, rcond=None)[0].tolist()
            platform = nudge(platform, (x, y, 0.0), scale(platform[2], spin / self.size))
        raise entry["anchors"].error(
            "these cannot all lie in the planes that the legs swing in; list them in the order "
            "of the feet, and check the 'directions'"
        )

    def build(self, linkage: Linkage) -> None:
        for i, leg in enumerate(self.limbs):
            leg.build(linkage, self.actuators[i], "hinge", carries=i == 0)
