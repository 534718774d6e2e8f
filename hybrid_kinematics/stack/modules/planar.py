"""A planar platform on three or four RRR and RPR legs, moving in the YZ plane.

With two of each it is the parallel part of Antonov and Fomin, doi:10.25728/arcRAS.2023.65.26.001.
"""

from __future__ import annotations

import math
from typing import NamedTuple

from hybrid_kinematics.files.units import LENGTH
from hybrid_kinematics.geometry.frames import IDENTITY, Frame, moved_to, store_frame, transform
from hybrid_kinematics.geometry.kernels import kernel
from hybrid_kinematics.geometry.subproblems import ANY, turn_to_distance
from hybrid_kinematics.geometry.vectors import ZERO, Array, Vector, X, Y, Z, across, vector
from hybrid_kinematics.stack.modules.base import Module, Role
from hybrid_kinematics.stack.modules.builder import Linkage
from hybrid_kinematics.stack.modules.entry import Drive, Entry
from hybrid_kinematics.stack.modules.planar_assembly import (
    ANCHOR_Y,
    ANCHOR_Z,
    CENTER_Y,
    CENTER_Z,
    CIRCLE_ROW,
    MAX_ASSEMBLIES,
    RADIUS,
    assemble,
    assemble_nearby,
)
from hybrid_kinematics.stack.modules.solutions import (
    JOINTS,
    Outcome,
    fork,
    leg_misses,
    solved_with_seed,
)
from hybrid_kinematics.tree.entries import read_length

_MAX_LEGS = 4
_DEFAULT_TOLERANCE = 1e-3


class Legs(NamedTuple):
    legs: int
    feet: tuple[Vector, ...]
    anchors: tuple[Vector, ...]
    cranks: tuple[float, ...]
    """Zero for an RPR leg."""
    couplers: tuple[float, ...]
    span: float
    tolerance: float


@kernel
def planar_ik(g: Legs, target: Frame, seed: Frame, seed_joints: Array, out: Array) -> Outcome:
    """Eqs. 13 to 18. Each crank doubles the solutions: its elbow is on one side or the other."""
    cosine, sine = target[1][1] + target[2][2], target[1][2] - target[2][1]
    length = math.sqrt(cosine * cosine + sine * sine)
    cosine, sine = (cosine / length, sine / length) if length > 0.0 else (1.0, 0.0)
    platform = X, (0.0, cosine, sine), (0.0, -sine, cosine), (0.0, target[3][1], target[3][2])

    count, used_seed = 1, False
    for leg in range(g.legs):
        foot, anchor = vector(g.feet[leg]), transform(platform, vector(g.anchors[leg]))
        y, z = anchor[1] - foot[1], anchor[2] - foot[2]
        if g.cranks[leg] == 0.0:
            for row in range(count):
                out[row, JOINTS + leg] = math.sqrt(y * y + z * z)
            continue
        elbows = turn_to_distance(X, (0.0, g.cranks[leg], 0.0), (0.0, y, z), g.couplers[leg])
        if elbows[0] == 0:
            return leg_misses(leg, elbows[1])
        used_seed = used_seed or elbows[0] == ANY
        count = fork(out, count, leg, elbows, seed_joints[leg])
    for row in range(count):
        store_frame(out[row], 0, platform)
    return solved_with_seed(count, used_seed)


@kernel
def _write_circles(g: Legs, joints: Array, work: Array) -> None:
    """Each anchor is on a circle: about the foot of a strut, or about the elbow of a crank."""
    for leg in range(g.legs):
        circle, crank = work[CIRCLE_ROW + leg], g.cranks[leg]
        _, y, z = vector(g.feet[leg])
        if crank != 0.0:
            y, z = y + crank * math.cos(joints[leg]), z + crank * math.sin(joints[leg])
        circle[CENTER_Y], circle[CENTER_Z] = y, z
        circle[RADIUS] = joints[leg] if crank == 0.0 else g.couplers[leg]
        _, circle[ANCHOR_Y], circle[ANCHOR_Z] = vector(g.anchors[leg])


@kernel
def planar_fk(g: Legs, joints: Array, seed: Frame, out: Array, work: Array) -> Outcome:
    _write_circles(g, joints, work)
    return assemble(g.legs, g.span, g.tolerance, seed, out, work)


@kernel
def planar_fk_nearby(g: Legs, joints: Array, seed: Frame, out: Array, work: Array) -> Outcome:
    _write_circles(g, joints, work)
    return assemble_nearby(g.legs, g.span, g.tolerance, seed, out, work)


class Planar(Module):
    role = Role.PLANAR
    keys = ("legs", "home", "tolerance")
    parts = ("crank", "rod", "cylinder", "piston")
    ik, fk, fk_nearby = planar_ik, planar_fk, planar_fk_nearby
    max_fk = MAX_ASSEMBLIES
    translations, rotations = (Y, Z), (X,)

    def __init__(self, entry: Entry) -> None:
        legs = [leg.section("foot", "anchor", "crank", "coupler") for leg in entry["legs"].items()]
        if not 3 <= len(legs) <= _MAX_LEGS:
            raise entry["legs"].error(f"a planar platform has 3 or 4 legs, not {len(legs)}")
        # The kernels' platform frame stays in the YZ plane; the rest of `home` is a fixed offset.
        home = entry.frame("home")
        self.home = moved_to(IDENTITY, across(home[3], X))
        self.output = moved_to(home, (home[3][0], 0.0, 0.0))

        drives: list[Drive] = []
        rows = []
        for leg in legs:
            cranked = "crank" in leg or "coupler" in leg
            drives.append("revolute" if cranked else "strut")
            anchor = transform(self.output, leg["anchor"].vector(LENGTH))
            _, y, z = leg["foot"].vector(LENGTH)  # a hinge is a line, so take it at the anchor's X
            links = (
                (read_length(leg["crank"]), read_length(leg["coupler"])) if cranked else (0.0, 0.0)
            )
            rows.append(((anchor[0], y, z), anchor, *links))
        self.actuators = entry.actuators(*drives)
        self.max_ik = 2 ** drives.count("revolute")
        self.size = entry.radius("legs", [across(row[1], X) for row in rows])

        tolerance = (
            entry["tolerance"].positive(LENGTH) if "tolerance" in entry else _DEFAULT_TOLERANCE
        )
        rows += [(ZERO, ZERO, 0.0, 0.0)] * (_MAX_LEGS - len(legs))
        feet, anchors, cranks, couplers = zip(*rows)
        tolerance = tolerance if len(legs) > 3 else 0.0
        self.geometry = Legs(len(legs), feet, anchors, cranks, couplers, self.size, tolerance)

    def with_tolerance(self, tolerance: float) -> Legs:
        g: Legs = self.geometry
        return g._replace(tolerance=min(tolerance, g.span / 2)) if g.tolerance else g

    def build(self, linkage: Linkage) -> None:
        g = self.geometry
        for i, actuator in enumerate(self.actuators):
            if actuator.revolute:
                crank = linkage.crank(actuator, g.feet[i], X, Y, g.cranks[i])
                elbow = (0.0, 0.0, g.cranks[i])
                linkage.rod(
                    actuator.name,
                    crank,
                    elbow,
                    g.couplers[i],
                    g.anchors[i],
                    "hinge",
                    carries=i == 0,
                )
            else:
                linkage.strut(actuator, g.feet[i], g.anchors[i], "hinge", X, carries=i == 0)
