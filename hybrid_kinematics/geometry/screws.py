"""Twists and wrenches about the origin of the base."""

from __future__ import annotations

from hybrid_kinematics.geometry.kernels import compiled_as, kernel
from hybrid_kinematics.geometry.vectors import ZERO, Array, Vector, add, advance, cross, dot

Screw = tuple[Vector, Vector]
"""(angular, linear) of a twist, or (moment, force) of a wrench."""

REST: Screw = (ZERO, ZERO)


def _load_vector(row: Array, at: int) -> Vector:
    return row[at], row[at + 1], row[at + 2]


@compiled_as(_load_vector)
def load_vector(row: Array, at: int) -> Vector:
    x, y, z = row[at : at + 3].tolist()
    return x, y, z


@kernel
def store_vector(row: Array, at: int, a: Vector) -> None:
    row[at], row[at + 1], row[at + 2] = a


@kernel
def load(row: Array, at: int) -> Screw:
    return load_vector(row, at), load_vector(row, at + 3)


@kernel
def store(row: Array, at: int, screw: Screw) -> None:
    store_vector(row, at, screw[0])
    store_vector(row, at + 3, screw[1])


@kernel
def combine(a: Screw, b: Screw, amount: float) -> Screw:
    """`a + amount * b`."""
    return advance(a[0], b[0], amount), advance(a[1], b[1], amount)


@kernel
def power(wrench: Screw, twist: Screw) -> float:
    return dot(wrench[0], twist[0]) + dot(wrench[1], twist[1])


@kernel
def velocity_at(twist: Screw, point: Vector) -> Vector:
    return add(twist[1], cross(twist[0], point))


@kernel
def force_at(force: Vector, point: Vector) -> Screw:
    return cross(point, force), force


@kernel
def drift(twist: Screw, carried: Screw) -> Screw:
    """The rate of change of a twist that is fixed in a body moving with `twist`."""
    spin, speed = twist
    return cross(spin, carried[0]), add(cross(spin, carried[1]), cross(speed, carried[0]))
