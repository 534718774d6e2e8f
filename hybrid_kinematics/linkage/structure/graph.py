"""A model as rigid bodies and the joints between them, with its ball joints and rods found.

All geometry is in the base, as it lies at home.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass, replace
from itertools import combinations
from typing import Literal, NamedTuple

from hybrid_kinematics.geometry.frames import compose, rotate
from hybrid_kinematics.geometry.vectors import (
    Vector,
    across,
    advance,
    cross,
    distance,
    dot,
    norm,
    scale,
    subtract,
    unit,
)
from hybrid_kinematics.linkage.structure.chain import Chain, Mask, Stance
from hybrid_kinematics.linkage.structure.sets import components

_MEET = 1e-4
"""Axes that pass this near each other, in sizes, are taken to meet."""
_SQUARE = 2e-3


class Axis(NamedTuple):
    direction: Vector
    joint: str = ""
    """The published joint, if there is one."""


@dataclass(frozen=True, eq=False)
class Edge:
    """A joint from body `a` to body `b`. A body is named after one of its links."""

    name: str
    kind: Literal["hinge", "slide", "ball"]
    a: str
    b: str
    point: Vector
    axes: tuple[Axis, ...] = ()
    """A ball has three if the tree has it as hinges, and none if it closes a loop."""
    between: tuple[str, ...] = ()
    """The bodies between those three."""
    needed: bool = False
    """Its value is driven or geared, so it must stay a coordinate."""
    closes: bool = False

    def leaving(self, body: str) -> Edge:
        if body == self.a:
            return self
        axes = tuple(Axis(scale(axis.direction, -1.0), axis.joint) for axis in self.axes[::-1])
        return replace(self, a=self.b, b=self.a, axes=axes, between=self.between[::-1])


@dataclass(frozen=True)
class Rod:
    """A leg that only keeps two points a distance apart. Its edges run from `a` to `b`."""

    foot: tuple[Edge, ...]
    """A ball, or the two hinges of a universal joint."""
    stroke: Edge | None
    tip: Edge
    start: Vector

    @property
    def a(self) -> str:
        return self.foot[0].a

    @property
    def b(self) -> str:
        return self.tip.b

    @property
    def span(self) -> Vector:
        return subtract(self.tip.point, self.start)

    @property
    def name(self) -> str:
        edges = [*([self.stroke] if self.stroke else []), *self.foot, self.tip]
        return next((edge.name for edge in edges if edge.closes), edges[0].name)


class Graph:
    def __init__(self, chain: Chain, home: Stance, still: Mask, needed: Collection[str]) -> None:
        tree, frames, held = chain.tree, home.frames, set(chain.named(still))
        rigid = [j for j in tree.joints if j.kind == "fixed" or j.name in held]
        welds = [loop.links for loop in tree.loops if loop.kind == "weld"]
        sets = components(frames, [*((j.parent, j.child) for j in rigid), *welds])
        self.home = home
        self.links = {links[0]: links for links in sets}
        """Of each body."""
        body = {link: links[0] for links in sets for link in links}
        self.base, self.tool = body[tree.base], body[tree.tool]
        self.slop = 0.0
        """The most by which axes that are taken to meet do not, in metres."""
        self._near = _MEET * chain.size
        self.edges: list[Edge] = []
        for j in (joint for joint in tree.movable if joint.name not in held):
            frame, ends = frames[j.child], (body[j.parent], body[j.child])
            axes, kept = (Axis(rotate(frame, j.axis), j.name),), j.name in needed
            kind: Literal["hinge", "slide"] = "hinge" if j.kind == "revolute" else "slide"
            self.edges.append(Edge(j.name, kind, *ends, frame[3], axes, needed=kept))
        for loop in tree.loops:
            if loop.kind != "weld":
                frame, (a, b) = compose(frames[loop.links[0]], loop.frames[0]), loop.links
                axes_of = (Axis(frame[2]),) if loop.kind == "hinge" else ()
                self.edges.append(
                    Edge(loop.name, loop.kind, body[a], body[b], frame[3], axes_of, closes=True)
                )
        self.edges = [edge for edge in self.edges if edge.a != edge.b]
        self._pair_balls()
        self._at: dict[str, list[Edge]] = defaultdict(list)
        for edge in self.edges:
            self._at[edge.a].append(edge)
            self._at[edge.b].append(edge)
        for edge in list(self.edges):
            self._gather_ball(edge)
        self.rods = [rod for name in self.links if (rod := self._take_rod(name))]

    def _pair_balls(self) -> None:
        """Two ball joints between the same bodies are a hinge."""
        for one, other in combinations([e for e in self.edges if e.kind == "ball"], 2):
            apart = subtract(other.point, one.point)
            same = {one.a, one.b} == {other.a, other.b} and norm(apart) > 10 * self._near
            if same and one in self.edges and other in self.edges:
                self.edges.remove(other)
                hinge = replace(one, kind="hinge", axes=(Axis(unit(apart)),))
                self.edges[self.edges.index(one)] = hinge

    def _beyond(self, body: str, edge: Edge) -> Edge | None:
        """The body's other edge, if it has just two and nothing else needs it."""
        edges = self._at[body]
        if body in (self.base, self.tool) or len(edges) != 2 or edge not in edges:
            return None
        other = edges[edges[0] is edge]
        return other if other in self.edges and edge in self.edges else None

    def _crossing(self, one: Edge | None, other: Edge | None) -> Vector | None:
        """Where two passive hinges meet at a right angle, if they do."""
        if not (one and other) or any(e.kind != "hinge" or e.needed for e in (one, other)):
            return None
        first, second = one.axes[0].direction, other.axes[0].direction
        apart = subtract(other.point, one.point)
        if abs(dot(first, second)) > _SQUARE or abs(dot(apart, cross(first, second))) > self._near:
            return None
        normal = across(first, second)
        return advance(one.point, first, dot(apart, normal) / dot(first, normal))

    def _miss(self, point: Vector, *hinges: Edge) -> float:
        return max(norm(across(subtract(point, e.point), e.axes[0].direction)) for e in hinges)

    def _gather_ball(self, middle: Edge) -> None:
        before, after = self._beyond(middle.a, middle), self._beyond(middle.b, middle)
        center, again = self._crossing(middle, before), self._crossing(middle, after)
        if not (before and after and center and again) or distance(center, again) > self._near:
            return
        first = before.leaving(middle.a).leaving(before.leaving(middle.a).b)
        last = after.leaving(middle.b)
        if first.a == last.b or before is after:
            return
        axes, between = (*first.axes, *middle.axes, *last.axes), (middle.a, middle.b)
        closing = [edge for edge in (before, middle, after) if edge.closes]
        name = (closing or [first])[0].name
        ball = Edge(name, "ball", first.a, last.b, center, axes, between, closes=bool(closing))
        self.slop = max(self.slop, self._miss(center, before, after))
        self.edges = [edge for edge in self.edges if edge not in (before, middle, after)] + [ball]
        for body, old in ((first.a, before), (last.b, after)):
            self._at[body][self._at[body].index(old)] = ball

    def _end(self, body: str, edge: Edge) -> tuple[list[Edge], list[Edge], Vector] | None:
        """A ball or universal joint: its edges as they are and as they leave `body`; its centre."""
        out = edge.leaving(body)
        if edge.kind == "ball":
            return [edge], [out], edge.point
        outer = self._beyond(out.b, edge)
        center = self._crossing(edge, outer)
        return ([edge, outer], [out, outer.leaving(out.b)], center) if outer and center else None

    def _take_rod(self, body: str) -> Rod | None:
        """The rod or strut that ends in a ball on this body, taken out of the edges."""
        ball = next((edge for edge in self._at[body] if edge.kind == "ball"), None)
        back = self._beyond(body, ball) if ball else None
        if not (ball and back):
            return None
        used, stroke, barrel = [ball], None, body
        if back.kind == "slide":
            barrel = back.leaving(body).b
            used, stroke, back = [ball, back], back.leaving(barrel), self._beyond(barrel, back)
        end = self._end(barrel, back) if back else None
        if end is None:
            return None
        edges, outward, start = end
        foot = tuple(edge.leaving(edge.b) for edge in outward[::-1])
        rod = Rod(foot, stroke, ball.leaving(body), start)
        if norm(rod.span) < 10 * self._near or rod.a == rod.b:
            return None
        if len(foot) == 2:
            # Only a rod at right angles to its universal joint can point everywhere.
            lines = [unit(rod.span), *([stroke.axes[0].direction] if stroke else [])]
            if any(abs(dot(line, foot[1].axes[0].direction)) > _SQUARE for line in lines):
                return None
            self.slop = max(self.slop, self._miss(start, *foot))
        self.edges = [edge for edge in self.edges if edge not in (*used, *edges)]
        return rod
