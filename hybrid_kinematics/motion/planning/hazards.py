"""What can be wrong with a place on a path, whatever the speed."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass

import numpy as np

from hybrid_kinematics.errors import InputError, told_apart
from hybrid_kinematics.mechanism.results import Configuration, state_of
from hybrid_kinematics.motion.interpolation.curves import Mask
from hybrid_kinematics.motion.interpolation.joint_curves import joint_scale
from hybrid_kinematics.motion.paths.poses import Array
from hybrid_kinematics.motion.planning.refusal import Refusal
from hybrid_kinematics.robot import Robot

ALLOWABLE = ("constraint", "loss")
_LEAST_MARGIN = 1e-6
_SLACK = 1e-9
_LARGEST_CORRECTION = 0.15
"""In radians or robot sizes."""


@dataclass(frozen=True)
class Finding:
    """A refusal that still lacks its place, and the first cell that it applies to."""

    cell: int
    refusal: Refusal


def allowed_kinds(allow: Collection[str]) -> frozenset[str]:
    kinds = frozenset([allow] if isinstance(allow, str) else allow)
    if "gain" in kinds:
        raise InputError("a gain singularity cannot be allowed: the actuators lose control there")
    for kind in kinds.difference(ALLOWABLE):
        raise InputError(f"'{kind}' is no kind of singularity to allow; use constraint or loss")
    return kinds


def unit_of(robot: Robot, joint: int, quantity: str = "position") -> str:
    if quantity == "effort":
        return "N m" if robot.design.revolute[joint] else "N"
    per = {"position": "", "speed": "/s", "acceleration": "/s²"}[quantity]
    return ("rad" if robot.design.revolute[joint] else "m") + per


class Hazards:
    """Checks on cells. Cell i runs from probe 2i through probe 2i + 1 to probe 2i + 2."""

    def __init__(
        self,
        robot: Robot,
        allow: frozenset[str],
        min_margin: float,
        start: Configuration | None,
        first: Array,
        veto: Callable[[Configuration], str] | None,
    ) -> None:
        """`start` is the robot's state, if known, and `first` the path's first actuator values."""
        self._robot, self._veto = robot, veto
        self._indicators = robot.mechanism.indicators
        self._watched = np.array([each.kind not in allow for each in self._indicators])
        self._signed = np.array([each.signed for each in self._indicators])
        self._min_margin = max(min_margin, _LEAST_MARGIN)
        self._floor = np.full(len(self._indicators), self._min_margin)
        # An actuator that starts on a stop was measured there, so that limit has some slack.
        lower, upper, slack = robot.limits.lower, robot.limits.upper, robot.design.slack
        joints = first if start is None else start.joints
        self._lower = self._lowest = np.where(joints <= lower + slack, lower - slack, lower)
        self._upper = self._highest = np.where(joints >= upper - slack, upper + slack, upper)
        if start is not None:
            # A robot that stands past a limit or too near a singularity must be able to leave.
            here = np.abs(robot.mechanism.measures(state_of(start))[0])
            self._floor = np.minimum(self._floor, 0.99 * here)
            # On a gain singularity, though, the actuators cannot choose the side to leave by.
            gains = [each.kind == "gain" for each in self._indicators]
            self._floor[gains] = np.maximum(self._floor[gains], _LEAST_MARGIN)
            earlier = np.where(np.abs(first - joints) <= slack, first, joints)  # another reading
            self._lowest = np.min([self._lower, joints, earlier], axis=0)
            self._highest = np.max([self._upper, joints, earlier], axis=0)

    def limits(self, first: Array, lowest: Array, highest: Array) -> Finding | None:
        """From each cell's first actuator values, and their range."""
        limits = self._robot.limits
        lower = np.where(_ever(first >= self._lower - _SLACK), self._lower, self._lowest)
        upper = np.where(_ever(first <= self._upper + _SLACK), self._upper, self._highest)
        below, above = lowest < lower - _SLACK, highest > upper + _SLACK
        if not (below | above).any():
            return None
        cell, joint = _first(below | above)
        if below[cell, joint]:
            side, value, limit = "lower", lowest[:, joint].min(), limits.lower[joint]
        else:
            side, value, limit = "upper", highest[:, joint].max(), limits.upper[joint]
        name, unit = self._robot.joint_names[joint], unit_of(self._robot, joint)
        reached, bound = told_apart(value, limit)
        text = f"{name} passes its {side} limit of {bound} {unit} and goes to {reached} {unit}"
        return Finding(cell, Refusal("limits", text, part=name, value=value, limit=limit))

    def singularities(self, measures: Array) -> tuple[Finding | None, Mask]:
        """The first cell that meets one, and the cells whose probes are too far apart to tell."""
        cells = np.stack([measures[:-1:2], measures[1::2], measures[2::2]])
        least = np.abs(cells).min(axis=0)
        crossed = self._signed & (cells.min(axis=0) < -_SLACK) & (cells.max(axis=0) > _SLACK)
        floors = np.where(
            _ever(np.abs(cells[0]) >= self._min_margin), self._min_margin, self._floor
        )
        # A measure may dip between two probes by about as much as it changes between others.
        dips = least - np.abs(np.diff(cells, axis=0)).max(axis=0) < floors
        unsure = (dips & self._watched).any(axis=1)
        met = (crossed | ~(least >= floors)) & self._watched
        if not met.any():
            return None, unsure
        cell, index = _first(met)
        part, floor = str(self._indicators[index]), floors[cell, index]
        if crossed[:, index].any():
            margin, text = 0.0, f"the path crosses the {part}"
        else:
            margin = least[:, index].min()
            low, bound = told_apart(margin, floor, 3)
            text = f"the path nears the {part}: the margin falls to {low}, under {bound}"
        if self._indicators[index].kind == "constraint":
            text += "; to accept that, allow 'constraint'"
        refusal = Refusal("singularity", text, part=part, value=margin, limit=floor)
        return Finding(cell, refusal), unsure

    def undefined(self, knots: Array, efforts: Array, measures: Array) -> Finding | None:
        """Rates or efforts that have no finite value, as at a singularity that was allowed."""
        finite = np.asarray(np.isfinite(knots).all(axis=(1, 2)))
        finite[: len(efforts)] &= np.isfinite(efforts).all(axis=(1, 2))
        if finite.all():
            return None
        knot = int(finite.argmin())
        part = str(self._indicators[np.abs(measures[2 * knot]).argmin()])
        text = f"the actuators' rates or efforts are unbounded at the {part}"
        return Finding(max(knot - 1, 0), Refusal("singularity", text, part=part, value=0.0))

    def holding(self, efforts: Array) -> Finding | None:
        """The robot must be able to stand anywhere on a path, because it may have to stop there."""
        needed = np.abs(efforts[:, 2])
        if not needed.size or not (needed >= self._robot.limits.effort).any():
            return None
        knot, joint = _first(needed >= self._robot.limits.effort)
        name, unit = self._robot.joint_names[joint], unit_of(self._robot, joint, "effort")
        value, limit = np.nanmax(needed[:, joint]), self._robot.limits.effort[joint]
        most, bound = told_apart(value, limit, 4)
        text = f"{name} needs up to {most} {unit} just to hold the load, "
        text += f"above its limit of {bound} {unit}"
        refusal = Refusal("effort", text, part=name, value=value, limit=limit)
        return Finding(max(knot - 1, 0), refusal)

    def strayed(self, corrections: Array) -> Finding | None:
        """From how far, at each probe, agreement moves redundant actuators off their curve."""
        scale = joint_scale(self._robot)
        far = np.abs(corrections) > _LARGEST_CORRECTION * scale
        if not far.any():
            return None
        probe, joint = _first(far)
        name, limit = self._robot.joint_names[joint], _LARGEST_CORRECTION * scale[joint]
        text = (
            f"{name} must be moved over {limit:.3g} {unit_of(self._robot, joint)} to agree with "
            "the other actuators; are the points on one branch? If so, add points in between"
        )
        value = np.abs(corrections[:, joint]).max()
        refusal = Refusal("inconsistent", text, part=name, value=value, limit=limit)
        return Finding(max(probe - 1, 0) // 2, refusal)

    def vetoed(self, probes: Iterable[Configuration]) -> Finding | None:
        """The first probe that the caller objects to."""
        for probe, cause in enumerate(map(self._veto, probes) if self._veto else ()):
            if cause:
                return Finding(max(probe - 1, 0) // 2, Refusal("vetoed", cause))
        return None

    def names_loss(self, refusal: Refusal) -> bool:
        return any(str(each) == refusal.part and each.kind == "loss" for each in self._indicators)


def _ever(inside: Mask) -> Mask:
    """From the first cell that starts inside a bound, the start's allowance is over."""
    return np.logical_or.accumulate(inside, axis=0)


def _first(flags: Mask) -> tuple[int, int]:
    row, column = divmod(int(flags.argmax()), flags.shape[1])
    return row, column
