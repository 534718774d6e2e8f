"""Following a block's complex solutions while its setting moves along a line, from s = 1 to 0."""

from __future__ import annotations

import math

import numpy as np

from hybrid_kinematics.geometry.kernels import compiled_as, kernel
from hybrid_kinematics.geometry.vectors import Array
from hybrid_kinematics.linkage.solutions.closure import Closure, Work, linearise
from hybrid_kinematics.linkage.solutions.duals import (
    DUAL_SIZE,
    Complexes,
    inner,
    load_dual,
    squared,
)

REGULAR, SINGULAR, FAR, LOST = range(4)
"""How a path ends: at a simple root; at a multiple one or on a continuum; at infinity; unknown."""

# A path's row of results. The error is in coordinates, whose largest is 1. Finiteness is 0 at
# infinity. The print is two complex numbers that tell points apart, and are conjugate if those are.
END, STEPS, ERROR, FINITENESS, IMAGINARY, PRINT, RESULT_WIDTH = 0, 1, 2, 3, 4, 5, 9

REMOTE = 1e-2
"""A finiteness below which a path may be on its way to infinity."""
_MOST_STEPS = 1000
_TANGENT, _TRIAL, _SLOPE, _TOTAL = range(4)


def _eliminate(matrix: Complexes) -> float:
    n, least = len(matrix), math.inf
    for column in range(n):
        best, largest = column, 0.0
        for row in range(column, n):
            if squared(matrix[row, column]) > largest:
                best, largest = row, squared(matrix[row, column])
        least = min(least, largest)
        top, other = matrix[column], matrix[best]
        factor = other[column].conjugate() * (1.0 / largest)
        for k in range(column, n + 2):
            value = other[k] * factor
            other[k] = top[k]
            top[k] = value
        for row in range(column + 1, n):
            other = matrix[row]
            factor = other[column]
            if factor != 0j:
                for k in range(column + 1, n + 2):
                    other[k] -= factor * top[k]
    for row in range(n - 2, -1, -1):
        first, second = matrix[row, n], matrix[row, n + 1]
        for k in range(row + 1, n):
            first -= matrix[row, k] * matrix[k, n]
            second -= matrix[row, k] * matrix[k, n + 1]
        matrix[row, n], matrix[row, n + 1] = first, second
    return math.sqrt(least)


@compiled_as(_eliminate)
def eliminate(matrix: Complexes) -> float:
    """Solve for the last two columns, in place. Returns the least pivot."""
    from scipy.linalg.lapack import zgesv

    factors, _, matrix[:, -2:], failed = zgesv(matrix[:, :-2], matrix[:, -2:])
    return 0.0 if failed else float(np.abs(factors.diagonal()).min())


@kernel
def rechart(c: Closure, point: Complexes, w: Work) -> None:
    """Hold each joint's largest coordinate at 1, so that infinity is a place like any other."""
    tangent = w.vectors[_TANGENT]
    for index in range(len(c.unknowns)):
        unknown, first = c.unknowns[index], DUAL_SIZE * index
        count, column, held = (
            unknown.stop_column - unknown.first_column,
            unknown.first_column,
            first,
        )
        for k in range(count + 1):
            if squared(point[first + unknown.slots[k]]) > squared(point[held]):
                held = first + unknown.slots[k]
        factor, growth = point[held].conjugate() * (1.0 / squared(point[held])), tangent[held]
        for k in range(count + 1):
            at = first + unknown.slots[k]
            point[at] *= factor
            tangent[at] = (tangent[at] - point[at] * growth) * factor
            if at != held:
                w.free[column] = at
                column += 1


@kernel
def _step(
    c: Closure, point: Complexes, target: Complexes, change: Complexes, s: float, h: float, w: Work
) -> tuple[float, float, float]:
    """Runge–Kutta to `s - h`, and then Newton's method, into the trial point and its slope.

    Returns the strain, which is about the prediction's error over the distance to another path;
    the last correction; and the least pivot.
    """
    n, trial, slope, total = len(w.free), w.vectors[_TRIAL], w.vectors[_SLOPE], w.vectors[_TOTAL]
    for k in range(len(point)):
        trial[k] = point[k]
    for k in range(n):
        slope[k] = total[k] = w.vectors[_TANGENT, w.free[k]]
    strain = size = pivot = 0.0
    for stage in range(0 if h > 0.0 else 3, 7 if h == s else 5):
        reach = h if stage >= 2 else 0.5 * h
        for k in range(n if stage <= 3 else 0):
            move = slope[k] * reach if stage < 3 else total[k] * (h / 6.0)
            trial[w.free[k]] = point[w.free[k]] - move
        linearise(c, trial, target, change, s - reach, w)
        pivot, before, size = eliminate(w.matrix), size, 0.0
        for k in range(n):
            slope[k] = w.matrix[k, n + 1]
            if stage < 3:
                total[k] += slope[k] * (1.0 if stage == 2 else 2.0)
            else:
                trial[w.free[k]] += w.matrix[k, n]
                size += squared(w.matrix[k, n])
        size = math.sqrt(size)
        if not (pivot > 0.0 and size < 1.0):
            return 1.0, size, pivot
        # Corrections under the floor are rounding, which does not shrink.
        strain = max(strain, size if stage <= 3 else size / max(before, 1e-6) * (stage == 4))
    return strain, size, pivot


@kernel
def _remoteness(c: Closure, point: Complexes, s: float, w: Work) -> tuple[float, float, bool]:
    """The least finiteness of any joint; likewise of its turn alone; and whether one is leaving.

    On the way to infinity, finiteness falls as a power of s.
    """
    least, least_turn, leaving = 1.0, 1.0, False
    for index in range(len(c.unknowns)):
        first, tangent = DUAL_SIZE * index, w.vectors[_TANGENT]
        whole = part = growth = 0.0
        for k in range(DUAL_SIZE):
            whole += squared(point[first + k])
            growth += (point[first + k].conjugate() * tangent[first + k]).real
            part = whole if k == 3 else part
        turn = load_dual(point, first)[0]
        size = inner(turn, turn)
        finiteness = math.sqrt(squared(size)) / whole
        least, least_turn = (
            min(least, finiteness),
            min(least_turn, finiteness * whole / (part + 1e-300)),
        )
        rate = (inner(turn, load_dual(tangent, first)[0]) * size.conjugate()).real
        power = 2.0 * s * (rate / (squared(size) + 1e-300) - growth / whole)
        leaving = leaving or (finiteness < REMOTE and power > 0.1) or finiteness < 1e-12
    return least, least_turn, leaving


@kernel
def _describe(point: Complexes, result: Array) -> None:
    first, second, imaginary = 0j, 0j, 0.0
    for start in range(0, len(point), DUAL_SIZE):
        a, b, c, whole = 0j, 0j, 0j, 0.0
        for k in range(start, start + DUAL_SIZE):
            value = point[k]
            a += value * math.sin(1.0 + k * k)
            b += value * math.sin(2.0 + 3 * k * k)
            c += value * math.sin(4.0 + 7 * k * k)
            whole, imaginary = whole + squared(value), max(imaginary, abs(value.imag))
        first += a * b.conjugate() * (1.0 / whole)
        second += b * c.conjugate() * (1.0 / whole)
    result[IMAGINARY] = imaginary
    result[PRINT], result[PRINT + 1] = first.real, second.real
    result[PRINT + 2], result[PRINT + 3] = first.imag, second.imag


@kernel
def _follow(
    c: Closure,
    point: Complexes,
    target: Complexes,
    change: Complexes,
    most: float,
    result: Array,
    w: Work,
) -> None:
    """Steps are cut until their strain is at most `most`."""
    tangent = w.vectors[_TANGENT]
    tangent[:] = 0j
    rechart(c, point, w)
    s, h, steps, error, pivot, speed = 1.0, 0.0, 0, 1.0, 0.0, 0.0
    finiteness, turn_finiteness, leaving = 1.0, 1.0, False
    gone = False
    while steps < _MOST_STEPS:
        steps += 1
        strain, last, least = _step(c, point, target, change, s, h, w)
        growth = (0.25 * most / (strain + 1e-30)) ** 0.2
        if strain <= most:
            s, error, pivot, speed = s - h, last, least, 0.0
            tangent[:] = 0j
            for k in range(len(w.free)):
                point[w.free[k]] = w.vectors[_TRIAL, w.free[k]]
                tangent[w.free[k]] = w.vectors[_SLOPE, k]
                speed += squared(w.vectors[_SLOPE, k])
            rechart(c, point, w)
            speed = math.sqrt(speed)
            if s < 0.1:
                finiteness, turn_finiteness, leaving = _remoteness(c, point, s, w)
            gone = leaving and (s < 1e-8 or (s < 0.02 and finiteness < 1e-8))
            if s < 1e-15 or gone:
                break
            h = h * min(growth, 2.5) if h > 0.0 else 0.1 / (1.0 + speed)
        else:
            h *= max(0.2, min(growth, 0.7))
            if h <= 1e-3 * s * min(1.0, 1e-6 / s):
                break
        h = s if h > 0.9 * s and strain <= most else h

    error += s * speed
    end = SINGULAR if s < 1e-6 and error < 1e-2 else LOST
    if s == 0.0 and error < 1e-10 and pivot > 1e-9:
        end = REGULAR
    elif gone or (s < 1e-4 and leaving) or (s < 1e-6 and turn_finiteness < 0.1 * REMOTE):
        end = FAR
    result[END], result[STEPS], result[ERROR], result[FINITENESS] = end, steps, error, finiteness
    _describe(point, result)


@kernel
def follow_all(
    c: Closure,
    points: Complexes,
    targets: Complexes,
    changes: Complexes,
    most: float,
    results: Array,
    w: Work,
) -> None:
    """Move `points[i, j]`, which solves `targets[i] + changes[i]`, until it solves `targets[i]`."""
    for i in range(len(points)):
        for j in range(points.shape[1]):
            _follow(c, points[i, j], targets[i], changes[i], most, results[i, j], w)
