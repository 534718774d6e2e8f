"""A serial spherical wrist: three driven hinges whose axes meet in a point."""

from __future__ import annotations

from typing import NamedTuple

from hybrid_kinematics.geometry.frames import (
    IDENTITY,
    Frame,
    compose,
    moved_to,
    rotate,
    rotation_by,
    store_frame,
    unrotate,
)
from hybrid_kinematics.geometry.kernels import kernel
from hybrid_kinematics.geometry.subproblems import ANY, angle_about, two_turns
from hybrid_kinematics.geometry.vectors import (
    ZERO,
    Array,
    Vector,
    X,
    Y,
    Z,
    cross,
    norm,
    perpendicular,
    vector,
)
from hybrid_kinematics.mechanism.outcomes import NO_DIRECTION
from hybrid_kinematics.stack.modules.base import Module, Role
from hybrid_kinematics.stack.modules.builder import Linkage
from hybrid_kinematics.stack.modules.entry import Entry
from hybrid_kinematics.stack.modules.solutions import JOINTS, Outcome, failed, solved
from hybrid_kinematics.tree.bodies import Body
from hybrid_kinematics.tree.entries import read_direction


class Axes(NamedTuple):
    center: Vector
    axes: tuple[Vector, ...]


@kernel
def _platform(g: Axes, first: float, second: float, third: float) -> Frame:
    outer = compose(rotation_by(vector(g.axes[0]), first), rotation_by(vector(g.axes[1]), second))
    return moved_to(compose(outer, rotation_by(vector(g.axes[2]), third)), vector(g.center))


@kernel
def wrist_ik(g: Axes, target: Frame, seed: Frame, seed_joints: Array, out: Array) -> Outcome:
    """The first two joints point the last axis, and the third spins the platform about it."""
    outer, middle, inner = vector(g.axes[0]), vector(g.axes[1]), vector(g.axes[2])
    goal, spoke = rotate(target, inner), perpendicular(inner)
    count, gap, one_way, other_way = two_turns(outer, middle, inner, goal)
    if count == 0:
        return failed(NO_DIRECTION, gap)
    for row in range(abs(count)):
        bent = one_way if row == 0 else other_way
        first = seed_joints[0] if count == ANY else angle_about(outer, bent, goal)
        second = angle_about(middle, inner, bent)
        pointed = _platform(g, first, second, 0.0)
        third = angle_about(inner, spoke, unrotate(pointed, rotate(target, spoke)))
        store_frame(out[row], 0, moved_to(target, vector(g.center)))
        out[row, JOINTS], out[row, JOINTS + 1], out[row, JOINTS + 2] = first, second, third
    return solved(count)


@kernel
def wrist_fk(g: Axes, joints: Array, seed: Frame, out: Array, work: Array) -> Outcome:
    store_frame(out[0], 0, _platform(g, joints[0], joints[1], joints[2]))
    return solved(1)


class Wrist(Module):
    role = Role.ORIENTS
    keys = ("center", "axes")
    parts = ("first_link", "second_link")
    ik, fk = wrist_ik, wrist_fk
    max_ik = 2
    rotations = (X, Y, Z)

    def __init__(self, entry: Entry) -> None:
        self.actuators = entry.actuators("revolute", "revolute", "revolute")
        axes: tuple[Vector, ...] = (Z, Y, Z)
        if "axes" in entry:
            axes = tuple(read_direction(item) for item in entry["axes"].items(3))
        if min(norm(cross(axes[1], axes[0])), norm(cross(axes[1], axes[2]))) < 1e-6:
            raise entry["axes"].error(
                "design singularity: two neighbouring axes are parallel, so the wrist has only "
                "two freedoms; turn the middle axis"
            )
        self.geometry = Axes(entry.point("center", ZERO), axes)
        self.size = max(norm(self.geometry.center) / 2, 0.02)
        self.home = _platform(self.geometry, *(actuator.home for actuator in self.actuators))

    def build(self, linkage: Linkage) -> None:
        origin = moved_to(IDENTITY, self.geometry.center)
        for actuator, axis, part in zip(self.actuators, self.geometry.axes, (*self.parts, None)):
            linkage.trunk_joint(actuator, axis, origin)
            if part:
                linkage.trunk_body(part, Body.lump(self.size))
            origin = IDENTITY
        linkage.end_trunk()
