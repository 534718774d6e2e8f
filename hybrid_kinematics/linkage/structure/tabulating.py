"""Writing blocks of bonds into the kernels' tables."""

from __future__ import annotations

import numpy as np

from hybrid_kinematics.geometry.vectors import Array, across, norm, subtract
from hybrid_kinematics.linkage.kernels.equations import fill
from hybrid_kinematics.linkage.kernels.placing import place_all
from hybrid_kinematics.linkage.kernels.tables import (
    ASSIGN,
    BY_SCREW,
    CRANK,
    DISTANCE,
    DRIVE,
    FREE,
    HINGE,
    NEWTON,
    PLACE,
    SLIDE,
    SLIDER,
    TOOL,
    Aimed,
    Block,
    Drive,
    Entry,
    Gauge,
    Header,
    Local,
    Row,
    Step,
    System,
    Tie,
    scratch_for,
)
from hybrid_kinematics.linkage.structure.spanning import Bond, Skeleton


def is_input(bond: Bond) -> bool:
    return bond.tie.kind in (TOOL, DRIVE)


class Tables:
    def __init__(self, skeleton: Skeleton, size: float) -> None:
        self._skeleton, self._size = skeleton, size
        self._node_of = {c: i for i in range(1, len(skeleton.nodes)) for c in skeleton.columns(i)}
        self.blocks: list[Block] = []
        self.bonds: list[Bond] = []
        """The source of each tie."""
        self._ties: list[Tie] = []
        self._rows: list[Row] = []
        self._entries: list[Entry] = []
        self._locals: list[Local] = []
        self._order: list[Step] = []
        self.placed: set[int] = set()
        """The nodes whose frames the blocks so far leave up to date."""

    def form_of(self, bonds: list[Bond], unknowns: list[int]) -> int:
        nodes = {self._node_of[column] for column in unknowns}
        if len(bonds) != 1 or len(nodes) != 1 or len(bonds[0].rows) != len(unknowns):
            return NEWTON
        (index,), tie, skeleton = nodes, bonds[0].tie, self._skeleton
        kind = skeleton.nodes[index].kind
        if tie.kind == DRIVE:
            return ASSIGN
        if tie.kind == TOOL and kind == FREE and index == tie.b:
            return PLACE
        if tie.kind == DISTANCE and index in (tie.a, tie.b, tie.first):
            return {HINGE: CRANK, SLIDE: SLIDER}.get(kind, NEWTON)
        return NEWTON

    def add(
        self,
        bonds: list[Bond],
        unknowns: list[int],
        form: int = NEWTON,
        sign_at: int = -1,
        also: int = 0,
    ) -> Block:
        """`also` is one more node that must be placed by then."""
        bonds = sorted(bonds, key=is_input)
        inputs = sorted({e.column for bond in bonds for e in bond.entries} - set(unknowns))
        columns = [*sorted(unknowns), *inputs]
        reaches = [self.reach(column, bonds) for column in columns]
        rods = [bond.tie.length for bond in bonds if bond.tie.kind == DISTANCE]
        length = max([*filter(None, reaches), *rods], default=self._size)
        scales = [1.0 if reach is None else 1 / max(reach, length / 50) for reach in reaches]
        first = len(self._ties), len(self._rows), len(self._locals)
        for column, scale, reach in zip(columns, scales, reaches):
            stride = 1 / length if reach is None else 1.0
            self._locals.append(Local(column, self._node_of[column], scale, stride))
        for bond in bonds:
            self._add_tie(bond, columns, scales, len(unknowns))
        rows, hard = len(self._rows) - first[1], sum(len(b.rows) for b in bonds if not is_input(b))
        yields = any(row.weight < 1 for row in self._rows[first[1] :])
        spans = (
            first[0],
            len(self._ties),
            first[1],
            rows,
            hard,
            yields,
            first[2],
            len(unknowns),
            len(inputs),
        )
        nodes = self._add_order(bonds, unknowns, form, also)
        self.blocks.append(Block(form, *spans, *nodes, float(length), sign_at))
        return self.blocks[-1]

    def system(
        self, header: Header, drives: list[Drive], aimed: list[Aimed], gauges: list[Gauge]
    ) -> System:
        nodes, entries = self._skeleton.nodes, self._entries
        return System(
            [header],
            nodes,
            self.blocks,
            self._ties,
            self._rows,
            entries,
            self._locals,
            self._order or [Step(0)],
            drives,
            aimed or [Aimed(0, 0, 0)],
            gauges or [Gauge(0, 0)],
        )

    def reach(self, column: int, bonds: list[Bond]) -> float | None:
        """How far a radian of this column moves what the bonds hold; None if it slides."""
        node = self._skeleton.nodes[self._node_of[column]]
        if self._skeleton.slides(self._node_of[column], column):
            return None
        reaches = [1e-6 * self._size]
        for bond in bonds:
            for entry in (entry for entry in bond.entries if entry.column == column):
                point = bond.tie.on_b if entry.sign > 0 else bond.tie.on_a
                if entry.role != BY_SCREW or any(
                    norm(row.moment) > 1e-3 * bond.tie.length for row in bond.rows
                ):
                    reaches.append(bond.tie.length)
                if entry.role == BY_SCREW and (bond.tie.joins or bond.tie.kind == DISTANCE):
                    reaches.append(norm(across(subtract(point, node.point), node.axis)))
        return max(reaches)

    def _add_tie(self, bond: Bond, columns: list[int], scales: list[float], unknowns: int) -> None:
        places = sorted((columns.index(entry.column), entry) for entry in bond.entries)
        row, entry = len(self._rows), len(self._entries)
        self._rows += bond.rows
        self._entries += [each._replace(local=at, scale=scales[at]) for at, each in places]
        self.bonds.append(bond)
        self._ties.append(
            bond.tie._replace(
                first_row=row,
                stop_row=len(self._rows),
                first_entry=entry,
                first_input=entry + sum(at < unknowns for at, _ in places),
                stop_entry=len(self._entries),
            )
        )

    def _add_order(
        self, bonds: list[Bond], unknowns: list[int], form: int, also: int
    ) -> tuple[int, int, int]:
        skeleton, own = self._skeleton, {self._node_of[column] for column in unknowns}
        ends = [also, *(end for b in bonds for end in (b.tie.a, b.tie.b) if end < skeleton.core)]
        needed = sorted({node for end in ends for node in skeleton.path(end)})
        moved = {i for i in range(skeleton.core) if own.intersection(skeleton.path(i))}
        first = len(self._order)
        self._order += [Step(i) for i in needed if i not in moved and i not in self.placed]
        middle = len(self._order)
        self._order += [Step(i) for i in needed if i in moved]
        self.placed = (self.placed - moved) | (set(needed) - (set() if form == NEWTON else moved))
        return first, middle, len(self._order)


def slopes_of(
    skeleton: Skeleton, size: float, header: Header, bonds: list[Bond], states: list[Array]
) -> dict[Bond, Array]:
    """Each bond's rows at each state, (states, rows, the core's columns), lengths in sizes."""
    columns = skeleton.unknowns
    tables = Tables(skeleton, size)
    block = tables.add(bonds, columns)
    system = tables.system(header, [], [], [])
    units = [
        1.0 if skeleton.slides(x.node, x.column) else 1 / (size * x.scale) for x in system.locals
    ]
    scratch, found = scratch_for(system), []
    for state in states:
        place_all(system, state, state, 0, scratch)
        fill(system, block, False, True, state, 1.0, scratch)
        found.append(scratch.matrix[: block.rows, : len(columns)] * units)
    matrices = np.array(found)
    return {
        b: matrices[:, tie.first_row : tie.stop_row] for b, tie in zip(tables.bonds, system.ties)
    }
