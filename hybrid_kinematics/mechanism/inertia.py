"""Masses and loads as the kernels of dynamics take them."""

from __future__ import annotations

from typing import NamedTuple

from hybrid_kinematics.geometry.frames import Frame, frame, rotate, transform, unrotate
from hybrid_kinematics.geometry.kernels import kernel
from hybrid_kinematics.geometry.screws import Screw, force_at, velocity_at
from hybrid_kinematics.geometry.vectors import ZERO, Vector, add, cross, scale, subtract, vector
from hybrid_kinematics.tree.bodies import Body


class Mass(NamedTuple):
    present: bool
    mass: float
    center: Vector
    inertia: Frame
    """The symmetric tensor, as the axes of a frame."""

    @staticmethod
    def of(body: Body) -> Mass:
        x, y, z = map(tuple, body.inertia.tolist())
        present = body.mass > 0 or bool(body.inertia.any())
        return Mass(present, float(body.mass), body.center, (x, y, z, ZERO))


class Setting(NamedTuple):
    gravity: Vector
    payload: Mass
    preload: float
    from_tool: bool
    """The inputs are twists and their derivatives, rather than actuator rates and theirs."""


@kernel
def inertial_wrench(
    body: Mass, gravity: Vector, placed: Frame, twist: Screw, change: Screw
) -> Screw:
    """What it takes to give a body this twist and its derivative, against gravity."""
    center, inertia = transform(placed, vector(body.center)), frame(body.inertia)
    acceleration = add(velocity_at(change, center), cross(twist[0], velocity_at(twist, center)))
    moment, force = force_at(scale(subtract(acceleration, gravity), body.mass), center)
    spin, spin_change = unrotate(placed, twist[0]), unrotate(placed, change[0])
    torque = add(rotate(inertia, spin_change), cross(spin, rotate(inertia, spin)))
    return add(moment, rotate(placed, torque)), force
