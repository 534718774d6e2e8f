"""The compiled loop for all that depends on a linkage's position alone."""

from __future__ import annotations

import math

from hybrid_kinematics.geometry.frames import load_frame, rotate, transform
from hybrid_kinematics.geometry.kernels import kernel
from hybrid_kinematics.geometry.matrices import pseudo_invert
from hybrid_kinematics.geometry.screws import REST, Screw, combine, load, velocity_at
from hybrid_kinematics.geometry.vectors import Array, cross, norm, subtract, unit, vector
from hybrid_kinematics.linkage.kernels.equations import SINGULAR, factor, forward
from hybrid_kinematics.linkage.kernels.placing import place_all
from hybrid_kinematics.linkage.kernels.tables import (
    AXIS,
    CONSTRAINT,
    DRIVE,
    FRAME,
    GIVEN,
    RATE,
    TRANSMISSION,
    TRIAL,
    WANTED,
    Block,
    Gauge,
    Scratch,
    System,
)
from hybrid_kinematics.mechanism.design import STATE_JOINTS

# What a row of the result holds.
PLACES = 0  # each joint's value, each measure, and then the loop gap
MEASURES = 1
JACOBIAN = 2


@kernel
def _transmission(block: Block, s: System, w: Scratch) -> float:
    """Falls to zero as the unknowns' answer to a step of the inputs grows without bound.

    Unlike a determinant, it stays clear of zero where the loops alone lose rank.
    """
    unknowns, squares = block.unknowns, 0.0
    first, stop = block.first_row, block.first_row + block.rows
    for k in range(unknowns):
        for column in range(unknowns, unknowns + block.inputs):
            answer = 0.0
            for r in range(first, stop):
                answer += w.inverses[r, k] * w.slopes[r, column]
            squares += answer * answer
        for r in range(first + block.hard_rows, stop):
            squares += (w.inverses[r, k] * s.rows[r].weight) ** 2
    return math.sqrt(unknowns / (unknowns + squares))


@kernel
def _measure(s: System, gauge: Gauge, margins: Array, w: Scratch) -> float:
    if gauge.form == TRANSMISSION:
        margin = margins[gauge.subject]
        value = _transmission(s.blocks[gauge.subject], s, w) if margin != 0.0 else 0.0
        return math.copysign(value, margin) if gauge.signed else value
    if gauge.form == CONSTRAINT:
        block = s.blocks[gauge.subject]
        columns = block.unknowns + block.inputs
        for r in range(block.hard_rows):
            for k in range(columns):
                w.matrix[k, r] = w.slopes[block.first_row + r, k]
        return min(abs(pseudo_invert(w.matrix, columns, block.hard_rows)), 1.0)
    node, tie = s.nodes[s.aimed[gauge.subject].node], s.ties[s.aimed[gauge.subject].tie]
    carrier = load_frame(w.nodes[node.parent], FRAME)
    anchor = transform(load_frame(w.nodes[tie.b], FRAME), vector(tie.on_b))
    line = unit(subtract(anchor, transform(carrier, vector(node.point))))
    return norm(cross(rotate(carrier, vector(node.axis)), line))


@kernel
def _fill_jacobian(s: System, out: Array, w: Scratch) -> None:
    header, count = s.headers[0], len(s.drives)
    tool = s.ties[header.tool_tie]
    point = transform(load_frame(w.nodes[tool.b], FRAME), vector(tool.on_b))
    for j in range(count):
        for index in range(header.fk.first_block, header.fk.stop_block):
            block = s.blocks[index]
            for t in range(block.first_tie, block.stop_tie):
                tie = s.ties[t]
                for r in range(tie.first_row, tie.stop_row):
                    w.rows[r, WANTED] = (
                        tie.length if tie.kind == DRIVE and tie.actuator == j else 0.0
                    )
            forward(s, block, RATE, w)
        twist: Screw = REST
        for e in range(tool.first_entry, tool.stop_entry):
            column = w.columns[s.entries[e].column]
            twist = combine(twist, load(column, AXIS), column[RATE])
        linear = velocity_at(twist, point)
        for k in range(3):
            out[k * count + j], out[(k + 3) * count + j] = linear[k], twist[0][k]


@kernel
def survey(
    s: System, states: Array, near: Array, wanted: int, out: Array, margins: Array, w: Scratch
) -> None:
    header, state = s.headers[0], w.states[TRIAL]
    for sample in range(len(states)):
        row = out[sample]
        if math.isnan(states[sample, 0]):  # an empty slot of a batch
            row[:] = math.nan
            continue
        place_all(s, states[sample], near, header.aimed if wanted == PLACES else 0, w)
        for j in range(len(s.drives)):
            w.states[GIVEN, j] = state[STATE_JOINTS + j]
        gap, least = header.slop, math.inf
        for index in range(header.fk.stop_block if wanted == JACOBIAN else header.ik.stop_block):
            margins[index], block_gap = factor(s, s.blocks[index], state, w)
            if index < header.fk.stop_block:
                gap, least = max(gap, block_gap), min(least, abs(margins[index]))
        if wanted == JACOBIAN:
            _fill_jacobian(s, row, w)
            if least < SINGULAR:
                row[:] = math.nan
            continue
        first = header.slots if wanted == PLACES else 0
        for k in range(header.gauges):
            row[first + k] = _measure(s, s.gauges[k], margins, w)
        if wanted == PLACES:
            for k in range(header.slots):
                row[k] = near[k]
            for i in range(1, len(s.nodes)):
                if s.nodes[i].slot >= 0:
                    row[s.nodes[i].slot] = state[s.nodes[i].at]
            row[first + header.gauges] = gap
