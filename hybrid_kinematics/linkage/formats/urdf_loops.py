"""The many ways in which owners add loops to a URDF, which has none of its own."""

from __future__ import annotations

import math
import os
import re
from dataclasses import replace
from pathlib import Path

from hybrid_kinematics.files.document import Section, Value, parse_document, suggest
from hybrid_kinematics.files.text import read_text
from hybrid_kinematics.geometry.frames import IDENTITY, compose, relative
from hybrid_kinematics.geometry.vectors import X, Y, Z, cross, distance, norm
from hybrid_kinematics.linkage.formats.draft import Draft, direction
from hybrid_kinematics.linkage.formats.solids import shifted, z_along
from hybrid_kinematics.linkage.formats.spanning import Edge
from hybrid_kinematics.linkage.formats.urdf_tree import origin_of, read_joint
from hybrid_kinematics.linkage.formats.xml_tree import Tag
from hybrid_kinematics.linkage.model import ModelJoint, Unmodelled
from hybrid_kinematics.tree.parts import Loop

_MAX_YAML_BYTES = 1_000_000
_AXES = {"X": X, "Y": Y, "Z": Z}
_JOINT_TYPES = ["SPHERICAL", "FIXED", *(f"UJOINT_{a}{b}" for a in _AXES for b in _AXES if a != b)]


def read_loops(draft: Draft, robot: Tag) -> None:
    for tag in robot.every("loop", "loop_joint", "constraint"):
        _read_closing_joint(draft, tag)
    for tag in robot.every("link_limit"):
        draft.note("a link_limit is not enforced", tag.part("child").get("link"))
    for tag in robot.every("coupling"):
        _read_coupling(draft, tag)
    for tag in robot.every("drake:ball_constraint"):
        ends = [tag.part(f"drake:ball_constraint_body_{side}").need("name") for side in "AB"]
        a, b = (tag.part(f"drake:ball_constraint_p_{p}").vector("value") for p in ("AP", "BQ"))
        links = draft.link(tag, ends[0]), draft.link(tag, ends[1])
        name = tag.name or draft.fresh("-".join(links))
        draft.loops.append(Loop(name, "ball", links, (shifted(a), shifted(b))))


def _read_closing_joint(draft: Draft, tag: Tag) -> None:
    """Isaac Sim's `loop_joint`, URDF+'s `loop` and HIT-Robotics' `constraint` differ in words."""
    sides = tag.every("link1", "predecessor", "parent") + tag.every("link2", "successor", "child")
    if len(sides) != 2:
        raise tag.error(
            "it must name two links, as link1 and link2, predecessor and successor, "
            "or parent and child"
        )
    links = draft.link(tag, sides[0].need("link")), draft.link(tag, sides[1].need("link"))
    first, second = (
        origin_of(tag.find(f"{side.kind}_origin") or side.find("origin") or side) for side in sides
    )
    if tag.find("origin"):
        if not any(tag.find(f"{side.kind}_origin") or side.find("origin") for side in sides):
            raise tag.error("one origin does not place it; give its origin in each of its links")
        draft.note("a loop's own origin is ignored for those in its two links", tag.name)
    name = tag.name or draft.fresh("-".join(links))
    kind = tag.need("type").lower().removesuffix("_joint")
    axis, other_axis = tag.find("axis") or tag.part("parent_axis"), tag.part("child_axis")
    if kind in ("ball", "spherical", "fixed"):
        draft.loops.append(
            Loop(name, "weld" if kind == "fixed" else "ball", links, (first, second))
        )
    elif kind in ("revolute", "continuous") and not tag.find("limit"):
        along = direction(axis, "xyz", Z if tag.kind == "constraint" else X)
        if axis.get("frame") == "parent":  # The two origins give the point, but not the axes.
            drawn = draft.drawn()
            turned = relative(drawn[links[1]], compose(drawn[links[0]], first))
            second = (*turned[:3], second[3])
        frames = compose(first, z_along(along)), compose(second, z_along(along))
        draft.loops.append(Loop(name, "hinge", links, frames))
    else:
        name = draft.fresh(name) if name in draft.edges else name
        joint = ModelJoint(name, "fixed", *links, first)
        read_joint(draft, tag, joint, axis, other_axis, second, closes=True)


def _read_coupling(draft: Draft, tag: Tag) -> None:
    """In URDF+, the successor's joints add up to `ratio` times the predecessor's."""
    above = {edge.joint.child: edge.joint for edge in draft.edges.values() if not edge.closes}
    chains = []
    for side in ("predecessor", "successor"):
        link = draft.link(tag, tag.part(side).need("link"))
        chain: dict[str, None] = {}
        while link in above and above[link].name not in chain:
            chain[above[link].name] = None
            link = above[link].parent
        chains.append([name for name in chain if draft.edges[name].joint.kind != "fixed"])
    leaders, followers = ([n for n in a if n not in b] for a, b in (chains, chains[::-1]))
    if len(leaders) == len(followers) == 1:
        draft.gear(tag, followers[0], leaders[0], 0.0, tag.part("ratio").number("value", 1.0))
    else:
        draft.unmodelled.append(Unmodelled(f"the coupling '{tag.name}'", (*leaders, *followers)))


def read_closing_frames(draft: Draft) -> None:
    """onshape-to-robot leaves `closing_NAME_1` and `_2`, and for a hinge `_1_z` and `_2_z`."""
    declared = {link for loop in draft.loops for link in loop.links}
    ends = (re.fullmatch(r"((?:.*[_/])?closing(?:_.*)?)_[12]", link) for link in draft.links)
    names = list(dict.fromkeys(end[1] for end in ends if end and end[0] not in declared))
    drawn = draft.drawn() if names else {}
    for name in names:
        links, tips = (f"{name}_1", f"{name}_2"), (f"{name}_1_z", f"{name}_2_z")
        if not all(link in drawn for link in links):
            draft.note("warning: a closing frame has no partner, so it closes no loop", name)
        elif not all(tip in drawn for tip in tips):
            draft.note("closing frames are taken to meet in a ball joint", name)
            draft.loops.append(Loop(name, "ball", links))
        else:
            a, b = (relative(drawn[link], drawn[tip])[3] for link, tip in zip(links, tips))
            # The exporter's rounding tilts the tips off Z by far less than this.
            if max(norm(cross(a, Z)), distance(a, b)) < 1e-3 * norm(a):
                draft.loops.append(Loop(name, "hinge", links))
            else:
                draft.loops += [Loop(name, "ball", links), Loop(f"{name}_z", "ball", tips)]


def read_companion(draft: Draft) -> None:
    """The YAML file that example-parallel-robots keeps beside a URDF."""
    for file in (draft.file.with_suffix(".yaml"), draft.file.with_name("robot.yaml")):
        if document := _companion(file):
            pairs = [pair.items(2) for pair in _items(document, "closed_loop")]
            names = {end.text() for pair in pairs for end in pair}
            if file.stem == draft.file.stem or not names or names & {*draft.links, *draft.edges}:
                draft.sources.files.append(file)
                _apply_companion(draft, document, pairs)
                return
            draft.note("a file of loops beside the model names none of its frames", file.name)


def _companion(file: Path) -> Section | None:
    if not os.path.isfile(file):
        return None
    text = read_text(file, _MAX_YAML_BYTES, legacy=True)
    is_ours = re.search(r"""(?m)^[ \t{"']*(closed_loop|name_mot)["' ]*:""", text)
    return parse_document(text, str(file)) if is_ours else None


def _items(document: Section, key: str, count: int | None = None) -> list[Value]:
    return document[key].items(count) if key in document or count else []


def _apply_companion(draft: Draft, document: Section, pairs: list[list[Value]]) -> None:
    def joint(value: Value) -> str:
        if (name := value.text()) not in draft.edges:
            raise value.error(f"there is no joint '{name}'; {suggest(name, draft.edges)}")
        return name

    def link(value: Value) -> str:
        if (name := value.text()) in draft.links:
            return name
        if name not in draft.edges:
            raise value.error(f"there is no link or joint '{name}'; {suggest(name, draft.links)}")
        return draft.edges[name].joint.child

    for (a, b), kind in zip(pairs, _items(document, "type", len(pairs) or None)):
        if kind.text().lower() not in ("3d", "6d"):
            raise kind.error(f"a loop's type is 3d or 6d, not '{kind.text()}'")
        name = f"{a.text()}-{b.text()}"
        is_ball = kind.text().lower() == "3d"
        draft.loops.append(
            Loop(draft.fresh(name), "ball" if is_ball else "weld", (link(a), link(b)))
        )
    changed = _items(document, "joint_name")
    for value, kind in zip(changed, _items(document, "joint_type")):
        tied = (*(g[:2] for g in draft.gearings), *(item.joints for item in draft.unmodelled))
        if any(value.text() in names for names in tied):
            raise value.error(f"'{value.text()}' is coupled to a joint, so it must keep its type")
        if value.text() in draft.edges:
            _retype(draft, value.text(), kind.choice(_JOINT_TYPES))
        else:
            draft.note("joint_name lists a joint that the model lacks", value.text())
    if len(changed) > len(_items(document, "joint_type")):
        raise document["joint_name"].error("each of these joints needs a joint_type")
    for value in _items(document, "name_mot"):
        draft.drive(joint(value), "name_mot")


def _retype(draft: Draft, name: str, kind: str) -> None:
    draft.change(name, lower=-math.inf, upper=math.inf)
    if not kind.startswith("UJOINT"):
        draft.change(name, kind="fixed" if kind == "FIXED" else "ball")
        return
    edge: Edge = draft.edges.pop(name)
    first, second = (
        replace(edge.joint, name=draft.fresh(f"{name}_{axis}"), kind="revolute", axis=_AXES[axis])
        for axis in kind[-2:]
    )
    draft.join(Tag("joint", file=str(draft.file)), [first, replace(second, origin=IDENTITY)])
