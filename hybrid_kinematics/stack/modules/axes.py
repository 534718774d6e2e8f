"""Single axes: a slide, and a hinge or turntable."""

from __future__ import annotations

from typing import NamedTuple

from hybrid_kinematics.geometry.frames import (
    IDENTITY,
    Frame,
    moved_to,
    rotate,
    rotation_by,
    store_frame,
)
from hybrid_kinematics.geometry.kernels import kernel
from hybrid_kinematics.geometry.subproblems import angle_about
from hybrid_kinematics.geometry.vectors import (
    ZERO,
    Array,
    Vector,
    X,
    Z,
    dot,
    perpendicular,
    scale,
    vector,
)
from hybrid_kinematics.stack.modules.base import Module, Role
from hybrid_kinematics.stack.modules.builder import Linkage
from hybrid_kinematics.stack.modules.entry import Entry
from hybrid_kinematics.stack.modules.solutions import JOINTS, Outcome, solved

# An axis has no platform radius to measure; this one only shapes a mass given without inertia.
_NOMINAL_SIZE = 0.05


class Line(NamedTuple):
    axis: Vector
    point: Vector


@kernel
def slide_frame(axis: Vector, travel: float) -> Frame:
    return moved_to(IDENTITY, scale(axis, travel))


@kernel
def slide_ik(g: Line, target: Frame, seed: Frame, seed_joints: Array, out: Array) -> Outcome:
    travel = dot(target[3], vector(g.axis))
    store_frame(out[0], 0, slide_frame(vector(g.axis), travel))
    out[0, JOINTS] = travel
    return solved(1)


@kernel
def slide_fk(g: Line, joints: Array, seed: Frame, out: Array, work: Array) -> Outcome:
    store_frame(out[0], 0, slide_frame(vector(g.axis), joints[0]))
    return solved(1)


@kernel
def hinge_ik(g: Line, target: Frame, seed: Frame, seed_joints: Array, out: Array) -> Outcome:
    axis = vector(g.axis)
    spoke = perpendicular(axis)
    angle = angle_about(axis, spoke, rotate(target, spoke))
    store_frame(out[0], 0, moved_to(rotation_by(axis, angle), vector(g.point)))
    out[0, JOINTS] = angle
    return solved(1)


@kernel
def hinge_fk(g: Line, joints: Array, seed: Frame, out: Array, work: Array) -> Outcome:
    store_frame(out[0], 0, moved_to(rotation_by(vector(g.axis), joints[0]), vector(g.point)))
    return solved(1)


class Slide(Module):
    """A carriage on a straight rail."""

    role = Role.AXIS
    keys = ("axis",)
    ik, fk = slide_ik, slide_fk
    size = _NOMINAL_SIZE

    def __init__(self, entry: Entry) -> None:
        self.actuators = entry.actuators("slide")
        self.geometry = Line(entry.direction("axis", X), ZERO)
        self.translations = (self.geometry.axis,)
        self.home = slide_frame(self.geometry.axis, self.actuators[0].home)

    def build(self, linkage: Linkage) -> None:
        linkage.trunk_joint(self.actuators[0], self.geometry.axis)
        linkage.end_trunk()


class Hinge(Module):
    """A driven revolute joint. What it carries is measured from `point`, on its axis."""

    role = Role.AXIS
    keys = ("axis", "point")
    ik, fk = hinge_ik, hinge_fk
    size = _NOMINAL_SIZE

    def __init__(self, entry: Entry) -> None:
        self.actuators = entry.actuators("revolute")
        self.geometry = Line(entry.direction("axis", Z), entry.point("point", ZERO))
        self.rotations = (self.geometry.axis,)
        self.home = rotation_by(self.geometry.axis, self.actuators[0].home)

    def build(self, linkage: Linkage) -> None:
        origin = moved_to(IDENTITY, self.geometry.point)
        linkage.trunk_joint(self.actuators[0], self.geometry.axis, origin)
        linkage.end_trunk()
