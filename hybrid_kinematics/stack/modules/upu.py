"""The translational 3-UPU: three struts whose universal joints keep the platform from turning."""

from __future__ import annotations

from typing import NamedTuple

from hybrid_kinematics.geometry.frames import IDENTITY, Frame, moved_to, store_frame
from hybrid_kinematics.geometry.kernels import kernel
from hybrid_kinematics.geometry.subproblems import intersect_spheres
from hybrid_kinematics.geometry.vectors import (
    Array,
    Vector,
    X,
    Y,
    Z,
    add,
    cross,
    distance,
    norm,
    scale,
    subtract,
    unit,
    vector,
)
from hybrid_kinematics.mechanism.outcomes import NO_ASSEMBLY
from hybrid_kinematics.stack.modules.base import Module, Role
from hybrid_kinematics.stack.modules.builder import Linkage
from hybrid_kinematics.stack.modules.entry import Entry
from hybrid_kinematics.stack.modules.solutions import JOINTS, Outcome, failed, solved
from hybrid_kinematics.tree.entries import read_direction


class Spheres(NamedTuple):
    centers: tuple[Vector, ...]
    """Foot minus anchor: each leg keeps the platform's origin on a sphere about this point."""


@kernel
def upu_ik(g: Spheres, target: Frame, seed: Frame, seed_joints: Array, out: Array) -> Outcome:
    store_frame(out[0], 0, moved_to(IDENTITY, target[3]))
    for leg in range(3):
        out[0, JOINTS + leg] = distance(target[3], vector(g.centers[leg]))
    return solved(1)


@kernel
def translate_onto_spheres(
    centers: tuple[Vector, Vector, Vector], radii: Vector, seed: Frame, out: Array
) -> Outcome:
    """FK of any translating platform whose origin lies on three spheres."""
    count, gap, first, second = intersect_spheres(centers, radii, seed[3])
    if count == 0:
        return failed(NO_ASSEMBLY, gap)
    store_frame(out[0], 0, moved_to(IDENTITY, first))
    store_frame(out[1], 0, moved_to(IDENTITY, second))
    return solved(count)


@kernel
def upu_fk(g: Spheres, joints: Array, seed: Frame, out: Array, work: Array) -> Outcome:
    centers = vector(g.centers[0]), vector(g.centers[1]), vector(g.centers[2])
    return translate_onto_spheres(centers, (joints[0], joints[1], joints[2]), seed, out)


class Upu(Module):
    role = Role.TRANSLATES
    keys = ("feet", "anchors", "first_axes", "yaw_held", "home")
    parts = ("cylinder", "piston", "cross")
    ik, fk = upu_ik, upu_fk
    max_fk = 2
    translations = (X, Y, Z)

    def __init__(self, entry: Entry) -> None:
        self.actuators = entry.actuators("strut", "strut", "strut")
        self.feet, self.anchors = entry.points("feet", 3), entry.points("anchors", 3)
        self.pointed = max(distance(self.anchors[0], anchor) for anchor in self.anchors) < 1e-6
        span = max(distance(self.feet[0], foot) for foot in self.feet)
        self.size = entry.radius("anchors", self.anchors, span / 10 if self.pointed else 0.0)
        self.home = entry.position("home")
        a, b, c = map(subtract, self.feet, self.anchors)
        self.geometry = Spheres((a, b, c))
        if norm(cross(subtract(b, a), subtract(c, a))) < 1e-10 * self.size**2:
            raise entry["anchors"].error(
                "design singularity: with these feet and anchors the legs cannot hold the platform "
                "anywhere (equal triangles make them all parallel); change one radius or the twist"
            )
        self.axes = self._read_axes(entry)
        self.free_to_yaw = all(norm(cross(self.axes[0], axis)) < 1e-9 for axis in self.axes)
        held = "yaw_held" in entry and entry["yaw_held"].flag()
        problem = "the three first axes are parallel, so the legs do not stop the platform yawing"
        if self.free_to_yaw and not (held or self.pointed):
            raise entry.error(
                f"design singularity: {problem}; use 'first_axes: tangential', or add "
                "'yaw_held: true' if something else holds it"
            )
        if self.pointed:
            entry.inferred.append("the struts meet in a point, which is taken not to turn")
        elif self.free_to_yaw:
            self.notes = (f"{problem}; its yaw is taken as held",)

    def _read_axes(self, entry: Entry) -> tuple[Vector, ...]:
        given = entry.get("first_axes")
        if given is not None and given.is_list:
            return tuple(read_direction(item) for item in given.items(3))
        if given is not None and given.choice(("tangential", "vertical")) == "vertical":
            return Z, Z, Z
        # The axes of struts that meet in a point are only drawn, so any centre will do.
        center = scale(add(add(self.feet[0], self.feet[1]), self.feet[2]), self.pointed / 3)
        axes = tuple(unit(cross(Z, subtract(foot, center))) for foot in self.feet)
        if min(map(norm, axes)) == 0:
            raise entry["feet"].error("a foot on the Z axis has no tangent; list 'first_axes'")
        return axes

    def build(self, linkage: Linkage) -> None:
        for i, leg in enumerate(zip(self.actuators, self.feet, self.anchors)):
            linkage.strut(
                *leg,
                "universal",
                self.axes[i],
                carries=i == 0,
                couple=None if self.free_to_yaw or self.pointed else "universal",
            )
