"""Masses in a robot file."""

from __future__ import annotations

import numpy as np

from hybrid_kinematics.files.document import Section, Value
from hybrid_kinematics.files.units import INERTIA, LENGTH, MASS
from hybrid_kinematics.tree.bodies import Body, inertia_problem, point_inertia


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


class Masses:
    """A module's `masses:`. A part that is not listed is massless."""

    def __init__(self, entry: Section, parts: tuple[str, ...]) -> None:
        self._listed = entry["masses"].section("platform", *parts) if "masses" in entry else None

    def __bool__(self) -> bool:
        return self._listed is not None

    def __call__(self, part: str, shape: Body) -> Body:
        if self._listed is None or part not in self._listed:
            return Body()
        return read_body(self._listed[part], shape)
