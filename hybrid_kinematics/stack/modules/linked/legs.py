"""Struts, cranks and carriages: the actuator values that bring each to a point."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

from hybrid_kinematics.geometry.subproblems import half_chord, turn_to_distance
from hybrid_kinematics.geometry.vectors import (
    Vector,
    Z,
    across,
    add,
    cross,
    distance,
    dot,
    norm,
    scale,
    subtract,
    turn,
    unit,
)
from hybrid_kinematics.stack.modules.builder import Linkage
from hybrid_kinematics.stack.modules.entry import Entry
from hybrid_kinematics.tree.parts import Actuator, Coupling, Top

Reach = tuple[list[float], float]
"""The values, the usual one first. With none, the metres by which the leg is too short."""


class Strut(NamedTuple):
    foot: Vector
    anchor: Vector
    axis: Vector | None = None
    """The first at its foot."""

    def reach(self, point: Vector) -> Reach:
        return [distance(self.foot, point)], 0.0

    def build(
        self, linkage: Linkage, actuator: Actuator, lower: Coupling, carries: bool = False
    ) -> None:
        """With a ball joint on top."""
        ends = self.foot, self.anchor
        linkage.strut(actuator, *ends, lower, self.axis, carries=carries, top="ball")


class Crank(NamedTuple):
    foot: Vector
    anchor: Vector
    axis: Vector
    arm: Vector
    """From the foot to the elbow, at angle zero."""
    rod: float

    def elbow(self, angle: float) -> Vector:
        return add(self.foot, turn(self.arm, self.axis, math.cos(angle), math.sin(angle)))

    def reach(self, point: Vector) -> Reach:
        target = subtract(point, self.foot)
        count, gap, *turns = turn_to_distance(self.axis, self.arm, target, self.rod)
        return sorted((math.atan2(sin, cos) for cos, sin in turns[: abs(count)]), key=abs), gap

    def build(
        self,
        linkage: Linkage,
        actuator: Actuator,
        lower: Coupling,
        carries: bool = False,
        top: Top = "ball",
    ) -> None:
        length = norm(self.arm)
        crank = linkage.crank(actuator, self.foot, self.axis, self.arm, length)
        rod = (0.0, 0.0, length), self.rod, self.anchor
        linkage.rod(actuator.name, crank, *rod, lower, carries=carries, top=top)


class Carriage(NamedTuple):
    foot: Vector
    anchor: Vector
    rail: Vector
    rod: float

    def reach(self, point: Vector) -> Reach:
        target = subtract(point, self.foot)
        along, aside = dot(target, self.rail), norm(across(target, self.rail))
        count, half = half_chord(self.rod, aside, self.rod)
        return [along + half, along - half][:count], aside - self.rod


Limb = Strut | Crank | Carriage


def read_cranks(
    entry: Entry, feet: Sequence[Vector], anchors: Sequence[Vector], directions: Sequence[Vector]
) -> list[Crank]:
    """Each is level at angle zero and rises with its angle, unless `motor_axes` says otherwise."""
    count, axes = len(feet), entry.axes("motor_axes", [cross(way, Z) for way in directions])
    arms = [across(direction, axis) for direction, axis in zip(directions, axes)]
    if min(map(norm, arms)) < 1e-3:
        raise entry["motor_axes"].error("a crank cannot point along its motor's axis")
    arms = list(map(scale, map(unit, arms), entry.lengths("crank", count)))
    return list(map(Crank, feet, anchors, axes, arms, entry.lengths("rod", count)))
