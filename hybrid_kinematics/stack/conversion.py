"""A stack's tree as a model, with each loop closed by the joint that the machine has there."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace

from hybrid_kinematics.errors import InputError
from hybrid_kinematics.files.document import Section
from hybrid_kinematics.geometry.frames import (
    IDENTITY,
    Frame,
    compose,
    frame_along,
    relative,
    rotate,
    transform,
    unrotate,
    untransform,
)
from hybrid_kinematics.geometry.subproblems import angle_about
from hybrid_kinematics.geometry.vectors import ZERO, X, Y, dot, unwrap
from hybrid_kinematics.linkage.model import Gearing, Model, ModelJoint, ModelLink
from hybrid_kinematics.linkage.recounting import recounted
from hybrid_kinematics.linkage.structure.actuation import Choices
from hybrid_kinematics.linkage.structure.analysis import Linkage, analyse
from hybrid_kinematics.mechanism.design import TASKS, Heading
from hybrid_kinematics.stack.drawing.looks import draw
from hybrid_kinematics.stack.model.layers import Layer, counts_of
from hybrid_kinematics.stack.model.stack_file import Modules
from hybrid_kinematics.stack.modules.linked.base import LinkedModule
from hybrid_kinematics.tree.parts import Actuator, Joint, Leg, Stage, Tree

_ABOUT_X = frame_along(X, Y, ZERO)


def as_model(heading: Heading, tree: Tree, layers: Sequence[Layer], drawn: bool = True) -> Model:
    """With the stack's names, masses and, if `drawn`, shapes. It rests at home.

    `tree` is the geometric one; the model's joints count as the drives do.
    """
    values, shapes = _home_values(tree, layers), draw(tree, layers) if drawn else {}
    actuators = {a.name: a for layer in layers for a in layer.module.actuators}
    model = Model(
        heading.name,
        tree.base,
        {
            name: ModelLink(name, link.body, shapes.get(name, []))
            for name, link in tree.links.items()
        },
        [_joint(j, values.get(j.name, 0.0), actuators.get(j.name)) for j in tree.joints],
        gravity=heading.gravity,
        drive_order=tuple(actuators),
    )
    frames, cuts = tree.link_frames(values), {loop.name: loop for loop in tree.loops}
    for stage in tree.stages:
        model.gearings += [
            Gearing(follower, leader, (0.0, factor))
            for follower, (leader, factor) in stage.followers.items()
        ]
        for leg in stage.legs:
            top = stage.top_of(leg)
            if leg.carries:
                if top == "universal" and not leg.couple:
                    model.gearings.append(_held_yaw(leg, stage, values))
            elif top == "ball":
                model.loops.append(cuts[leg.name])
            else:
                tip, seat = cuts[leg.name].links
                hinge = compose(frames[tip], _ABOUT_X)
                if top == "universal":
                    tip, turn = _add_cross(model, leg, tip, values)
                    hinge = compose(frames[cuts[leg.name].links[0]], compose(turn, _ABOUT_X))
                ends = _ABOUT_X, relative(frames[seat], hinge)
                loop = replace(cuts[leg.name], kind="hinge", links=(tip, seat), frames=ends)
                model.loops.append(loop)
    return recounted(model, counts_of(layers))


def as_linkage(document: Section, modules: Modules) -> Linkage:
    heading, layers, tree = modules
    only = layers[0].module if len(layers) == 1 else None
    task = only.task if isinstance(only, LinkedModule) else None
    if "controls" in document:
        task = document["controls"].choice(TASKS)
    actuators = tuple(
        replace(drive, home=home)
        for layer in layers
        for drive, home in zip(layer.drives, layer.counted(layer.home_joints))
    )
    tolerances = [getattr(x.module.geometry, "tolerance", 0.0) for x in layers if x.redundant]
    model, tolerance = as_model(heading, tree, layers), max(tolerances, default=0.0) or None
    model.translating = tuple(
        stage.platform
        for stage in tree.stages
        if any(leg.couple == "parallelogram" for leg in stage.legs)
    )
    try:
        return analyse(
            heading, model, tree.tool, Choices(actuators), task, tolerance, every_branch=True
        )
    except InputError as error:
        raise document["modules"].error(str(error)) from None


def _joint(joint: Joint, value: float, actuator: Actuator | None) -> ModelJoint:
    ends = joint.parent, joint.child
    made = ModelJoint(joint.name, joint.kind, *ends, joint.origin, joint.axis, value)
    if actuator is None:
        return made
    limits = {key: getattr(actuator, key) for key in ("lower", "upper", "speed", "effort")}
    return replace(made, **limits, driven=True)


def _add_cross(model: Model, leg: Leg, tip: str, values: dict[str, float]) -> tuple[str, Frame]:
    """Half of a far universal joint, which undoes the foot's tilt. Gives its link and its turn."""
    name, tilt = f"{leg.name}_top_tilt", -values[leg.joints[1].name]
    joint = Joint(name, "revolute", tip, f"{name}_link", IDENTITY, Y)
    model.links[joint.child] = ModelLink(joint.child)
    model.joints.append(_joint(joint, tilt, None))
    return joint.child, joint.placement(tilt)


def _held_yaw(leg: Leg, stage: Stage, values: dict[str, float]) -> Gearing:
    """The leg's last joint undoes its first, so that the platform does not turn about them."""
    first, last = leg.joints[0].name, stage.closure[-1].name
    return Gearing(last, first, (values[first] + values[last], -1.0))


def _home_values(tree: Tree, layers: Sequence[Layer]) -> dict[str, float]:
    """Every movable joint's value."""
    values = {a.name: v for x in layers for a, v in zip(x.module.actuators, x.home_joints)}
    frames, platforms = {tree.base: IDENTITY}, dict[str, Frame]()
    for stage, layer in zip(tree.stages, layers):
        platform = compose(platforms.get(stage.base, IDENTITY), compose(stage.mount, layer.home))
        joints = *stage.trunk, *stage.closure, *(j for leg in stage.legs for j in leg.joints)
        platforms |= dict.fromkeys([stage.platform, *(joint.child for joint in joints)], platform)
        values |= {name: factor * values[by] for name, (by, factor) in stage.followers.items()}
    for joint in tree.joints:
        if joint.aim:
            seat = compose(frames[joint.parent], joint.origin)
            values[joint.name] = _aimed(joint, seat, platforms[joint.child])
        placed = joint.placement(values.get(joint.name, 0.0))
        frames[joint.child] = compose(frames[joint.parent], placed)
    return values


def _aimed(joint: Joint, seat: Frame, platform: Frame) -> float:
    assert joint.aim
    aim = joint.aim
    if aim.is_direction:
        target = unrotate(seat, rotate(platform, aim.target))
    else:
        target = untransform(seat, transform(platform, aim.target))
    if joint.kind == "prismatic":
        return dot(joint.axis, target)
    angle = angle_about(joint.axis, aim.pointer, target)
    return unwrap(angle + math.pi / 2, -1e-6, math.pi) if aim.square else angle
