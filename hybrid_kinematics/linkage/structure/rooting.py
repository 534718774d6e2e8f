"""From a model as it was read to a tree of hinges and slides that stands on its base."""

from __future__ import annotations

import itertools
from dataclasses import dataclass, replace
from graphlib import TopologicalSorter

from hybrid_kinematics.errors import InputError
from hybrid_kinematics.files.document import suggest
from hybrid_kinematics.geometry.frames import (
    IDENTITY,
    Frame,
    compose,
    invert,
    moved_to,
    relative,
    unrotate,
)
from hybrid_kinematics.geometry.subproblems import angle_about
from hybrid_kinematics.geometry.vectors import X, Y, Z, scale
from hybrid_kinematics.linkage.model import Model, ModelJoint, ModelLink
from hybrid_kinematics.linkage.structure.sets import components
from hybrid_kinematics.tree.parts import BASE_LINK, TOOL_LINK, Joint, Link, Tree


@dataclass(frozen=True)
class Place:
    """A link, or a frame fixed to it."""

    link: str
    offset: Frame | None = None


def link_named(model: Model, name: str) -> str:
    """The link of that name, or else the child of such a joint."""
    if name in model.links:
        return name
    for joint in model.joints:
        if joint.name == name:
            return joint.child
    raise InputError(
        f"the model has no link, body or site '{name[:80]}'; {suggest(name, model.links)}"
    )


def rooted(model: Model, tool: Place, base: Place | None) -> tuple[Model, str]:
    """The part of the model that holds the tool, on its base; and the tool's link."""
    model = replace(model, links=dict(model.links), joints=list(model.joints), notes=[*model.notes])
    tool_link = _marked(model, tool, TOOL_LINK)
    base_link = None if base is None else _marked(model, base, BASE_LINK)
    _drop_loose_parts(model, tool_link, base_link)
    while _hang_free_body(model):
        pass
    model.joints = [part for joint in model.joints for part in _as_hinges_and_slides(model, joint)]
    if base_link is not None:
        _stand_on(model, base_link)
    return model, tool_link


def tree_of(model: Model, tool: str) -> Tree:
    """The published tree of a rooted model."""
    moved = {joint.child for joint in model.joints if joint.kind != "fixed"}
    roles = {name: "arm" if name in moved else "cut" for name in model.links} | {model.root: "base"}
    joints = [
        Joint(j.name, j.kind, j.parent, j.child, j.origin, j.axis, None, (j.lower, j.upper))  # type: ignore[arg-type]
        for j in model.joints
    ]
    links = {name: Link(name, roles[name], link.body) for name, link in model.links.items()}
    return Tree(links, joints, [], model.root, tool, list(model.loops), list(model.gearings))


def _unused(model: Model, name: str) -> str:
    taken = {*model.links, *(joint.name for joint in model.joints)}
    while name in taken:
        name += "_"
    return name


def _new_link(model: Model, name: str) -> str:
    name = _unused(model, name)
    model.links[name] = ModelLink(name)
    return name


def _marked(model: Model, place: Place, name: str) -> str:
    if place.offset is None:
        return place.link
    link = _new_link(model, name)
    joint = ModelJoint(_unused(model, f"{link}_joint"), "fixed", place.link, link, place.offset)
    model.joints.append(joint)
    return link


def _rest_frames(model: Model) -> dict[str, Frame]:
    frames = {model.root: IDENTITY}
    for j in model.joints:
        kind = j.kind if j.kind in ("revolute", "prismatic") else "fixed"
        placed = Joint(j.name, kind, j.parent, j.child, j.origin, j.axis).placement(j.rest)  # type: ignore[arg-type]
        frames[j.child] = compose(frames[j.parent], placed)
    return frames


def _drop_loose_parts(model: Model, tool: str, base: str | None) -> None:
    """What only a free joint ties to the tool's part is scenery, or a floating base's world."""
    pairs = [(j.parent, j.child) for j in model.joints if j.kind != "free"]
    parts = components(model.links, [*pairs, *(loop.links for loop in model.loops)])
    kept = next(set(part) for part in parts if tool in part)
    if base is not None and base not in kept:
        raise InputError(f"no joint or loop joins the tool '{tool}' to the base '{base}'")
    frames, joints = _rest_frames(model), []
    for joint in (joint for joint in model.joints if joint.child in kept):
        if model.root not in kept:
            _set_root(model, joint.child, frames)
            if base is None:
                model.notes.append(f"the model floats, so '{joint.child}' is held still")
        elif joint.parent not in kept:
            origin = relative(frames[model.root], frames[joint.child])
            joints.append(replace(joint, parent=model.root, origin=origin))
        else:
            joints.append(joint)
    names = {joint.name for joint in joints}
    model.links = {name: link for name, link in model.links.items() if name in kept}
    model.joints = joints
    model.loops = [loop for loop in model.loops if loop.links[0] in kept]
    model.gearings = [g for g in model.gearings if g.follower in names and g.leader in names]


def _hang_free_body(model: Model) -> bool:
    """Where a loop ends on a free body, make that loop the body's joint. Returns whether one did.

    A rod is then a rod to the analysis, and not six joints and three equations.
    """
    into = {joint.child: joint for joint in model.joints}

    def hangs_on(link: str, body: str) -> bool:
        while link != body and link in into:
            link = into[link].parent
        return link == body

    for loop, side in itertools.product(model.loops, (0, 1)):
        holder, link = loop.links[1 - side], loop.links[side]
        end = loop.frames[side]
        while link in into and into[link].kind == "fixed":  # such as a site
            link, end = into[link].parent, compose(into[link].origin, end)
        if link not in into or into[link].kind != "free" or hangs_on(holder, link):
            continue
        frames, origin = _rest_frames(model), loop.frames[1 - side]
        drawn = relative(frames[holder], compose(frames[link], end))
        joint = ModelJoint(
            _unused(model, loop.name),
            "fixed",
            holder,
            _new_link(model, f"{loop.name}_link"),
            origin,
        )
        if loop.kind == "ball":
            joint = replace(joint, kind="ball", origin=moved_to(drawn, origin[3]))
        elif loop.kind == "hinge":
            joint = replace(
                joint, kind="revolute", axis=Z, rest=angle_about(origin[2], origin[0], drawn[0])
            )
        into[joint.child] = joint
        into[link] = ModelJoint(into[link].name, "fixed", joint.child, link, invert(end))
        parents = TopologicalSorter({child: [each.parent] for child, each in into.items()})
        model.joints = [into[child] for child in parents.static_order() if child in into]
        model.loops = [other for other in model.loops if other is not loop]
        return True
    return False


def _set_root(model: Model, link: str, frames: dict[str, Frame]) -> None:
    """Gravity keeps its direction as the model is drawn."""
    down = model.gravity or (0.0, 0.0, -9.81)
    model.gravity = unrotate(relative(frames[model.root], frames[link]), down)
    model.root = link


def _as_hinges_and_slides(model: Model, joint: ModelJoint) -> list[ModelJoint]:
    if joint.kind not in ("ball", "free"):
        return [joint]
    axes = list(zip("xyz", (X, Y, Z)))
    steps = [(f"t{n}", "prismatic", axis) for n, axis in axes if joint.kind == "free"]
    steps += [(n, "revolute", axis) for n, axis in axes]
    parts, parent, origin = [], joint.parent, joint.origin
    for letter, kind, axis in steps:
        name = _unused(model, f"{joint.name}_{letter}")
        child = joint.child if letter == "z" else _new_link(model, f"{name}_link")
        parts.append(ModelJoint(name, kind, parent, child, origin, axis, motorless=True))  # type: ignore[arg-type]
        parent, origin = child, IDENTITY
    return parts


def _stand_on(model: Model, base: str) -> None:
    """Turn round the joints between the root and the base. Their values keep their meaning."""
    into, turned, link = {joint.child: joint for joint in model.joints}, [], base
    _set_root(model, base, _rest_frames(model))
    while joint := into.pop(link, None):
        back = ModelJoint(joint.name, "fixed", link, joint.parent, invert(joint.origin))
        if joint.kind != "fixed":
            # URDF puts a link's frame on its joint, so another link must carry the old parent.
            middle = _new_link(model, f"{joint.name}_link")
            axis = scale(joint.axis, -1.0)
            turned.append(replace(joint, parent=link, child=middle, origin=IDENTITY, axis=axis))
            back = replace(back, name=_unused(model, f"{joint.name}_mount"), parent=middle)
        turned.append(back)
        link = joint.parent
    model.joints = [*turned, *into.values()]
