"""A model's solids as the shapes that we have, and its quaternions as frames."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from hybrid_kinematics.geometry.frames import IDENTITY, Frame, compose, moved_to, rotation_by
from hybrid_kinematics.geometry.vectors import Vector, X, Z, cross, norm, scale
from hybrid_kinematics.linkage.formats.draft import Draft
from hybrid_kinematics.linkage.formats.locating import find_mesh
from hybrid_kinematics.linkage.formats.xml_tree import Tag
from hybrid_kinematics.tree.shapes import Shape

Colour = tuple[float, float, float, float]


def shifted(point: Vector) -> Frame:
    return moved_to(IDENTITY, point)


def z_along(axis: Vector) -> Frame:
    """The least turn that lays Z along a unit vector."""
    pivot = cross(Z, axis)
    sine = norm(pivot)
    return rotation_by(scale(pivot, 1 / sine) if sine > 1e-14 else X, math.atan2(sine, axis[2]))


def from_quaternion(tag: Tag, wxyz: Sequence[float]) -> Frame:
    w, x, y, z = wxyz
    if (sine := norm((x, y, z))) == 0:
        if w == 0:
            raise tag.error("its quaternion is zero")
        return IDENTITY
    return rotation_by(scale((x, y, z), 1 / sine), 2 * math.atan2(sine, w))


def colour_of(tag: Tag, key: str = "") -> Colour | None:
    if not (values := tag.numbers(key, 3, 4)):
        return None
    red, green, blue, opacity = (min(max(value, 0.0), 1.0) for value in (*values, 1.0)[:4])
    return red, green, blue, opacity


def primitive(draft: Draft, link: str, kind: str, size: Sequence[float], at: Frame) -> list[Shape]:
    """`size` is as in a `Shape`. A capsule's is its cylinder's, and an ellipsoid's its radii."""
    if kind not in ("box", "sphere", "cylinder", "capsule", "ellipsoid", "cone"):
        draft.note(f"a shape of the kind '{kind}' is left out", link)
        return []
    if not size or min(size) <= 0:
        draft.note("a shape without a positive size is left out", link)
        return []
    if kind == "ellipsoid" and min(size) < max(size):
        draft.note("an ellipsoid is taken as the box around it", link)
        return [Shape("box", tuple(2 * radius for radius in size), at, "link")]
    if kind == "box":
        return [Shape("box", tuple(size), at, "link")]
    if kind in ("sphere", "ellipsoid"):
        return [Shape("sphere", (size[0],), at, "link")]
    if kind == "cone":
        draft.note("a cone is taken as the cylinder around it", link)
    ends = (-size[1] / 2, size[1] / 2) if kind == "capsule" else ()
    caps = [Shape("sphere", (size[0],), compose(at, shifted((0.0, 0.0, z))), "link") for z in ends]
    return [Shape("cylinder", tuple(size), at, "link"), *caps]


def mesh(draft: Draft, address: str, folder: Path, scales: Vector, at: Frame) -> list[Shape]:
    if not (found := find_mesh(address, folder)):
        draft.note("warning: a mesh is not found, so it is left out", address)
    elif _is_pointer(found):
        draft.note(
            "warning: a mesh is only a pointer until `git lfs pull`, and is left out", address
        )
    else:
        return [Shape("mesh", scales, at, "link", mesh=found)]
    return []


def _is_pointer(file: str) -> bool:
    try:
        with open(file, "rb") as stream:
            return stream.read(40).startswith(b"version https://git-lfs")
    except OSError:
        return False


def merged(visuals: list[Shape], collisions: list[Shape]) -> list[Shape]:
    """A solid that is listed both to be seen and to collide becomes one shape."""
    solid = dict.fromkeys(collisions)
    seen = {replace(shape, colour=None) for shape in visuals}
    shapes = [replace(shape, collides=replace(shape, colour=None) in solid) for shape in visuals]
    return shapes + [replace(shape, visible=False) for shape in solid if shape not in seen]
