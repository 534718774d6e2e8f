"""A robot's links and joints as URDF elements."""

from __future__ import annotations

import math
from collections.abc import Iterator
from xml.etree.ElementTree import Element

import numpy as np

from hybrid_kinematics.errors import InputError
from hybrid_kinematics.mechanism.interface import Mechanism
from hybrid_kinematics.tree.bodies import Body
from hybrid_kinematics.tree.elements import (
    Naming,
    gearing_element,
    inertial_element,
    loop_element,
    solid_element,
)
from hybrid_kinematics.tree.markup import document, element, number, numbers, origin
from hybrid_kinematics.tree.parts import Actuator, Joint, Link
from hybrid_kinematics.tree.shapes import COLOURS, Shape
from hybrid_kinematics.urdf.mimic import fit_mimics

REMARK = "Written by `hybrid-kinematics urdf`. Change the robot file and write it again."

# URDF has no way to say "no limit".
_UNLIMITED = 1e6
# Given no inertial, simulators invent one. These are too small to show in any effort.
_TOKEN_MASS = 1e-12
_TOKEN_INERTIA = 1e-14
_GRAVITY = (0.0, 0.0, -9.81)

_Materials = dict[object, str]
"""A name for each finish, and for each of a model's own colours."""


def write_urdf(
    mechanism: Mechanism, prefix: str = "", mimic: bool = True, ros2_control: str = ""
) -> str:
    """The URDF text. `ros2_control` names the hardware plugin of a `<ros2_control>` block."""
    prefix, plugin = as_text(prefix, "the prefix"), as_text(ros2_control, "the hardware plugin")

    def named(name: str) -> str:
        return prefix + name

    title = as_text(mechanism.design.name, "the robot's name")
    root = element("robot", *links_and_joints(mechanism, named, mimic), name=title)
    if mechanism.design.gravity != _GRAVITY:
        root[-1].append(element("gravity", xyz=numbers(mechanism.design.gravity)))
    if plugin:
        root.append(control_block(named(title), plugin, *controlled_joints(mechanism, named)))
    return document(root, REMARK)


def as_text(value: object, what: str) -> str:
    if not isinstance(value, str) or not value.isprintable():
        raise InputError(f"{what} must be text with no control characters, not {value!r}")
    return value


def links_and_joints(mechanism: Mechanism, named: Naming, mimic: bool) -> Iterator[Element]:
    """The materials, the tree, and last what URDF cannot say."""
    tree, home = mechanism.design.tree, mechanism.home.all_joints
    actuators = {actuator.name: actuator for actuator in mechanism.design.actuators}
    mimics = fit_mimics(mechanism) if mimic else {}
    shapes = mechanism.shapes()
    seen = (shape for link in shapes.values() for shape in link if shape.visible)
    own = dict.fromkeys(shape.colour for shape in seen if shape.colour)
    # Materials share one namespace with the rest of a user's model.
    materials: _Materials = {finish: named(f"hk_{finish}") for finish in COLOURS}
    materials |= {colour: named(f"hk_colour_{count}") for count, colour in enumerate(own, 1)}
    for name, rgba in zip(materials.values(), [*((*rgb, 1.0) for rgb in COLOURS.values()), *own]):
        yield element("material", element("color", rgba=numbers(rgba)), name=name)
    yield _link(tree.links[tree.base], shapes[tree.base], materials, named)
    for joint in tree.joints:
        described = _joint(joint, actuators.get(joint.name), home.get(joint.name, 0.0), named)
        if fit := mimics.get(joint.name):
            line = {"multiplier": number(fit.multiplier), "offset": numbers([fit.offset])}
            described.append(element("mimic", joint=named(fit.actuator), **line, fitted="true"))
        yield described
        yield _link(tree.links[joint.child], shapes[joint.child], materials, named)
    yield element(
        "hybrid_kinematics",
        *(loop_element(loop, named) for loop in tree.loops),
        *(gearing_element(gearing, named) for gearing in tree.gearings),
        *(element("drive", joint=named(name)) for name in actuators),
        *(element("rest", joint=named(name), value=numbers([q])) for name, q in home.items()),
    )


def control_block(name: str, plugin: str, *joints: Element) -> Element:
    hardware = element("hardware", element("plugin", text=plugin))
    return element("ros2_control", hardware, *joints, name=name, type="system")


def controlled_joints(mechanism: Mechanism, named: Naming) -> Iterator[Element]:
    """The actuators, for a `<ros2_control>` block. Mock hardware starts at home."""
    for actuator, home in zip(mechanism.design.actuators, mechanism.home.joints):
        ends = {"min": actuator.lower, "max": actuator.upper} if _is_bounded(actuator) else {}
        bounds = (element("param", name=name, text=_limit(end)) for name, end in ends.items())
        start = element("param", name="initial_value", text=numbers([home]))
        yield element(
            "joint",
            element("command_interface", *bounds, name="position"),
            element("state_interface", start, name="position"),
            element("state_interface", name="velocity"),
            name=named(actuator.name),
        )


def _link(link: Link, shapes: list[Shape], materials: _Materials, named: Naming) -> Element:
    described = element("link", name=named(link.name))
    is_frame = link.role in ("tool", "cut") and not link.body.mass and not link.body.inertia.any()
    # The base never moves, and KDL warns of an inertia on the root.
    if link.role != "base" and not is_frame:
        described.append(_inertial(link.body))
    for shape in (shape for shape in shapes if shape.visible):
        described.append(visual := solid_element("visual", shape, 6))
        visual.append(element("material", name=materials[shape.colour or shape.finish]))
    described.extend([solid_element("collision", shape, 6) for shape in shapes if shape.collides])
    return described


def _inertial(body: Body) -> Element:
    # A point, a line or a flat plate is on the edge of what is physical, and readers that check
    # refuse it if rounding falls the wrong way. So keep it just inside.
    small, middle, large = np.linalg.eigvalsh(body.inertia)
    margin = max(1e-11 * large, _TOKEN_INERTIA)
    inertia = np.where(np.abs(body.inertia) < 1e-14 * large, 0.0, body.inertia)
    inertia = inertia + max(margin - (small + middle - large), 0.0) * np.eye(3)
    return inertial_element(Body(max(body.mass, _TOKEN_MASS), body.center, inertia))


def _is_bounded(actuator: Actuator) -> bool:
    return math.isfinite(actuator.lower) or math.isfinite(actuator.upper)


def _joint(joint: Joint, actuator: Actuator | None, home: float, named: Naming) -> Element:
    lower, upper = (actuator.lower, actuator.upper) if actuator else joint.travel
    if not actuator and not lower <= home <= upper:  # MoveIt would refuse every start state
        lower, upper = -math.inf, math.inf
    is_endless = joint.kind == "revolute" and (lower, upper) == (-math.inf, math.inf)
    described = element(
        "joint",
        element("parent", link=named(joint.parent)),
        element("child", link=named(joint.child)),
        origin(joint.origin),
        name=named(joint.name),
        type="continuous" if is_endless else joint.kind,
    )
    if joint.kind == "fixed":
        return described
    described.append(element("axis", xyz=numbers(joint.axis)))
    if actuator or not is_endless:
        limits = {} if is_endless else {"lower": lower, "upper": upper}
        limits["effort"] = actuator.effort if actuator else 0.0
        limits["velocity"] = actuator.speed if actuator else math.inf
        described.append(Element("limit", {key: _limit(value) for key, value in limits.items()}))
    return described


def _limit(value: float) -> str:
    return number(value if math.isfinite(value) else math.copysign(_UNLIMITED, value))
