"""A module's entry in a robot file: its joints, points, axes and frames."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from typing import Literal

from hybrid_kinematics.files import units
from hybrid_kinematics.files.document import Section, Value
from hybrid_kinematics.geometry.frames import IDENTITY, Frame, from_xyz_rpy
from hybrid_kinematics.geometry.vectors import TURN, ZERO, Vector, Z, dot, norm, unit
from hybrid_kinematics.tree.parts import Actuator

Drive = Literal["revolute", "slide", "strut"]

# Slow enough to be safe on a machine whose file gives no figures.
_DEFAULT_SPEED = {True: 0.5, False: 0.1}
_DEFAULT_ACCELERATION = {True: 2.0, False: 0.5}
_DIMENSIONS = {
    True: (units.ANGLE, units.ANGULAR_SPEED, units.ANGULAR_ACCELERATION, units.TORQUE),
    False: (units.LENGTH, units.SPEED, units.ACCELERATION, units.FORCE),
}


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


def read_length(value: Value) -> float:
    length = value.positive(units.LENGTH)
    if length < 1e-6:
        raise value.error(f"{value.text()} is under a micrometre; check the unit")
    return length


def read_direction(value: Value) -> Vector:
    direction = value.vector()
    if norm(direction) < 1e-9:
        raise value.error("a direction cannot be zero")
    return unit(direction)


def read_frame(section: Section) -> Frame:
    xyz = section["xyz"].vector(units.LENGTH) if "xyz" in section else ZERO
    rpy = section["rpy"].vector(units.ANGLE) if "rpy" in section else ZERO
    return from_xyz_rpy(xyz, rpy)


def read_name(value: Value) -> str:
    name = value.text()
    if len(name) > 100 or not name.isprintable() or re.search(r"\s", name):
        raise value.error("a name has no spaces or control characters, and at most 100 characters")
    return name


def _read_actuator(item: Value, drive: Drive) -> Actuator:
    joint = item.section("name", "limits", "speed", "acceleration", "effort", "home")
    revolute = drive == "revolute"
    position, *rates = _DIMENSIONS[revolute]
    lower, upper = joint["limits"].numbers(2, position)
    if lower >= upper:
        raise joint["limits"].error("give the lower limit first, then a greater upper one")
    if drive == "strut" and lower < 0:
        raise joint["limits"].error("a leg's value is its whole length, which cannot be negative")
    if revolute and upper - lower > 4 * TURN and _is_bare(joint["limits"]):
        raise joint["limits"].error(
            f"{lower:g} to {upper:g} would be radians, more than four turns; add 'deg' or 'rad'"
        )
    home = 0.0 if lower <= 0 <= upper and drive != "strut" else (lower + upper) / 2
    if "home" in joint:
        home = joint["home"].number(position)
    defaults = _DEFAULT_SPEED[revolute], _DEFAULT_ACCELERATION[revolute], math.inf
    speed, acceleration, effort = (
        joint[key].positive(dimension) if key in joint else default
        for key, dimension, default in zip(("speed", "acceleration", "effort"), rates, defaults)
    )
    name = read_name(joint["name"])
    return Actuator(name, revolute, lower, upper, speed, acceleration, effort, home)


def _is_bare(values: Value) -> bool:
    return all(item.text()[-1] in "0123456789." for item in values.items())
