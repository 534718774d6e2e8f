"""Solids, masses, loops and gearings as URDF elements, for every writer of URDF."""

from __future__ import annotations

import re
from collections.abc import Callable
from pathlib import Path
from xml.etree.ElementTree import Element

from hybrid_kinematics.tree.bodies import Body
from hybrid_kinematics.tree.markup import DIGITS, element, number, numbers, origin
from hybrid_kinematics.tree.parts import Gearing, Loop
from hybrid_kinematics.tree.shapes import Shape

Naming = Callable[[str], str]
"""Turns one of the robot's own names into the text of an attribute."""

_LOOP_TYPES = {"ball": "spherical", "hinge": "revolute", "weld": "fixed"}
_MOMENTS = {f"i{'xyz'[i]}{'xyz'[j]}": (i, j) for i in range(3) for j in range(i, 3)}


def solid_element(purpose: str, shape: Shape, digits: int = DIGITS) -> Element:
    """A `visual` or a `collision`."""
    sizes = [f"{size:.{digits}g}" for size in shape.size]
    if shape.kind == "mesh":
        attributes = {"filename": _address(shape.mesh), "scale": " ".join(sizes)}
    elif shape.kind == "box":
        attributes = {"size": " ".join(sizes)}
    else:
        attributes = dict(zip(("radius", "length"), sizes))
    geometry = element("geometry", Element(shape.kind, attributes))
    return element(purpose, origin(shape.frame, digits), geometry)


def _address(mesh: str) -> str:
    if not Path(mesh).is_absolute():
        return mesh
    # RViz opens it as a URL and other readers as a path, so escape only what a URL cannot hold.
    return "file://" + re.sub("[%#?]", lambda sign: f"%{ord(sign[0]):02X}", mesh)


def inertial_element(body: Body) -> Element:
    return element(
        "inertial",
        element("origin", xyz=numbers(body.center), rpy="0 0 0"),
        element("mass", value=number(body.mass)),
        Element("inertia", {key: number(body.inertia[at]) for key, at in _MOMENTS.items()}),
    )


def loop_element(loop: Loop, named: Naming = str) -> Element:
    made = element("loop_joint", name=named(loop.name), type=_LOOP_TYPES[loop.kind])
    for side, link, frame in zip(("link1", "link2"), loop.links, loop.frames):
        made.append(Element(side, {"link": named(link), **origin(frame).attrib}))
    if loop.kind == "hinge":
        made.append(element("axis", xyz="0 0 1"))
    return made


def gearing_element(gearing: Gearing, named: Naming = str) -> Element:
    follower, leader = named(gearing.follower), named(gearing.leader)
    law = " ".join(map(number, gearing.coefficients))
    return element("gearing", follower=follower, leader=leader, coefficients=law)
