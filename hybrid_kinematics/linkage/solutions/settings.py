"""Between a linkage's states and the settings and points of a block's polynomials."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

from hybrid_kinematics.geometry.frames import load_frame, moved_to, rotate, rotation, store_frame
from hybrid_kinematics.geometry.kernels import kernel
from hybrid_kinematics.geometry.vectors import (
    TURN,
    ZERO,
    Array,
    Vector,
    add,
    advance,
    dot,
    scale,
    subtract,
    unit,
    unwrap,
    vector,
)
from hybrid_kinematics.linkage.kernels.tables import BALL, HINGE, SLIDE
from hybrid_kinematics.linkage.solutions.duals import (
    DUAL_SIZE,
    NOUGHT,
    STILL,
    UNIT,
    Complexes,
    Dual,
    bar,
    dual_of,
    inner,
    inverse,
    load_dual,
    product,
    store_dual,
    times,
)

TARGET = 0
"""Until a state is solved, the place of its pose holds the tool's target, as a displacement."""

WHOLE, FIRST_SHIFT, LAST_SHIFT = range(-3, 0)
"""Kinds of piece that end a K. Where a tie lets its bodies turn, its outer Ks need no turn."""
UNTURN = 4
"""The kind of piece that drops the turn of those before it."""


class Piece(NamedTuple):
    """A fixed displacement, and then a joint that is solved already, or the end of a K."""

    fixed: tuple[float, ...]
    kind: int
    at: int = 0
    home: float = 0.0
    """Of the joint; or, at the end of a K, of its rod's stroke."""
    inverted: bool = False
    span: Vector = ZERO
    stroke: Vector = ZERO


class Coordinate(NamedTuple):
    """Where a state holds an unknown."""

    kind: int
    at: int
    home: float
    center: Vector


@kernel
def joint_dual(kind: int, at: int, home: float, state: Array, length: float) -> Dual:
    """A hinge's or a slide's about the Z axis, or the frame that the state holds."""
    if kind >= BALL:
        return dual_of(load_frame(state, at), length)
    half = 0.5 * (state[at] - home)
    if kind == SLIDE:
        return UNIT, (0j, 0j, 0j, complex(half / length))
    return (complex(math.cos(half)), 0j, 0j, complex(math.sin(half))), NOUGHT


@kernel
def read_settings(pieces: Sequence[Piece], length: float, states: Array, out: Complexes) -> None:
    for i in range(len(states)):
        known, at = STILL, 0
        for index in range(len(pieces)):
            piece = pieces[index]
            for k in range(DUAL_SIZE):
                out[i, at + k] = piece.fixed[k]
            known = times(known, load_dual(out[i], at))
            if piece.kind == UNTURN:
                known = UNIT, product(bar(known[0]), known[1])
                continue
            if piece.kind >= 0:
                joint = joint_dual(piece.kind, piece.at, piece.home, states[i], length)
                known = times(known, inverse(joint) if piece.inverted else joint)
                continue
            turn, back = known[0] if piece.kind == WHOLE else UNIT, bar(known[0])
            shift = (
                product(back, known[1]) if piece.kind == FIRST_SHIFT else product(known[1], back)
            )
            rod = advance(
                vector(piece.span), vector(piece.stroke), states[i, piece.at] - piece.home
            )
            squared = complex(dot(rod, rod) / (length * length))
            store_dual(out[i], at, (turn, (squared, shift[1], shift[2], shift[3])))
            known, at = STILL, at + DUAL_SIZE


@kernel
def write_points(
    coordinates: Sequence[Coordinate], length: float, points: Complexes, states: Array
) -> None:
    """Put the real part of each point in its state, with angles nearest those that it holds."""
    for i in range(len(points)):
        for k in range(points.shape[1]):
            points[i, k] = points[i, k].real
        for index in range(len(coordinates)):
            each, state = coordinates[index], states[i]
            turn, shift = load_dual(points[i], DUAL_SIZE * index)
            shift, size = product(shift, bar(turn)), inner(turn, turn).real + 1e-100
            moved = scale((shift[1].real, shift[2].real, shift[3].real), 2.0 * length / size)
            if each.kind == HINGE:
                angle = each.home + 2.0 * math.atan2(turn[3].real, turn[0].real)
                state[each.at] = unwrap(angle, state[each.at], TURN)
            elif each.kind == SLIDE:
                state[each.at] = each.home + moved[2]
            else:
                axis, center = (turn[1].real, turn[2].real, turn[3].real), vector(each.center)
                angle = 2.0 * math.atan2(math.sqrt(dot(axis, axis)), turn[0].real)
                turned = rotation(unit(axis), math.cos(angle), math.sin(angle))
                origin = subtract(add(center, moved), rotate(turned, center))
                store_frame(state, each.at, moved_to(turned, origin))
