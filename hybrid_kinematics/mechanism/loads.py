"""What the tool carries, and what pushes on it."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from hybrid_kinematics.arguments import as_array, as_floats, as_rows
from hybrid_kinematics.errors import InputError
from hybrid_kinematics.geometry.vectors import Array
from hybrid_kinematics.tree.bodies import Body, inertia_problem


@dataclass(frozen=True, eq=False)
class Payload:
    """A rigid body on the tool.

    `center` is in the tool. `inertia` is about that centre, in the tool's axes: a 3 x 3 tensor or
    its diagonal, in kg m².
    """

    mass: float
    center: ArrayLike = (0.0, 0.0, 0.0)
    inertia: ArrayLike = (0.0, 0.0, 0.0)

    def __post_init__(self) -> None:
        _body_of(self)


def _body_of(payload: Payload) -> Body:
    mass = float(as_array(payload.mass, (), "the payload's mass"))
    if mass < 0:
        raise InputError(f"the payload's mass is negative: {mass:g} kg")
    x, y, z = as_array(payload.center, (3,), "the payload's center").tolist()
    inertia = as_floats(payload.inertia, "the payload's inertia")
    inertia = np.diag(inertia) if inertia.shape == (3,) else inertia
    inertia = as_array(inertia, (3, 3), "the payload's inertia")
    if problem := inertia_problem(inertia):
        raise InputError(f"the payload is impossible: {problem}")
    return Body(mass, (x, y, z), inertia)


@dataclass(frozen=True, eq=False)
class Load:
    wrench: ArrayLike | None = None
    """Force and moment on the tool, about its origin in base axes: one, or one for each sample."""
    payload: Payload | None = None
    preload: float = 0.0

    def __post_init__(self) -> None:
        as_array(self.preload, (), "preload")
        if not isinstance(self.payload, Payload | None):
            raise InputError(f"payload must be a Payload, not {type(self.payload).__name__}")

    @property
    def body(self) -> Body:
        return Body() if self.payload is None else _body_of(self.payload)


def motion_rows(
    count: int, width: int, velocities: ArrayLike, accelerations: ArrayLike, load: Load
) -> tuple[Array, Array, Array]:
    """Velocities and accelerations for `count` samples, and a wrench for each or one for all."""
    wrench = np.zeros(6) if load.wrench is None else as_floats(load.wrench, "wrench")
    return (
        as_rows(velocities, (count, width), "velocities"),
        as_rows(accelerations, (count, width), "accelerations"),
        as_rows(wrench, (count if wrench.ndim > 1 else 1, 6), "wrench"),
    )
