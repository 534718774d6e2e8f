"""Writing a block's ties as products of dual quaternions."""

from __future__ import annotations

from itertools import accumulate

import numpy as np

from hybrid_kinematics.geometry.frames import IDENTITY, frame_along, moved_to
from hybrid_kinematics.geometry.vectors import ZERO, Array, Vector, perpendicular, subtract
from hybrid_kinematics.linkage.kernels.tables import (
    ANY_TURN,
    BALL,
    DISTANCE,
    FREE,
    SAME_AXIS,
    SAME_TURN,
    TOOL,
    Block,
    System,
    Tie,
)
from hybrid_kinematics.linkage.solutions.closure import (
    OFFSET,
    SLIP,
    SLOTS,
    SPAN,
    TURN,
    Circuit,
    Closure,
    Equation,
    Factor,
    Unknown,
)
from hybrid_kinematics.linkage.solutions.duals import (
    STILL,
    Complexes,
    Dual,
    dual_of,
    inverse,
    times,
)
from hybrid_kinematics.linkage.solutions.gearing import Gearing
from hybrid_kinematics.linkage.solutions.settings import (
    FIRST_SHIFT,
    LAST_SHIFT,
    TARGET,
    UNTURN,
    WHOLE,
    Coordinate,
    Piece,
    joint_dual,
)


class Circuits:
    """Each tie's factors, the pieces of its Ks, and every equation that it could give."""

    def __init__(self, system: System, block: Block, gearing: Gearing) -> None:
        self._nodes, self._gearing, self.length = system.nodes, gearing, block.length
        self._unknown = sorted(gearing.unknown)
        self.coordinates = [
            Coordinate(node.kind, node.at, node.home, node.point)
            for node in (system.nodes[index] for index in self._unknown)
        ]
        self.pieces: list[Piece] = []
        self.factors: list[Factor] = []
        self.spans: list[tuple[int, int, int]] = []
        """Of each circuit: its first factor, the one after its last, and its first K."""
        self.candidates: list[tuple[int, Equation]] = []
        self._fixed = STILL
        for tie in system.ties[block.first_tie : block.stop_tie]:
            if tie.partial and tie.turns == SAME_AXIS:  # a tilt, and a height in the base's axes
                self._add(tie._replace(joins=False, partial=False))
                self._add(tie._replace(turns=ANY_TURN))
            elif tie.kind <= DISTANCE:
                self._add(tie)

    def closure(self, chosen: list[tuple[int, Equation]]) -> Closure:
        """With these of the candidates."""
        unknowns, row, column = [], len(chosen), 0
        for kind in (coordinate.kind for coordinate in self.coordinates):
            stop = column + len(SLOTS[kind]) - 1
            unknowns.append(
                Unknown(column, stop, (SLOTS[kind] * 4)[:8], row if kind == FREE else -1)
            )
            row, column = row + (kind == FREE), stop
        counts = [sum(owner == k for owner, _ in chosen) for k in range(len(self.spans))]
        circuits = [
            Circuit(*span, stop - count, stop)
            for span, count, stop in zip(self.spans, counts, accumulate(counts))
            if count
        ]
        return Closure(unknowns, self.factors, circuits, [each for _, each in sorted(chosen)])

    def point_of(self, state: Array) -> Complexes:
        duals = []
        for index, (kind, at, home, _) in zip(self._unknown, self.coordinates):
            joint, seat = joint_dual(kind, at, home, state, self.length), self._seat(index)
            duals.append(times(inverse(seat), times(joint, seat)) if kind >= BALL else joint)
        return np.array(duals).ravel()

    def _add(self, tie: Tie) -> None:
        up, down = [] if tie.kind == TOOL else self._path(tie.a), self._path(tie.b)
        steps = [(node, True) for node in up[::-1] if node not in down]
        steps += [(node, False) for node in down if node not in up]
        if not any(self._gearing.root(node)[0] in self._unknown for node, _ in steps):
            return
        first_piece, first = len(self.pieces), len(self.factors)
        axis = tie.axis if tie.turns == SAME_AXIS else ZERO
        self._fixed = inverse(self._dual(tie.on_a, axis))
        if tie.kind == TOOL:
            self._put(FREE, at=TARGET, inverted=True)
        if _is_height(tie):
            self._put(UNTURN)
        for node, inverted in steps:
            self._cross(node, inverted)
        self._fixed = times(self._fixed, self._dual(tie.on_b, axis))
        self._put(LAST_SHIFT if tie.turns == ANY_TURN else WHOLE)

        at = next(k for k in range(first_piece, len(self.pieces)) if self.pieces[k].kind < 0)
        if tie.turns == ANY_TURN and not _is_height(tie):
            self.pieces[at] = self.pieces[at]._replace(kind=FIRST_SHIFT)
        if tie.kind == DISTANCE:
            stroke, span = self._nodes[tie.first], subtract(tie.on_b, tie.on_a)
            axis = tie.axis if tie.first else ZERO
            self.pieces[at] = self.pieces[at]._replace(
                at=stroke.at, home=stroke.home, span=span, stroke=axis
            )
        self.candidates += [(len(self.spans), equation) for equation in _equations(tie)]
        self.spans.append((first, len(self.factors), first + len(self.spans)))

    def _cross(self, index: int, inverted: bool) -> None:
        node, (root, offset, ratio) = self._nodes[index], self._gearing.root(index)
        if root not in self._unknown and node.kind >= BALL:
            self._put(node.kind, at=node.at, inverted=inverted)
            return
        self._fixed = times(self._fixed, self._seat(index))
        if root not in self._unknown:
            self._put(node.kind, at=node.at, home=node.home, inverted=inverted)
        else:
            if root != index:
                lead = np.array([offset + ratio * self._nodes[root].home])
                phase = joint_dual(node.kind, 0, node.home, lead, self.length)
                self._fixed = times(self._fixed, inverse(phase) if inverted else phase)
            for _ in range(abs(ratio)):
                self._put(WHOLE)
                self.factors.append(Factor(self._unknown.index(root), inverted != (ratio < 0)))
        self._fixed = times(self._fixed, inverse(self._seat(index)))

    def _put(self, kind: int, at: int = 0, home: float = 0.0, inverted: bool = False) -> None:
        fixed = tuple(part.real for half in self._fixed for part in half)
        self.pieces.append(Piece(fixed, kind, at, home, inverted))
        self._fixed = STILL

    def _seat(self, index: int) -> Dual:
        node = self._nodes[index]
        return self._dual(node.point, node.axis if node.kind < BALL else ZERO)

    def _dual(self, point: Vector, axis: Vector) -> Dual:
        turn = IDENTITY if axis == ZERO else frame_along(axis, perpendicular(axis), ZERO)
        return dual_of(moved_to(turn, point), self.length)

    def _path(self, node: int) -> list[int]:
        return [*self._path(self._nodes[node].parent), node] if node else []


def _is_height(tie: Tie) -> bool:
    return tie.partial and tie.turns == ANY_TURN


def _equations(tie: Tie) -> list[Equation]:
    if _is_height(tie):
        return [Equation(OFFSET, 2)]
    if tie.kind == DISTANCE:
        return [Equation(SPAN, 0)]
    turns = [Equation(TURN, k) for k in range({ANY_TURN: 0, SAME_AXIS: 2, SAME_TURN: 3}[tie.turns])]
    form = SLIP if tie.turns == SAME_TURN else OFFSET
    return turns + [Equation(form, k) for k in range(3 * tie.joins)]
