"""Taking over from a robot that moves: a checked curve from its state onto a new path."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

import numpy as np

from hybrid_kinematics.mechanism.loads import Load
from hybrid_kinematics.mechanism.results import Configuration
from hybrid_kinematics.motion.interpolation import curves, joint_curves, splines
from hybrid_kinematics.motion.interpolation.curves import Curve, Stretch
from hybrid_kinematics.motion.interpolation.tool_curves import ToolSpace
from hybrid_kinematics.motion.paths.poses import Array
from hybrid_kinematics.motion.paths.segments import JointPath
from hybrid_kinematics.motion.planning import assembly, course
from hybrid_kinematics.motion.planning.hazards import Hazards
from hybrid_kinematics.motion.planning.tracing import Tracer
from hybrid_kinematics.motion.timing.pacing import SHARE
from hybrid_kinematics.motion.timing.trajectory import State, Trajectory

if TYPE_CHECKING:
    from hybrid_kinematics.robot import Robot

_WINDOW = 0.3
"""Seconds of a new path that a blend may stand in for; for a slow robot, three braking times."""
_STRAIGHT = 0.98
"""A blend skips only a part whose chord is this share of its length, so it cuts no corner."""
_GENTLE = 0.5
_SHARES = (0.95, 0.6)
"""Of the acceleration limits. The second is for want of effort, or for redundant actuators."""
_JOINS = 12
_STRETCHES = np.r_[1.0, np.geomspace(0.1, 4.0, 40)]
_PROBES = np.linspace(0.0, 1.0, 17)[:, None, None]


class Blender:
    """Every method gives None if it finds no blend that passes the planner's checks."""

    def __init__(
        self,
        robot: Robot,
        here: Configuration,
        state: State,
        allow: frozenset[str],
        min_margin: float,
        cancelled: Callable[[], bool],
    ) -> None:
        self._robot, self._here, self._state = robot, here, np.array(state)
        self._scale = joint_curves.joint_scale(robot)
        hazards = Hazards(robot, allow, min_margin, here, here.joints, None)
        space = ToolSpace(robot.task, robot.design.size, here.pose)
        self._tracer = Tracer(robot, space, hazards, Load(), cancelled)
        braking = (np.abs(self._state[1]) / robot.limits.acceleration).max()
        self._window = max(_WINDOW, 3 * float(braking))

    def through(self, path: JointPath, offset: float) -> Trajectory | None:
        """Meet the points at their times plus `offset`, from the first that can be met gently."""
        assert path.times is not None
        robot, times = self._robot, path.times + offset
        points = course.agreeing_points(robot, path, self._state[0])
        ahead = np.flatnonzero(times > 1e-3)
        if points is None or not len(ahead):
            return None
        velocities = joint_curves.for_all(path, robot, path.velocities, len(path))
        velocities[-1] = 0.0
        if np.isnan(velocities).any():
            velocities = splines.spline_slopes(times, points, velocities)
        near = ahead[: max(int((times[ahead] <= self._window).sum()), 1)]
        steps = np.linalg.norm(np.diff(points[near], axis=0) / self._scale, axis=1)
        near = near[: self._straight_part(points[near], np.r_[0.0, steps.cumsum()])]
        ends = np.stack([points[near], velocities[near], 0 * points[near]], axis=1)
        usage = self._usage(self._pieces(times[near], ends, False), times[near], 1.0)
        first = int(near[np.maximum(usage, _GENTLE).argmin()])
        if usage.min() > 1:
            return None
        rest = joint_curves.from_point(path, first, times)
        rows = np.r_[0.0, times[first:]], np.r_[self._state[:1], points[first:]]
        return self._checked(joint_curves.taking_over(rest, robot, *rows, self._state))

    def onto(self, planned: Trajectory, timed: bool, pace: assembly.Pace) -> Trajectory | None:
        """Join a motion that was planned from rest here: on its schedule, or else soonest."""
        knots, times, states = planned.knots_near(self._join_times(planned))
        joins = np.repeat(np.arange(len(knots)), len(_STRETCHES))
        spans = times[:, None] * _STRETCHES
        spans[:, -12:] = np.maximum(spans[:, -12:], self._window * np.geomspace(0.1, 3.0, 12))
        spans, limits = spans.ravel(), self._robot.limits
        pieces = self._pieces(spans, states[joins], bool(np.isfinite(limits.jerk).any()))
        usage, delay = self._usage(pieces, spans, pace.speed), spans - times[joins]
        costs = (np.abs(delay) if timed else delay) + 0.01 * usage
        tried = -1
        for share in _SHARES:
            fitting = usage <= share * pace.acceleration
            best = int(np.where(fitting, costs, np.inf).argmin())
            if not fitting[best] or best == tried:
                continue
            tried, join = best, int(joins[best])
            coefficients = tuple(each[best : best + 1] for each in pieces)
            head = self._checked(curves.Polynomials(np.array([0.0, spans[best]]), coefficients))
            there = planned.configuration_at(float(times[join]))
            # The same actuator values may be another assembly mode.
            if head is not None and np.abs(head.end.pose - there.pose).max() < 1e-6:
                return head.then(planned, int(knots[join]), there)
        return None

    def _join_times(self, planned: Trajectory) -> Array:
        """A short move to the path's start may be skipped: the client saw the robot there."""
        begin, end = planned.approach_duration, planned.duration
        way = np.abs(np.subtract(planned.at(begin).positions, self._state[0])) / self._scale
        if way.max() > _WINDOW * np.abs(self._state[1] / self._scale).max():
            begin, end = 0.0, begin
        times = np.linspace(begin, min(begin + 2 * self._window, end), _JOINS + 1)
        points = np.array([planned.at(time).positions for time in times.tolist()])
        steps = np.linalg.norm(np.diff(points, axis=0) / self._scale, axis=1)
        return times[1 : max(self._straight_part(points, np.r_[0.0, steps.cumsum()]), 2)]

    def _straight_part(self, points: Array, lengths: Array) -> int:
        """How many of the points lie on a nearly straight way from the first."""
        chords = np.linalg.norm((points - points[0]) / self._scale, axis=1)
        return int(np.r_[chords >= _STRAIGHT * lengths - 1e-6, False].argmin())

    def _pieces(self, spans: Array, ends: Array, smooth: bool) -> tuple[Array, ...]:
        """From the robot's state to each of `ends`. If `smooth`, accelerations do not jump."""
        starts = np.broadcast_to(self._state, ends.shape)
        if smooth:
            return splines.between(spans, starts, ends)
        return splines.cubic(spans[:, None], starts[:, 0], starts[:, 1], ends[:, 0], ends[:, 1])

    def _usage(self, pieces: tuple[Array, ...], spans: Array, speed_scale: float) -> Array:
        """Each piece's share of the acceleration limits; infinite if it breaks another."""
        limits, at = self._robot.limits, _PROBES * spans[:, None]
        positions, speeds, accelerations = splines.evaluate(pieces, at)
        start, moving, _ = self._state
        fastest = np.maximum(speed_scale * limits.speed, np.abs(moving) / SHARE) * 0.995
        broken = np.abs(speeds) > np.minimum(
            fastest, np.maximum(0.995 * limits.speed, np.abs(moving))
        )
        broken |= positions < np.minimum(limits.lower, start) - 1e-9
        broken |= positions > np.maximum(limits.upper, start) + 1e-9
        if len(pieces) > 4:
            slopes = [power * each for power, each in enumerate(pieces)][1:]
            broken |= np.abs(splines.evaluate(slopes, at)[2]) > 0.95 * limits.jerk
            accelerations = accelerations[1:-1]  # those at the ends are given
        usage = (np.abs(accelerations) / limits.acceleration).max(axis=(0, 2))
        return np.where(broken.any(axis=(0, 2)), np.inf, usage)

    def _checked(self, curve: Curve) -> Trajectory | None:
        stretches = [Stretch(curve, tool=False, timed=True)]
        traces, trouble = assembly.traced(self._tracer, stretches, self._here)
        if (
            trouble is not None
            or assembly.too_fast(self._robot, traces, stretches, 1.0) is not None
        ):
            return None
        return assembly.assembled(self._robot, Load(), None, traces, assembly.Pace(1.0, 1.0), False)
