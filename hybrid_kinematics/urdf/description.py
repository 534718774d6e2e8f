"""A robot's links and joints as URDF elements."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from xml.etree.ElementTree import Element

import numpy as np

from hybrid_kinematics.errors import InputError
from hybrid_kinematics.mechanism.interface import Mechanism
from hybrid_kinematics.tree.bodies import Body
from hybrid_kinematics.tree.markup import document, element, number, numbers, origin
from hybrid_kinematics.tree.parts import Actuator, Joint, Link
from hybrid_kinematics.tree.shapes import COLOURS, Shape
from hybrid_kinematics.urdf.mimic import fit_mimics

Naming = Callable[[str], str]
"""Turns one of the robot's own names into the text of an attribute."""

REMARK = "Written by `hybrid-kinematics urdf`. Change the robot file and write it again."

# URDF has no way to say "no limit".
_UNLIMITED = 1e6
# Given no inertial, simulators invent one. These are too small to show in any effort.
_TOKEN_MASS = 1e-12
_TOKEN_INERTIA = 1e-14
_MOMENTS = {
    "ixx": (0, 0),
    "ixy": (0, 1),
    "ixz": (0, 2),
    "iyy": (1, 1),
    "iyz": (1, 2),
    "izz": (2, 2),
}


def write_urdf(
    mechanism: Mechanism, prefix: str = "", mimic: bool = True, ros2_control: str = ""
) -> str:
    """The URDF text. `ros2_control` names the hardware plugin of a `<ros2_control>` block."""
    prefix, plugin = as_text(prefix, "the prefix"), as_text(ros2_control, "the hardware plugin")

    def named(name: str) -> str:
        return prefix + name

    title = as_text(mechanism.design.name, "the robot's name")
    root = element("robot", *links_and_joints(mechanism, named, mimic), name=title)
    if plugin:
        root.append(control_block(named(title), plugin, *controlled_joints(mechanism, named)))
    return document(root, REMARK)


def as_text(value: object, what: str) -> str:
    if not isinstance(value, str) or not value.isprintable():
        raise InputError(f"{what} must be text with no control characters, not {value!r}")
    return value


def links_and_joints(mechanism: Mechanism, named: Naming, mimic: bool) -> Iterator[Element]:
    tree = mechanism.design.tree
    actuators = {actuator.name: actuator for actuator in mechanism.design.actuators}
    mimics = fit_mimics(mechanism) if mimic else {}
    shapes = mechanism.shapes()
    for finish, colour in COLOURS.items():
        rgba = element("color", rgba=numbers((*colour, 1.0)))
        yield element("material", rgba, name=named(_material(finish)))
    yield _link(tree.links[tree.base], shapes[tree.base], named)
    for joint in tree.joints:
        described = _joint(joint, actuators.get(joint.name), named)
        if fit := mimics.get(joint.name):
            line = {"multiplier": number(fit.multiplier), "offset": numbers([fit.offset])}
            described.append(element("mimic", joint=named(fit.actuator), **line))
        yield described
        yield _link(tree.links[joint.child], shapes[joint.child], named)


def control_block(name: str, plugin: str, *joints: Element) -> Element:
    hardware = element("hardware", element("plugin", text=plugin))
    return element("ros2_control", hardware, *joints, name=name, type="system")


def controlled_joints(mechanism: Mechanism, named: Naming) -> Iterator[Element]:
    """The actuators, for a `<ros2_control>` block. Mock hardware starts at home."""
    for actuator, home in zip(mechanism.design.actuators, mechanism.home.joints):
        lower = element("param", name="min", text=_limit(actuator.lower))
        upper = element("param", name="max", text=_limit(actuator.upper))
        start = element("param", name="initial_value", text=numbers([home]))
        yield element(
            "joint",
            element("command_interface", lower, upper, name="position"),
            element("state_interface", start, name="position"),
            element("state_interface", name="velocity"),
            name=named(actuator.name),
        )


def _link(link: Link, shapes: list[Shape], named: Naming) -> Element:
    described = element("link", name=named(link.name))
    is_frame = link.role in ("tool", "cut") and not link.body.mass and not link.body.inertia.any()
    # The base never moves, and KDL warns of an inertia on the root.
    if link.role != "base" and not is_frame:
        described.append(_inertial(link.body))
    for shape in shapes:
        material = element("material", name=named(_material(shape.finish)))
        described.append(element("visual", *_solid(shape), material))
    described.extend([element("collision", *_solid(shape)) for shape in shapes if shape.collides])
    return described


def _material(finish: str) -> str:
    return f"hk_{finish}"  # materials share one namespace with the rest of a user's model


def _solid(shape: Shape) -> tuple[Element, Element]:
    sizes = [f"{size:.6g}" for size in shape.size]
    if shape.kind == "box":
        attributes = {"size": " ".join(sizes)}
    else:
        attributes = dict(zip(("radius", "length"), sizes))
    return origin(shape.frame, 6), element("geometry", Element(shape.kind, attributes))


def _inertial(body: Body) -> Element:
    # A point, a line or a flat plate is on the edge of what is physical, and readers that check
    # refuse it if rounding falls the wrong way. So keep it just inside.
    small, middle, large = np.linalg.eigvalsh(body.inertia)
    margin = max(1e-11 * large, _TOKEN_INERTIA)
    inertia = np.where(np.abs(body.inertia) < 1e-14 * large, 0.0, body.inertia)
    inertia = inertia + max(margin - (small + middle - large), 0.0) * np.eye(3)
    return element(
        "inertial",
        element("origin", xyz=numbers(body.center), rpy="0 0 0"),
        element("mass", value=number(max(body.mass, _TOKEN_MASS))),
        element("inertia", text=None, **{key: number(inertia[at]) for key, at in _MOMENTS.items()}),
    )


def _joint(joint: Joint, actuator: Actuator | None, named: Naming) -> Element:
    bounded = actuator and (math.isfinite(actuator.lower) or math.isfinite(actuator.upper))
    described = element(
        "joint",
        element("parent", link=named(joint.parent)),
        element("child", link=named(joint.child)),
        origin(joint.origin),
        name=named(joint.name),
        type="continuous" if joint.kind == "revolute" and not bounded else joint.kind,
    )
    if joint.kind != "fixed":
        described.append(element("axis", xyz=numbers(joint.axis)))
    if actuator:
        ends = {"lower": _limit(actuator.lower), "upper": _limit(actuator.upper)}
        rates = {"effort": _limit(actuator.effort), "velocity": _limit(actuator.speed)}
        described.append(element("limit", **ends, **rates))
    elif joint.kind == "prismatic":
        ends = {"lower": _limit(joint.travel[0]), "upper": _limit(joint.travel[1])}
        described.append(element("limit", **ends, effort="0", velocity=_limit(math.inf)))
    return described


def _limit(value: float) -> str:
    return number(value if math.isfinite(value) else math.copysign(_UNLIMITED, value))
