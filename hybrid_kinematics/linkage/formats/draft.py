"""A model while it is read. What all formats check, mend and remark on is done here."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from hybrid_kinematics.files.document import suggest
from hybrid_kinematics.geometry.frames import IDENTITY, Frame, compose, invert, relative
from hybrid_kinematics.geometry.vectors import Vector, X, norm, scale
from hybrid_kinematics.linkage.formats.spanning import Edge, span
from hybrid_kinematics.linkage.formats.xml_tree import Sources, Tag
from hybrid_kinematics.linkage.model import Model, ModelJoint, ModelLink, Unmodelled
from hybrid_kinematics.tree.bodies import Body, inertia_problem
from hybrid_kinematics.tree.parts import Gearing, Loop

UNBOUNDED = 1e16
"""SDF's way to write that there is no limit."""
MAX_LINKS = 5000
LOSSES = "the joints' damping, friction and rotor inertia are left out of efforts"
SPRING = "a joint's spring is left out, so it moves freely unless locked"
_NAMES_SHOWN = 4


def direction(tag: Tag, key: str, default: Vector) -> Vector:
    axis = tag.vector(key, default)
    if norm(axis) < 1e-12:
        raise tag.error(f"{key or 'it'} is zero, so it gives no direction")
    return scale(axis, 1 / norm(axis))


class Draft:
    def __init__(self, top: Tag, sources: Sources, file: Path) -> None:
        self.sources, self.file = sources, file
        self.links: dict[str, ModelLink] = {}
        self.edges: dict[str, Edge] = {}
        self.loops: list[Loop] = []
        self.gearings: list[Gearing] = []
        self.unmodelled: list[Unmodelled] = []
        self.driven: dict[str, None] = {}
        self.poses: dict[str, Frame] = {}
        """Where links are drawn, in a format that places them without joints."""
        self._taken: set[str] = set()
        self._repeats: Counter[str] = Counter()
        self._drawn: dict[str, Frame] = {}
        self._notes: dict[str, dict[str, None]] = {}
        self.reserve(top)

    def reserve(self, top: Tag) -> None:
        self._taken.update(tag.name for tag in top.walk())

    def note(self, text: str, name: str = "") -> None:
        """Remarks with one text become one note, which lists their names."""
        self._notes.setdefault(text, {}).update({name: None} if name else {})

    def fresh(self, wish: str) -> str:
        """A name for something that we add, which the owner uses for nothing."""
        name = wish
        while name in self._taken or name in self.links or name in self.edges:
            self._repeats[wish] += 1
            name = f"{wish}_{self._repeats[wish] + 1}"
        self._taken.add(name)
        return name

    def add_link(self, tag: Tag, name: str) -> ModelLink:
        if name in self.links:
            raise tag.error(f"there is already a link named '{name}'")
        if len(self.links) >= MAX_LINKS:
            raise tag.error(f"the model has more than {MAX_LINKS:,} links and frames")
        self.links[name] = ModelLink(name)
        return self.links[name]

    def add_frame(self, tag: Tag, name: str, link: str, frame: Frame) -> str:
        """A massless link fixed to `link`. It gives way to a link of the same name."""
        name = self.fresh(f"{name}_{tag.kind}") if name in self.links else name
        self.add_link(tag, name)
        self.join(tag, [ModelJoint(self.fresh(f"{name}_frame"), "fixed", link, name, frame)])
        return name

    def link(self, tag: Tag, name: str) -> str:
        if name not in self.links:
            raise tag.error(f"there is no link '{name}'; {suggest(name, list(self.links)[:200])}")
        return name

    def joint(self, tag: Tag, name: str) -> ModelJoint:
        if name not in self.edges:
            raise tag.error(f"there is no joint '{name}'; {suggest(name, list(self.edges)[:200])}")
        return self.edges[name].joint

    def is_scalar(self, name: str) -> bool:
        return name in self.edges and self.edges[name].joint.kind in ("revolute", "prismatic")

    def change(self, name: str, /, **values: Any) -> None:
        self.edges[name].joint = replace(self.edges[name].joint, **values)

    def join(
        self,
        tag: Tag,
        steps: Sequence[ModelJoint],
        in_child: Frame = IDENTITY,
        closes: bool = False,
    ) -> None:
        """Joints in series between one parent and child, each placed in the one before it."""
        parent, child = self.link(tag, steps[0].parent), self.link(tag, steps[0].child)
        if parent == child:
            raise tag.error(f"it joins '{parent}' to itself")
        if len(self.edges) >= 2 * MAX_LINKS:
            raise tag.error(f"the model has more than {2 * MAX_LINKS:,} joints")
        for step in steps:
            if step.name in self.edges:
                raise tag.error(f"there is already a joint named '{step.name}'")
            is_last = step is steps[-1]
            end = child if is_last else self.add_link(tag, self.fresh(f"{step.name}_link")).name
            joint = replace(step, parent=parent, child=end)
            self.edges[step.name] = Edge(joint, in_child if is_last else IDENTITY, closes)
            parent = end

    def limited(
        self, joint: ModelJoint, lower: float, upper: float, speed: float, effort: float
    ) -> ModelJoint:
        if lower > upper:
            self.note("the lower limit is above the upper, so they are swapped", joint.name)
            lower, upper = upper, lower
        if lower == upper == 0:
            self.note("the limits are missing or both zero, so there are none", joint.name)
            lower, upper = -math.inf, math.inf
        if speed == 0 or effort == 0:
            self.note("a velocity or effort limit of zero is taken as none", joint.name)
        return replace(
            joint,
            lower=lower if lower > -UNBOUNDED else -math.inf,
            upper=upper if upper < UNBOUNDED else math.inf,
            speed=speed if 0 < speed < UNBOUNDED else math.inf,
            effort=effort if 0 < effort < UNBOUNDED else math.inf,
        )

    def weigh(self, link: ModelLink, mass: float, moments: Sequence[float], frame: Frame) -> None:
        """`moments` are xx, yy, zz, xy, xz and yz in `frame`, which is at the centre of mass."""
        xx, yy, zz, xy, xz, yz = moments
        inertia = np.array([[xx, xy, xz], [xy, yy, yz], [xz, yz, zz]])
        if mass < 0:
            self.note("a negative mass is taken as none", link.name)
            return
        if inertia_problem(inertia):
            self.note("no real body has the inertia given, but it is used", link.name)
        link.body = Body(mass, inertia=inertia).seen_from(frame)

    def drive(self, name: str, by: str) -> None:
        if self.is_scalar(name):
            self.driven[name] = None
        elif name in self.edges and self.edges[name].joint.kind != "fixed":
            self.unmodelled.append(Unmodelled(f"{by} on '{name}'", (name,), only_drives=True))
        else:
            self.note(f"{by} names a joint that is fixed or absent", name)

    def gear(self, tag: Tag, follower: str, leader: str, *coefficients: float) -> None:
        kinds = {self.joint(tag, name).kind for name in (follower, leader)}
        if follower == leader:
            raise tag.error(f"'{follower}' cannot follow itself")
        if len(self.gearings) >= MAX_LINKS:
            raise tag.error(f"the model has more than {MAX_LINKS:,} coupled joints")
        gearing = Gearing(follower, leader, coefficients)
        if self.edges[follower].joint.kind == "fixed":
            self.note("a fixed joint follows no other, whatever its mimic says", follower)
        elif kinds & {"ball", "free"}:
            self.unmodelled.append(Unmodelled(f"the coupling of '{follower}'", (follower, leader)))
        elif "fixed" in kinds:
            self.note("a joint that follows a fixed one is held", follower)
            self.hold(follower, coefficients[0])
        elif gearing not in self.gearings:
            self.gearings.append(gearing)

    def hold(self, name: str, value: float) -> None:
        edge = self.edges[name]
        ends = edge.joint.parent, edge.joint.child
        frames = edge.placement(value), IDENTITY
        self.loops.append(Loop(self.fresh(f"{name}_held"), "weld", ends, frames))

    def roots(self) -> list[str]:
        """All links, first those that are no joint's child, and of those first the world."""
        children = {edge.joint.child for edge in self.edges.values() if not edge.closes}
        parents = {edge.joint.parent for edge in self.edges.values()}
        return sorted(self.links, key=lambda n: (n in children, n != "world", n not in parents))

    def drawn(self) -> dict[str, Frame]:
        """Every link's frame with all joints at rest."""
        frames = self._drawn
        if len(frames) == len(self.links):
            return frames
        for edge, is_closing in span(list(self.edges.values()), self.roots()):
            if isinstance(edge, str):
                frames[edge] = self.poses.get(edge, IDENTITY)
            elif not is_closing:
                joint = edge.joint
                frames[joint.child] = compose(frames[joint.parent], edge.placement(joint.rest))
        return frames

    def finish(self, name: str, root: str = "", gravity: Vector | None = None) -> Model:
        for driven in self.driven:
            self.change(driven, driven=True)
        root = root or self.roots()[0]
        joints: list[ModelJoint] = []
        for edge, is_closing in span(list(self.edges.values()), [root, *self.roots()]):
            if not isinstance(edge, str):
                joints += self._closing(edge) if is_closing else self._in_tree(edge)
            elif edge != root:
                self.note(f"no joint leads here from '{root}', so it floats freely", edge)
                origin = relative(self.poses.get(root, IDENTITY), self.poses.get(edge, IDENTITY))
                joints.append(ModelJoint(self.fresh(f"{edge}_free"), "free", root, edge, origin))
        in_tree = {joint.name for joint in joints}
        return Model(
            name or self.file.stem,
            root,
            self.links,
            [j if j.kind in ("revolute", "prismatic") else replace(j, axis=X) for j in joints],
            self.loops,
            self.gearings,
            [self._within(item, in_tree) for item in self.unmodelled],
            gravity,
            tuple(self.driven),
            tuple(dict.fromkeys(self.sources.files)),
            [_listing(text, list(names)) for text, names in self._notes.items()],
        )

    def _within(self, item: Unmodelled, tree: set[str]) -> Unmodelled:
        """A joint that became a loop is now known by its links."""
        cut = [self.edges[name].joint for name in item.joints if name not in tree]
        links = (*item.links, *(end for joint in cut for end in (joint.parent, joint.child)))
        return item._replace(joints=tuple(n for n in item.joints if n in tree), links=links)

    def _helper(self, joint: ModelJoint) -> ModelJoint:
        name = self.fresh(f"{joint.name}_link")
        self.links[name] = ModelLink(name)
        return replace(joint, child=name)

    def _in_tree(self, edge: Edge) -> list[ModelJoint]:
        if direct := edge.direct():
            return [direct]
        joint = self._helper(edge.joint)
        name = self.fresh(f"{joint.name}_offset")
        offset = ModelJoint(name, "fixed", joint.child, edge.joint.child, invert(edge.in_child))
        return [joint, offset]

    def _closing(self, edge: Edge) -> list[ModelJoint]:
        """A joint with a value stays in the tree, and ends in a link welded to its child."""
        joint = edge.joint
        if joint.kind in ("fixed", "ball"):
            ends, frames = (joint.parent, joint.child), (joint.origin, edge.in_child)
            loop = Loop(joint.name, "ball" if joint.kind == "ball" else "weld", ends, frames)
            self.loops.append(loop)
            return []
        twin = self._helper(joint)
        ends, frames = (twin.child, joint.child), (IDENTITY, edge.in_child)
        self.loops.append(Loop(joint.name, "weld", ends, frames))
        return [twin]


def _listing(text: str, names: list[str]) -> str:
    more = f" and {len(names) - _NAMES_SHOWN} more" if len(names) > _NAMES_SHOWN else ""
    return f"{text}: {', '.join(names[:_NAMES_SHOWN])}{more}" if names else text
