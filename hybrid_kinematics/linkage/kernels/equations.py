"""A block's equations: how far each is from being met, and how its columns change that."""

from __future__ import annotations

import math

from hybrid_kinematics.geometry.frames import Frame, load_frame, rotate, transform
from hybrid_kinematics.geometry.kernels import kernel
from hybrid_kinematics.geometry.matrices import pseudo_invert
from hybrid_kinematics.geometry.screws import REST, force_at, load, power, store
from hybrid_kinematics.geometry.vectors import (
    ZERO,
    Array,
    Vector,
    add,
    cross,
    dot,
    norm,
    scale,
    subtract,
    vector,
)
from hybrid_kinematics.linkage.kernels.placing import rod_span
from hybrid_kinematics.linkage.kernels.tables import (
    AXIS,
    BY_SCREW,
    DISTANCE,
    DRIVE,
    FIRST_JOINT,
    FRAME,
    GEARING,
    GIVEN,
    SAME_AXIS,
    SAME_TURN,
    TOOL,
    WANTED,
    WRENCH,
    Block,
    Scratch,
    System,
    Tie,
)

SINGULAR = 1e-9
"""Under this margin a block is not inverted."""


@kernel
def turn_between(a: Frame, b: Frame, turns: int, axis: Vector) -> tuple[Vector, float]:
    """The rotation vector from `a` to `b`, or between their copies of `axis`, and its angle."""
    if turns == SAME_TURN:
        sines = scale(add(add(cross(a[0], b[0]), cross(a[1], b[1])), cross(a[2], b[2])), 0.5)
        cosine = 0.5 * (dot(a[0], b[0]) + dot(a[1], b[1]) + dot(a[2], b[2]) - 1.0)
    elif turns == SAME_AXIS:
        here, there = rotate(a, axis), rotate(b, axis)
        sines, cosine = cross(here, there), dot(here, there)
    else:
        return ZERO, 0.0
    sine = norm(sines)
    angle = math.atan2(sine, cosine)
    return (scale(sines, angle / sine) if sine > 0.0 else ZERO), angle


@kernel
def gear(tie: Tie, leader: float) -> tuple[float, float, float]:
    """Where a gearing wants its follower, and the first two derivatives of that."""
    value = slope = half_bend = 0.0
    for k in range(4, -1, -1):
        half_bend = half_bend * leader + slope
        slope = slope * leader + value
        value = value * leader + tie.curve[k]
    return value, slope, 2.0 * half_bend


@kernel
def fill(
    s: System, block: Block, inputs: bool, even: bool, state: Array, tolerance: float, w: Scratch
) -> tuple[float, int, float]:
    """Put the block's matrix in `w.matrix`, with or without its inputs, and then what is missing.

    With `even`, no input gives way.
    Returns the worst tie's gap as a multiple of what is allowed, that tie, and the gap in metres.
    """
    matrix, width = w.matrix, block.unknowns + (block.inputs if inputs else 0)
    worst, culprit, widest = 0.0, block.first_tie, 0.0
    for t in range(block.first_tie, block.stop_tie):
        tie = s.ties[t]
        a, b = load_frame(w.nodes[tie.a], FRAME), load_frame(w.nodes[tie.b], FRAME)
        point = transform(b, vector(tie.on_b))
        shift = subtract(point, transform(a, vector(tie.on_a)))
        turn, angle = turn_between(a, b, tie.turns, vector(tie.axis))
        first, second, error, wrench = tie.length, 0.0, 0.0, REST
        if tie.kind == DISTANCE:
            span = rod_span(s, tie, state)
            error = 0.5 * (dot(shift, shift) - dot(span, span)) / tie.length
            first = -dot(span, vector(tie.axis)) / tie.length
            wrench = force_at(scale(shift, 1.0 / tie.length), point)
        elif tie.kind == GEARING:
            wanted, slope, _ = gear(tie, state[s.nodes[tie.second].at])
            error, second = first * (state[s.nodes[tie.first].at] - wanted), -first * slope
        elif tie.kind == DRIVE:
            error = first * (state[s.nodes[tie.first].at] - w.states[GIVEN, tie.actuator])
        gap = abs(error)
        if tie.kind <= TOOL and not tie.partial:
            gap = max(norm(shift) if tie.joins else 0.0, angle * tie.length)
        for r in range(tie.first_row, tie.stop_row):
            row, out = s.rows[r], matrix[r - block.first_row]
            if tie.kind <= TOOL:
                force, moment = vector(row.force), vector(row.moment)
                if tie.kind != TOOL:
                    force = rotate(a, force)
                if tie.kind != TOOL or tie.turns == SAME_AXIS:
                    moment = rotate(a, moment)
                error = dot(force, shift) + dot(moment, turn)
                wrench, gap = (add(cross(point, force), moment), force), max(gap, abs(error))
            store(w.rows[r], WRENCH, wrench)
            for k in range(width):
                out[k] = 0.0
            weight = 1.0 if even else row.weight
            out[width] = -weight * error
            for e in range(tie.first_entry, tie.stop_entry if inputs else tie.first_input):
                entry = s.entries[e]
                if entry.role == BY_SCREW:
                    slope = power(wrench, load(w.columns[entry.column], AXIS))
                else:
                    slope = first if entry.role == FIRST_JOINT else second
                out[entry.local] += weight * entry.sign * entry.scale * slope
        excess = gap / (tolerance if tie.kind == DRIVE else tie.allowed)
        if not excess <= worst:
            worst, culprit, widest = excess, t, gap
    return worst, culprit, widest


@kernel
def factor(s: System, block: Block, state: Array, w: Scratch) -> tuple[float, float]:
    """Keep the block's matrix and pseudo-inverse for `forward` and `backward`.

    Returns a margin with the sign of its determinant, and the widest gap of its ties.
    """
    rows, unknowns, matrix = block.rows, block.unknowns, w.matrix
    gap = fill(s, block, True, False, state, 1e-100, w)[2]
    least_weight = 1.0
    for r in range(rows):
        least_weight = min(least_weight, s.rows[block.first_row + r].weight)
        for k in range(unknowns + block.inputs):
            w.slopes[block.first_row + r, k] = matrix[r, k]
    margin = pseudo_invert(matrix, rows, unknowns) / least_weight if unknowns else 1.0
    for r in range(rows):
        for k in range(unknowns):
            w.inverses[block.first_row + r, k] = matrix[k, unknowns + r] if margin != 0.0 else 0.0
    return margin, gap


@kernel
def forward(s: System, block: Block, field: int, w: Scratch) -> None:
    """Set `field` of the unknown columns, so that each row's rate is its WANTED."""
    unknowns, first = block.unknowns, block.first_local
    for k in range(unknowns):
        w.columns[s.locals[first + k].column, field] = 0.0
    for r in range(block.first_row, block.first_row + block.rows):
        left = s.rows[r].weight * w.rows[r, WANTED]
        for k in range(unknowns, unknowns + block.inputs):
            local = s.locals[first + k]
            left -= w.slopes[r, k] * w.columns[local.column, field] / local.scale
        for k in range(unknowns):
            local = s.locals[first + k]
            w.columns[local.column, field] += local.scale * w.inverses[r, k] * left


@kernel
def backward(s: System, block: Block, field: int, w: Scratch) -> None:
    """The transpose of `forward`: pass the unknowns' forces on to the inputs, and to WANTED."""
    unknowns, first = block.unknowns, block.first_local
    for r in range(block.first_row, block.first_row + block.rows):
        reaction = 0.0
        for k in range(unknowns):
            local = s.locals[first + k]
            reaction += local.scale * w.inverses[r, k] * w.columns[local.column, field]
        w.rows[r, WANTED] = s.rows[r].weight * reaction
        for k in range(unknowns, unknowns + block.inputs):
            local = s.locals[first + k]
            w.columns[local.column, field] -= w.slopes[r, k] * reaction / local.scale
