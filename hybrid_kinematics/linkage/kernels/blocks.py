"""Solving one block: in closed form where it has one, and else by Newton's method."""

from __future__ import annotations

import math

from hybrid_kinematics.geometry.frames import (
    load_frame,
    relative,
    store_frame,
    transform,
    untransform,
)
from hybrid_kinematics.geometry.kernels import kernel
from hybrid_kinematics.geometry.matrices import least_squares
from hybrid_kinematics.geometry.subproblems import ANY, half_chord, turn_to_distance
from hybrid_kinematics.geometry.vectors import (
    TURN,
    Array,
    across,
    dot,
    norm,
    subtract,
    unwrap,
    vector,
)
from hybrid_kinematics.linkage.kernels.equations import fill
from hybrid_kinematics.linkage.kernels.placing import move, place, rod_span
from hybrid_kinematics.linkage.kernels.tables import (
    ASSIGN,
    CRANK,
    DRIVE,
    FRAME,
    GIVEN,
    PLACE,
    RATE,
    TOOL,
    Block,
    Scratch,
    System,
)
from hybrid_kinematics.mechanism.outcomes import (
    ACTUATORS_DISAGREE,
    LEG_MISSES,
    LIMIT_SLACK,
    NO_ASSEMBLY,
    NO_DIRECTION,
    NOT_CONVERGED,
    OTHER_ASSEMBLY,
    SOLVED,
)

Verdict = tuple[int, int, float]
"""A status, the tie to blame, and an amount."""

ORIENT, ROUGH, EXACT, DAMPED = range(4)
"""Passes: note a solution's signs; a stop on the way; the end of the way; a search from afar."""

LONGEST_STEP = 0.3
"""In radians or block lengths. A longer first step might land in another assembly mode."""
_NEARLY = 1e-3
_ITERATIONS = 60


@kernel
def _fits(s: System, actuator: int, value: float) -> bool:
    drive = s.drives[actuator]
    if drive.periodic and drive.lower > -math.inf:
        value -= TURN * math.floor((value - drive.lower + LIMIT_SLACK) / TURN)
    return drive.lower - LIMIT_SLACK <= value <= drive.upper + LIMIT_SLACK


@kernel
def solve_closed(s: System, block: Block, limits: bool, state: Array, w: Scratch) -> Verdict:
    """Of a leg's two roots, that of the state's sign; with `limits`, the other if only it fits."""
    index = s.locals[block.first_local].node
    tie, node = s.ties[block.first_tie], s.nodes[index]
    if block.form == ASSIGN:
        state[node.at] = w.states[GIVEN, tie.actuator]
        return SOLVED, 0, 0.0
    parent = load_frame(w.nodes[node.parent], FRAME)
    a, b = load_frame(w.nodes[tie.a], FRAME), load_frame(w.nodes[tie.b], FRAME)
    if block.form == PLACE:
        store_frame(state, node.at, relative(parent, a))
        return SOLVED, 0, 0.0

    axis, pivot, sign = vector(node.axis), vector(node.point), state[block.sign_at]
    on_a, on_b = vector(tie.on_a), vector(tie.on_b)
    here, there = transform(a, on_a), transform(b, on_b)
    own, other = (on_a, there) if index == tie.a else (on_b, here)
    target, length = untransform(parent, other), norm(rod_span(s, tie, state))
    chosen, spare = (1.0, 0.0), (1.0, 0.0)
    if block.form == CRANK:
        count, gap, closing, opening = turn_to_distance(
            axis, subtract(own, pivot), subtract(target, pivot), length
        )
        chosen, spare = (opening, closing) if sign > 0.0 else (closing, opening)
        value = unwrap(node.home + math.atan2(chosen[1], chosen[0]), state[node.at], TURN)
        value = second = state[node.at] if count == ANY else value
    else:
        span, side = subtract(own, target), sign
        if index == tie.first:
            axis, side = vector(tie.axis), -sign
            span, length = subtract(on_b, on_a), norm(subtract(there, here))
        gap = norm(across(span, axis)) - length
        count, half = half_chord(length, gap + length, tie.length)
        value = node.home - dot(span, axis) + side * half
        second = value - 2.0 * side * half
    if count == 0:
        return LEG_MISSES, block.first_tie, gap
    if limits and count == 2 and tie.actuator >= 0 and not _fits(s, tie.actuator, value):
        if block.form == CRANK:
            second = unwrap(node.home + math.atan2(spare[1], spare[0]), state[node.at], TURN)
        if _fits(s, tie.actuator, second):
            value, state[block.sign_at] = second, -sign
    state[node.at] = value
    return SOLVED, 0, 0.0


@kernel
def _damp(s: System, block: Block, matrix: Array) -> None:
    """Add rows that stand for the curvature, which Newton's method leaves out, times the gap."""
    unknowns, squares = block.unknowns, 0.0
    for r in range(block.rows):
        squares += matrix[r, unknowns] * matrix[r, unknowns]
    for k in range(unknowns):
        for column in range(unknowns + 1):
            matrix[block.rows + k, column] = 0.0
        local = s.locals[block.first_local + k]
        matrix[block.rows + k, k] = (
            math.sqrt(math.sqrt(squares) * local.scale * local.stride) + 1e-14
        )


@kernel
def solve_newton(
    s: System, block: Block, mode: int, keep_sign: bool, tolerance: float, state: Array, w: Scratch
) -> Verdict:
    """Unless DAMPED, every step must be short and at most half the one before.

    Such steps lead to the root next to the start. The amount of NOT_CONVERGED is then the step.
    """
    unknowns, matrix = block.unknowns, w.matrix
    # An input gives way only once the block is nearly closed. Any sooner, loops that repeat each
    # other when closed would outweigh it.
    done, even, before, determinant = unknowns == 0, block.yields != 0, 2.0 * LONGEST_STEP, 0.0
    exact = 1e-8 if block.rows == unknowns else 1e-12  # a tall block may converge only linearly
    excess, culprit, gap = 0.0, 0, 0.0
    for iteration in range(_ITERATIONS + 1):
        for k in range(block.first_moving, block.stop_node):
            place(s.nodes[s.order[k].node], s.order[k].node, state, w)
        excess, culprit, gap = fill(s, block, False, even, state, tolerance, w)
        if done or iteration == _ITERATIONS:
            break
        damped = mode == DAMPED and (even or not block.yields)
        if damped:
            _damp(s, block, matrix)
        determinant = least_squares(matrix, block.rows + unknowns * damped, unknowns, 1)
        if mode == ORIENT:
            done = True
            break
        step = 0.0 if determinant != 0.0 else math.inf
        for k in range(unknowns):
            local = s.locals[block.first_local + k]
            step = max(step, abs(matrix[k, unknowns] * local.scale) * local.stride)
        longest = LONGEST_STEP if block.yields and not even else max(0.5 * before, 1e-8)
        if not step < (math.inf if mode == DAMPED else longest):
            return NOT_CONVERGED, culprit, gap if mode == DAMPED else step
        done = step < (_NEARLY if mode == ROUGH else exact) or 0.5 * before < step < 1e-8
        before, share = step, LONGEST_STEP / max(step, LONGEST_STEP)
        if even and mode != ROUGH and step < _NEARLY:
            done = even = False
            before = 2.0 * LONGEST_STEP
        for k in range(unknowns - 1, -1, -1):
            local = s.locals[block.first_local + k]
            w.columns[local.column, RATE] = share * local.scale * matrix[k, unknowns]
            if local.column == s.nodes[local.node].column:
                move(s.nodes[local.node], state, w)

    if mode == DAMPED and not (done and excess <= 1.0):
        disagree = done and s.ties[culprit].kind == DRIVE
        return (ACTUATORS_DISAGREE if disagree else NOT_CONVERGED), culprit, gap
    if not done:
        return NOT_CONVERGED, culprit, 0.0
    if block.sign_at >= 0:
        if keep_sign and state[block.sign_at] * determinant < 0.0:
            return OTHER_ASSEMBLY, culprit, 0.0
        state[block.sign_at] = 1.0 if determinant >= 0.0 else -1.0
    if mode == EXACT and not excess <= 1.0:
        kind = s.ties[culprit].kind
        status = ACTUATORS_DISAGREE if kind == DRIVE else NO_ASSEMBLY
        return (NO_DIRECTION if kind == TOOL else status), culprit, gap
    return SOLVED, 0, 0.0
