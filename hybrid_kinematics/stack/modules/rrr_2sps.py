"""The 1-RRR 2-SPS orienting module of Modak and Krishna, doi:10.1017/S0263574723001662.

The base frame is at B1, with the paper's axes (X1, Z1, −Y1). The platform's frame is at its centre,
with Z normal to it and M1 on −X. The arm turns by θ1 about Y and is driven by θ2 about its own
length; the platform hinges on it by θ3, about the edge M1M2.
"""

from __future__ import annotations

import math
from typing import NamedTuple

from hybrid_kinematics.geometry.frames import (
    IDENTITY,
    Frame,
    compose,
    moved_to,
    rotate,
    rotation,
    store_frame,
    transform,
    untransform,
)
from hybrid_kinematics.geometry.kernels import kernel
from hybrid_kinematics.geometry.subproblems import ANY, TOUCH, Angle, angle_about, turn_to_distance
from hybrid_kinematics.geometry.vectors import (
    ZERO,
    Array,
    Vector,
    X,
    Y,
    Z,
    advance,
    distance,
    norm,
    scale,
    subtract,
    unit,
    vector,
)
from hybrid_kinematics.stack.modules.base import Module, Role
from hybrid_kinematics.stack.modules.builder import Linkage
from hybrid_kinematics.stack.modules.entry import Entry
from hybrid_kinematics.stack.modules.solutions import (
    JOINTS,
    Outcome,
    leg_misses,
    solved,
    solved_with_seed,
)
from hybrid_kinematics.tree.bodies import Body
from hybrid_kinematics.tree.parts import Aim

_HALF_ROOT3 = math.sqrt(3) / 2
_EDGE: Vector = (_HALF_ROOT3, -0.5, 0.0)  # from M1 to M2, in the platform

# Frames of Table I and Eq. 1, each at zero angle and without its offset.
_FRAME_1: Frame = (X, (0.0, 0.0, -1.0), Y, ZERO)
_LINK_TWIST: Frame = (X, (0.0, 0.0, -1.0), Y, ZERO)  # α = −π/2
_PLATFORM: Frame = ((0.5, 0.0, _HALF_ROOT3), (_HALF_ROOT3, 0.0, -0.5), Y, ZERO)


class Tripod(NamedTuple):
    arm: float
    radius: float
    feet: tuple[Vector, Vector]
    anchors: tuple[Vector, Vector]


@kernel
def _arm_direction(g: Tripod, platform: Frame) -> Vector:
    return unit(advance(platform[3], platform[0], -g.radius))


@kernel
def _write(g: Tripod, target: Frame, arm: Vector, theta2: float, row: Array) -> None:
    platform = moved_to(target, advance(scale(arm, g.arm), target[0], g.radius))
    store_frame(row, 0, platform)
    row[JOINTS] = theta2
    for leg in range(2):
        anchor = transform(platform, vector(g.anchors[leg]))
        row[JOINTS + 1 + leg] = distance(anchor, vector(g.feet[leg]))


@kernel
def tripod_ik(g: Tripod, target: Frame, seed: Frame, seed_joints: Array, out: Array) -> Outcome:
    """The arm is perpendicular to Y and to the platform's edge (Eqs. 39 to 55, without poles)."""
    x, y, z = rotate(target, _EDGE)
    sine = math.sqrt(x * x + z * z)
    theta2 = math.atan2(sine, -y)
    if sine <= TOUCH:  # the first and third axes are parallel, and θ1 is free
        _write(g, target, _arm_direction(g, seed), theta2, out[0])
        return solved(ANY)
    arm = -z / sine, 0.0, x / sine
    _write(g, target, arm, theta2, out[0])
    _write(g, target, scale(arm, -1.0), -theta2, out[1])
    return solved(2)


@kernel
def _hinge_frame(g: Tripod, theta1: Angle, theta2: Angle) -> Frame:
    """The frame at M1 whose Z axis is the platform's hinge, with θ3 = 0."""
    c1, s1 = theta1
    c2, s2 = theta2
    arm = -s1, 0.0, -c1
    return (c1 * c2, -s2, -s1 * c2), scale(arm, -1.0), (-c1 * s2, -c2, s1 * s2), scale(arm, g.arm)


@kernel
def tripod_fk(g: Tripod, joints: Array, seed: Frame, out: Array, work: Array) -> Outcome:
    """The first strut fixes θ1 (Eq. 14), and then the second fixes θ3 (Eq. 15)."""
    theta2 = math.cos(joints[0]), math.sin(joints[0])
    seat = moved_to(_PLATFORM, scale(_PLATFORM[0], g.radius))
    m2 = transform(_hinge_frame(g, (1.0, 0.0), theta2), transform(seat, vector(g.anchors[0])))
    m3 = transform(seat, vector(g.anchors[1]))
    swings, gap, first, second = turn_to_distance(Y, m2, vector(g.feet[0]), joints[1])
    if swings == 0:
        return leg_misses(1, gap)
    used_seed = swings == ANY
    if used_seed:
        arm = _arm_direction(g, seed)
        first = -arm[2], -arm[0]

    count, least_gap = 0, math.inf
    for swing in range(abs(swings)):
        hinge = _hinge_frame(g, first if swing == 0 else second, theta2)
        foot = untransform(hinge, vector(g.feet[1]))
        tilts, gap, low, high = turn_to_distance(Z, m3, foot, joints[2])
        if tilts == ANY:
            kept = angle_about(Z, m3, untransform(hinge, transform(seed, vector(g.anchors[1]))))
            low, used_seed = (math.cos(kept), math.sin(kept)), True
        if abs(gap) < abs(least_gap):
            least_gap = gap
        for tilt in range(abs(tilts)):
            cosine, sine = low if tilt == 0 else high
            store_frame(out[count], 0, compose(hinge, compose(rotation(Z, cosine, sine), seat)))
            count += 1
    return solved_with_seed(count, used_seed) if count else leg_misses(2, least_gap)


class Rrr2Sps(Module):
    role = Role.ORIENTS
    keys = ("arm", "feet", "platform_radius", "home")
    parts = ("arm", "cylinder", "piston", "cross")
    ik, fk = tripod_ik, tripod_fk
    max_ik, max_fk = 2, 4
    rotations = (X, Y, Z)

    def __init__(self, entry: Entry) -> None:
        self.actuators = entry.actuators("revolute", "strut", "strut")
        radius = self.size = entry.length("platform_radius")
        b2, b3 = entry.points("feet", 2)
        m2, m3 = (radius / 2, -_HALF_ROOT3 * radius, 0.0), (radius / 2, _HALF_ROOT3 * radius, 0.0)
        self.geometry = Tripod(entry.length("arm"), radius, (b2, b3), (m2, m3))
        self.home = entry.orientation("home")
        if norm(subtract(b2, scale(Y, b2[1]))) < 1e-6 * radius:
            raise entry["feet"].error(
                "design singularity: the first foot is on the arm's axis (b2 = 0), so nothing "
                "stops the arm from swinging; move it along X"
            )

    def build(self, linkage: Linkage) -> None:
        g, (theta2, l2, l3) = self.geometry, self.actuators
        linkage.trunk_joint("theta1", Z, _FRAME_1, Aim(Y, (-g.radius, 0.0, 0.0)))
        linkage.trunk_joint(theta2, Z, _LINK_TWIST)
        linkage.trunk_body("arm", Body.rod(0.0, g.arm))
        elbow = compose(moved_to(IDENTITY, scale(Z, g.arm)), _LINK_TWIST)
        linkage.trunk_joint("theta3", Z, elbow, Aim(Y, Z, is_direction=True))
        linkage.end_trunk(moved_to(_PLATFORM, scale(_PLATFORM[0], g.radius)))
        linkage.strut(l2, g.feet[0], g.anchors[0], "ball", controls="theta1")
        linkage.strut(l3, g.feet[1], g.anchors[1], "ball", controls="theta3")
