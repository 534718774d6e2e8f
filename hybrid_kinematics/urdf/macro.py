"""A robot as a xacro macro, with a thin file that uses it and the sliders' starting values."""

from __future__ import annotations

import re
from xml.etree.ElementTree import Element

import yaml

from hybrid_kinematics.mechanism.interface import Mechanism
from hybrid_kinematics.tree.markup import document, element, numbers
from hybrid_kinematics.urdf.description import (
    REMARK,
    as_text,
    control_block,
    controlled_joints,
    links_and_joints,
)

_NAMESPACE = {"xmlns:xacro": "http://www.ros.org/wiki/xacro"}
_OPTIONS = {"prefix": "", "mimic": "true", "ros2_control": ""}
_WORLD = "world"


def write_xacro(mechanism: Mechanism) -> dict[str, str]:
    """The text of each file, by its name."""
    title = as_text(mechanism.design.name, "the robot's name")
    stem = re.sub(r"\W+", "_", title, flags=re.ASCII).strip("_")
    stem = stem if stem[:1].isalpha() else f"robot_{stem}".rstrip("_")
    return {
        f"{stem}_macro.xacro": document(_macros(mechanism, stem), REMARK),
        f"{stem}.urdf.xacro": document(_top_level(title, stem, mechanism), REMARK),
        f"{stem}_home.yaml": _slider_zeros(mechanism),
    }


def _literal(text: str) -> str:
    """Text that xacro will not evaluate. Its own `$$` escape fails on `$$x` and on `$$$`."""
    return text.replace("$", "${'$'}")


def _named(name: str) -> str:
    return "${prefix}" + _literal(name)


def _macros(mechanism: Mechanism, stem: str) -> Element:
    parts = list(links_and_joints(mechanism, _named, mimic=True))
    for joint in parts:
        for mesh in joint.iter("mesh"):
            mesh.set("filename", _literal(mesh.attrib["filename"]))
        if (mimic := joint.find("mimic")) is not None:
            joint.remove(mimic)
            joint.append(element("xacro:if", mimic, value="${mimic}"))

    mount_name = f"{mechanism.design.tree.base}_joint"
    while any(joint.name == mount_name for joint in mechanism.design.tree.joints):
        mount_name += "_"
    mount = element(
        "joint",
        element("parent", link="${parent}"),
        element("child", link=_named(mechanism.design.tree.base)),
        element("xacro:insert_block", name="origin"),
        name=_named(mount_name),
        type="fixed",
    )
    actuators = element(f"xacro:{stem}_control_joints", prefix="${prefix}")
    control = control_block(_named(mechanism.design.name), "${ros2_control}", actuators)
    return element(
        "robot",
        element(
            "xacro:macro",
            mount,
            *parts,
            element("xacro:if", control, value="${ros2_control != ''}"),
            name=f"{stem}_robot",
            params="parent *origin prefix:='' mimic:=true ros2_control:=''",
        ),
        element(
            "xacro:macro",
            *controlled_joints(mechanism, _named),
            name=f"{stem}_control_joints",
            params="prefix:=''",
        ),
        **_NAMESPACE,
    )


def _top_level(title: str, stem: str, mechanism: Mechanism) -> Element:
    world = _WORLD
    while world in mechanism.design.tree.links:
        world += "_"
    passed_on = {option: f"$(arg {option})" for option in _OPTIONS}
    place = element("origin", xyz="0 0 0", rpy="0 0 0")
    return element(
        "robot",
        *(element("xacro:arg", name=name, default=value) for name, value in _OPTIONS.items()),
        element("xacro:include", filename=f"{stem}_macro.xacro"),
        element("link", name=world),
        element(f"xacro:{stem}_robot", place, parent=world, **passed_on),
        name=_literal(title),
        **_NAMESPACE,
    )


def _slider_zeros(mechanism: Mechanism) -> str:
    """A URDF cannot say where joint_state_publisher starts, so its parameters must."""
    home = {
        name: float(numbers([q]))
        for name, q in zip(mechanism.design.joint_names, mechanism.home.joints)
    }
    parameters = {"/**": {"ros__parameters": {"zeros": home}}}
    return f"# {REMARK}\n{yaml.safe_dump(parameters, sort_keys=False, allow_unicode=True)}"
