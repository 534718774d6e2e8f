"""FK of a planar platform whose anchors lie on three or four circles.

Three circles give a sextic in the platform's angle. A fourth chooses among its roots, and makes
each a least-squares problem, since four measured legs never agree exactly.
"""

from __future__ import annotations

import math

from hybrid_kinematics.geometry.frames import Frame, moved_to, rotation_by, store_frame
from hybrid_kinematics.geometry.kernels import kernel
from hybrid_kinematics.geometry.matrices import least_squares
from hybrid_kinematics.geometry.polynomials import (
    ANGLE_ROW,
    SAMPLE_COSINES,
    SAMPLE_ROW,
    SAMPLE_SINES,
    SAMPLES,
    candidate_angles,
    largest_sample,
)
from hybrid_kinematics.geometry.subproblems import ANY, TOUCH, turn_to_distance
from hybrid_kinematics.geometry.vectors import (
    TURN,
    ZERO,
    Array,
    Vector,
    X,
    dot,
    norm,
    subtract,
    unwrap,
)
from hybrid_kinematics.mechanism.outcomes import ACTUATORS_DISAGREE, NO_ASSEMBLY
from hybrid_kinematics.stack.modules.solutions import (
    ERROR,
    ROWS,
    Outcome,
    failed,
    keep_distinct,
    solved,
    solved_with_seed,
)

MAX_ASSEMBLIES = 6

# The circles are the last rows of `work`, one a leg, with these columns.
CIRCLE_ROW = 14
CENTER_Y, CENTER_Z, RADIUS, ANCHOR_Y, ANCHOR_Z = range(5)

_WORTH_POLISHING = 0.1  # of the platform's size
# Leg errors that need no more polish. A double root has only half the digits of its error.
_SIMPLE_ROOT, _ANY_ROOT = 1e-13, 1e-15
_FOURFOLD_BLUR = 2e-3  # rad; a parallelogram's angle is a fourfold root, with few digits


@kernel
def _origin_center(circle: Array, cosine: float, sine: float) -> tuple[float, float]:
    """The centre of the circle on which this leg keeps the platform's origin, at a given angle."""
    y, z = circle[ANCHOR_Y], circle[ANCHOR_Z]
    return circle[CENTER_Y] - cosine * y + sine * z, circle[CENTER_Z] - sine * y - cosine * z


@kernel
def _radical_line(a: Array, b: Array, cosine: float, sine: float) -> Vector:
    """(y, z, c): the line through the points common to two circles, from the centre of `a`."""
    ay, az = _origin_center(a, cosine, sine)
    by, bz = _origin_center(b, cosine, sine)
    y, z = by - ay, bz - az
    return y, z, 0.5 * (y * y + z * z + a[RADIUS] * a[RADIUS] - b[RADIUS] * b[RADIUS])


@kernel
def _sample_sextic(work: Array, legs: int, first: int) -> float:
    """Sample the condition that three circles, from `first` on, meet. Returns its magnitude."""
    a = work[CIRCLE_ROW + first]
    b, c = work[CIRCLE_ROW + (first + 1) % legs], work[CIRCLE_ROW + (first + 2) % legs]
    for i in range(SAMPLES):
        u = _radical_line(a, b, SAMPLE_COSINES[i], SAMPLE_SINES[i])
        v = _radical_line(a, c, SAMPLE_COSINES[i], SAMPLE_SINES[i])
        y, z = u[2] * v[1] - u[1] * v[2], u[0] * v[2] - u[2] * v[0]
        radius = a[RADIUS] * (u[0] * v[1] - u[1] * v[0])
        work[SAMPLE_ROW, i] = y * y + z * z - radius * radius
    return abs(work[SAMPLE_ROW, largest_sample(work)])


@kernel
def _linearise(work: Array, legs: int, pose: Vector) -> tuple[float, float]:
    """Put the legs' errors at (y, z, φ) and their gradients in `work`; give Σe² and max |e|."""
    cosine, sine = math.cos(pose[2]), math.sin(pose[2])
    squares = worst = 0.0
    for leg in range(legs):
        circle = work[CIRCLE_ROW + leg]
        center_y, center_z = _origin_center(circle, cosine, sine)
        y, z = pose[0] - center_y, pose[1] - center_z
        length = max(math.sqrt(y * y + z * z), 1e-100)
        error = length - circle[RADIUS]
        arm_y, arm_z = circle[CENTER_Y] - center_y, circle[CENTER_Z] - center_z
        work[leg, 0], work[leg, 1] = y / length, z / length
        work[leg, 2], work[leg, 3] = (arm_y * z - arm_z * y) / length, error
        squares, worst = squares + error * error, max(worst, abs(error))
    return squares, worst


@kernel
def _polish(
    work: Array, legs: int, pose: Vector, size: float, gate: float, enough: float
) -> tuple[Vector, float]:
    """The least-squares pose next to a root, and its largest leg error. `enough` is in sizes.

    The error is infinite if the root starts past `gate`, or does not converge.
    """
    squares, worst = _linearise(work, legs, pose)
    if worst > gate:
        return pose, math.inf
    last, taken = ZERO, 1.0
    for iteration in range(60):
        if worst < enough * size or least_squares(work, legs, 3, 1) == 0.0:
            break
        y, z, angle = work[0, 3], work[1, 3], work[2, 3]
        step = y / size, z / size, angle
        stride, change = norm(step), subtract(last, step)
        if stride < 1e-13:
            break
        fraction, improved = min(1.0, 0.5 / stride), False
        if iteration > 3 and dot(last, change) > 0.0:
            # With a wide disagreement, whole steps overshoot for ever. A secant gives the length.
            fraction = min(taken * dot(last, change) / dot(change, change), 4.0, 0.5 / stride)
        while not improved and fraction * stride > 1e-14:
            trial = pose[0] - fraction * y, pose[1] - fraction * z, pose[2] - fraction * angle
            trial_squares, trial_worst = _linearise(work, legs, trial)
            # Near a minimum that is not zero, the sum stops changing before the pose does.
            improved = trial_squares < squares + 1e-15 * size * worst
            if improved:
                pose, squares, worst, last, taken = (
                    trial,
                    trial_squares,
                    trial_worst,
                    step,
                    fraction,
                )
            fraction *= 0.25
        if not improved:
            break
    else:
        if worst > TOUCH * size:  # still on its way; a nearer root will arrive
            return pose, math.inf
    return pose, worst


@kernel
def _parallelogram_angle(work: Array, legs: int, size: float) -> float:
    """The angle at which all the legs are equal and parallel, so the platform swings; or NaN."""
    a, b = work[CIRCLE_ROW], work[CIRCLE_ROW + 1]
    if abs(a[RADIUS] - b[RADIUS]) > TOUCH * size:
        return math.nan
    along = across = 0.0
    for leg in range(1, legs):
        b = work[CIRCLE_ROW + leg]
        edge_y, edge_z = b[ANCHOR_Y] - a[ANCHOR_Y], b[ANCHOR_Z] - a[ANCHOR_Z]
        base_y, base_z = b[CENTER_Y] - a[CENTER_Y], b[CENTER_Z] - a[CENTER_Z]
        along += edge_y * base_y + edge_z * base_z
        across += edge_y * base_z - edge_z * base_y
    angle = math.atan2(across, along)
    for leg in range(1, legs):
        b = work[CIRCLE_ROW + leg]
        y, z, _ = _radical_line(a, b, math.cos(angle), math.sin(angle))
        if norm((y, z, a[RADIUS] - b[RADIUS])) > TOUCH * size:
            return math.nan
    return angle


@kernel
def _positions(work: Array, legs: int, angle: float, seed: Frame) -> tuple[int, Vector, Vector]:
    """The poses at this angle, from the two circles whose centres are farthest apart."""
    cosine, sine = math.cos(angle), math.sin(angle)
    first, second, widest = 0, 1, -1.0
    for i in range(legs):
        for j in range(i):
            y, z, _ = _radical_line(work[CIRCLE_ROW + i], work[CIRCLE_ROW + j], cosine, sine)
            if y * y + z * z > widest:
                first, second, widest = i, j, y * y + z * z
    a, b = work[CIRCLE_ROW + first], work[CIRCLE_ROW + second]
    ay, az = _origin_center(a, cosine, sine)
    y, z, _ = _radical_line(a, b, cosine, sine)
    radius = a[RADIUS]
    count, _, low, high = turn_to_distance(X, (0.0, radius, 0.0), (0.0, y, z), b[RADIUS])
    if widest < 1e-14 * radius * radius:  # a parallelogram
        kept = math.atan2(seed[3][2] - az, seed[3][1] - ay)
        count, low = ANY, (math.cos(kept), math.sin(kept))
    return (
        count,
        (ay + radius * low[0], az + radius * low[1], angle),
        (ay + radius * high[0], az + radius * high[1], angle),
    )


@kernel
def _keep_closed(out: Array, count: int, tolerance: float) -> int:
    kept = 0
    for row in range(count):
        if out[row, ERROR] <= tolerance and kept < MAX_ASSEMBLIES:
            for column in range(ERROR + 1):
                out[kept, column] = out[row, column]
            kept += 1
    return kept


@kernel
def _platform(pose: Vector) -> Frame:
    return moved_to(rotation_by(X, pose[2]), (0.0, pose[0], pose[1]))


@kernel
def assemble_nearby(
    legs: int, size: float, tolerance: float, seed: Frame, out: Array, work: Array
) -> Outcome:
    """The pose that Newton's method reaches from the seed, if it closes the circles."""
    start = seed[3][1], seed[3][2], math.atan2(seed[1][2], seed[1][1])
    pose, residual = _polish(work, legs, start, size, _WORTH_POLISHING * size, _SIMPLE_ROOT)
    store_frame(out[0], 0, _platform(pose))
    return solved(1 if residual <= max(tolerance, TOUCH * size) else 0)


@kernel
def assemble(
    legs: int, size: float, tolerance: float, seed: Frame, out: Array, work: Array
) -> Outcome:
    """Every pose that closes the circles in `work` to within `tolerance` metres."""
    best, magnitude = 0, -1.0
    for first in range(legs if legs > 3 else 1):
        sampled = _sample_sextic(work, legs, first)
        if sampled > magnitude:
            best, magnitude = first, sampled
    used_seed = _sample_sextic(work, legs, best) < 1e-14 * size**6
    if used_seed:
        work[ANGLE_ROW, 0] = math.atan2(seed[1][2], seed[1][1])
    angles = 1 if used_seed else candidate_angles(work, math.inf)
    swinging = _parallelogram_angle(work, legs, size)
    for i in range(0 if math.isnan(swinging) else angles):
        if abs(unwrap(work[ANGLE_ROW, i] - swinging, 0.0, TURN)) < _FOURFOLD_BLUR:
            work[ANGLE_ROW, i] = swinging

    exact = TOUCH * size
    tolerance = max(tolerance, exact)
    count, least = 0, math.inf
    for gate in (_WORTH_POLISHING * size + 4.0 * tolerance, math.inf):  # the second is a last try
        for i in range(angles if count == 0 else 0):
            positions, low, high = _positions(work, legs, work[ANGLE_ROW, i], seed)
            for position in range(max(positions, 1)):
                guess = low if position == 0 else high
                pose, residual = _polish(work, legs, guess, size, gate, _ANY_ROOT)
                least = min(least, residual)
                if residual > tolerance or count == ROWS:
                    continue
                used_seed = used_seed or positions == ANY
                count = keep_distinct(out, count, _platform(pose), residual, size, residual / size)
    if least == math.inf:  # so far from closing that no fit converged; any pose measures the miss
        least = _linearise(work, legs, _positions(work, legs, work[ANGLE_ROW, 0], seed)[1])[1]
    if count == 0:
        return failed(ACTUATORS_DISAGREE if legs > 3 else NO_ASSEMBLY, least)
    # Values that close exactly carry no noise, so a pose that only nearly closes is not theirs.
    return solved_with_seed(
        _keep_closed(out, count, exact if least <= exact else tolerance), used_seed
    )
