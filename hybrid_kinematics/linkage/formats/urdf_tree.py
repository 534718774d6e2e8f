"""The links and joints of a URDF."""

from __future__ import annotations

import math
from dataclasses import replace

from hybrid_kinematics.geometry.frames import IDENTITY, Frame, from_xyz_rpy, moved_to
from hybrid_kinematics.geometry.vectors import Vector, X, Y, Z, cross, perpendicular, unit
from hybrid_kinematics.linkage.formats import solids
from hybrid_kinematics.linkage.formats.draft import LOSSES, Draft, direction
from hybrid_kinematics.linkage.formats.xml_tree import Tag
from hybrid_kinematics.linkage.model import ModelJoint, ModelLink
from hybrid_kinematics.tree.shapes import Shape

MOMENTS = ("ixx", "iyy", "izz", "ixy", "ixz", "iyz")


def origin_of(tag: Tag) -> Frame:
    if quaternion := tag.numbers("quat_xyzw", 4):
        turned = solids.from_quaternion(tag, quaternion[3:] + quaternion[:3])
        return moved_to(turned, tag.vector("xyz"))
    return from_xyz_rpy(tag.vector("xyz"), tag.vector("rpy"))


def read_tree(draft: Draft, robot: Tag) -> None:
    colours = {
        tag.name: colour
        for tag in reversed(list(robot.walk()))
        if tag.kind == "material" and (colour := solids.colour_of(tag.part("color"), "rgba"))
    }
    for tag in robot.every("link"):
        _read_link(draft, tag, colours)
    joints = robot.every("joint", "drake:joint")
    if "world" not in draft.links and any(t.part("parent").get("link") == "world" for t in joints):
        draft.add_link(robot, "world")
    if not draft.links:
        raise robot.error("it has no links")
    for tag in joints:
        ends = tag.part("parent").need("link"), tag.part("child").need("link")
        joint = ModelJoint(tag.need("name"), "fixed", *ends, origin_of(tag.part("origin")))
        read_joint(draft, tag, joint, tag.part("axis"), tag.part("axis2"))
    for tag in robot.every("frame", "fixed_frame"):
        link = tag.get("link") or tag.part("parent").need("link")
        draft.add_frame(tag, tag.need("name"), link, origin_of(tag.find("origin") or tag))
    for tag in joints:
        # The URDF that we publish has mimics that only stand in for its loops.
        if (mimic := tag.find("mimic")) and not mimic.flag("fitted"):
            law = mimic.number("offset"), mimic.number("multiplier", 1.0)
            follow(draft, mimic, tag.name, mimic.need("joint"), *law)


def follow(draft: Draft, tag: Tag, name: str, leader: str, offset: float, factor: float) -> None:
    """A mimic. ROS does not enforce its limits, so files often have wrong ones."""
    draft.gear(tag, name, leader, offset, factor)
    joint, leading = draft.joint(tag, name), draft.joint(tag, leader)
    middle = (leading.lower + leading.upper) / 2
    if not joint.lower <= offset + factor * (middle if math.isfinite(middle) else 0) <= joint.upper:
        draft.note("a mimic's limits contradict its leader's, so they are ignored", name)
        draft.change(name, lower=-math.inf, upper=math.inf)


def read_joint(
    draft: Draft,
    tag: Tag,
    joint: ModelJoint,
    axis: Tag,
    second_axis: Tag,
    in_child: Frame = IDENTITY,
    closes: bool = False,
) -> None:
    """Add `joint`, which is only named and placed, with the kind and limits that `tag` gives."""
    kind, limit = tag.need("type").lower().removesuffix("_joint"), tag.part("limit")

    def further(slides: bool, along: Vector, suffix: str) -> ModelJoint:
        name = draft.fresh(f"{joint.name}_{suffix}")
        moving = replace(joint, name=name, origin=IDENTITY, axis=along)
        return replace(moving, kind="prismatic" if slides else "revolute")

    if kind == "fixed":
        steps = [joint]
    elif kind in ("ball", "spherical", "floating"):
        steps = [replace(joint, kind="free" if kind == "floating" else "ball")]
    elif kind in ("revolute", "continuous", "prismatic", "screw", "universal"):
        first = replace(joint, kind="prismatic" if kind == "prismatic" else "revolute")
        bounds = [limit.number(key, infinite=True) for key in ("lower", "upper")]
        if kind == "continuous" or (
            bounds == [0, 0] and (closes or kind in ("screw", "universal"))
        ):
            bounds = [-math.inf, math.inf]
        speed, effort = (limit.number(k, math.inf, infinite=True) for k in ("velocity", "effort"))
        first = replace(first, axis=direction(axis, "xyz", X))
        steps = [draft.limited(first, bounds[0], bounds[1], speed, effort)]
        if kind == "universal":
            steps.append(further(False, direction(second_axis, "xyz", Y), "2"))
        if kind == "screw":
            steps.append(further(True, first.axis, "travel"))
    elif kind == "planar":
        normal = direction(axis, "xyz", Z if tag.kind == "drake:joint" else X)
        across = X if normal == Z else unit(perpendicular(normal))
        steps = [
            replace(further(True, across, "x"), origin=joint.origin),
            further(True, cross(normal, across), "y"),
            further(False, normal, "turn"),
        ]
    else:
        raise tag.error(f"joints of the type '{kind}' are not known")
    draft.join(tag, steps, in_child, closes)
    if any(tag.part("dynamics").get(key).strip("0.") for key in ("damping", "friction")):
        draft.note(LOSSES)
    if kind == "screw":
        pitch = tag.part("drake:screw_thread_pitch")
        pitch.need("value")
        draft.gear(tag, steps[1].name, joint.name, 0.0, pitch.number("value") / math.tau)


def _read_link(draft: Draft, tag: Tag, colours: dict[str, solids.Colour]) -> None:
    link = draft.add_link(tag, tag.need("name"))
    if inertial := tag.find("inertial"):
        moments = [inertial.part("inertia").number(key) for key in MOMENTS]
        mass = inertial.part("mass").number("value")
        draft.weigh(link, mass, moments, origin_of(inertial.part("origin")))
    visuals = []
    for visual in tag.every("visual"):
        material = visual.part("material")
        colour = solids.colour_of(material.part("color"), "rgba")
        colour = colour or (colours.get(material.name) if material.name else None)
        visuals += [replace(shape, colour=colour) for shape in _shapes(draft, link, visual)]
    collisions = [shape for part in tag.every("collision") for shape in _shapes(draft, link, part)]
    link.shapes = solids.merged(visuals, collisions)


def _shapes(draft: Draft, link: ModelLink, tag: Tag) -> list[Shape]:
    frame = origin_of(tag.part("origin"))
    for solid in tag.part("geometry").children:
        kind = solid.kind.removeprefix("drake:")
        if kind == "mesh":
            x, y, z = ((solid.numbers("scale", 1, 3) or (1.0,)) * 3)[:3]
            return solids.mesh(draft, solid.get("filename"), draft.file.parent, (x, y, z), frame)
        keys = {"sphere": ("radius",), "ellipsoid": ("a", "b", "c")}.get(kind, ("radius", "length"))
        size = solid.vector("size") if kind == "box" else [solid.number(key) for key in keys]
        return solids.primitive(draft, link.name, kind, size, frame)
    return []
