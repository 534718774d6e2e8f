"""Mass properties of rigid bodies."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np

from hybrid_kinematics.geometry.frames import Frame, to_matrix, transform
from hybrid_kinematics.geometry.vectors import ZERO, Array, Vector


def point_inertia(mass: float, offset: Vector | Array) -> Array:
    """The inertia of a point mass about an origin `offset` away."""
    arm = np.asarray(offset, dtype=float)
    return np.asarray(mass * (arm @ arm * np.eye(3) - np.outer(arm, arm)))


def inertia_problem(inertia: Array) -> str:
    """Why no real body has this inertia about its centre of mass; empty if one does."""
    slack = 1e-9 * float(np.abs(inertia).max())
    if np.abs(inertia - inertia.T).max() > slack:
        return "the inertia is not symmetric"
    small, middle, large = np.linalg.eigvalsh(inertia)
    if small < -slack or small + middle < large - slack:
        return (
            f"no body has the principal inertias {small:.4g}, {middle:.4g} and {large:.4g} kg m² "
            "about its centre of mass: none can be negative or exceed the sum of the others"
        )
    return ""


@dataclass(frozen=True, eq=False)
class Body:
    """A mass, its centre in the link's frame, and its inertia about that centre in those axes."""

    mass: float = 0.0
    center: Vector = ZERO
    inertia: Array = field(default_factory=lambda: np.zeros((3, 3)))

    @staticmethod
    def rod(start: float, end: float) -> Body:
        """One kilogram, as a slender rod along Z."""
        squared = (end - start) ** 2
        moments = np.diag([squared / 12, squared / 12, squared / 1000])
        return Body(1.0, (0.0, 0.0, (start + end) / 2), moments)

    @staticmethod
    def lump(radius: float, center: Vector = ZERO) -> Body:
        """One kilogram, as a ball."""
        return Body(1.0, center, 0.4 * radius**2 * np.eye(3))

    @staticmethod
    def plate(corners: tuple[Vector, ...]) -> Body:
        """One kilogram, spread between the corners: half on them and half at their middle."""
        x, y, z = np.mean(corners, axis=0).tolist()
        arms = np.asarray(corners) - (x, y, z)
        inertia = sum(point_inertia(0.5 / len(corners), arm) for arm in arms)
        return Body(1.0, (x, y, z), np.asarray(inertia))

    def seen_from(self, placement: Frame) -> Body:
        """This body, given in the frame `placement`, in that frame's parent."""
        axes = to_matrix(placement)[:3, :3]
        return Body(self.mass, transform(placement, self.center), axes @ self.inertia @ axes.T)

    def __add__(self, other: Body) -> Body:
        mass = self.mass + other.mass
        if mass == 0:
            return Body(inertia=self.inertia + other.inertia)
        center = (self.mass * np.array(self.center) + other.mass * np.array(other.center)) / mass
        inertia = sum(b.inertia + point_inertia(b.mass, b.center - center) for b in (self, other))
        x, y, z = center.tolist()
        return Body(mass, (x, y, z), np.asarray(inertia))
