"""A spanning tree of the bodies, and the ties that stand for all that it leaves out."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass, field, replace

import numpy as np

from hybrid_kinematics.geometry.frames import (
    FRAME_SIZE,
    Frame,
    compose,
    invert,
    relative,
    rotate,
    transform,
    unrotate,
)
from hybrid_kinematics.geometry.subproblems import angle_about
from hybrid_kinematics.geometry.vectors import (
    ZERO,
    Array,
    Vector,
    X,
    Y,
    Z,
    across,
    cross,
    distance,
    dot,
    norm,
    perpendicular,
    scale,
    subtract,
    unit,
)
from hybrid_kinematics.linkage.kernels.tables import (
    ANY_TURN,
    BALL,
    BY_SCREW,
    DISTANCE,
    FIRST_JOINT,
    FREE,
    FREEDOMS,
    GEARING,
    HINGE,
    POSE,
    SAME_AXIS,
    SAME_TURN,
    SECOND_JOINT,
    SLIDE,
    Entry,
    Node,
    Row,
    Tie,
)
from hybrid_kinematics.linkage.structure.chain import Chain, Stance
from hybrid_kinematics.linkage.structure.graph import Axis, Edge, Graph, Rod
from hybrid_kinematics.mechanism.inertia import Mass
from hybrid_kinematics.tree.bodies import Body

_FEATHER = 1e-8
"""In kg. Exporters give this to links that only join two hinges."""


@dataclass(eq=False)
class Bond:
    """A tie before it has its place in a block."""

    name: str
    tie: Tie
    rows: list[Row]
    entries: list[Entry] = field(default_factory=list)


@dataclass(frozen=True)
class Follower:
    """Aimed hinges from this node on, and the bond that decides their rates."""

    node: int
    hinges: int
    bond: Bond
    gimbal: str = ""
    """The leg's name, if these are a universal joint that the machine really has."""


def pose_rows(joins: bool, turns: int, axis: Vector, length: float) -> list[Row]:
    side = perpendicular(axis) if turns == SAME_AXIS else X
    moments = {ANY_TURN: (), SAME_AXIS: (side, cross(axis, side)), SAME_TURN: (X, Y, Z)}[turns]
    forces = [Row(force=direction) for direction in (X, Y, Z) if joins]
    return forces + [Row(moment=scale(direction, length)) for direction in moments]


class Skeleton:
    """`nodes` are the core's and then the aimed ones. A state holds the values of `stored`."""

    def __init__(
        self, chain: Chain, graph: Graph, samples: list[Stance], translating: Collection[str] = ()
    ) -> None:
        self._chain, self._graph, self._home, self._samples = chain, graph, graph.home, samples
        self.nodes, self._bodies = [Node()], [graph.base]
        self._node_of = {graph.base: 0}
        self.joint_nodes: dict[str, int] = {}
        self.slots = len(chain.names)
        self.bonds: list[Bond] = []
        self.followers: list[Follower] = []
        self._translating = {b for b, links in graph.links.items() if {*links} & {*translating}}
        self._rails: dict[int, str] = {}
        """The slides of a translating body, and the body that they stand on."""
        self.parallelograms: dict[int, list[Bond]] = {}
        """For the ball node of a translating body, which never turns: the rods that see to that."""
        cut = self._span()
        self.core = len(self.nodes)
        self.tool = self._node_of[graph.tool]
        self.stored = list(range(1, self.core))
        for rod in graph.rods:
            self._add_rod(rod)
        rods = len(self.followers)
        hinged = [*cut, *(e for r in graph.rods for e in (*r.foot, r.tip) if e.kind == "ball")]
        hinged = [edge for edge in hinged if any(axis.joint for axis in edge.axes)]
        for edge in sorted(hinged, key=lambda edge: not self._is_massive(edge)):
            self._add_follower(edge)
        self.massive = rods + sum(map(self._is_massive, hinged))
        for follower, leader, curve in chain.gearings:
            if follower in self.joint_nodes and leader in self.joint_nodes:
                self._add_gearing(follower, leader, curve)

    def path(self, node: int) -> list[int]:
        """From the base, which is left out, to this node."""
        return [*self.path(self.nodes[node].parent), node] if node else []

    def columns(self, node: int) -> range:
        first = self.nodes[node].column
        return range(first, first + FREEDOMS[self.nodes[node].kind])

    @property
    def unknowns(self) -> list[int]:
        """The columns that are solved for."""
        moving = (node for node in self.stored if node not in self.parallelograms)
        return sorted(column for node in moving for column in self.columns(node))

    def slides(self, node: int, column: int) -> bool:
        kind, first = self.nodes[node].kind, self.nodes[node].column
        return kind == SLIDE or (kind == FREE and column < first + 3)

    def bond(self, name: str, tie: Tie, rows: list[Row], a: int | None = None) -> Bond:
        """With the columns that move one of its bodies against the other, and its own joints."""
        paths = self.path(tie.a if a is None else a), self.path(tie.b)
        entries = [
            Entry(column, BY_SCREW, sign)
            for own, other, sign in ((*paths, -1.0), (*paths[::-1], 1.0))
            for node in own
            if node not in other and node not in self.parallelograms
            for column in self.columns(node)
        ]
        for node, role in ((tie.first, FIRST_JOINT), (tie.second, SECOND_JOINT)):
            entries += [Entry(self.nodes[node].column, role, 1.0)] if node else []
        return Bond(name, tie, rows, entries)

    def lever(self, node: int) -> float:
        """What makes a step of this joint comparable to a distance."""
        return 1.0 if self.nodes[node].kind == SLIDE else self._chain.size / 4

    def lay_out(self, start: int, extra: int) -> tuple[int, int]:
        """Give each node its place in a state. Returns where `extra` ones follow, and the end."""
        at = start
        for index in self.stored:
            self.nodes[index] = self.nodes[index]._replace(at=at)
            at += FRAME_SIZE if self.nodes[index].kind >= BALL else 1
        others = [i for i in range(self.core, len(self.nodes)) if i not in self.stored]
        for place, index in enumerate(others, at + extra):
            self.nodes[index] = self.nodes[index]._replace(at=place)
        return at, at + extra

    def write(self, stance: Stance, state: Array) -> None:
        """Put a stance of the whole tree into a state."""
        for index in self.stored:
            node = self.nodes[index]
            if 0 <= node.slot < len(stance.values):
                state[node.at] = stance.values[node.slot]
                continue
            carrier = self._rails.get(index) or self._bodies[node.parent]
            moved = relative(self._moved(stance, carrier), self._moved(stance, self._bodies[index]))
            if node.kind == SLIDE:
                state[node.at] = dot(moved[3], node.axis)
            elif node.kind == HINGE:
                spoke = perpendicular(node.axis)
                state[node.at] = angle_about(node.axis, spoke, rotate(moved, spoke))
            else:
                state[node.at : node.at + FRAME_SIZE] = np.ravel(moved)

    def _moved(self, stance: Stance, body: str) -> Frame:
        return compose(stance.frames[body], invert(self._home.frames[body]))

    def _mass(self, body: str) -> Body:
        links, frames = self._chain.tree.links, self._home.frames
        parts = (links[link].body.seen_from(frames[link]) for link in self._graph.links[body])
        return sum(parts, Body())

    def _is_massive(self, edge: Edge) -> bool:
        return any(self._mass(body).mass > _FEATHER for body in edge.between)

    def _add(
        self, kind: int, parent: int, point: Vector, axis: Axis, body: str = "", twin: str = ""
    ) -> int:
        """A node that carries `body`; or a massless one, which moves as the body `twin` does."""
        index, slot, home = len(self.nodes), -1, 0.0
        if axis.joint:
            slot = self._chain.names.index(axis.joint)
            self.joint_nodes[axis.joint], home = index, float(self._home.values[slot])
        elif kind == HINGE:
            slot, self.slots = self.slots, self.slots + 1
        column = self.columns(index - 1).stop if index > 1 else 0
        mass = Mass.of(self._mass(body) if body else Body())
        self.nodes.append(Node(kind, parent, column, 0, slot, point, axis.direction, home, mass))
        self._bodies.append(body or twin)
        if body:
            self._node_of[body] = index
        return index

    def _span(self) -> list[Edge]:
        """Add the core's nodes. Returns the edges whose own hinges are not among them."""
        graph, kept, cut = self._graph, [], []
        depth = self._depths()
        bodies = list(depth)

        def cost(edge: Edge) -> tuple[int, int]:
            order = 0 if edge.needed else ("", "slide", "hinge", "ball").index(edge.kind)
            return order, depth[edge.a] + depth[edge.b]

        group = {body: {body} for body in bodies}
        for edge in sorted(graph.edges, key=cost):
            if edge.b in group[edge.a]:
                cut.append(edge)
            else:
                kept.append(edge)
                joined = group[edge.a] | group[edge.b]
                group |= dict.fromkeys(joined, joined)
        balls = [edge for edge in kept if edge.kind == "ball"]
        self._grow(graph.base, kept)
        for body in bodies:
            if body not in self._node_of:
                self._grow(self._float(group[body]), kept)
        return balls + [edge for edge in cut if self._tie_across(edge)]

    def _depths(self) -> dict[str, int]:
        """Of each body of the core, the nearest to the base first."""
        pairs = [(e.a, e.b) for e in self._graph.edges] + [(r.a, r.b) for r in self._graph.rods]
        depth, queue = {self._graph.base: 0}, [self._graph.base]
        for body in queue:
            for other in (b if a == body else a for a, b in pairs if body in (a, b)):
                if other not in depth:
                    depth[other] = depth[body] + 1
                    queue.append(other)
        return depth

    def _grow(self, body: str, edges: list[Edge]) -> None:
        for edge in [edge.leaving(body) for edge in edges if body in (edge.a, edge.b)]:
            if edge.b not in self._node_of:
                kind = {"hinge": HINGE, "slide": SLIDE, "ball": BALL}[edge.kind]
                axis = Axis(ZERO) if kind == BALL else edge.axes[0]
                self._add(kind, self._node_of[body], edge.point, axis, edge.b)
                self._grow(edge.b, edges)

    def _float(self, bodies: set[str]) -> str:
        """Bodies that only rods hold get a free joint, on the last node that all those stand on."""
        ends = [((r.a, r.start), (r.b, r.tip.point)) for r in self._graph.rods]
        ends = [(own, far) for pair in ends for own, far in (pair, pair[::-1]) if own[0] in bodies]
        paths = [self.path(self._node_of[far[0]]) for _, far in ends if far[0] in self._node_of]
        parent = max((n for n in paths[0] if all(n in path for path in paths)), default=0)
        body = Counter(own[0] for own, _ in ends).most_common(1)[0][0]
        x, y, z = np.mean([own[1] for own, _ in ends if own[0] == body], axis=0).tolist()
        if body not in self._translating:
            self._add(FREE, parent, (x, y, z), Axis(ZERO), body)
            return body
        carrier = self._bodies[parent]
        for direction in (X, Y, Z):
            parent = self._add(SLIDE, parent, (x, y, z), Axis(direction), twin=body)
            self._rails[parent] = carrier
        self.parallelograms[self._add(BALL, parent, (x, y, z), Axis(ZERO), body)] = []
        return body

    def _tie_across(self, edge: Edge) -> bool:
        """Returns whether the edge itself was cut, rather than the body after it."""
        a, b, is_cut = self._node_of[edge.a], self._node_of[edge.b], True
        turns, axis = (SAME_AXIS, edge.axes[0].direction) if edge.kind == "hinge" else (ANY_TURN, Z)
        if edge.needed or edge.kind == "slide":
            kind = HINGE if edge.kind == "hinge" else SLIDE
            a = self._add(kind, a, edge.point, edge.axes[0], twin=edge.b)
            turns, is_cut = SAME_TURN, False
        own = set(self.path(a)) ^ set(self.path(b))
        reach = max(distance(edge.point, self.nodes[node].point) for node in own)
        length = max(reach / 2, self._chain.size / 20)
        tie = Tie(POSE, a, b, edge.point, edge.point, True, turns, axis=axis, length=length)
        self.bonds.append(self.bond(edge.name, tie, pose_rows(True, turns, axis, length)))
        return is_cut

    def _add_rod(self, rod: Rod) -> None:
        a, b, tip = self._node_of[rod.a], self._node_of[rod.b], rod.tip.point
        if len(rod.foot) == 2:
            outer, inner, middle = rod.foot[0].axes[0], rod.foot[1].axes[0], rod.foot[0].b
        else:
            outer, middle = Axis(self._swing_axis(rod)), ""
            inner = Axis(cross(unit(rod.span), outer.direction))
        first = self._add(HINGE, a, rod.start, outer, middle)
        last = self._add(HINGE, first, rod.start, inner, rod.foot[-1].b)
        tie = Tie(DISTANCE, a, b, rod.start, tip, length=norm(rod.span))
        if rod.stroke:
            last = self._add(SLIDE, last, rod.start, rod.stroke.axes[0], rod.stroke.b)
            self.stored.append(last)
            tie = tie._replace(first=last, axis=rod.stroke.axes[0].direction)
        if not self._is_twin(distant := self.bond(rod.name, tie, [Row()])):
            self.bonds.append(distant)
        reaches = Tie(POSE, last, b, tip, tip, True, length=tie.length)
        bond = self.bond(rod.name, reaches, pose_rows(True, ANY_TURN, Z, 1.0))
        leg = rod.stroke.name if rod.stroke else rod.name
        self.followers.append(Follower(first, 2, bond, leg if middle else ""))

    def _is_twin(self, rod: Bond) -> bool:
        """Note a rod of a parallelogram. The second says nothing new while the body translates."""
        tie = rod.tie
        for node, sign, far in ((tie.a, -1.0, tie.b), (tie.b, 1.0, tie.a)):
            if node in self.parallelograms and node not in self.path(far):
                earlier = self.parallelograms[node]
                twin = any(far in (other.tie.a, other.tie.b) for other in earlier)
                turning = [Entry(column, BY_SCREW, sign) for column in self.columns(node)]
                earlier.append(replace(rod, entries=[*rod.entries, *turning]))
                return twin
        return False

    def _swing_axis(self, rod: Rod) -> Vector:
        """A rod between two balls may spin at will. Ours swings about the axis it uses most."""
        line, swings = unit(rod.span), [scale(perpendicular(unit(rod.span)), 1e-6)]
        for stance in self._samples:
            a, b = self._moved(stance, rod.a), self._moved(stance, rod.b)
            span = unrotate(a, subtract(transform(b, rod.tip.point), transform(a, rod.start)))
            swings.append(cross(line, unit(span)))
        x, y, z = np.linalg.svd(swings)[2][0].tolist()
        return unit(across((x, y, z), line))

    def _add_follower(self, edge: Edge) -> None:
        first, last = len(self.nodes), self._node_of[edge.a]
        for axis, body in zip(edge.axes, (*edge.between, "")):
            last = self._add(HINGE, last, edge.point, axis, body)
        length = self._chain.size / 4
        tie = Tie(
            POSE,
            last,
            self._node_of[edge.b],
            edge.point,
            edge.point,
            False,
            SAME_TURN,
            length=length,
        )
        bond = self.bond(edge.name, tie, pose_rows(False, SAME_TURN, Z, length))
        self.followers.append(Follower(first, len(edge.axes), bond))

    def _add_gearing(self, follower: str, leader: str, curve: tuple[float, ...]) -> None:
        first, second = self.joint_nodes[follower], self.joint_nodes[leader]
        padded = tuple(map(float, (*curve, 0, 0, 0, 0)[:5]))
        tie = Tie(GEARING, length=self.lever(first), first=first, second=second, curve=padded)
        self.bonds.append(self.bond(follower, tie, [Row()]))
