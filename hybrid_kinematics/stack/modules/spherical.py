"""The 3-UPS/S: a platform on a central ball joint, turned by three struts."""

from __future__ import annotations

import math
from typing import NamedTuple

from hybrid_kinematics.geometry.frames import (
    Frame,
    compose,
    frame_along,
    invert,
    moved_to,
    nudge,
    rotate,
    rotation,
    store_frame,
    unrotate,
)
from hybrid_kinematics.geometry.kernels import kernel
from hybrid_kinematics.geometry.polynomials import (
    ANGLE_ROW,
    SAMPLE_COSINES,
    SAMPLE_ROW,
    SAMPLE_SINES,
    SAMPLES,
    candidate_angles,
    largest_sample,
)
from hybrid_kinematics.geometry.subproblems import ANY, TOUCH, solve_cos_sin
from hybrid_kinematics.geometry.vectors import (
    ZERO,
    Array,
    Vector,
    X,
    Y,
    Z,
    advance,
    cross,
    distance,
    dot,
    duals,
    norm,
    perpendicular,
    scale,
    subtract,
    unit,
    vector,
)
from hybrid_kinematics.mechanism.outcomes import LEG_MISSES, NO_ASSEMBLY
from hybrid_kinematics.stack.modules.base import Module, Role
from hybrid_kinematics.stack.modules.builder import Linkage
from hybrid_kinematics.stack.modules.entry import Entry
from hybrid_kinematics.stack.modules.solutions import (
    JOINTS,
    Outcome,
    failed,
    keep_distinct,
    leg_misses,
    solved,
    solved_with_seed,
)

_MAX_ASSEMBLIES = 8
_WORTH_POLISHING = 1e-2
_CLOSED = 1e-11


class Cones(NamedTuple):
    center: Vector
    feet: tuple[Vector, ...]
    """From the centre."""
    anchors: tuple[Vector, ...]
    foot_directions: tuple[Vector, ...]
    anchor_directions: tuple[Vector, ...]


@kernel
def spherical_ik(g: Cones, target: Frame, seed: Frame, seed_joints: Array, out: Array) -> Outcome:
    store_frame(out[0], 0, moved_to(target, vector(g.center)))
    for leg in range(3):
        anchor = rotate(target, vector(g.anchors[leg]))
        out[0, JOINTS + leg] = distance(anchor, vector(g.feet[leg]))
    return solved(1)


@kernel
def _opening(g: Cones, leg: int, length: float) -> tuple[float, float]:
    """The cosine of the angle that a leg subtends at the centre, and how far it is out of range."""
    foot, anchor = norm(vector(g.feet[leg])), norm(vector(g.anchors[leg]))
    gap = max(abs(foot - anchor) - length, 0.0) + min(foot + anchor - length, 0.0)
    cosine = (foot * foot + anchor * anchor - length * length) / (2.0 * foot * anchor)
    return min(max(cosine, -1.0), 1.0), gap


@kernel
def _openings(g: Cones, joints: Array) -> tuple[Vector, Outcome]:
    """Those cosines, or else the leg that is out of range."""
    legs = _opening(g, 0, joints[0]), _opening(g, 1, joints[1]), _opening(g, 2, joints[2])
    for leg in range(3):
        if abs(legs[leg][1]) > TOUCH * joints[leg]:
            return ZERO, leg_misses(leg, legs[leg][1])
    return (legs[0][0], legs[1][0], legs[2][0]), solved(0)


@kernel
def _errors(g: Cones, platform: Frame, cosines: Vector) -> Vector:
    feet, anchors = g.foot_directions, g.anchor_directions
    return (
        dot(vector(feet[0]), rotate(platform, vector(anchors[0]))) - cosines[0],
        dot(vector(feet[1]), rotate(platform, vector(anchors[1]))) - cosines[1],
        dot(vector(feet[2]), rotate(platform, vector(anchors[2]))) - cosines[2],
    )


@kernel
def _moment(g: Cones, platform: Frame, leg: int) -> Vector:
    return cross(rotate(platform, vector(g.anchor_directions[leg])), vector(g.foot_directions[leg]))


@kernel
def _polish(g: Cones, platform: Frame, cosines: Vector) -> tuple[Frame, float]:
    """Give a root back the digits that elimination cost it. Returns it with its error."""
    errors = _errors(g, platform, cosines)
    if norm(errors) > _WORTH_POLISHING:
        return platform, norm(errors)
    damping = 1.0
    for _ in range(40):
        if norm(errors) < 1e-15 or damping < 1e-3:
            break
        a, b, c = duals(_moment(g, platform, 0), _moment(g, platform, 1), _moment(g, platform, 2))
        step = advance(advance(scale(a, errors[0]), b, errors[1]), c, errors[2])
        trial = nudge(platform, ZERO, scale(step, -damping))
        trial_errors = _errors(g, trial, cosines)
        if norm(trial_errors) < norm(errors):
            platform, errors, damping = trial, trial_errors, 1.0
        else:
            damping *= 0.25
    return platform, norm(errors)


@kernel
def _blur(g: Cones, platform: Frame, error: float) -> float:
    """How far a root with this error may be from the true one: far, for a multiple root."""
    slope = dot(_moment(g, platform, 0), cross(_moment(g, platform, 1), _moment(g, platform, 2)))
    return min(10.0 * (error + 1e-15) / max(abs(slope), 1e-30), 1e-3)


@kernel
def _spin_equation(g: Cones, leg: int, swung: Frame, seat: Frame, cosines: Vector) -> Vector:
    """(a, b, c) with a cos β + b sin β = c: what a leg asks of the spin β about Z of `swung`."""
    foot = unrotate(swung, vector(g.foot_directions[leg]))
    anchor = unrotate(seat, vector(g.anchor_directions[leg]))
    return (
        foot[0] * anchor[0] + foot[1] * anchor[1],
        foot[1] * anchor[0] - foot[0] * anchor[1],
        cosines[leg] - foot[2] * anchor[2],
    )


@kernel
def spherical_fk(g: Cones, joints: Array, seed: Frame, out: Array, work: Array) -> Outcome:
    """One leg leaves two angles: a swing α about its foot's ray and a spin β about its anchor's.

    The other two legs are linear in cos β and sin β. Eliminating β leaves an octic in α.
    """
    cosines, miss = _openings(g, joints)
    if miss[1] == LEG_MISSES:
        return miss
    pivot = 0  # the leg whose two rays are most nearly perpendicular
    for leg in range(1, 3):
        if abs(cosines[leg]) < abs(cosines[pivot]):
            pivot = leg
    second, third = (pivot + 1) % 3, (pivot + 2) % 3
    foot_ray, anchor_ray = vector(g.foot_directions[pivot]), vector(g.anchor_directions[pivot])
    stand = frame_along(foot_ray, perpendicular(foot_ray), ZERO)
    seat = frame_along(anchor_ray, perpendicular(anchor_ray), ZERO)
    opened = rotation(X, cosines[pivot], math.sqrt(1.0 - cosines[pivot] * cosines[pivot]))

    for i in range(SAMPLES):
        swung = compose(stand, compose(rotation(Z, SAMPLE_COSINES[i], SAMPLE_SINES[i]), opened))
        x, y, z = cross(
            _spin_equation(g, second, swung, seat, cosines),
            _spin_equation(g, third, swung, seat, cosines),
        )
        work[SAMPLE_ROW, i] = x * x + y * y - z * z
    used_seed = abs(work[SAMPLE_ROW, largest_sample(work)]) < 1e-14
    if used_seed:
        seed_ray = unrotate(stand, rotate(seed, anchor_ray))
        work[ANGLE_ROW, 0] = math.atan2(seed_ray[0], -seed_ray[1])
    swings = 1 if used_seed else candidate_angles(work, 1e-6)
    if swings == 0:  # only to measure the miss
        swings = candidate_angles(work, math.inf)

    count, least_error = 0, 2.0
    for i in range(swings):
        alpha = work[ANGLE_ROW, i]
        swung = compose(stand, compose(rotation(Z, math.cos(alpha), math.sin(alpha)), opened))
        a, b, c = _spin_equation(g, second, swung, seat, cosines)
        other = _spin_equation(g, third, swung, seat, cosines)
        if other[0] * other[0] + other[1] * other[1] > a * a + b * b:
            a, b, c = other
        spins, _, low, high = solve_cos_sin(a, b, c, 1.0)
        if spins == ANY:
            seed_spoke = unrotate(swung, rotate(seed, seat[0]))
            kept = math.atan2(seed_spoke[1], seed_spoke[0])
            low, used_seed = (math.cos(kept), math.sin(kept)), True
        for spin in range(max(spins, 1)):
            cosine, sine = low if spin == 0 else high
            guess = compose(swung, compose(rotation(Z, cosine, sine), invert(seat)))
            platform, error = _polish(g, guess, cosines)
            least_error = min(least_error, error)
            if error < _CLOSED and count < _MAX_ASSEMBLIES:
                platform = moved_to(platform, vector(g.center))
                count = keep_distinct(out, count, platform, error, 1.0, _blur(g, platform, error))
    if count == 0:
        return failed(NO_ASSEMBLY, least_error * norm(vector(g.anchors[0])))
    return solved_with_seed(count, used_seed)


@kernel
def spherical_fk_nearby(g: Cones, joints: Array, seed: Frame, out: Array, work: Array) -> Outcome:
    cosines, miss = _openings(g, joints)
    if miss[1] == LEG_MISSES:
        return miss
    # The seed's axes are squared up, or rounding would build up along a motion.
    platform, error = _polish(g, frame_along(seed[2], seed[0], vector(g.center)), cosines)
    store_frame(out[0], 0, platform)
    return solved(1 if error < _CLOSED else 0)


class Spherical(Module):
    role = Role.ORIENTS
    keys = ("center", "feet", "anchors", "first_axes", "home")
    parts = ("cylinder", "piston", "cross")
    ik, fk, fk_nearby = spherical_ik, spherical_fk, spherical_fk_nearby
    max_fk = _MAX_ASSEMBLIES
    rotations = (X, Y, Z)

    def __init__(self, entry: Entry) -> None:
        self.actuators = entry.actuators("strut", "strut", "strut")
        center, anchors = entry.point("center"), entry.points("anchors", 3)
        self.feet = entry.points("feet", 3)
        feet = tuple(subtract(foot, center) for foot in self.feet)
        self.size = entry.radius("anchors", anchors)
        for key, points in (("feet", feet), ("anchors", anchors)):
            if min(map(norm, points)) < 1e-6 * self.size:
                raise entry[key].error(
                    "design singularity: a leg that ends at the central joint cannot turn the "
                    "platform; move it off the centre"
                )
        directions = tuple(map(unit, feet)), tuple(map(unit, anchors))
        self.geometry = Cones(center, feet, anchors, *directions)
        self.home = entry.orientation("home")
        self.axes = entry.first_axes(3)

    def build(self, linkage: Linkage) -> None:
        linkage.post(self.geometry.center)
        for i, (actuator, axis) in enumerate(zip(self.actuators, self.axes)):
            anchor = self.geometry.anchors[i]
            linkage.strut(actuator, self.feet[i], anchor, "universal" if axis else "ball", axis)
