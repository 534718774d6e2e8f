"""Automatic timing under jerk limits: the fastest motion, averaged, and checked anew."""

from __future__ import annotations

import itertools
import math
from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from hybrid_kinematics.mechanism.loads import Load
from hybrid_kinematics.motion.interpolation import curves
from hybrid_kinematics.motion.interpolation.curves import Stretch
from hybrid_kinematics.motion.planning import assembly, demands
from hybrid_kinematics.motion.planning.refusal import Refusal
from hybrid_kinematics.motion.planning.tracing import Trace, Tracer
from hybrid_kinematics.motion.timing import jerk
from hybrid_kinematics.motion.timing.trajectory import Trajectory

if TYPE_CHECKING:
    from hybrid_kinematics.robot import Robot

_TRIES = 4


def smoothed(
    robot: Robot,
    tracer: Tracer,
    load: Load,
    approach: Trace | None,
    traces: Sequence[Trace],
    pace: assembly.Pace,
) -> tuple[Trace | None, list[Trace]] | Refusal:
    """The same, with a timed trace in place of the approach and of each run of untimed ones."""
    most = assembly.APPROACH_SCALE
    slower = assembly.Pace(min(pace.speed, most), np.minimum(pace.acceleration, most))
    first = approach and _smoothed(robot, tracer, load, [approach], slower)
    if isinstance(first, Refusal):
        return replace(first, approach=True)
    result: list[Trace] = []
    for timed, group in itertools.groupby(traces, lambda trace: trace.stretch.timed):
        run = list(group)
        found = None if timed else _smoothed(robot, tracer, load, run, pace)
        if isinstance(found, Refusal):
            return found
        result += run if found is None else [found]
    return first, result


def _smoothed(
    robot: Robot, tracer: Tracer, load: Load, run: list[Trace], pace: assembly.Pace
) -> Trace | Refusal | None:
    limits = robot.limits
    acceleration = np.minimum(
        pace.acceleration * limits.acceleration, jerk.usable_acceleration(limits)
    )
    window = jerk.window(acceleration, limits.jerk)
    gentler = assembly.Pace(pace.speed, acceleration / limits.acceleration, window)
    fastest = assembly.assembled(robot, load, None, run, gentler, eased=False)
    if fastest is None:
        return None
    curve, start = _averaged(fastest, window), next(t.seeds[0] for t in run if t.seeds)
    for _ in range(_TRIES):
        trace = tracer.trace(Stretch(curve, tool=False, timed=True), start)
        if trace.refusal is not None:
            if run[-1].refusal is None:
                return trace.refusal
            return trace  # a path cut short ends at the very edge, and may be cut once more
        # Efforts, and the agreement of redundant actuators, are no averages.
        at, knots, efforts = map(np.concatenate, (trace.at, trace.knots, trace.efforts))
        jerks = np.abs(np.diff(knots[:, 2], axis=0)) / np.maximum(np.diff(at), 1e-4)[:, None]
        slowdown = float((jerks / limits.jerk).max()) ** (1 / 3)
        if hurry := demands.too_fast(robot, 1.0, at, knots, efforts):
            slowdown = max(slowdown, hurry[0].slowdown or 1.0)
        if slowdown <= 1:
            return trace
        curve = curves.Slowed(curve, 1.01 * slowdown)
    return Refusal("too_long", "the actuators' motion is too rough to keep to the jerk limits")


def _averaged(fastest: Trajectory, window: float) -> curves.Curve:
    """It waits out the window at each stop, so that a corner is met exactly."""
    count = min(math.ceil(window / jerk.LEAST_STEP), 16)
    step = max(window / count, jerk.LEAST_STEP)
    rows = []
    for begin, end in itertools.pairwise(fastest.stops()):
        times = begin + step * np.arange(-1, math.ceil((end - begin) / step) + count + 1)
        rows.append(fastest.positions(times.clip(begin, end)))
    points = np.concatenate(rows)
    sums = np.pad(points - points[0], ((count + 1, 0), (0, 0))).cumsum(axis=0)
    means = points[0] + (sums[count:] - sums[:-count]) / count
    means[-3:] = points[-1]
    fours = np.lib.stride_tricks.sliding_window_view(means, 4, axis=0)
    pieces = (fours - fours[..., :1]) @ jerk.B_SPLINE.T / step ** np.arange(4)
    pieces[..., 0] += fours[..., 0]
    edges = step * np.arange(len(pieces) + 1, dtype=np.float64)
    return curves.Polynomials(edges, tuple(np.moveaxis(pieces, 2, 0)), smooth=True)
