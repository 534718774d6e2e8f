"""A block's loops as polynomials, and their slopes.

Each loop is a product K₀ J₁ K₁ … Jₙ Kₙ of dual quaternions, from one side of its tie to the other.
Each J is an unknown joint at the origin, on the Z axis. The Ks are known: they hold the links and
all joints that are solved already. A *setting* gives each K as its turn, then a rod's squared
length, then half its shift. A *point* gives each J.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from hybrid_kinematics.geometry.kernels import kernel
from hybrid_kinematics.linkage.solutions.duals import (
    DUAL_SIZE,
    NOUGHT,
    Complexes,
    Dual,
    Quaternion,
    flanked,
    inner,
    inverse,
    load_dual,
    plus,
    product,
    scaled,
    store_dual,
    times,
)

TURN, SLIP, OFFSET, SPAN = range(4)
"""Forms of equation: a part of the product's turn is zero; or of its shift, where the turn is
none; or of its shift, whatever the turn; or the shift has a rod's length."""
SQUARED_LENGTH = 4
"""Its place in the setting of a loop's first K."""

SLOTS = ((0, 3), (0, 7), (0, 1, 2, 3), tuple(range(DUAL_SIZE)))
"""The parts of a dual quaternion that each kind of node uses."""


class Unknown(NamedTuple):
    first_column: int
    stop_column: int
    """One fewer than its slots, as the largest of those is held at 1."""
    slots: tuple[int, ...]
    row: int
    """Of the equation that keeps a free joint's coordinates a displacement; else -1."""


class Factor(NamedTuple):
    unknown: int
    inverted: bool


class Circuit(NamedTuple):
    """One loop."""

    first_factor: int
    stop_factor: int
    first_known: int
    first_row: int
    stop_row: int


class Equation(NamedTuple):
    form: int
    axis: int


class Closure(NamedTuple):
    unknowns: Sequence[Unknown]
    factors: Sequence[Factor]
    circuits: Sequence[Circuit]
    equations: Sequence[Equation]


class Work(NamedTuple):
    free: NDArray[np.int64]
    """Where a point holds the coordinate of each column."""
    matrix: Complexes
    duals: Complexes
    vectors: Complexes


_PULLED, _GRADIENTS, _PREFIXES = 0, DUAL_SIZE, 7 * DUAL_SIZE


def work_for(closure: Closure) -> Work:
    """For a closure that is not packed."""
    columns = closure.unknowns[-1].stop_column
    rows = len(closure.equations) + sum(unknown.row >= 0 for unknown in closure.unknowns)
    return Work(
        np.zeros(columns, np.int64),
        np.zeros((rows, columns + 2), complex),
        np.zeros(_PREFIXES + DUAL_SIZE * len(closure.factors), complex),
        np.zeros((4, DUAL_SIZE * len(closure.unknowns)), complex),
    )


@kernel
def _pure(a: Quaternion) -> Quaternion:
    return 0j, a[1], a[2], a[3]


@kernel
def _along(a: Quaternion, rate: Quaternion, s: float) -> Quaternion:
    return plus(a, scaled(rate, s))


@kernel
def _known(target: Complexes, change: Complexes, index: int, s: float) -> tuple[Dual, Dual]:
    """A K, and its rate."""
    end, rate = load_dual(target, DUAL_SIZE * index), load_dual(change, DUAL_SIZE * index)
    turn, shift = _along(end[0], rate[0], s), _pure(_along(end[1], rate[1], s))
    moving = plus(product(_pure(rate[1]), turn), product(shift, rate[0]))
    return (turn, product(shift, turn)), (rate[0], moving)


@kernel
def _joint(factor: Factor, point: Complexes) -> Dual:
    joint = load_dual(point, DUAL_SIZE * factor.unknown)
    return inverse(joint) if factor.inverted else joint


@kernel
def _add_slopes(unknown: Unknown, gradient: Dual, row: int, w: Work) -> None:
    store_dual(w.duals, _PULLED, gradient)
    for column in range(unknown.first_column, unknown.stop_column):
        w.matrix[row, column] += w.duals[w.free[column] & 7]


@kernel
def _fill_rod(
    c: Closure,
    circuit: Circuit,
    point: Complexes,
    target: Complexes,
    change: Complexes,
    s: float,
    w: Work,
) -> None:
    """A rod across one joint. Its Ks are shifts, which saves three quarters of the work."""
    factor, at, n = c.factors[circuit.first_factor], DUAL_SIZE * circuit.first_known, len(w.free)
    foot_rate, tip_rate = load_dual(change, at)[1], load_dual(change, at + DUAL_SIZE)[1]
    foot = _along(load_dual(target, at)[1], foot_rate, s)
    tip = _along(load_dual(target, at + DUAL_SIZE)[1], tip_rate, s)
    turn, shift = _joint(factor, point)
    span, size = plus(shift, flanked(foot, turn, tip)), inner(turn, turn)
    pull = scaled(span, 8.0)
    w.matrix[circuit.first_row, n] = foot[0] * size - 4.0 * inner(span, span)
    w.matrix[circuit.first_row, n + 1] = foot_rate[0] * size - inner(
        pull, flanked(foot_rate, turn, tip_rate)
    )
    gradient = scaled(_along(flanked(foot, pull, tip), scaled(turn, foot[0]), 2.0), -1.0), pull
    gradient = inverse(gradient) if factor.inverted else gradient
    _add_slopes(c.unknowns[factor.unknown], gradient, circuit.first_row, w)


@kernel
def _gradient(equation: Equation, whole: Dual, length: complex) -> Dual:
    """Of an equation, by the parts of the loop's product. `length` is squared."""
    if equation.form == SPAN:
        return scaled(whole[0], -2.0 * length), scaled(whole[1], 8.0)
    k = equation.axis
    axis = 0j, 1 + 0j if k == 0 else 0j, 1 + 0j if k == 1 else 0j, 1 + 0j if k == 2 else 0j
    if equation.form == OFFSET:
        return scaled(product(axis, whole[1]), -1.0), product(axis, whole[0])
    return (axis, NOUGHT) if equation.form == TURN else (NOUGHT, axis)


@kernel
def _fill_circuit(
    c: Closure,
    circuit: Circuit,
    point: Complexes,
    target: Complexes,
    change: Complexes,
    s: float,
    w: Work,
) -> None:
    n, offset = len(w.free), circuit.first_known + 1 - circuit.first_factor
    whole, rate = _known(target, change, circuit.first_known, s)
    for f in range(circuit.first_factor, circuit.stop_factor):
        store_dual(w.duals, _PREFIXES + DUAL_SIZE * f, whole)
        joint = _joint(c.factors[f], point)
        known, known_rate = _known(target, change, f + offset, s)
        whole = times(whole, joint)
        one, other = times(times(rate, joint), known), times(whole, known_rate)
        whole, rate = times(whole, known), (plus(one[0], other[0]), plus(one[1], other[1]))

    at = DUAL_SIZE * circuit.first_known + SQUARED_LENGTH
    for row in range(circuit.first_row, circuit.stop_row):
        equation = c.equations[row]
        by_turn, by_shift = _gradient(equation, whole, target[at] + s * change[at])
        value = inner(by_turn, whole[0]) + inner(by_shift, whole[1])  # Euler: times its degree
        w.matrix[row, n] = -value if equation.form < OFFSET else -0.5 * value
        w.matrix[row, n + 1] = -inner(by_turn, rate[0]) - inner(by_shift, rate[1])
        if equation.form == SPAN:
            w.matrix[row, n + 1] += change[at] * inner(whole[0], whole[0])
        # With its halves swapped, a gradient passes back through a product as a dual does.
        store_dual(w.duals, _GRADIENTS + DUAL_SIZE * (row - circuit.first_row), (by_shift, by_turn))

    for f in range(circuit.stop_factor - 1, circuit.first_factor - 1, -1):
        factor, back = c.factors[f], inverse(_known(target, change, f + offset, s)[0])
        before = inverse(load_dual(w.duals, _PREFIXES + DUAL_SIZE * f))
        joint = inverse(_joint(factor, point))
        for row in range(circuit.first_row, circuit.stop_row):
            at = _GRADIENTS + DUAL_SIZE * (row - circuit.first_row)
            passed = times(load_dual(w.duals, at), back)
            if f > circuit.first_factor:
                store_dual(w.duals, at, times(passed, joint))
            by_shift, by_turn = times(before, passed)
            gradient = inverse((by_turn, by_shift)) if factor.inverted else (by_turn, by_shift)
            _add_slopes(c.unknowns[factor.unknown], gradient, row, w)


@kernel
def linearise(
    c: Closure, point: Complexes, target: Complexes, change: Complexes, s: float, w: Work
) -> None:
    """At the setting `target + s · change`: the slopes, minus the values, minus their rates."""
    n = len(w.free)
    w.matrix[:] = 0j
    for index in range(len(c.circuits)):
        circuit = c.circuits[index]
        alone = circuit.stop_factor == circuit.first_factor + 1
        if alone and c.equations[circuit.first_row].form == SPAN:
            _fill_rod(c, circuit, point, target, change, s, w)
        else:
            _fill_circuit(c, circuit, point, target, change, s, w)
    for index in range(len(c.unknowns)):
        unknown = c.unknowns[index]
        if unknown.row >= 0:
            turn, shift = load_dual(point, DUAL_SIZE * index)
            w.matrix[unknown.row, n] = -inner(turn, shift)
            _add_slopes(unknown, (shift, turn), unknown.row, w)
