"""A module's entry in a robot file: its joints, points, axes and frames."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from typing import Literal

import yaml

from hybrid_kinematics.files import units
from hybrid_kinematics.files.document import Section, Value
from hybrid_kinematics.geometry.frames import IDENTITY, Frame
from hybrid_kinematics.geometry.vectors import TURN, Vector, Z, across, dot, norm, unit
from hybrid_kinematics.tree.counting import PLAIN, Count
from hybrid_kinematics.tree.entries import (
    JOINT_KEYS,
    read_actuator,
    read_count,
    read_direction,
    read_frame,
    read_length,
    read_name,
)
from hybrid_kinematics.tree.parts import Actuator

Drive = Literal["revolute", "slide", "strut"]


class Entry(Section):
    """One item of `modules:`. Its readers raise errors that carry the file and the line."""

    def __init__(self, node: yaml.Node, file: str, label: str) -> None:
        super().__init__(node, file, label)
        self._drives: dict[str, tuple[Actuator, Count]] = {}
        self.rings: dict[str, tuple[Vector, ...]] = {}
        """Each set of points that was read."""
        self.inferred: list[str] = []

    def actuators(self, *drives: Drive) -> tuple[Actuator, ...]:
        """The `joints:` list, with one item for each drive. Values are geometric ones."""
        items = self["joints"].items(len(drives))
        found = [_read_actuator(item, drive) for item, drive in zip(items, drives)]
        self._drives |= {actuator.name: (actuator, count) for actuator, count in found}
        return tuple(count.inverse.actuator(actuator) for actuator, count in found)

    def drive_of(self, actuator: Actuator) -> tuple[Actuator, Count]:
        """One of those as its drive counts, and how that is."""
        drive, count = self._drives.get(actuator.name, (actuator, PLAIN))
        return actuator if count == PLAIN else drive, count

    def gives_home(self, index: int) -> bool:
        """Whether this item of `joints:` has a `home`."""
        return "home" in self["joints"].items()[index].section()

    def length(self, key: str) -> float:
        return read_length(self[key])

    def lengths(self, key: str, count: int) -> tuple[float, ...]:
        """One length for all legs, or a list with one for each."""
        given = self[key]
        return tuple(map(read_length, given.items(count) if given.is_list else [given] * count))

    def bearings(self, key: str, count: int) -> tuple[Vector, ...]:
        """Level directions, given as angles from +X towards +Y."""
        angles = self[key].numbers(count, units.ANGLE)
        if max(map(abs, angles)) > 2 * TURN:
            raise self[key].error("these would be radians, more than two turns; add 'deg'")
        return tuple((math.cos(angle), math.sin(angle), 0.0) for angle in angles)

    def directions(self, feet: Sequence[Vector]) -> tuple[Vector, ...]:
        """Where each leg faces, seen from above: by default, away from the centre."""
        if "directions" in self:
            return self.bearings("directions", len(feet))
        outward = tuple(unit(across(foot, Z)) for foot in feet)
        if min(map(norm, outward)) == 0:
            raise self["feet"].error(
                "a foot on the Z axis has no outward direction; move it, or give 'directions'"
            )
        listed = in_degrees(math.atan2(y, x) for x, y, _ in outward)
        self.inferred.append(f"'directions' are away from the centre: {listed}")
        return outward

    def rod_spacing(self, forearms: Sequence[float]) -> float:
        """The width of a parallelogram, which has no bearing on where the platform is."""
        if "rod_spacing" in self:
            return self.length("rod_spacing")
        spacing = min(forearms) / 10
        self.inferred.append(f"'rod_spacing' is {1e3 * spacing:.3g} mm; poses do not depend on it")
        return spacing

    def point(self, key: str, default: Vector | None = None) -> Vector:
        if default is not None and key not in self:
            return default
        return self[key].vector(units.LENGTH)

    def direction(self, key: str, default: Vector | None = None) -> Vector:
        if default is not None and key not in self:
            return default
        return read_direction(self[key])

    def axes(self, key: str, defaults: Sequence[Vector], short: str = "") -> tuple[Vector, ...]:
        """A list of as many directions as `defaults`, which may come from the key `short`."""
        if key not in self:
            return tuple(defaults)
        if short in self:
            raise self[short].error(f"give the '{key}' or their '{short}', not both")
        return tuple(read_direction(item) for item in self[key].items(len(defaults)))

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
            self.rings[key] = tuple(item.vector(units.LENGTH) for item in self[key].items(count))
        else:
            self.rings[key] = self._circle(key, count)
        return self.rings[key]

    def _circle(self, key: str, count: int) -> tuple[Vector, ...]:
        circle = self[key].section("radius", "angles", "twist", "z")
        radius = circle["radius"].non_negative(units.LENGTH) and read_length(circle["radius"])
        twist = circle["twist"].number(units.ANGLE) if "twist" in circle else 0.0
        z = circle["z"].number(units.LENGTH) if "z" in circle else 0.0
        angles = tuple(TURN * i / count for i in range(count))
        if "angles" in circle:
            angles = circle["angles"].numbers(count, units.ANGLE)
        elif radius:
            listed = in_degrees(angle + twist for angle in angles)
            self.inferred.append(f"the {key} are evenly spaced, at {listed}")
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

    def radius(self, key: str, points: Sequence[Vector], least: float = 0.0) -> float:
        """The root-mean-square distance of the points under `key` from their frame's origin."""
        radius = max(math.sqrt(sum(dot(point, point) for point in points) / len(points)), least)
        if radius < 1e-6:
            raise self[key].error("these points coincide; spread them over the platform")
        return radius


def in_degrees(angles: Iterable[float]) -> str:
    return ", ".join(f"{round(math.degrees(angle), 2) % 360:g}" for angle in angles) + " deg"


def _read_actuator(item: Value, drive: Drive) -> tuple[Actuator, Count]:
    joint = item.section(*JOINT_KEYS)
    limits, count = joint["limits"], read_count(joint, drive == "revolute")
    home = -math.inf if drive == "strut" else count.value(0.0)
    known = Actuator(read_name(joint["name"]), drive == "revolute", home=home)
    actuator = read_actuator(joint, known)
    if drive == "strut" and count.inverse.actuator(actuator).lower < 0:
        raise limits.error(
            "a leg's whole length cannot be negative; if its drive counts from elsewhere, give "
            "the length there as 'zero'"
        )
    return actuator, count
