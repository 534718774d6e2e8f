"""SDF's poses and joints, in an SDF file or inside a URDF's `<gazebo>`."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import replace

from hybrid_kinematics.geometry.frames import (
    IDENTITY,
    Frame,
    compose,
    from_xyz_rpy,
    moved_to,
    relative,
    rotate,
    unrotate,
)
from hybrid_kinematics.geometry.vectors import Z, scale
from hybrid_kinematics.linkage.formats.draft import LOSSES, SPRING, Draft, direction
from hybrid_kinematics.linkage.formats.solids import from_quaternion
from hybrid_kinematics.linkage.formats.urdf_tree import follow
from hybrid_kinematics.linkage.formats.xml_tree import Tag
from hybrid_kinematics.linkage.model import ModelJoint, Unmodelled

Finder = Callable[[Tag, str], Frame]
"""The frame that a tag means by a name, as the model is drawn."""


def pose_of(tag: Tag, default: Frame, find: Finder) -> Frame:
    """Where a tag's `<pose>` puts it, from `default` unless it names another frame."""
    pose = tag.part("pose")
    if name := pose.get("relative_to") or pose.get("frame"):
        default = find(pose, name)
    if pose.get("rotation_format") == "quat_xyzw":
        x, y, z, *xyzw = pose.numbers("", 7) or (0, 0, 0, 0, 0, 0, 1)
        return compose(default, moved_to(from_quaternion(pose, xyzw[3:] + xyzw[:3]), (x, y, z)))
    x, y, z, roll, pitch, yaw = pose.numbers("", 6) or (0.0,) * 6
    angles = scale((roll, pitch, yaw), math.pi / 180 if pose.flag("degrees") else 1.0)
    return compose(default, from_xyz_rpy((x, y, z), angles))


def read_joint(
    draft: Draft,
    tag: Tag,
    joint: ModelJoint,
    frame: Frame,
    find: Finder,
    axes_in_model: bool = False,
    closes: bool = False,
) -> None:
    """Add `joint`, which is only named, at `frame`. `draft.poses` must hold its links."""
    kind = tag.need("type").lower()
    joint = replace(joint, origin=relative(draft.poses[joint.parent], frame))

    def moving(base: ModelJoint, axis: Tag) -> ModelJoint:
        along = direction(axis.part("xyz"), "", Z)
        in_model = axis.part("use_parent_model_frame").flag(default=axes_in_model)
        if seen_in := axis.part("xyz").get("expressed_in", "__model__" if in_model else ""):
            along = unrotate(frame, rotate(find(axis, seen_in), along))
        lower, upper, speed, effort = (
            axis.part("limit").part(key).number(default=sign * math.inf, infinite=True)
            for key, sign in (("lower", -1), ("upper", 1), ("velocity", 1), ("effort", 1))
        )
        dynamics = axis.part("dynamics")
        if any(dynamics.part(key).get().strip("0.") for key in ("damping", "friction")):
            draft.note(LOSSES)
        if dynamics.part("spring_stiffness").number():
            draft.note(SPRING, base.name)
        if kind == "continuous":
            lower, upper = -math.inf, math.inf
        base = replace(base, kind="prismatic" if kind == "prismatic" else "revolute", axis=along)
        return draft.limited(base, lower, upper, speed, effort)

    def further(suffix: str) -> ModelJoint:
        return replace(joint, name=draft.fresh(f"{joint.name}_{suffix}"), origin=IDENTITY)

    if kind == "gearbox":
        what = f"the gearbox '{joint.name}'"
        draft.unmodelled.append(Unmodelled(what, (), (joint.parent, joint.child)))
        return
    if kind in ("revolute", "prismatic") and _is_pinned(tag.part("axis").part("limit")):
        draft.note("limits that are both zero fix a joint, as in Gazebo", joint.name)
        kind = "fixed"
    if kind in ("fixed", "ball"):
        steps = [replace(joint, kind="ball") if kind == "ball" else joint]
    elif kind in ("revolute", "continuous", "prismatic", "screw", "universal", "revolute2"):
        steps = [moving(joint, tag.part("axis"))]
    else:
        raise tag.error(f"joints of the type '{kind}' are not known")
    if kind in ("universal", "revolute2"):
        if not tag.find("axis2"):
            draft.note("a joint of two axes has no axis2, so SDF's default, Z, is used", joint.name)
        steps.append(moving(further("2"), tag.part("axis2")))
    if kind == "screw":
        steps.append(replace(further("travel"), kind="prismatic", axis=steps[0].axis))
    draft.join(tag, steps, relative(draft.poses[joint.child], frame), closes)
    if kind == "screw":
        draft.gear(tag, steps[1].name, joint.name, 0.0, _travel_per_radian(tag))


def _is_pinned(limit: Tag) -> bool:
    return all(limit.part(key).number(default=1, infinite=True) == 0 for key in ("lower", "upper"))


def _travel_per_radian(tag: Tag) -> float:
    """The older `thread_pitch` is in radians a metre, and left-handed."""
    if (older := tag.part("thread_pitch").number()) and not tag.find("screw_thread_pitch"):
        return -1 / older
    return tag.part("screw_thread_pitch").number(default=1.0) / math.tau


def read_mimics(draft: Draft, tag: Tag, scope: str = "") -> None:
    for axis, suffix in (("axis", ""), ("axis2", "_2")):
        if mimic := tag.part(axis).find("mimic"):
            leader = scope + mimic.need("joint") + ("_2" if mimic.get("axis") == "axis2" else "")
            factor = mimic.part("multiplier").number(default=1.0)
            offset = mimic.part("offset").number() - factor * mimic.part("reference").number()
            follow(draft, mimic, scope + tag.name + suffix, leader, offset, factor)
    if mimic := tag.find("drake:mimic"):
        law = mimic.number("offset"), mimic.number("multiplier", 1.0)
        follow(draft, mimic, scope + tag.name, scope + mimic.need("joint"), *law)


def read_gazebo_joints(draft: Draft, robot: Tag) -> None:
    """Gazebo closes these where the URDF's joints are all zero."""
    tags = [joint for gazebo in robot.every("gazebo") for joint in gazebo.every("joint")]
    if not tags:
        return
    draft.poses = draft.drawn()
    root = draft.roots()[0]

    def link(tag: Tag, name: str) -> str:
        if name in draft.edges and name not in draft.links:
            return draft.edges[name].joint.child
        if name in ("__model__", "world") and name not in draft.links:
            return root
        return draft.link(tag, name.removeprefix(f"{robot.name}::"))

    def find(tag: Tag, name: str) -> Frame:
        return draft.poses[link(tag, name)]

    for tag in tags:
        ends = (tag.part(key) for key in ("parent", "child"))
        parent, child = (link(end, end.get("link") or end.need()) for end in ends)
        if parent == child and tag.part("parent").get() == "world":
            continue  # It only holds the root in the world.
        name = draft.fresh(tag.name) if tag.name in draft.edges else tag.need("name")
        frame = pose_of(tag, draft.poses[child], find)
        read_joint(draft, tag, ModelJoint(name, "fixed", parent, child), frame, find, closes=True)
    for tag in tags:
        read_mimics(draft, tag)
