"""Join traces into one timed trajectory, and say where on the path a refusal lies."""

from __future__ import annotations

import itertools
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from hybrid_kinematics.mechanism.loads import Load
from hybrid_kinematics.mechanism.results import Configuration
from hybrid_kinematics.motion.interpolation.curves import Stretch
from hybrid_kinematics.motion.paths.poses import Array
from hybrid_kinematics.motion.planning import demands
from hybrid_kinematics.motion.planning.refusal import Refusal
from hybrid_kinematics.motion.planning.tracing import Trace, Tracer
from hybrid_kinematics.motion.timing import jerk, pacing
from hybrid_kinematics.motion.timing.trajectory import Route, Trajectory
from hybrid_kinematics.robot import Robot

APPROACH_SCALE = 0.5
"""The move to a path's start, which the user did not draw, uses at most this of each limit."""


@dataclass(frozen=True)
class Pace:
    """The shares of the limits that automatic timing may use."""

    speed: float
    acceleration: float | Array
    window: float = 0.0
    """Seconds over which the motion will be averaged. It slows for bends that this would cut."""


def placed(refusal: Refusal, stretches: Sequence[Stretch], index: int, at: float) -> Refusal:
    """The refusal, with its place `at` in `stretches[index]` as a fraction and a time."""
    lengths = np.array([stretch.curve.length for stretch in stretches])
    timed = np.array([stretch.timed for stretch in stretches])
    gone = float(lengths[:index].sum() + at)
    mixed = timed.any() and not timed.all()
    fraction = (index + at / lengths[index]) / len(lengths) if mixed else gone / lengths.sum()
    time = gone if timed[: index + 1].all() else None
    where = f"at {fraction:.1%} of the path" + ("" if time is None else f" ({time:.3f} s)")
    cure = f"; it passes with a slowdown of {refusal.slowdown:g}" if refusal.slowdown else ""
    message = f"{where}, {refusal.message}{cure}"
    return replace(refusal, message=message, fraction=float(fraction), time=time)


def traced(
    tracer: Tracer, stretches: Sequence[Stretch], begin: Configuration
) -> tuple[list[Trace], Refusal | None]:
    """The stretches in turn, up to the first trouble, and that trouble."""
    traces: list[Trace] = []
    for index, stretch in enumerate(stretches):
        traces.append(tracer.trace(stretch, traces[-1].end if traces else begin))
        if traces[-1].refusal is not None:
            return traces, placed(traces[-1].refusal, stretches, index, traces[-1].reached)
    return traces, None


def too_fast(
    robot: Robot, traces: Sequence[Trace], stretches: Sequence[Stretch], slowdown: float
) -> Refusal | None:
    """Among the timed traces, the demand that needs the most slowing."""
    refusals = []
    for index, trace in enumerate(traces):
        if trace.stretch.timed and trace.at:
            blocks = (trace.at, trace.knots, trace.efforts)
            if found := demands.too_fast(robot, slowdown, *map(np.concatenate, blocks)):
                refusals.append(placed(found[0], stretches, index, found[1]))
    return max(refusals, key=lambda refusal: refusal.slowdown or 0.0, default=None)


def assembled(
    robot: Robot,
    load: Load,
    approach: Trace | None,
    traces: Sequence[Trace],
    pace: Pace,
    eased: bool,
) -> Trajectory | None:
    """The trajectory through what the traces hold, or None if that is nothing.

    With `eased`, timed traces give way to the limits; if they cannot, that is nothing too.
    """
    traces = [trace for trace in (approach, *traces) if trace is not None and trace.at]
    if not traces:
        return None
    widths = np.concatenate([np.r_[np.diff(np.concatenate(t.at)), 0.0] for t in traces])[:-1]
    knots = np.concatenate([block for trace in traces for block in trace.knots])
    efforts = np.concatenate([block for trace in traces for block in trace.efforts])
    x = np.ones(len(knots))

    def kind(trace: Trace) -> str:
        if trace is approach:
            return "approach"
        if trace.stretch.timed:
            return "timed" if trace.refusal is None else "cut short"
        return "untimed"

    first = approach_cells = 0
    for name, group in itertools.groupby(traces, kind):
        caps = np.concatenate([_caps(trace) for trace in group])
        span, cells = slice(first, first + len(caps)), slice(first, first + len(caps) - 1)
        most = APPROACH_SCALE if name == "approach" else 1.0
        if name == "timed" and eased:
            rates = pacing.eased(robot, widths[cells], knots[span], efforts[span])
            if rates is None:
                return None
            x[span] = rates
        elif name != "timed" and not (name == "approach" and traces[0].stretch.timed):
            scales = min(pace.speed, most), np.minimum(pace.acceleration, most)
            if pace.window:
                caps = np.minimum(
                    caps, jerk.rate_caps(knots[span], robot.design.slack, pace.window)
                )
            x[span] = pacing.fastest(
                robot, widths[cells], knots[span], efforts[span], caps, *scales
            )
        if name == "approach":
            approach_cells = cells.stop
        first = span.stop

    # A path cut short may end one cell after a stop, with no knot at which to be moving.
    stuck = np.flatnonzero((widths > 0) & (x[:-1] + x[1:] == 0))
    count = int(stuck[0]) + 1 if len(stuck) else len(x)
    if count < 2:
        return None
    sizes = np.array([len(block) for trace in traces for block in trace.at])
    follows = np.array([index > 0 for trace in traces for index in range(len(trace.at))])
    route = Route(
        robot,
        load,
        widths[: count - 1],
        knots[:count],
        efforts[:count],
        seed_knots=np.cumsum(sizes) - sizes - follows,
        seeds=[seed for trace in traces for seed in trace.seeds],
        margin=min(trace.margin for trace in traces),
    )
    return Trajectory(route, x[:count], approach_cells)


def _caps(trace: Trace) -> Array:
    """The highest squared rate that the path itself asks for at each knot."""
    speeds = np.concatenate(trace.tool_speeds)
    if trace.stretch.timed:
        return np.ones_like(speeds)
    return ((trace.stretch.speed or np.inf) / np.maximum(speeds, 1e-9)) ** 2
