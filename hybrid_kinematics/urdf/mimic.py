"""Closing the loops roughly, with each passive joint a linear function of one actuator."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from hybrid_kinematics.geometry.frames import transform
from hybrid_kinematics.geometry.vectors import TURN, Array
from hybrid_kinematics.mechanism.design import Design
from hybrid_kinematics.mechanism.interface import Mechanism
from hybrid_kinematics.tree.parts import Actuator, Tree

_STEP = 1e-4  # radians, or metres
_LEVER = 0.3  # an error in a joint's angle counts as a gap at this share of the robot's size
_TIE = 1e-6  # fits that differ by less are equal, so that rounding never picks the actuator


class Mimic(NamedTuple):
    """passive = multiplier · actuator + offset"""

    actuator: str
    multiplier: float
    offset: float


def fit_mimics(mechanism: Mechanism) -> dict[str, Mimic]:
    """For each passive joint, the actuator that predicts it best about home. Home is exact.

    The actuators are taken to stray from home independently, each in proportion to its travel,
    as far as a redundant module lets them.
    """
    design, home = mechanism.design, mechanism.home.all_joints
    strays = dict(zip(home, _strays(mechanism).T))
    patterns = np.array([strays[name] / _length(strays[name]) for name in design.joint_names])
    leaders = {}
    for name in (name for name in home if name not in design.joint_names):
        explained = np.abs(patterns @ strays[name])
        leaders[name] = design.joint_names[int(np.argmax(explained >= explained.max() - _TIE))]
    fitted = {
        name: Mimic(leader, multiplier, home[name] - multiplier * home[leader])
        for (name, leader), multiplier in zip(
            leaders.items(), _multipliers(design, home, strays, leaders)
        )
    }
    return fitted | _geared(design)


def _geared(design: Design) -> dict[str, Mimic]:
    """The passive joints that linear gearings tie to an actuator. These need no fitting."""
    known = {name: Mimic(name, 1.0, 0.0) for name in design.joint_names}
    laws = [(a, b, law[0], law[1]) for a, b, law in design.tree.gearings if len(law) == 2]
    laws += [(b, a, -offset / ratio, 1 / ratio) for a, b, offset, ratio in laws if ratio]
    while law := next((law for law in laws if law[1] in known and law[0] not in known), None):
        follower, leader, offset, ratio = law
        actuator, multiplier, start = known[leader]
        known[follower] = Mimic(actuator, ratio * multiplier, offset + ratio * start)
    return {name: mimic for name, mimic in known.items() if name not in design.joint_names}


def _multipliers(
    design: Design, home: dict[str, float], strays: dict[str, Array], leaders: dict[str, str]
) -> list[float]:
    """The least-squares compromise between closing the loops and each joint's own slope.

    The slopes alone are not enough: their errors add up along a leg, and can open a loop wider
    than if no passive joint moved at all.
    """
    if not leaders:
        return []
    opening = {name: _opening(design.tree, home, name) for name in home}
    driven = sum(np.outer(opening[name], strays[name]).ravel() for name in design.joint_names)
    following = np.array([np.outer(opening[p], strays[a]).ravel() for p, a in leaders.items()])
    lengths = np.array([_length(strays[leader]) for leader in leaders.values()])
    slopes = np.array([strays[p] @ strays[a] for p, a in leaders.items()]) / lengths**2
    weights = _LEVER * design.size * lengths
    matrix = np.vstack([following.T, np.diag(weights)])
    wanted = np.concatenate([np.negative(driven), weights * slopes])
    return [round(value, 6) for value in np.linalg.lstsq(matrix, wanted, rcond=None)[0].tolist()]


def _opening(tree: Tree, home: dict[str, float], joint: str) -> Array:
    """How fast one joint alone opens each loop."""

    def gaps(step: float) -> Array:
        at = tree.link_frames(home | {joint: home[joint] + step})
        ends = [
            transform(at[link], frame[3])
            for loop in tree.loops
            for link, frame in zip(loop.links, loop.frames)
        ]
        return np.ravel(np.subtract(ends[::2], ends[1::2]))

    return np.asarray((gaps(_STEP) - gaps(-_STEP)) / (2 * _STEP))


def _strays(mechanism: Mechanism) -> Array:
    """A row for each actuator: how every joint changes, to first order, over its whole travel."""
    design, slopes = mechanism.design, mechanism.slopes()
    travel = [_travel(actuator, design.size) for actuator in design.actuators]
    driven = slopes[:, [design.all_joint_names.index(name) for name in design.joint_names]] / travel
    scales = np.maximum(np.linalg.norm(driven, axis=1, keepdims=True), 1e-100)
    return np.asarray(np.linalg.pinv(driven / scales, 1e-6) @ (slopes / scales))


def _length(stray: Array) -> float:
    return max(float(np.linalg.norm(stray)), _TIE)


def _travel(actuator: Actuator, size: float) -> float:
    travel = actuator.upper - actuator.lower
    if actuator.revolute:
        return min(travel, TURN)
    return travel if math.isfinite(travel) else size
