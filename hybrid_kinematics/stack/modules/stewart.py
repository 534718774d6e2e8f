"""The general Gough–Stewart platform: six struts between any six pairs of points."""

from __future__ import annotations

import math
from typing import NamedTuple

from hybrid_kinematics.geometry.frames import (
    Frame,
    frame_along,
    nudge,
    rotate,
    store_frame,
    transform,
)
from hybrid_kinematics.geometry.kernels import kernel
from hybrid_kinematics.geometry.matrices import least_squares
from hybrid_kinematics.geometry.vectors import (
    Array,
    Vector,
    X,
    Y,
    Z,
    add,
    cross,
    distance,
    norm,
    scale,
    subtract,
    unit,
    vector,
)
from hybrid_kinematics.mechanism.outcomes import NOT_CONVERGED
from hybrid_kinematics.stack.modules.base import Module, Role
from hybrid_kinematics.stack.modules.builder import Linkage
from hybrid_kinematics.stack.modules.entry import Entry
from hybrid_kinematics.stack.modules.solutions import JOINTS, Outcome, failed, solved
from hybrid_kinematics.tree.parts import Coupling

_LEGS = 6
_LONGEST_STEP = 0.2  # radians, or platform radii: short enough to stay in the seed's assembly
_CLOSED = 1e-11


class Struts(NamedTuple):
    feet: tuple[Vector, ...]
    anchors: tuple[Vector, ...]
    radius: float


@kernel
def stewart_ik(g: Struts, target: Frame, seed: Frame, seed_joints: Array, out: Array) -> Outcome:
    store_frame(out[0], 0, target)
    for leg in range(_LEGS):
        anchor = transform(target, vector(g.anchors[leg]))
        out[0, JOINTS + leg] = distance(anchor, vector(g.feet[leg]))
    return solved(1)


@kernel
def _linearise(g: Struts, joints: Array, platform: Frame, work: Array) -> float:
    """Put each leg's line and its missing length in a row of `work`. Returns the total error."""
    squares = 0.0
    for leg in range(_LEGS):
        arm = rotate(platform, vector(g.anchors[leg]))
        strut = subtract(add(platform[3], arm), vector(g.feet[leg]))
        row = work[leg]
        row[0], row[1], row[2] = unit(strut)
        row[3], row[4], row[5] = cross(arm, unit(strut))
        row[6] = joints[leg] - norm(strut)
        squares += row[6] * row[6]
    return math.sqrt(squares)


@kernel
def stewart_fk(g: Struts, joints: Array, seed: Frame, out: Array, work: Array) -> Outcome:
    """Of up to 40 assemblies, the one that damped Newton steps reach from the seed."""
    platform = frame_along(seed[2], seed[0], seed[3])  # or rounding would grow along a long motion
    error = _linearise(g, joints, platform, work)
    for _ in range(200):
        if error < 1e-15 * g.radius or least_squares(work, _LEGS, _LEGS, 1) == 0.0:
            break
        shift, spin = (work[0, 6], work[1, 6], work[2, 6]), (work[3, 6], work[4, 6], work[5, 6])
        stride = norm(shift) / g.radius + norm(spin)
        fraction, improved = _LONGEST_STEP / max(stride, _LONGEST_STEP), False
        while not improved and fraction * stride > 1e-14:
            trial = nudge(platform, scale(shift, fraction), scale(spin, fraction))
            trial_error = _linearise(g, joints, trial, work)
            improved, fraction = trial_error < error, 0.25 * fraction
            if improved:
                platform, error = trial, trial_error
        if not improved:
            break
    if error > _CLOSED * g.radius:
        return failed(NOT_CONVERGED, error)
    store_frame(out[0], 0, platform)
    return solved(1)


class Stewart(Module):
    role = Role.PLACES
    keys = ("feet", "anchors", "first_axes", "home")
    parts = ("cylinder", "piston", "cross")
    ik, fk = stewart_ik, stewart_fk
    exhaustive_fk = False
    translations = rotations = (X, Y, Z)

    def __init__(self, entry: Entry) -> None:
        self.actuators = entry.actuators("strut", "strut", "strut", "strut", "strut", "strut")
        feet, anchors = entry.points("feet", _LEGS), entry.points("anchors", _LEGS)
        self.size = entry.radius("anchors", anchors)
        self.geometry = Struts(feet, anchors, self.size)
        self.home = entry.frame("home")
        self.axes = entry.first_axes(_LEGS)

    def build(self, linkage: Linkage) -> None:
        g = self.geometry
        for i, (actuator, axis) in enumerate(zip(self.actuators, self.axes)):
            coupling: Coupling = "universal" if axis else "ball"
            linkage.strut(actuator, g.feet[i], g.anchors[i], coupling, axis, carries=i == 0)
