"""The dimensions of a model: where each joint, and each end of a loop, sits on its link."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
from scipy.linalg import expm, qr

from hybrid_kinematics.dimensions.interface import (
    DIMENSIONS,
    PARTS,
    ZEROS,
    Unknown,
    content_of,
    written_frame,
)
from hybrid_kinematics.dimensions.rig import Rig, skew
from hybrid_kinematics.files.document import parse_document
from hybrid_kinematics.geometry.frames import (
    IDENTITY,
    Frame,
    compose,
    relative,
    rotate,
)
from hybrid_kinematics.geometry.vectors import ZERO, Array, Vector, Z
from hybrid_kinematics.linkage.formats.writing import write_model
from hybrid_kinematics.linkage.model import Model
from hybrid_kinematics.linkage.model_file import read_choices, read_counts, read_rooted
from hybrid_kinematics.linkage.recounting import recounted
from hybrid_kinematics.linkage.structure.analysis import Linkage
from hybrid_kinematics.linkage.structure.chain import CLOSED

_HARM = 3e-3  # for a unit of change


class _Site(NamedTuple):
    """A joint's origin or a loop's end, numbered as a Rig does."""

    number: int
    name: str
    link: str
    frame: Frame
    axis: Vector | None
    """Of a passive hinge."""


class ModelDimensions:
    """Each unknown is a twist of one site in its own axes, which carries along all beyond it."""

    def __init__(self, linkage: Linkage) -> None:
        self._linkage = linkage
        self._document = parse_document(linkage.source, str(linkage.file))
        home = dict(zip(linkage.all_joint_names, linkage.home_places.tolist()))
        joints = [replace(joint, rest=home.get(joint.name, 0.0)) for joint in linkage.model.joints]
        self._model = replace(linkage.model, joints=joints)
        self.unknowns: list[Unknown] = []
        self.fixed: dict[str, str] = {}
        self._twists: list[tuple[int, Array]] = []

        rig = self.rig(np.zeros(0))
        sites = list(self._sites())
        changes = np.zeros((2, len(joints) + 2 * len(self._model.loops), 6, 6 * len(sites)))
        for number, site in enumerate(sites):
            changes[0, site.number, :, 6 * number : 6 * number + 6] = np.eye(6)
        stances, _ = rig.assemble(
            np.r_[
                [linkage.home_state[linkage.joint_columns]],
                rig.sample(*linkage.limits[:2], 12, 0.3),
            ]
        )
        # Rounded numbers leave a model's loops a little open, and make every change jam a little.
        slop = np.clip(100 * np.abs(stances.errors).max(initial=0.0), 1e-5, _HARM)
        both = rig.jams(stances, changes) / slop, rig.loosenings(stances, changes) / _HARM
        harms = np.hstack(both).reshape(-1, len(sites), 6) / np.sqrt(len(stances.values))
        centres = self._centres(sites)
        for number, site in enumerate(sites):
            self._add_site(site, harms[:, number], centres.get(site.number))

    def rig(self, changes: Array) -> Rig:
        linkage, model = self._linkage, self._moved(changes)
        chosen = linkage.tree.tool, linkage.joint_names, linkage.still
        return Rig(model, *chosen, linkage.size, linkage.redundant)

    def moves(self, changes: Array, wanted: list[int]) -> Array:
        sums, model = self._summed(changes), self._model
        moves = np.zeros((2, len(model.joints) + 2 * len(model.loops), 6, len(wanted)))
        for column, (site, twist) in enumerate(self._twists[index] for index in wanted):
            shift, turn = skew(sums.get(site, np.zeros(6)).reshape(2, 3))
            # The exponential's derivative, to first order in what the site has moved already.
            twist = twist - np.r_[turn @ twist[:3] + shift @ twist[3:], turn @ twist[3:]] / 2
            moves[0, site, :, column] = twist / np.repeat([self._linkage.size, 1.0], 3)
        return moves

    def revised(self, changes: Array, base: Frame, tool: Frame) -> tuple[dict[str, Any], str]:
        linkage, content, rig = self._linkage, content_of(self._document), self.rig(changes)
        stances, _ = rig.assemble(rig.rest[None, rig.driven], agree=True)
        rest, name = dict(zip(rig.names, stances.values[0].tolist())), linkage.tree.tool
        model = _on_base(rig.model, base)
        model.joints = [replace(joint, rest=rest.get(joint.name, 0.0)) for joint in model.joints]
        content["tool"] = name
        if tool != IDENTITY:
            holders = [
                *(j.parent for j in model.joints),
                *(x for y in model.loops for x in y.links),
            ]
            index = [joint.child for joint in model.joints].index(name)
            if (mount := model.joints[index]).kind == "fixed" and name not in holders:
                model.joints[index] = replace(mount, origin=compose(mount.origin, tool))
            else:
                content["tool"] = {"link": name} | written_frame(tool, linkage.size)

        # The robot file goes on giving the payload, and how the drives count.
        drawn, _ = read_rooted(self._document, linkage)
        counts = read_counts(drawn, self._document)
        model = recounted(model, {joint: count.inverse for joint, count in counts.items()})
        model.links = drawn.links
        if "locked" in content:
            content["locked"] = list(read_choices(drawn, self._document).locked)
        content.setdefault("joints", list(linkage.joint_names))
        content.pop("base", None), content.pop("loops", None)
        return content, write_model(model)

    def _sites(self) -> Iterator[_Site]:
        model, held = self._model, {*self._linkage.joint_names, *self._linkage.still}
        for index, joint in enumerate(model.joints):
            if joint.kind != "fixed":
                axis = joint.axis if joint.kind == "revolute" and joint.name not in held else None
                yield _Site(index, joint.name, joint.parent, joint.origin, axis)
        ends = ((loop, side) for loop in model.loops for side in (0, 1))
        for index, (loop, side) in enumerate(ends, len(model.joints)):
            name, axis = f"{loop.name}.link{side + 1}", Z if loop.kind == "hinge" else None
            yield _Site(index, name, loop.links[side], loop.frames[side], axis)

    def _centres(self, sites: list[_Site]) -> dict[int, Array]:
        """For each later hinge of a ball or universal joint: the centre, in sizes from its site."""
        model, size = self._model, self._linkage.size
        carriers = {model.root: (-1, IDENTITY)}  # the last joint that moves a link, and its place
        for index, joint in enumerate(model.joints):
            carrier, frame = carriers[joint.parent]
            is_fixed = joint.kind == "fixed"
            carriers[joint.child] = (
                (carrier, compose(frame, joint.origin)) if is_fixed else (index, IDENTITY)
            )
        links = [self._linkage.tree.tool, *(site.link for site in sites)]
        carried = Counter(carriers[link][0] for link in links)
        hinges, centres = {site.number: site.axis for site in sites if site.axis}, {}
        for site in (site for site in sites if site.axis):
            carrier, frame = carriers[site.link]
            if carrier in hinges and carried[carrier] == 1:
                other = relative(compose(frame, site.frame), IDENTITY)
                axes = np.array([hinges[site.number], rotate(other, hinges[carrier])]).T
                along = np.linalg.lstsq(axes, other[3], rcond=None)[0]
                meet = np.linalg.norm(axes @ along - other[3]) < 0.1 * CLOSED * size
                if meet and np.linalg.norm(np.cross(*axes.T)) > 0.05:
                    centres[site.number] = along[0] * axes[:, 0] / size
        return centres

    def _add_site(self, site: _Site, harms: Array, centre: Array | None) -> None:
        joints, size = self._model.joints, self._linkage.size
        if site.name in self._linkage.joint_names:
            joint = joints[site.number]
            turns = joint.kind == "revolute"
            self.unknowns.append(Unknown(f"{site.name}.zero", turns, ZEROS))
            twist = np.r_[ZERO, joint.axis] if turns else np.r_[joint.axis, ZERO]
            self._twists.append((site.number, twist))
        allowed = np.eye(6) if centre is None else np.vstack([skew(centre), np.eye(3)])
        _, strengths, ways = np.linalg.svd(np.vstack([harms, np.zeros((6, 6))]) @ allowed, False)
        free = allowed @ ways[strengths < 1].T
        # Name each free twist after a part that no other has, and turns before shifts.
        order = qr(free.T * (1, 1, 1, 99, 99, 99), pivoting=True)[2] if free.size else []
        parts = sorted(order[: free.shape[1]])
        units = np.repeat([size, 1.0], 3)
        for part, twist in zip(parts, np.linalg.solve(free[parts].T, free.T)):
            self.unknowns.append(Unknown(f"{site.name}.{PARTS[part]}", part > 2, DIMENSIONS))
            self._twists.append((site.number, twist * (abs(twist) > 1e-9) * units / units[part]))
        for part in (part for part in range(6) if part not in parts):
            parted = centre is not None and part < 3
            reason = "part the hinges of one joint" if parted else "jam or loosen a loop"
            self.fixed[f"{site.name}.{PARTS[part]}"] = f"a change would {reason}"

    def _summed(self, changes: Array) -> dict[int, Array]:
        twists: dict[int, Array] = {}
        for (index, twist), change in zip(self._twists, changes):
            if change:
                twists[index] = twists.get(index, 0.0) + change * twist
        return twists

    def _moved(self, changes: Array) -> Model:
        joints, loops = list(self._model.joints), list(self._model.loops)
        for index, twist in self._summed(changes).items():
            move = _screwed(twist)
            if index < len(joints):
                joints[index] = replace(joints[index], origin=compose(joints[index].origin, move))
            else:
                number, side = divmod(index - len(joints), 2)
                a, b = loops[number].frames
                frames = (a, compose(b, move)) if side else (compose(a, move), b)
                loops[number] = replace(loops[number], frames=frames)
        return replace(self._model, joints=joints, loops=loops)


def _screwed(twist: Array) -> Frame:
    """Exact, so that a turn about a point or within a plane stays one."""
    rate = np.vstack([np.c_[skew(twist[3:]), twist[:3]], np.zeros(4)])
    x, y, z, origin = (tuple(column) for column in expm(rate)[:3].T.tolist())
    return x, y, z, origin


def _on_base(model: Model, base: Frame) -> Model:
    """With all that the root carries moved by `base`."""

    def moved(link: str, frame: Frame) -> Frame:
        return compose(base, frame) if link == model.root else frame

    joints = [replace(joint, origin=moved(joint.parent, joint.origin)) for joint in model.joints]
    loops = [replace(x, frames=tuple(map(moved, x.links, x.frames))) for x in model.loops]  # type: ignore[arg-type]
    return replace(model, joints=joints, loops=loops)
