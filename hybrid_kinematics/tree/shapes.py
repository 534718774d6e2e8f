"""The solids that URDF has, and their colours."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Literal

from hybrid_kinematics.geometry.frames import IDENTITY, Frame, frame_along, moved_to
from hybrid_kinematics.geometry.vectors import (
    Vector,
    X,
    Y,
    add,
    advance,
    distance,
    scale,
    subtract,
    unit,
)

Finish = Literal["base", "platform", "link", "steel", "joint", "actuator", "tool"]

LONGEST_TRAVEL = 2000
"""In gauges. An axis with no real limits is drawn this long."""

COLOURS: dict[Finish, Vector] = {
    "base": (0.72, 0.76, 0.82),
    "platform": (0.38, 0.66, 1.0),
    "link": (0.74, 0.77, 0.81),
    "steel": (0.8, 0.8, 0.8),
    "joint": (0.17, 0.18, 0.2),
    "actuator": (0.98, 0.55, 0.1),
    "tool": (0.1, 0.85, 0.45),
}


@dataclass(frozen=True)
class Shape:
    kind: Literal["box", "cylinder", "sphere", "mesh"]
    size: tuple[float, ...]
    """A box's three sides, a cylinder's radius and length, a sphere's radius or a mesh's scales."""
    frame: Frame
    """Its middle, in the link. A cylinder lies along Z."""
    finish: Finish
    collides: bool = True
    visible: bool = True
    colour: tuple[float, float, float, float] | None = None
    """A model's own red, green, blue and opacity, in place of the finish."""
    mesh: str = ""
    """The absolute path of a mesh's file, or its `package://` address."""


def trim(shape: Shape) -> Shape:
    """The same shape, to be seen but left out of collision checks."""
    return replace(shape, collides=False)


def ball(center: Vector, radius: float, finish: Finish) -> Shape:
    return Shape("sphere", (radius,), moved_to(IDENTITY, center), finish)


def drum(center: Vector, axis: Vector, radius: float, length: float, finish: Finish) -> Shape:
    frame = frame_along(axis, X if abs(axis[0]) < 0.9 else Y, center)
    return Shape("cylinder", (radius, length), frame, finish)


def tube(start: Vector, end: Vector, radius: float, finish: Finish) -> Shape:
    axis = unit(subtract(end, start))
    return drum(middle(start, end), axis, radius, distance(start, end), finish)


def beam(
    start: Vector, end: Vector, normal: Vector, thickness: float, width: float, finish: Finish
) -> Shape:
    """A box from `start` to `end`, whose thickness lies along `normal`."""
    frame = frame_along(subtract(end, start), normal, middle(start, end))
    return Shape("box", (thickness, width, distance(start, end)), frame, finish)


def middle(a: Vector, b: Vector) -> Vector:
    return scale(add(a, b), 0.5)


def motor(center: Vector, axis: Vector, gauge: float) -> list[Shape]:
    """A rotary actuator's housing, with a cap at each end."""
    caps = (advance(center, axis, side * 1.7 * gauge) for side in (-1, 1))
    return [
        drum(center, axis, 1.6 * gauge, 3.2 * gauge, "actuator"),
        *(trim(drum(cap, axis, 1.1 * gauge, 0.4 * gauge, "joint")) for cap in caps),
    ]


def pin(center: Vector, axis: Vector, gauge: float) -> list[Shape]:
    """A passive hinge's boss, and the pin through it."""
    return [
        trim(drum(center, axis, 1.15 * gauge, 2.4 * gauge, "joint")),
        trim(drum(center, axis, 0.45 * gauge, 3.0 * gauge, "steel")),
    ]
