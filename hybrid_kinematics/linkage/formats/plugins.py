"""What ros2_control, Gazebo and Drake add to a URDF or an SDF: motors, and more constraints."""

from __future__ import annotations

import re

from hybrid_kinematics.geometry.frames import IDENTITY, relative
from hybrid_kinematics.linkage.formats.draft import Draft
from hybrid_kinematics.linkage.formats.urdf_tree import follow
from hybrid_kinematics.linkage.formats.xml_tree import Tag
from hybrid_kinematics.linkage.model import Unmodelled
from hybrid_kinematics.tree.parts import Loop

_CONTROLLER = re.compile("joint(position|trajectory|posetrajectory)?controller|applyjointforce")
_DRAKE_CONSTRAINT = re.compile(
    r"drake:(?!ball_constraint$)\w*(constraint|bushing_rpy|spring_damper)"
)


def read_plugins(draft: Draft, model: Tag, scope: str = "") -> None:
    """`scope` comes before the names in a nested SDF model."""
    holders = [model, *model.every("gazebo")]
    for plugin in (plugin for holder in holders for plugin in holder.every("plugin")):
        _read_plugin(draft, plugin, model.name, scope)
    for control in model.every("ros2_control"):
        _read_control(draft, control, scope)
    for holder in [model, *model.every("ros2_control")]:
        for transmission in holder.every("transmission"):
            _read_transmission(draft, transmission, scope, drives=holder is model)
    for tag in model.children:
        if _DRAKE_CONSTRAINT.fullmatch(tag.kind):
            words = {scope + word for t in tag.walk() for word in (t.name, t.get()) if word}
            joints, links = sorted(words & {*draft.edges}), sorted(words & {*draft.links})
            what = f"the {tag.kind} of line {tag.line}"
            draft.unmodelled.append(Unmodelled(what, tuple(joints), tuple(links)))


def _read_control(draft: Draft, control: Tag, scope: str) -> None:
    for joint in control.every("joint"):
        name = scope + joint.name
        settings = {param.name: param for param in joint.every("param")}
        follows = any(gearing.follower == name for gearing in draft.gearings)
        if "mimic" in settings and not follows:
            factor = settings.get("multiplier", joint.part("multiplier")).number(default=1.0)
            follow(draft, joint, name, scope + settings["mimic"].need(), 0.0, factor)
        elif joint.find("command_interface") and not follows:
            draft.drive(name, "ros2_control")


def _read_transmission(draft: Draft, tag: Tag, scope: str, drives: bool) -> None:
    joints = [scope + t.name for t in tag.every("joint", "leftJoint", "rightJoint") if t.name]
    if len(joints) > 1:
        known = tuple(name for name in joints if name in draft.edges)
        draft.unmodelled.append(Unmodelled(f"the transmission '{tag.name}'", known, (), True))
    elif joints and drives:
        draft.drive(joints[0], "a transmission")


def _read_plugin(draft: Draft, plugin: Tag, model: str, scope: str) -> None:
    label = re.sub("[^a-z]", "", f"{plugin.name} {plugin.get('filename')}".lower())
    if plugin.find("mimicJoint"):
        name, leader = (scope + plugin.part(key).need() for key in ("mimicJoint", "joint"))
        law = plugin.part("offset").number(), plugin.part("multiplier").number(default=1.0)
        if all(gearing.follower != name for gearing in draft.gearings):
            follow(draft, plugin, name, leader, *law)
    elif "detachablejoint" in label:
        a, b = (scope + plugin.part(key).get() for key in ("parent_link", "child_link"))
        is_own = plugin.part("child_model").get() in ("", "__model__", model)
        if a in draft.links and b in draft.links:
            drawn = draft.drawn()
            frames = relative(drawn[a], drawn[b]), IDENTITY
            draft.loops.append(Loop(draft.fresh(f"{a}-{b}"), "weld", (a, b), frames))
        elif is_own:
            draft.link(plugin, b if a in draft.links else a)
        else:
            draft.note("a detachable joint to another model is ignored", b)
    elif _CONTROLLER.search(label):
        for joint in plugin.every("joint_name", "jointName"):
            draft.drive(scope + joint.get(), "a Gazebo controller")
    elif "closedloop" in label or "closeloop" in label:
        words = {scope + tag.get().rpartition("::")[2] for tag in plugin.children}
        links = tuple(sorted(words & {*draft.links}))
        draft.unmodelled.append(Unmodelled(f"the Gazebo plugin '{plugin.name}'", (), links))
