"""What every kind of robot file has: lengths, frames, names, bodies and actuators."""

from __future__ import annotations

import math
import re
from dataclasses import replace

import numpy as np

from hybrid_kinematics.files import units
from hybrid_kinematics.files.document import Section, Value
from hybrid_kinematics.files.units import INERTIA, LENGTH, MASS
from hybrid_kinematics.geometry.frames import Frame, from_xyz_rpy
from hybrid_kinematics.geometry.vectors import TURN, ZERO, Vector, norm, unit
from hybrid_kinematics.tree.bodies import Body, inertia_problem, point_inertia
from hybrid_kinematics.tree.counting import Count
from hybrid_kinematics.tree.parts import Actuator

_RATE_KEYS = ("speed", "acceleration", "effort", "jerk")
JOINT_KEYS = ("name", "limits", *_RATE_KEYS, "home", "zero", "reversed")

# Slow enough to be safe on a machine whose file gives no figures.
_DEFAULT_SPEED = {True: 0.5, False: 0.1}
_DEFAULT_ACCELERATION = {True: 2.0, False: 0.5}
_DIMENSIONS = {
    True: (units.ANGLE, units.ANGULAR_SPEED, units.ANGULAR_ACCELERATION, units.TORQUE),
    False: (units.LENGTH, units.SPEED, units.ACCELERATION, units.FORCE),
}
_JERKS = {True: units.ANGULAR_JERK, False: units.JERK}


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


def read_body(value: Value, shape: Body) -> Body:
    """A mass alone, or `{mass, center, inertia, about}`. `shape`, for 1 kg, gives the rest."""
    if not value.is_section:
        mass = value.non_negative(MASS)
        return Body(mass, shape.center, mass * shape.inertia)
    body = value.section("mass", "center", "inertia", "about")
    mass = body["mass"].non_negative(MASS)
    center = body["center"].vector(LENGTH) if "center" in body else shape.center
    if "inertia" not in body:
        return Body(mass, center, mass * shape.inertia)
    moments = [item.number(INERTIA) for item in body["inertia"].items()]
    if len(moments) not in (3, 6):
        raise body["inertia"].error("give [xx, yy, zz] or [xx, yy, zz, xy, xz, yz]")
    xx, yy, zz, xy, xz, yz = (*moments, 0.0, 0.0, 0.0)[:6]
    inertia = np.array([[xx, xy, xz], [xy, yy, yz], [xz, yz, zz]])
    if "about" in body and body["about"].choice(("center", "origin")) == "origin":
        inertia = inertia - point_inertia(mass, center)
    if problem := inertia_problem(inertia):
        raise body["inertia"].error(problem)
    return Body(mass, center, inertia)


def read_count(joint: Section, revolute: bool) -> Count:
    zero = joint["zero"].number(_DIMENSIONS[revolute][0]) if "zero" in joint else 0.0
    if revolute and abs(zero) > 4 * TURN and joint["zero"].text()[-1] in "0123456789.":
        raise joint["zero"].error(
            f"{zero:g} would be radians, more than four turns; add 'deg' or 'rad'"
        )
    return Count(zero, -1.0 if "reversed" in joint and joint["reversed"].flag() else 1.0)


def read_actuator(joint: Section, known: Actuator) -> Actuator:
    """The actuator, with what the entry gives in place of what is `known` of it.

    Both are in the drive's count.
    """
    position, *rates = _DIMENSIONS[known.revolute]
    lower, upper = known.lower, known.upper
    if limits := joint.get("limits"):
        lower, upper = limits.numbers(2, position)
        if lower >= upper:
            raise limits.error("give the lower limit first, then a greater upper one")
        if known.revolute and upper - lower > 4 * TURN and _is_bare(limits):
            raise limits.error(
                f"{lower:g} to {upper:g} would be radians, more than four turns; add 'deg' or 'rad'"
            )
    home = known.home if lower <= known.home <= upper else (lower + upper) / 2
    if not math.isfinite(home):
        home = min(max(known.home, lower), upper)
    if "home" in joint:
        home = joint["home"].number(position)
    known = with_default_rates(known)
    speed, acceleration, effort, jerk = (
        joint[key].positive(dimension) if key in joint else getattr(known, key)
        for key, dimension in zip(_RATE_KEYS, (*rates, _JERKS[known.revolute]))
    )
    return Actuator(
        known.name, known.revolute, lower, upper, speed, acceleration, effort, home, jerk
    )


def with_default_rates(actuator: Actuator) -> Actuator:
    speed, acceleration, turns = actuator.speed, actuator.acceleration, actuator.revolute
    return replace(
        actuator,
        speed=speed if speed < math.inf else _DEFAULT_SPEED[turns],
        acceleration=acceleration if acceleration < math.inf else _DEFAULT_ACCELERATION[turns],
    )


def _is_bare(values: Value) -> bool:
    return all(item.text()[-1] in "0123456789." for item in values.items())
