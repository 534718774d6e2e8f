"""Every real root of a trigonometric polynomial of degree four or less, from its samples."""

from __future__ import annotations

import math

import numpy as np

from hybrid_kinematics.geometry.kernels import kernel
from hybrid_kinematics.geometry.vectors import TURN, Array

DEGREE = 8
SAMPLES = DEGREE + 1
SAMPLE_COSINES = np.cos(TURN * np.arange(SAMPLES) / SAMPLES)
SAMPLE_SINES = np.sin(TURN * np.arange(SAMPLES) / SAMPLES)

# Rows of the work array. Rows 0 to DEGREE hold the derivative of each degree.
SAMPLE_ROW = DEGREE + 1
ANGLE_ROW = DEGREE + 2
_ROOT_ROWS = DEGREE + 3  # two, used in turn

# With the half-angle pole on the largest sample, Bernstein's inequality keeps every root more than
# 0.1 rad from it, so |t| < 20.
_BOUND = 24.0


def _samples_to_coefficients() -> Array:
    """The matrix from samples, starting at the pole, to f·(1 + t²)⁴ in powers of t = tan(θ/2)."""
    half = (math.pi + TURN * np.arange(SAMPLES)[:, None] / SAMPLES) / 2
    powers = np.arange(SAMPLES)
    return np.asarray(np.linalg.inv(np.sin(half) ** powers * np.cos(half) ** (DEGREE - powers)))


_TO_COEFFICIENTS = _samples_to_coefficients()


@kernel
def largest_sample(work: Array) -> int:
    largest = 0
    for i in range(1, SAMPLES):
        if abs(work[SAMPLE_ROW, i]) > abs(work[SAMPLE_ROW, largest]):
            largest = i
    return largest


@kernel
def candidate_angles(work: Array, slack: float) -> int:
    """Write to ANGLE_ROW the roots of the function in SAMPLE_ROW, and return their number.

    Rounding or noise can lift a double root off the axis. So turning points count too, if the
    function comes within `slack` of zero there, relative to its largest sample.
    """
    pole = largest_sample(work)
    for power in range(SAMPLES):
        total = 0.0
        for i in range(SAMPLES):
            total += _TO_COEFFICIENTS[power, i] * work[SAMPLE_ROW, (pole + i) % SAMPLES]
        work[DEGREE, power] = total / work[SAMPLE_ROW, pole]
    for degree in range(DEGREE - 1, 0, -1):
        for power in range(degree + 1):
            work[degree, power] = (power + 1) * work[degree + 1, power + 1]

    # The roots of each derivative bracket those of the next polynomial up.
    turning = roots = 0
    for degree in range(1, DEGREE + 1):
        turning = roots
        brackets, found = work[_ROOT_ROWS + (degree + 1) % 2], work[_ROOT_ROWS + degree % 2]
        roots = _roots_between(work[degree], degree, brackets, turning, found)

    start = TURN * pole / SAMPLES - math.pi
    for i in range(roots):
        work[ANGLE_ROW, i] = start + 2.0 * math.atan(work[_ROOT_ROWS + DEGREE % 2, i])
    for i in range(turning):
        t = work[_ROOT_ROWS + (DEGREE + 1) % 2, i]
        if abs(_evaluate(work[DEGREE], DEGREE, t)[0]) <= slack * (1.0 + t * t) ** 4:
            work[ANGLE_ROW, roots] = start + 2.0 * math.atan(t)
            roots += 1
    return roots


@kernel
def _evaluate(coefficients: Array, degree: int, t: float) -> tuple[float, float]:
    value, slope = coefficients[degree], 0.0
    for power in range(degree - 1, -1, -1):
        slope = slope * t + value
        value = value * t + coefficients[power]
    return value, slope


@kernel
def _roots_between(coefficients: Array, degree: int, turns: Array, count: int, out: Array) -> int:
    found, low = 0, -_BOUND
    low_negative = _evaluate(coefficients, degree, low)[0] < 0.0
    for i in range(count + 1):
        high = turns[i] if i < count else _BOUND
        high_negative = _evaluate(coefficients, degree, high)[0] < 0.0
        if low_negative != high_negative:
            out[found] = _refine(coefficients, degree, low, high, low_negative)
            found += 1
        low, low_negative = high, high_negative
    return found


@kernel
def _refine(coefficients: Array, degree: int, low: float, high: float, rising: bool) -> float:
    """The one root in a bracket, by Newton steps that fall back on bisection."""
    t = _bisect(low, high)
    for _ in range(100):
        value, slope = _evaluate(coefficients, degree, t)
        if (value < 0.0) == rising:
            low = t
        else:
            high = t
        step = value / slope if slope != 0.0 else _BOUND
        if abs(step) < 1e-10 or high - low < 1e-12:
            return min(max(t - step, low), high)
        t = t - step if low < t - step < high else _bisect(low, high)
    return t


@kernel
def _bisect(low: float, high: float) -> float:
    # Halve the angle, roughly, rather than t: most roots lie near zero, far from the bounds.
    low_weight, high_weight = 1.0 + abs(high), 1.0 + abs(low)
    return (low * low_weight + high * high_weight) / (low_weight + high_weight)
