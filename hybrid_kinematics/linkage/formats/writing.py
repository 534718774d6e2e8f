"""A model as one plain URDF, which reads back the same."""

from __future__ import annotations

import math
from collections.abc import Iterator
from xml.etree.ElementTree import Element

from hybrid_kinematics.errors import InputError
from hybrid_kinematics.linkage.formats.draft import UNBOUNDED
from hybrid_kinematics.linkage.model import Model, ModelJoint, ModelLink
from hybrid_kinematics.tree.elements import (
    gearing_element,
    inertial_element,
    loop_element,
    solid_element,
)
from hybrid_kinematics.tree.markup import document, element, number, numbers, origin
from hybrid_kinematics.tree.parts import Gearing

_REMARK = "Each loop_joint closes a loop. A limit of 1e+16 is no limit."


def write_model(model: Model) -> str:
    """URDF has no ball joint, so the model must have hinges in the place of any."""
    mimics = _mimics(model)
    driven = [joint.name for joint in model.joints if joint.driven]
    ordered = dict.fromkeys([*(name for name in model.drive_order if name in driven), *driven])
    shapes = (shape for link in model.links.values() for shape in link.shapes if shape.visible)
    colours = dict.fromkeys(shape.colour for shape in shapes if shape.colour)
    materials = {colour: f"colour_{count}" for count, colour in enumerate(colours, 1)}
    robot = element(
        "robot",
        *(_link(link, materials) for link in model.links.values()),
        *(_joint(joint, mimics.get(joint.name)) for joint in model.joints),
        *map(loop_element, model.loops),
        *map(_transmission, ordered),
        element("hybrid_kinematics", *_beyond_urdf(model, mimics)),
        name=model.name,
    )
    return document(robot, _REMARK)


def _mimics(model: Model) -> dict[str, Gearing]:
    """The gearings that ROS can follow: linear, one to a joint, and in no circle."""
    mimics: dict[str, Gearing] = {}
    for gearing in model.gearings:
        first = gearing.leader
        while first in mimics:
            first = mimics[first].leader
        if len(gearing.coefficients) == 2 and first != gearing.follower:
            mimics.setdefault(gearing.follower, gearing)
    return mimics


def _link(link: ModelLink, materials: dict[tuple[float, float, float, float], str]) -> Element:
    made, body = element("link", name=link.name), link.body
    if body.mass or body.inertia.any():
        made.append(inertial_element(body))
    for shape in (shape for shape in link.shapes if shape.visible):
        made.append(visual := solid_element("visual", shape))
        if shape.colour:
            colour = element("color", rgba=numbers(shape.colour))
            visual.append(element("material", colour, name=materials[shape.colour]))
    made.extend(solid_element("collision", shape) for shape in link.shapes if shape.collides)
    return made


def _joint(joint: ModelJoint, mimic: Gearing | None) -> Element:
    if joint.kind == "ball":
        raise InputError(f"URDF has no ball joint, so '{joint.name}' must become three hinges")
    is_endless = joint.kind == "revolute" and (joint.lower, joint.upper) == (-math.inf, math.inf)
    kind = "continuous" if is_endless else "floating" if joint.kind == "free" else joint.kind
    ends = element("parent", link=joint.parent), element("child", link=joint.child)
    made = element("joint", *ends, origin(joint.origin), name=joint.name, type=kind)
    if joint.kind in ("fixed", "free"):
        return made
    made.append(element("axis", xyz=numbers(joint.axis)))
    limits = {} if is_endless else {"lower": joint.lower, "upper": joint.upper}
    limits |= {"effort": joint.effort, "velocity": joint.speed}
    if not is_endless or min(limits.values()) < math.inf:
        bounded = {key: max(-UNBOUNDED, min(value, UNBOUNDED)) for key, value in limits.items()}
        made.append(element("limit", **{key: number(value) for key, value in bounded.items()}))
    if mimic:
        offset, factor = map(number, mimic.coefficients)
        made.append(element("mimic", joint=mimic.leader, multiplier=factor, offset=offset))
    return made


def _transmission(joint: str) -> Element:
    interface = element("hardwareInterface", text="hardware_interface/PositionJointInterface")
    return element(
        "transmission",
        element("type", text="transmission_interface/SimpleTransmission"),
        element("joint", interface, name=joint),
        element("actuator", name=f"{joint}_motor"),
        name=f"{joint}_transmission",
    )


def _beyond_urdf(model: Model, mimics: dict[str, Gearing]) -> Iterator[Element]:
    if model.gravity is not None:
        yield element("gravity", xyz=numbers(model.gravity))
    for joint in (joint for joint in model.joints if joint.rest):
        yield element("rest", joint=joint.name, value=number(joint.rest))
    yield from (gearing_element(g) for g in model.gearings if g not in mimics.values())
    for what, joints, links, only_drives in model.unmodelled:
        touched = [element("joint", name=name) for name in joints]
        touched += [element("link", name=name) for name in links]
        yield element("unmodelled", *touched, what=what, only_drives=str(only_drives).lower())
