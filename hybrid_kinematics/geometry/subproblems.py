"""Closed-form subproblems. None divides by zero, and none loses a double root to rounding.

Each gives `(count, gap, first, second)`. The count is 0, 1, 2 or ANY. With no solution, `gap` says
by how much it was missed and `first` is the closest attempt.
"""

from __future__ import annotations

import math

from hybrid_kinematics.geometry.kernels import kernel
from hybrid_kinematics.geometry.vectors import (
    Vector,
    X,
    across,
    advance,
    cross,
    distance,
    dot,
    norm,
    perpendicular,
    scale,
    subtract,
    unit,
)

Angle = tuple[float, float]
"""An angle as its cosine and sine."""
Angles = tuple[int, float, Angle, Angle]
Points = tuple[int, float, Vector, Vector]

ANY = -1
"""The count of a continuum: every value is a solution."""
TOUCH = 1e-10
"""A relative miss this small is rounding, and counts as a double root."""
_MERGE = 4e-15  # roots closer than the square root of this cannot be told apart


@kernel
def half_chord(radius: float, offset: float, size: float) -> tuple[int, float]:
    """Where a line `offset` from a circle's centre meets it: the count, and half the chord.

    `size` is the magnitude of the terms that the two were computed from.
    """
    slack = radius - abs(offset)
    if slack < -TOUCH * size:
        return 0, 0.0
    if slack <= _MERGE * size:
        return 1, 0.0
    return 2, math.sqrt(slack * (radius + abs(offset)))


@kernel
def solve_cos_sin(a: float, b: float, c: float, size: float) -> Angles:
    """The angles with `a cos + b sin = c`. `size` is the magnitude of the terms behind a, b, c."""
    radius = math.sqrt(a * a + b * b)
    gap = abs(c) - radius
    if radius <= TOUCH * size:
        return (ANY if gap <= TOUCH * size else 0), gap, (1.0, 0.0), (1.0, 0.0)
    count, half = half_chord(radius, c, size)
    if count < 2:
        c = math.copysign(radius, c)
    a, b = a / (radius * radius), b / (radius * radius)
    return count, gap, (a * c + b * half, b * c - a * half), (a * c - b * half, b * c + a * half)


@kernel
def turn_to_distance(axis: Vector, point: Vector, target: Vector, length: float) -> Angles:
    """The turns of `point` about `axis`, through the origin, that leave it `length` from `target`.

    The gap is in metres: positive if `length` is too short, negative if it is too long.
    """
    radial = across(point, axis)
    squares = dot(point, point) + dot(target, target)
    wanted = 0.5 * (squares - length * length) - dot(point, axis) * dot(target, axis)
    count, gap, first, second = solve_cos_sin(
        dot(target, radial), dot(target, cross(axis, radial)), wanted, squares
    )
    if count == 0:
        gap = math.sqrt(max(length * length + 2.0 * math.copysign(gap, wanted), 0.0)) - length
    return count, gap, first, second


@kernel
def angle_about(axis: Vector, start: Vector, goal: Vector) -> float:
    """The turn about the unit vector `axis` that takes `start` towards `goal`."""
    start, goal = across(start, axis), across(goal, axis)
    return math.atan2(dot(axis, cross(start, goal)), dot(start, goal))


@kernel
def two_turns(outer: Vector, inner: Vector, start: Vector, goal: Vector) -> Points:
    """Where direction `start`, turned about `inner`, must be for a turn about `outer` to `goal`.

    All are unit vectors, and the axes are not parallel. ANY means that `goal` lies along `outer`,
    so that the outer turn is free. The gap is in radians.
    """
    sideways = across(inner, outer)
    spread = norm(sideways)
    sideways = scale(sideways, 1.0 / spread)
    height = dot(goal, outer)
    radius = norm(cross(goal, outer))  # exact near the pole, where 1 - height² is not
    offset = (dot(start, inner) - height * dot(inner, outer)) / spread
    count, half = half_chord(radius, offset, 1.0)
    middle = advance(scale(outer, height), sideways, offset)
    if count == 0:
        between = math.atan2(spread, dot(inner, outer))
        cone = math.atan2(norm(cross(start, inner)), dot(start, inner))
        wanted = math.atan2(radius, height)
        widest = math.pi - abs(math.pi - between - cone)
        return 0, max(abs(between - cone) - wanted, wanted - widest), middle, middle
    if radius <= TOUCH:
        return ANY, 0.0, middle, middle
    normal = cross(outer, sideways)
    return count, 0.0, advance(middle, normal, half), advance(middle, normal, -half)


@kernel
def intersect_spheres(
    centers: tuple[Vector, Vector, Vector], radii: Vector, near: Vector
) -> Points:
    """The points common to three spheres. On a continuum, `first` is the one closest to `near`."""
    first = 0  # the axis runs through the two centres that are farthest apart
    for i in (1, 2):
        if distance(centers[i], centers[(i + 1) % 3]) > distance(
            centers[first], centers[(first + 1) % 3]
        ):
            first = i
    second, third = (first + 1) % 3, (first + 2) % 3
    origin, radius = centers[first], radii[first]
    to_second, to_third = subtract(centers[second], origin), subtract(centers[third], origin)
    span = norm(to_second)
    size = span + radii[0] + radii[1] + radii[2]

    if span <= TOUCH * size:
        outward = unit(subtract(near, origin))
        point = advance(origin, outward if norm(outward) > 0.0 else X, radius)
        gap = max(radii) - min(radii)
        return (ANY if gap <= TOUCH * size else 0), gap, point, point

    axis = scale(to_second, 1.0 / span)
    along = 0.5 * (span + (radius - radii[second]) * (radius + radii[second]) / span)
    ring_center = advance(origin, axis, along)
    ring_squared = (radius - along) * (radius + along)
    ring = math.sqrt(max(ring_squared, 0.0))
    pair_gap = max(span - radius - radii[second], abs(radius - radii[second]) - span)
    sideways = across(to_third, axis)
    width = norm(sideways)

    if width <= TOUCH * size:
        outward = unit(across(subtract(near, origin), axis))
        point = advance(ring_center, outward if norm(outward) > 0.0 else perpendicular(axis), ring)
        gap = max(pair_gap, abs(distance(point, centers[third]) - radii[third]))
        return (ANY if gap <= TOUCH * size else 0), gap, point, point

    sideways = scale(sideways, 1.0 / width)
    reach = dot(to_third, to_third) + (radius - radii[third]) * (radius + radii[third])
    offset = (0.5 * reach - along * dot(to_third, axis)) / width
    middle = advance(ring_center, sideways, offset)
    count, half = half_chord(radius, math.sqrt(along * along + offset * offset), size)
    if count == 0:
        closest = advance(ring_center, sideways, math.copysign(ring, offset))
        gap = pair_gap if pair_gap > 0.0 else abs(distance(closest, centers[third]) - radii[third])
        return 0, gap, closest, closest
    normal = cross(axis, sideways)
    return count, 0.0, advance(middle, normal, half), advance(middle, normal, -half)
