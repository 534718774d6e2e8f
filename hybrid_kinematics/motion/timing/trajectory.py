"""A checked motion of the actuators: a curve through knots, and the rate at which it is run."""

from __future__ import annotations

import bisect
import functools
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from hybrid_kinematics.errors import InputError
from hybrid_kinematics.motion.interpolation import splines
from hybrid_kinematics.motion.interpolation.curves import Indices
from hybrid_kinematics.motion.interpolation.grid import enumerated
from hybrid_kinematics.motion.interpolation.joint_curves import joint_scale
from hybrid_kinematics.motion.paths.poses import Array
from hybrid_kinematics.motion.paths.segments import SHORTEST_STEP, JointPath, within
from hybrid_kinematics.motion.timing import pacing

if TYPE_CHECKING:
    from hybrid_kinematics.mechanism.loads import Load
    from hybrid_kinematics.mechanism.results import Configuration, Solutions
    from hybrid_kinematics.robot import Robot

MAX_SAMPLES = 10_000_000
_CHUNK = 16384


class State(NamedTuple):
    """The actuators at one time, in the order of `robot.joint_names`."""

    positions: tuple[float, ...]
    velocities: tuple[float, ...]
    accelerations: tuple[float, ...]

    @classmethod
    def at_rest(cls, positions: tuple[float, ...]) -> State:
        zeros = (0.0,) * len(positions)
        return cls(positions, zeros, zeros)


@dataclass(frozen=True)
class Samples:
    """A trajectory at N times. Values of the actuators are (N, n)."""

    times: Array
    positions: Array
    velocities: Array
    accelerations: Array
    efforts: Array
    powers: Array
    poses: Array
    twists: Array
    margins: Array


@dataclass(frozen=True)
class Route:
    """The checked curve. Cell i joins knots i and i + 1; it has no width where derivatives jump."""

    robot: Robot
    load: Load
    widths: Array
    knots: Array
    efforts: Array
    """As in `reachability`, like `knots`."""
    seed_knots: Indices
    seeds: list[Configuration]
    """The configurations at `seed_knots`, from which those in between can be tracked."""
    margin: float


class Trajectory:
    """What `plan` gives. It runs from time 0 to `duration`, and ends at rest."""

    def __init__(
        self,
        route: Route,
        x: Array,
        approach_cells: int = 0,
        first: int = 0,
        offset: float = 0.0,
        last_run: float | None = None,
    ) -> None:
        """`x` is the squared rate at `offset` into the cell `first`, and at the knots after it."""
        self._route, self._x, self._first, self._offset = route, x, first, offset
        self._runs = route.widths[first : first + len(x) - 1].copy()
        self._runs[0] -= offset
        if last_run is not None:
            self._runs[-1] = last_run
        self._rates = np.sqrt(x)
        means = (self._rates[:-1] + self._rates[1:]) / 2
        moving = self._runs > 0
        self._times = np.r_[0.0, np.cumsum(self._runs / np.where(moving, means, np.inf))]
        self._changes = np.diff(x) / np.where(moving, 2 * self._runs, np.inf)
        self._last = int(np.flatnonzero(moving)[-1]) if moving.any() else 0
        self.joint_names: tuple[str, ...] = route.robot.joint_names
        self.duration = float(self._times[-1])
        self.approach_duration = float(self._times[approach_cells])
        """The first part of `duration`, spent on the move to the path's start."""
        self.margin = route.margin
        """The least singularity margin that the checks met."""

    def __repr__(self) -> str:
        return f"<Trajectory of {self._route.robot.name}, {self.duration:.3f} s>"

    @functools.cached_property
    def start(self) -> Configuration:
        return self.configuration_at(0.0)

    @functools.cached_property
    def end(self) -> Configuration:
        return self.configuration_at(self.duration)

    def at(self, time: float) -> State:
        """The state at one time. Plain floats throughout: the control loop calls this."""
        cell, along, rate, change = self._place(min(max(time, 0.0), self.duration))
        width = self._route.widths.item(cell) or 1.0
        start, end = self._route.knots[cell : cell + 2].transpose(0, 2, 1).tolist()
        values = [
            splines.evaluate(splines.quintic(width, *ends), along) for ends in zip(start, end)
        ]
        positions = tuple(value for value, _, _ in values)
        if not 0 <= time < self.duration:
            return State.at_rest(positions)
        return State(
            positions,
            tuple(slope * rate for _, slope, _ in values),
            tuple(slope * change + bend * rate**2 for _, slope, bend in values),
        )

    def sample(self, times: ArrayLike | None = None, *, step: float = 0.01) -> Samples:
        """Everything about the motion at `times`, or else every `step` seconds and at the end."""
        when = self._sample_times(times, step)
        cells, positions, velocities, accelerations = self._states(when)
        robot = self._route.robot
        poses, states = self._assembled(cells, positions)
        motion = robot.mechanism.from_joints(states, velocities, accelerations, self._route.load)
        margins = np.abs(robot.mechanism.measures(states)).min(axis=1)
        actuators = (positions, velocities, accelerations, motion.efforts, motion.powers)
        return Samples(when, *actuators, poses, motion.twists, margins)

    def joint_path(self) -> JointPath:
        """Points with velocities, between which cubics reproduce this motion within its limits.

        There are no accelerations: they jump, and quintics through them would overshoot.
        """
        times: Array = self._times
        for rounds_left in range(4, -1, -1):
            # Whole nanoseconds, so that a message holds the times exactly.
            times = np.round(times, 9)
            times = times[np.r_[True, np.diff(times)[1:] >= 2 * SHORTEST_STEP, True]]
            _, positions, velocities, _ = self._states(times)
            parts = self._parts_for_cubics(times, positions, velocities)
            if parts.max() == 1 or not rounds_left:
                break
            cells, steps = enumerated(parts)
            times = np.r_[times[cells] + np.diff(times)[cells] * steps / parts[cells], times[-1]]
        velocities[[0, -1]] = 0.0
        return JointPath(self.joint_names, positions, times, velocities)

    def _parts_for_cubics(self, times: Array, positions: Array, velocities: Array) -> Indices:
        """Into how many parts each step must be split for cubics to follow the motion."""
        robot, widths = self._route.robot, np.diff(times)
        ends = (positions[:-1], velocities[:-1], positions[1:], velocities[1:])
        cubics = splines.cubic(widths[:, None], *ends)

        def error(share: float, order: int, allowed: Array) -> Array:
            drawn = splines.evaluate(cubics, share * widths[:, None])[order]
            exact = self._states(times[:-1] + share * widths)[1:][order]
            return (np.abs(drawn - exact) / allowed).max(axis=1)

        allowed = 0.004 * robot.limits.acceleration
        bent = np.sqrt(np.maximum(error(0.01, 2, allowed), error(0.99, 2, allowed)))
        needed = np.maximum(bent, error(0.5, 0, 1e-7 * joint_scale(robot)) ** 0.25)
        return np.clip(np.ceil(needed), 1, 1 + widths // 1e-4).astype(np.intp)

    def pace_changes(self, time: float, pace: float) -> tuple[float, float]:
        """How fast `pace`, a share of the planned rate, may fall and rise at `time`, a second."""
        cell, along, rate, change = self._place(min(max(time, 0.0), self.duration))
        route, limits = self._route, self._route.robot.limits
        share = along / (route.widths.item(cell) or 1.0)
        weights = np.array([1 - share, share])[:, None, None]
        _, slopes, bends = (weights * route.knots[cell : cell + 2]).sum(axis=0)
        a, b, c = (weights * route.efforts[cell : cell + 2]).sum(axis=0)
        a, b, c = np.r_[slopes, a], np.r_[bends, b], np.r_[0 * slopes, c]
        bounds = pacing.SHARE * np.r_[limits.acceleration, limits.effort][: len(a)]
        used = np.sign(a) * (pace**2 * (a * change + b * rate**2) + c)
        gains = np.maximum(np.abs(a) * rate, 1e-12)
        least, most = ((-bounds - used) / gains).max(), ((bounds - used) / gains).min()
        return min(float(least), 0.0), max(float(most), 0.0)

    def braking(self, time: float, pace: float = 1.0) -> Trajectory:
        """The quickest stop along the same curve, from `pace` times the rate at `time`."""
        cell, along, rate, _ = self._place(min(max(time, 0.0), self.duration))
        route, limits = self._route, self._route.robot.limits
        planned = self._x
        if self._first or self._offset or len(planned) != len(route.knots):
            raise InputError("this trajectory is a stop already")
        along = min(along, route.widths.item(cell))
        x = np.empty(len(planned) - cell)
        x[0] = (pace * rate) ** 2 if 0 <= time < self.duration else 0.0
        count, last_run = pacing.kernels()[1](
            route.knots,
            route.efforts,
            np.array([limits.acceleration, limits.effort]),
            route.widths,
            planned,
            cell,
            along,
            pacing.SHARE,
            x,
            pacing.workspace(route.knots),
        )
        return Trajectory(route, x[: count + 1].copy(), 0, cell, along, last_run)

    def positions(self, times: Array) -> Array:
        return self._states(times)[1]

    def stops(self) -> list[float]:
        """The times at which it stands still, with both ends."""
        return sorted({0.0, self.duration, *self._times[self._x == 0].tolist()})

    def knots_near(self, times: Array) -> tuple[Indices, Array, Array]:
        """The first knots at or after `times`: their indices, times and (N, 3, n) states."""
        found = np.searchsorted(self._times, times.clip(1e-9, self.duration))
        knots = np.unique(np.searchsorted(self._times, self._times[found], side="right") - 1)
        return knots, self._times[knots], np.stack(self._states(self._times[knots])[1:], axis=1)

    def then(self, other: Trajectory, knot: int, there: Configuration) -> Trajectory:
        """This motion, and then `other` from one of its knots, at which the robot is `there`."""
        head, tail = self._route, other._route
        later, count = np.flatnonzero(tail.seed_knots > knot), len(head.knots)
        route = replace(
            head,
            widths=np.r_[head.widths, 0.0, tail.widths[knot:]],
            knots=np.concatenate([head.knots, tail.knots[knot:]]),
            efforts=np.concatenate([head.efforts, tail.efforts[knot:]]),
            seed_knots=np.r_[head.seed_knots, count, tail.seed_knots[later] - knot + count],
            seeds=[*head.seeds, there, *(tail.seeds[block] for block in later)],
            margin=min(head.margin, tail.margin),
        )
        return Trajectory(route, np.r_[self._x, other._x[knot:]])

    def _place(self, time: float) -> tuple[int, float, float, float]:
        """The cell, the distance into it, and that distance's first and second derivatives."""
        step = min(bisect.bisect_right(self._times, time) - 1, self._last)
        since = float(time) - self._times.item(step)
        rate, change = self._rates.item(step), self._changes.item(step)
        along = since * (rate + change * since / 2) + (0.0 if step else self._offset)
        return self._first + step, along, rate + change * since, change

    def _states(self, times: Array) -> tuple[Indices, Array, Array, Array]:
        """As `at`, for many times, with their cells."""
        inside = np.clip(times, 0.0, self.duration)
        steps = np.minimum(np.searchsorted(self._times, inside, side="right") - 1, self._last)
        cells, route = steps + self._first, self._route
        since, change = (inside - self._times[steps])[:, None], self._changes[steps, None]
        rate = self._rates[steps, None] + change * since
        along = since * (rate - change * since / 2) + self._offset * (steps == 0)[:, None]
        values = np.empty((3, len(times), len(self.joint_names)))
        for chunk in (slice(first, first + _CHUNK) for first in range(0, len(times), _CHUNK)):
            these = cells[chunk]
            pieces = splines.between(
                route.widths[these], route.knots[these], route.knots[these + 1]
            )
            values[:, chunk] = splines.evaluate(pieces, along[chunk])
        positions, slopes, bends = values
        moving = (np.abs(times - inside) <= 1e-9)[:, None]
        return (
            cells,
            positions,
            moving * slopes * rate,
            moving * (slopes * change + bends * rate**2),
        )

    def _sample_times(self, times: ArrayLike | None, step: float) -> Array:
        if times is None:
            count = np.ceil(self.duration / within(step, "step", 1e-9) - 1e-9)
            if count > MAX_SAMPLES:
                raise InputError(f"that is more than {MAX_SAMPLES:,} samples; use a longer step")
            return np.r_[step * np.arange(count), self.duration]
        try:
            when = np.array(times, dtype=float, ndmin=1)
        except (TypeError, ValueError):
            when = np.empty(0)
        if when.ndim != 1 or not len(when) or not np.isfinite(when).all():
            raise InputError("times must be a list of one or more finite numbers")
        return when

    def _tracked(self, block: int, cells: Indices, positions: Array) -> tuple[Solutions, Indices]:
        """Assemble `positions` by way of the knots before them, and say which rows they are."""
        route = self._route
        passed = np.arange(route.seed_knots[block], cells.max() + 1)
        order = np.argsort(np.r_[passed, cells], kind="stable")
        joints = np.concatenate([route.knots[passed, 0], positions])[order]
        found = route.robot.mechanism.follow_joints(joints, route.seeds[block], tolerance=np.inf)
        return found, np.argsort(order)[len(passed) :]

    def _blocks(self, cells: Indices) -> Indices:
        return np.searchsorted(self._route.seed_knots, cells, side="right") - 1

    def _assembled(self, cells: Indices, positions: Array) -> tuple[Array, Array]:
        order = np.argsort(cells, kind="stable")
        blocks = self._blocks(cells[order])
        poses, states = [], []
        for rows in np.split(order, np.flatnonzero(np.diff(blocks)) + 1):
            found, chosen = self._tracked(
                self._blocks(cells[rows])[0], cells[rows], positions[rows]
            )
            poses.append(found.poses[chosen])
            states.append(found.states[chosen])
        back = np.argsort(order)
        return np.concatenate(poses)[back], np.concatenate(states)[back]

    def configuration_at(self, time: float) -> Configuration:
        cells, positions, _, _ = self._states(np.array([time]))
        found, chosen = self._tracked(self._blocks(cells)[0], cells, positions)
        return found[int(chosen[0])]
