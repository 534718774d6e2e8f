"""From joints between any links to a tree, and the loops that it leaves open."""

from __future__ import annotations

import heapq
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace

from hybrid_kinematics.geometry.frames import (
    IDENTITY,
    Frame,
    compose,
    invert,
    moved_to,
    rotate,
    rotation_by,
)
from hybrid_kinematics.geometry.vectors import Vector, cross, norm, scale
from hybrid_kinematics.linkage.model import ModelJoint


def motion(kind: str, axis: Vector, value: float) -> Frame:
    if kind == "revolute":
        return rotation_by(axis, value)
    return moved_to(IDENTITY, scale(axis, value)) if kind == "prismatic" else IDENTITY


@dataclass
class Edge:
    """A joint whose frame need not be its child's. Its axis is in that frame."""

    joint: ModelJoint
    in_child: Frame = IDENTITY
    closes: bool = False
    """The model declares it apart from its tree."""

    def placement(self, value: float) -> Frame:
        """The child's frame in the parent."""
        moved = compose(self.joint.origin, motion(self.joint.kind, self.joint.axis, value))
        return compose(moved, invert(self.in_child))

    def backwards(self) -> Edge:
        """The same joint with the same values, from its child to its parent."""
        old = self.joint
        axis = scale(old.axis, -1.0)
        new = replace(old, parent=old.child, child=old.parent, origin=self.in_child, axis=axis)
        return Edge(new, old.origin, self.closes)

    def direct(self) -> ModelJoint | None:
        """The joint at its child's frame, unless it turns about some other point."""
        joint, point = self.joint, self.in_child[3]
        axis = rotate(self.in_child, joint.axis)
        away = {"revolute": norm(cross(axis, point)), "ball": norm(point)}.get(joint.kind, 0.0)
        if away > 1e-14:
            return None
        return replace(joint, origin=compose(joint.origin, invert(self.in_child)), axis=axis)


def span(edges: list[Edge], roots: list[str]) -> Iterator[tuple[Edge | str, bool]]:
    """Each edge, pointing away from a root, and whether its child was reached before.

    The file's order and directions are kept as far as they can be. A root comes by its name,
    before what hangs on it, unless an earlier root reaches it.
    """
    touching = defaultdict(list)
    for index, edge in enumerate(edges):
        touching[edge.joint.parent].append((2 * edge.closes, index, False))
        touching[edge.joint.child].append((2 * edge.closes + 1, index, True))
    reached: set[str] = set()
    used: set[int] = set()
    for root in roots:
        if root in reached:
            continue
        yield root, False
        reached.add(root)
        waiting = sorted(touching[root])
        while waiting:
            _, index, is_backwards = heapq.heappop(waiting)
            if index in used:
                continue
            used.add(index)
            edge = edges[index].backwards() if is_backwards else edges[index]
            yield edge, edge.joint.child in reached
            if edge.joint.child not in reached:
                reached.add(edge.joint.child)
                for entry in touching[edge.joint.child]:
                    heapq.heappush(waiting, entry)
