"""Poses into and out of kernels, and the error for an input that a kernel turned away."""

from __future__ import annotations

from typing import Any

from hybrid_kinematics.arguments import not_finite
from hybrid_kinematics.errors import InputError
from hybrid_kinematics.files.units import LARGEST
from hybrid_kinematics.geometry.frames import IDENTITY, Frame
from hybrid_kinematics.geometry.kernels import compiled_as, kernel
from hybrid_kinematics.geometry.vectors import Array, add, cross, dot, duals, scale
from hybrid_kinematics.mechanism.outcomes import NOT_FINITE, NOT_RIGID, SOLVED

RIGID_ENOUGH = 5e-3
"""A rotation typed to three decimals is this close to orthonormal, and is made exact."""


def _copy_entries(m: Array) -> Any:
    top = m[0, 0], m[0, 1], m[0, 2], m[0, 3], m[1, 0], m[1, 1], m[1, 2], m[1, 3]
    return (*top, m[2, 0], m[2, 1], m[2, 2], m[2, 3], m[3, 0], m[3, 1], m[3, 2], m[3, 3])


@compiled_as(_copy_entries)
def _entries(m: Array) -> Any:
    return m.ravel().tolist()


@kernel
def read_pose(pose: Array) -> tuple[int, Frame]:
    m = _entries(pose)
    for value in m:
        if not abs(value) <= LARGEST:
            return NOT_FINITE, IDENTITY
    x, y, z = (m[0], m[4], m[8]), (m[1], m[5], m[9]), (m[2], m[6], m[10])
    error = max(abs(dot(x, x) - 1.0), abs(dot(y, y) - 1.0), abs(dot(z, z) - 1.0))
    error = max(error, abs(dot(x, y)), abs(dot(y, z)), abs(dot(z, x)))
    last_row = abs(m[12]) + abs(m[13]) + abs(m[14]) + abs(m[15] - 1.0)
    if error > RIGID_ENOUGH or last_row > 1e-9 or dot(cross(x, y), z) < 0.0:
        return NOT_RIGID, IDENTITY
    if error > 1e-14:
        for _ in range(3):  # Newton's iteration for the nearest rotation
            a, b, c = duals(x, y, z)
            x, y, z = scale(add(x, a), 0.5), scale(add(y, b), 0.5), scale(add(z, c), 0.5)
    return SOLVED, (x, y, z, (m[3], m[7], m[11]))


def _store_pose(state: Array, f: Frame) -> None:
    for row in range(3):
        for column in range(4):
            state[4 * row + column] = f[column][row]
    state[12], state[13], state[14], state[15] = 0.0, 0.0, 0.0, 1.0


@compiled_as(_store_pose)
def store_pose(state: Array, f: Frame) -> None:
    first, second, third = zip(*f)
    state[:16] = first + second + third + (0.0, 0.0, 0.0, 1.0)


def bad_input(name: str, values: Array, status: int) -> InputError:
    if status == NOT_FINITE:
        return not_finite(name, values)
    return InputError(
        f"{name} is not a rigid transform: its last row must be (0, 0, 0, 1), and its rotation "
        f"right-handed and orthonormal to within {RIGID_ENOUGH:g}"
    )
