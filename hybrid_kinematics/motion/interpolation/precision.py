"""Dense points whose last digits are noise, which a curve through them would follow.

Rounding to a micrometre at 1 kHz is worth metres per second squared. So such points are replaced
by those of a smooth curve that passes each within the precision of its numbers.
"""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from hybrid_kinematics.mechanism.design import ANGULAR_SLACK, LINEAR_SLACK
from hybrid_kinematics.motion.interpolation.curves import SAME_POINT, Indices
from hybrid_kinematics.motion.paths.poses import Array

_LEAST_SAMPLES = 24
"""Fewer differences than this cannot tell noise from shape."""
_LONGEST_STEP = 0.05
_LENGTH_UNITS = (1.0, 0.0254)
_ANGLE_UNITS = (1.0, math.pi / 180)
_HARMLESS = 1e-6
_COARSEST = 5
"""The largest last digit, in slacks: a millimetre, or half a degree."""


def precision(at: Array, values: Array, angular: bool, digits_only: bool = False) -> float:
    """How far the columns of `values`, all of one kind, may be from what they stand for.

    That is their last decimal or an encoder's count, or else their scatter, as after a change of
    frame. It is zero if they are exact, or so sparse that it does not matter.
    """
    values = values[:, np.ptp(values, axis=0) > 0]
    if len(values) < _LEAST_SAMPLES + 6 or not values.size:
        return 0.0
    slack = ANGULAR_SLACK if angular else LINEAR_SLACK
    digit = _last_digit(values, _ANGLE_UNITS if angular else _LENGTH_UNITS, _COARSEST * slack)
    fourth, sixth = (_differences(at, values, order) for order in (4, 6))
    # Differences of a smooth curve fall with their order, and those of noise do not.
    lower, higher = _typical(fourth), _typical(sixth)
    scatter = 7.5 * float((higher * (higher > 0.5 * lower)).max())  # five standard deviations
    if count := max(_count(column, digit, slack) for column in values.T):
        return max(count, scatter if scatter <= slack else min(scatter, 2 * count))
    if digit > slack:
        rounded = digit / 2 < scatter < 3 * digit
    else:
        rough = (fourth > digit / 20).sum() >= _LEAST_SAMPLES
        rounded = digit > 0 and rough and np.median(fourth, axis=0).min() < 3 * digit
    if not digits_only and max(3 * digit, SAME_POINT / 100) < scatter <= slack:
        return max(scatter, min(100 * scatter, _HARMLESS))  # it may grow with the values
    return digit if rounded else 0.0


def regular(times: Array) -> Array:
    """`times`, or the even steps that they were rounded from, as 0.003, 0.007, 0.01 for 300 Hz."""
    step = (times[-1] - times[0]) / max(len(times) - 1, 1)
    if len(times) < _LEAST_SAMPLES or step > _LONGEST_STEP:
        return times
    even = np.linspace(times[0], times[-1], len(times))
    off = np.abs(times - even).max()
    return even if 1e-12 < off <= _last_digit(times[:, None], (1.0,), step / 2) else times


def fitted(at: Array, points: Array, tolerances: Array, resting: bool) -> Array:
    """`points`, each moved within `tolerances` onto a cubic spline with few knots.

    The first and the last stay, as do columns with no tolerance. `resting` ends have no slope.
    """
    noisy = (tolerances > 0) & (np.ptp(points, axis=0) > 0)
    if not noisy.any():
        return points
    given, room = points[:, noisy] - points[0, noisy], tolerances[noisy]
    knots = np.linspace(0, len(at) - 1, 5).astype(np.intp)
    while True:
        errors = (_least_squares(at, given, knots, 1 + resting) - given) / room
        worst = np.maximum.reduceat(np.abs(errors).max(axis=1), knots[:-1])
        split = (worst > 1) & (np.diff(knots) >= 4)
        if not split.any():
            break
        knots = np.union1d(knots, ((knots[:-1] + knots[1:]) // 2)[split])
    result = points.copy()
    result[1:-1, noisy] += (np.clip(errors, -1, 1) * room)[1:-1]
    return result


def fitted_shape(points: Array, blocks: Sequence[tuple[Indices, bool]], scale: Array) -> Array:
    """Likewise for points without times. A block is some columns, and whether they are angles."""
    if len(points) < _LEAST_SAMPLES:
        return points
    lengths = _distances(points, scale)
    moves = np.r_[True, np.diff(lengths) > 0]
    along = tolerances(lengths[moves], points[moves], blocks)
    # Rows are mostly samples at an even rate. If they are not, that unevenness is no noise.
    at = np.arange(float(len(points)))
    room = tolerances(at, points, blocks, digits_only=not along.any())
    uneven = (room / scale).max() > 2 * (np.maximum(along, _HARMLESS) / scale).max()
    if along.any() and (uneven or not room.any()):
        at, points, room = lengths[moves], points[moves], along
    if not room.any():
        return points
    points = fitted(at, points, room, resting=False)
    # Where the motion rests, what is left of the noise would still be a path to follow.
    marks = _distances(points, scale) // (2 * (room / scale).max())
    return points[np.r_[True, (np.diff(marks) > 0)[:-1] & (marks[1:-1] < marks[-1]), True]]


def _distances(points: Array, scale: Array) -> Array:
    return np.r_[0.0, np.cumsum(np.linalg.norm(np.diff(points, axis=0) / scale, axis=1))]


def tolerances(
    at: Array, points: Array, blocks: Sequence[tuple[Indices, bool]], digits_only: bool = False
) -> Array:
    """The precision of each column. If one kind was rounded, so was the other, however finely."""
    room = np.zeros(points.shape[1])
    for columns, angular in blocks:
        room[columns] = precision(at, points[:, columns], angular, digits_only)
    return np.maximum(room, _HARMLESS / 10) if room.any() else room


def _last_digit(values: Array, units: tuple[float, ...], coarsest: float) -> float:
    """The worth of the last decimal or significant digit, in any of `units`; or zero."""
    found = 0.0
    for scaled, unit in ((values / unit, unit) for unit in units):
        decades = 10.0 ** np.floor(np.log10(np.maximum(np.abs(scaled), 1e-100)))
        for counts, top in ((scaled, unit), (scaled / decades, unit * decades.max())):
            for places in range(10):
                digit, samples = top * 10.0**-places, (counts[:: len(counts) // 16 + 1], counts)
                if max(found, SAME_POINT) <= digit <= 1.001 * coarsest and all(
                    np.abs((each * 10.0**places + 0.5) % 1 - 0.5).max() < 1e-4 for each in samples
                ):
                    found = digit
    if found:
        return float(found)
    single = values.astype(np.float32)
    spacing = float(np.spacing(np.abs(single).max()))
    return spacing if spacing <= coarsest / 100 and (single == values).all() else 0.0


def _count(values: Array, digit: float, coarsest: float) -> float:
    """An encoder's count, if `values` step unevenly by whole ones, within `digit`; or zero."""
    steps, blur = np.diff(values), 1.01 * digit + SAME_POINT / 100
    changes = np.abs(np.diff(steps, prepend=0.0))
    changes = changes[changes > 2 * blur]
    if len(changes) < _LEAST_SAMPLES or changes.min() < 10 * blur:
        return 0.0
    count = float(changes[changes < 1.5 * changes.min()].mean())
    wholes = np.round(steps / count)
    if not wholes.any():
        return 0.0
    count = float(steps @ wholes / (wholes @ wholes))
    whole = np.abs(steps - count * wholes).max() <= 2 * blur
    # Exact lines and parabolas lie on a lattice too, but only counts falter all the way.
    falters = np.count_nonzero(np.diff(wholes, 2))
    rough = falters > max(2 * _LEAST_SAMPLES, np.count_nonzero(wholes) / 4)
    # The steps' own changes stay as small as a count, where a polynomial's grow.
    small = np.percentile(changes, 90) < 8 * count
    return count if whole and rough and small and count <= coarsest else 0.0


def _differences(at: Array, values: Array, order: int) -> Array:
    """The sizes of divided differences, scaled so that white noise keeps its own size."""
    count, widths = len(at) - order, (at[order:] - at[:-order]) / order
    total, squares = np.zeros((count, values.shape[1])), np.zeros(count)
    for i in range(order + 1):
        weights = np.ones(count)
        for j in set(range(order + 1)) - {i}:
            weights *= widths / (at[i : i + count] - at[j : j + count])
        total += weights[:, None] * (values[i : i + count] - values[:count])
        squares += weights**2
    return np.abs(total) / np.sqrt(squares)[:, None]


def _typical(differences: Array) -> Array:
    """Each column's median where it moves, by more than normalising another's step would."""
    moves = differences > 0.03 * differences.max(axis=1, keepdims=True)
    columns = (column[rows] for column, rows in zip(differences.T, moves.T))
    return np.array([np.median(c) if len(c) >= 2 * _LEAST_SAMPLES else 0.0 for c in columns])


def _least_squares(at: Array, values: Array, knots: Indices, held: int) -> Array:
    """The nearest spline's values. Its `held` coefficients at each end are the end's value."""
    from scipy.interpolate import BSpline
    from scipy.linalg import solveh_banded

    basis = BSpline.design_matrix(at, np.pad(at[knots], 3, mode="edge"), 3)
    coefficients = np.zeros((basis.shape[1], values.shape[1]))
    coefficients[:held], coefficients[-held:] = values[0], values[-1]
    free = basis[:, held:-held]
    normal = free.T @ free
    bands = np.array([np.pad(normal.diagonal(k), (0, k)) for k in range(min(4, free.shape[1]))])
    right = free.T @ (values - basis @ coefficients)
    coefficients[held:-held] = solveh_banded(bands, right, lower=True, check_finite=False)
    return basis @ coefficients
