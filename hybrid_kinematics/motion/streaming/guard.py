"""Where a stream may take the robot. Every check on a place is made here."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from hybrid_kinematics.mechanism.indicators import ON_SINGULARITY
from hybrid_kinematics.mechanism.results import Configuration, state_of
from hybrid_kinematics.motion.interpolation.joint_curves import joint_scale
from hybrid_kinematics.motion.paths.poses import Array
from hybrid_kinematics.motion.planning.hazards import unit_of
from hybrid_kinematics.motion.planning.refusal import Refusal

if TYPE_CHECKING:
    from hybrid_kinematics.robot import Robot

_COMFORT = 2.0
"""Steering keeps this many least margins from a singularity, so that the guard is seldom needed."""
_NEAR = 0.3
_ROUNDING = 1e-9
_LIGHT_LOAD, _SAME_LOAD = 0.7, 0.01
"""Under this share of the effort limits, the load is weighed only after this much travel."""


class Guard:
    """A robot that starts past a limit or too near a singularity may leave, but go no further."""

    def __init__(self, robot: Robot, start: Configuration, margin: float) -> None:
        self._robot, self._margin = robot, max(margin, ON_SINGULARITY)
        self._indicators, self._scale = robot.mechanism.indicators, joint_scale(robot)
        self._signed = np.array([each.signed for each in self._indicators], dtype=bool)
        self._unsigned = np.flatnonzero(~self._signed)
        self._lower = np.minimum(robot.limits.lower, start.joints) - _ROUNDING
        self._upper = np.maximum(robot.limits.upper, start.joints) + _ROUNDING
        here = robot.mechanism.measures(state_of(start))[0]
        self._sides = np.zeros_like(here)
        self._floors = np.minimum(self._margin, 0.99 * np.abs(here))
        gains = np.array([each.kind == "gain" for each in self._indicators], dtype=bool)
        self._floors[gains] = np.maximum(self._floors[gains], ON_SINGULARITY)
        self._excused = True
        self._tighten(start.joints, here)
        self._weighs = bool(np.isfinite(robot.limits.effort).any())
        self._weighed_at, self._load = start.joints, np.inf
        self._most_load = max(1.0, float(self._loads(state_of(start)[None]).max()))
        self.near = True
        """Whether the latest way came near enough to anything for `clearances` to matter."""

    def objection(self, joints: Array, states: Array) -> Refusal | None:
        """What is wrong with a way that ends at rest. `states` are samples of it."""
        outside = (joints < self._lower) | (joints > self._upper)
        if outside.any():
            row, joint = np.argwhere(outside)[0]
            return self.at_limit(joint, joints[row, joint] > self._upper[joint])
        measures = self._robot.mechanism.measures(states)
        margins = self._margins(measures)
        least = margins.min(axis=0)
        if len(self._unsigned) and len(margins) > 1:
            # These only touch zero, and may do so between two samples.
            own = margins[:, self._unsigned]
            dips = (own[1:] + own[:-1] - np.abs(np.diff(own, axis=0)).max(axis=0)).min(axis=0) / 2
            least[self._unsigned] = np.minimum(least[self._unsigned], np.maximum(dips, 0.0))
        self.near = not least.min(initial=1.0) > max(_NEAR, 2 * _COMFORT * self._margin)
        if self.near and not (clear := least >= self._floors).all():
            return self.at_clearance(int(clear.argmin()))
        if self._weighs and (heavy := self._too_heavy(joints[-1], states[-1:])) is not None:
            return heavy
        if self._excused:
            self._tighten(joints[0], measures[0])
        return None

    def clearances(self, states: Array) -> Array:
        """Columns that steering keeps above zero, and slides along.

        Margins are squared, since near a gain singularity they go as the root of the distance.
        """
        margins = self._margins(self._robot.mechanism.measures(states))
        return margins * np.abs(margins) - (_COMFORT * self._margin) ** 2

    def at_clearance(self, column: int) -> Refusal:
        part = str(self._indicators[column])
        return Refusal("singularity", f"the {part} is in the way", part=part)

    def at_limit(self, joint: int, upper: bool) -> Refusal:
        name, limits = self._robot.joint_names[joint], self._robot.limits
        side, limit = ("upper", limits.upper[joint]) if upper else ("lower", limits.lower[joint])
        text = f"{name} would pass its {side} limit of {limit:.6g} {unit_of(self._robot, joint)}"
        return Refusal("limits", text, part=name, limit=limit)

    def _margins(self, measures: Array) -> Array:
        """Negative on the other side of a singularity."""
        return np.where(self._sides, measures * self._sides, np.abs(measures))

    def _tighten(self, joints: Array, measures: Array) -> None:
        """End the start's allowances, as the robot leaves them."""
        limits, sizes = self._robot.limits, np.abs(measures)
        inside = (limits.lower <= joints) & (joints <= limits.upper)
        self._lower[inside] = limits.lower[inside] - _ROUNDING
        self._upper[inside] = limits.upper[inside] + _ROUNDING
        self._floors[sizes > 1.5 * self._margin] = self._margin
        self._floors[(sizes < ON_SINGULARITY) & (self._floors < ON_SINGULARITY)] = 0.0
        chosen = self._signed & (self._sides == 0) & (sizes > ON_SINGULARITY)
        self._sides[chosen] = np.sign(measures[chosen])
        self._excused = not (inside.all() and (self._floors == self._margin).all())

    def _loads(self, state: Array) -> Array:
        rest = np.zeros_like(self._scale)
        efforts = self._robot.mechanism.from_joints(state, rest, rest).efforts[0]
        return np.nan_to_num(np.abs(efforts) / self._robot.limits.effort)

    def _too_heavy(self, joints: Array, state: Array) -> Refusal | None:
        """The robot must be able to stand where it would stop."""
        travel = (np.abs(joints - self._weighed_at) / self._scale).max()
        if self._load < _LIGHT_LOAD and travel < _SAME_LOAD and not self.near:
            return None
        loads = self._loads(state)
        self._weighed_at, self._load = joints, float(loads.max())
        if self._load <= self._most_load:
            return None
        joint = int(loads.argmax())
        name, limit = self._robot.joint_names[joint], self._robot.limits.effort[joint]
        unit = unit_of(self._robot, joint, "effort")
        text = f"{name} could not hold the load within its limit of {limit:.4g} {unit}"
        return Refusal("effort", text, part=name, limit=limit)
