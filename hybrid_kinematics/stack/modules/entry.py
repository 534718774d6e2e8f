"""A module's entry in a robot file: its joints, points, axes and frames."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Literal

from hybrid_kinematics.files import units
from hybrid_kinematics.files.document import Section, Value
from hybrid_kinematics.geometry.frames import IDENTITY, Frame
from hybrid_kinematics.geometry.vectors import TURN, Vector, Z, dot
from hybrid_kinematics.tree.entries import (
    JOINT_KEYS,
    read_actuator,
    read_direction,
    read_frame,
    read_length,
    read_name,
)
from hybrid_kinematics.tree.parts import Actuator

Drive = Literal["revolute", "slide", "strut"]


class Entry(Section):
    """One item of `modules:`. Its readers raise errors that carry the file and the line."""

    def actuators(self, *drives: Drive) -> tuple[Actuator, ...]:
        """The `joints:` list, which must have one item for each drive."""
        items = self["joints"].items(len(drives))
        return tuple(_read_actuator(item, drive) for item, drive in zip(items, drives))

    def length(self, key: str) -> float:
        return read_length(self[key])

    def point(self, key: str, default: Vector | None = None) -> Vector:
        if default is not None and key not in self:
            return default
        return self[key].vector(units.LENGTH)

    def direction(self, key: str, default: Vector | None = None) -> Vector:
        if default is not None and key not in self:
            return default
        return read_direction(self[key])

    def frame(self, key: str) -> Frame:
        """`{xyz: ..., rpy: ...}`; what is left out is zero."""
        return read_frame(self[key].section("xyz", "rpy")) if key in self else IDENTITY

    def position(self, key: str) -> Frame:
        """`{xyz: ...}`, as the frame of a platform that cannot turn."""
        return read_frame(self[key].section("xyz"))

    def orientation(self, key: str) -> Frame:
        """`{rpy: ...}`; level if the key is left out."""
        return read_frame(self[key].section("rpy")) if key in self else IDENTITY

    def points(self, key: str, count: int) -> tuple[Vector, ...]:
        """A list of points, or a circle `{radius, angles, twist, z}`, evenly spaced by default."""
        if self[key].is_list:
            return tuple(item.vector(units.LENGTH) for item in self[key].items(count))
        circle = self[key].section("radius", "angles", "twist", "z")
        radius = read_length(circle["radius"])
        twist = circle["twist"].number(units.ANGLE) if "twist" in circle else 0.0
        z = circle["z"].number(units.LENGTH) if "z" in circle else 0.0
        angles = tuple(TURN * i / count for i in range(count))
        if "angles" in circle:
            angles = circle["angles"].numbers(count, units.ANGLE)
        return tuple(
            (radius * math.cos(a + twist), radius * math.sin(a + twist), z) for a in angles
        )

    def first_axes(self, legs: int) -> tuple[Vector | None, ...]:
        """The fixed axis of each foot's universal joint; None, for ball joints, if not given."""
        given = self.get("first_axes")
        if given is None:
            return (None,) * legs
        if given.is_list:
            return tuple(read_direction(item) for item in given.items(legs))
        given.choice(("vertical",))
        return (Z,) * legs

    def radius(self, key: str, points: Sequence[Vector]) -> float:
        """The root-mean-square distance of the points under `key` from their frame's origin."""
        radius = math.sqrt(sum(dot(point, point) for point in points) / len(points))
        if radius < 1e-6:
            raise self[key].error("these points coincide; spread them over the platform")
        return radius


def _read_actuator(item: Value, drive: Drive) -> Actuator:
    joint = item.section(*JOINT_KEYS)
    limits, home = joint["limits"], -math.inf if drive == "strut" else 0.0
    known = Actuator(read_name(joint["name"]), drive == "revolute", home=home)
    actuator = read_actuator(joint, known)
    if drive == "strut" and actuator.lower < 0:
        raise limits.error("a leg's value is its whole length, which cannot be negative")
    return actuator
