"""The rotary Delta: three cranks, each with a parallelogram forearm."""

from __future__ import annotations

import math
from typing import NamedTuple

from hybrid_kinematics.geometry.frames import IDENTITY, Frame, moved_to, store_frame
from hybrid_kinematics.geometry.kernels import kernel
from hybrid_kinematics.geometry.subproblems import ANY, turn_to_distance
from hybrid_kinematics.geometry.vectors import (
    Array,
    Vector,
    X,
    Y,
    Z,
    across,
    add,
    cross,
    scale,
    subtract,
    turn,
    unit,
    vector,
)
from hybrid_kinematics.stack.modules.base import Module, Role
from hybrid_kinematics.stack.modules.builder import Linkage
from hybrid_kinematics.stack.modules.entry import Entry
from hybrid_kinematics.stack.modules.solutions import (
    Outcome,
    fork,
    leg_misses,
    solved_with_seed,
)
from hybrid_kinematics.stack.modules.upu import translate_onto_spheres

_ASKEW = 0.03  # radians: more than a built machine is off by


class Arms(NamedTuple):
    shoulders: tuple[Vector, ...]
    """Foot minus anchor: where each crank would stand if the platform were a point."""
    axes: tuple[Vector, ...]
    cranks: tuple[Vector, ...]
    """At angle zero."""
    forearms: Vector


@kernel
def delta_ik(g: Arms, target: Frame, seed: Frame, seed_joints: Array, out: Array) -> Outcome:
    count, used_seed = 1, False
    for leg in range(3):
        wrist = subtract(target[3], vector(g.shoulders[leg]))
        axis, crank = vector(g.axes[leg]), vector(g.cranks[leg])
        elbows = turn_to_distance(axis, crank, wrist, g.forearms[leg])
        if elbows[0] == 0:
            return leg_misses(leg, elbows[1])
        used_seed = used_seed or elbows[0] == ANY
        count = fork(out, count, leg, elbows, seed_joints[leg])
    for row in range(count):
        store_frame(out[row], 0, moved_to(IDENTITY, target[3]))
    return solved_with_seed(count, used_seed)


@kernel
def _elbow(g: Arms, leg: int, angle: float) -> Vector:
    crank = turn(vector(g.cranks[leg]), vector(g.axes[leg]), math.cos(angle), math.sin(angle))
    return add(vector(g.shoulders[leg]), crank)


@kernel
def delta_fk(g: Arms, joints: Array, seed: Frame, out: Array, work: Array) -> Outcome:
    elbows = _elbow(g, 0, joints[0]), _elbow(g, 1, joints[1]), _elbow(g, 2, joints[2])
    return translate_onto_spheres(elbows, vector(g.forearms), seed, out)


class Delta(Module):
    """A crank is level at angle zero, and a positive angle lowers it."""

    role = Role.TRANSLATES
    keys = ("feet", "anchors", "directions", "crank", "forearm", "rod_spacing", "home")
    parts = ("crank", "rod")
    ik, fk = delta_ik, delta_fk
    max_ik, max_fk = 8, 2
    translations = (X, Y, Z)

    def __init__(self, entry: Entry) -> None:
        self.actuators = entry.actuators("revolute", "revolute", "revolute")
        self.feet, self.anchors = entry.points("feet", 3), entry.points("anchors", 3)
        self.cranks, (a, b, c) = entry.lengths("crank", 3), entry.lengths("forearm", 3)
        self.spacing = entry.rod_spacing((a, b, c))
        self.size = entry.radius("anchors", self.anchors, self.spacing / 2)
        self.home = entry.position("home")
        outward = entry.directions(self.feet)
        askew = max(
            abs(cross(direction, unit(across(anchor, Z)))[2])
            for direction, anchor in zip(outward, self.anchors)
        )
        if "directions" not in entry and askew > _ASKEW:
            self.notes = (
                "the anchors are not in line with the feet and the centre, so the cranks may not "
                "point away from the centre either; give their 'directions'",
            )
        self.geometry = Arms(
            tuple(map(subtract, self.feet, self.anchors)),
            tuple(cross(Z, direction) for direction in outward),
            tuple(map(scale, outward, self.cranks)),
            (a, b, c),
        )

    def build(self, linkage: Linkage) -> None:
        g = self.geometry
        for i, actuator in enumerate(self.actuators):
            crank = linkage.crank(actuator, self.feet[i], g.axes[i], g.cranks[i], self.cranks[i])
            rods = self.spacing, g.forearms[i], self.anchors[i], g.axes[i]
            linkage.parallelogram(crank, self.cranks[i], *rods, carries=i == 0)
