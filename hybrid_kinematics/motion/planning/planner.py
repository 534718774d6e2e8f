"""From a path to a checked and timed trajectory, or to the reason why there is none.

The stages: `course` draws curves; `tracing` samples them, solves the joints and looks for hazards,
a window at a time; `demands` judges given times; `assembly` times the rest into a trajectory,
after `smoothing` if jerk is limited.
"""

from __future__ import annotations

from collections.abc import Callable, Collection
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from hybrid_kinematics.arguments import as_array
from hybrid_kinematics.errors import InputError
from hybrid_kinematics.mechanism.interface import Seed
from hybrid_kinematics.mechanism.loads import Load, Payload
from hybrid_kinematics.mechanism.results import Configuration
from hybrid_kinematics.mechanism.seeds import assemble
from hybrid_kinematics.motion.interpolation import curves, joint_curves, tool_curves
from hybrid_kinematics.motion.interpolation.curves import Stretch
from hybrid_kinematics.motion.paths.segments import JointPath, ToolPath, within
from hybrid_kinematics.motion.planning import assembly, course, smoothing
from hybrid_kinematics.motion.planning.hazards import Hazards, allowed_kinds
from hybrid_kinematics.motion.planning.refusal import Refusal
from hybrid_kinematics.motion.planning.standing import resting_at
from hybrid_kinematics.motion.planning.tracing import Trace, Tracer
from hybrid_kinematics.motion.timing.trajectory import Trajectory
from hybrid_kinematics.robot import Robot


def plan(
    robot: Robot,
    path: ToolPath | JointPath,
    start: Configuration | ArrayLike | None = None,
    *,
    seed: Seed = None,
    allow: Collection[str] = (),
    min_margin: float = 0.001,
    speed_scale: float = 1.0,
    acceleration_scale: float = 1.0,
    slowdown: float = 1.0,
    payload: Payload | None = None,
    wrench: ArrayLike | None = None,
    preload: float = 0.0,
    partial: bool = False,
    cancelled: Callable[[], bool] | None = None,
    veto: Callable[[Configuration], str] | None = None,
) -> Trajectory | Refusal:
    """Check `path` for reach, limits and singularities on one branch, and time it.

    With `start`, the robot's state at rest, the move from there to the path is planned too.
    Without it the trajectory begins on the path, nearest to `seed` or home.

    `allow` names kinds of singularity that may be crossed. The scales lower the limits for
    automatic timing; `slowdown` multiplies the times that a path gives. `payload`, `wrench` and
    `preload` are as in `Robot.inverse_dynamics`. With `partial`, a refusal carries the motion up
    to the trouble. `cancelled` is polled, and ends the planning when it returns true.
    `veto` says what is wrong with a configuration on the way, or nothing.
    """
    if not isinstance(path, ToolPath | JointPath):
        raise InputError(f"expected a ToolPath or a JointPath, not {type(path).__name__}")
    kinds, min_margin = allowed_kinds(allow), within(min_margin, "min_margin", 0.0, 1.0)
    pace, slowdown = checked_pace(speed_scale, acceleration_scale, slowdown)
    load = Load(None if wrench is None else as_array(wrench, (6,), "the wrench"), payload, preload)
    here = resting_at(robot, start, assemble(robot.mechanism, seed))
    if isinstance(here, Refusal):
        return here

    space = tool_curves.ToolSpace(robot.task, robot.design.size, here.pose)
    if isinstance(path, ToolPath):
        drawn = course.of_tool(robot, path, space, here, slowdown)
    else:
        drawn = course.of_joints(robot, path, here.joints, slowdown, start is not None)
    if isinstance(drawn, Refusal):
        return drawn
    first = drawn.first.joints if isinstance(drawn.first, Configuration) else drawn.first
    first = here.joints if first is None else first
    hazards = Hazards(robot, kinds, min_margin, None if start is None else here, first, veto)
    tracer = Tracer(robot, space, hazards, load, cancelled or (lambda: False))
    approach = None if start is None else _approach(robot, tracer, here, drawn)
    if isinstance(approach, Refusal):
        return approach
    begin = resting_at(robot, drawn.first, here) if start is None else here
    begin = approach.end if approach else begin
    if isinstance(begin, Refusal):
        return begin

    for draft in drawn.drafts:
        if isinstance(draft, Refusal):
            return draft
        stretches = draft or [Stretch(curves.still(begin.joints), tool=False, timed=True)]
        traces, trouble = assembly.traced(tracer, stretches, begin)
        if trouble is not None and (not partial or trouble.code == "canceled"):
            return trouble
        hurry = assembly.too_fast(robot, traces, stretches, slowdown)
        if hurry is None or trouble is not None or hurry.code == "speed":
            break
    if hurry is not None and (trouble is not None or not stretches[0].elastic):
        return hurry if trouble is None else trouble
    if np.isfinite(robot.limits.jerk).any():
        smooth = smoothing.smoothed(robot, tracer, load, approach, traces, pace)
        if isinstance(smooth, Refusal):
            return smooth if trouble is None else trouble
        approach, traces = smooth
    trajectory = assembly.assembled(robot, load, approach, traces, pace, eased=hurry is not None)
    if trajectory is None and trouble is None:
        trouble = hurry
    result = trajectory if trouble is None else replace(trouble, partial=trajectory)
    assert result is not None
    return result


def checked_pace(
    speed_scale: float, acceleration_scale: float, slowdown: float
) -> tuple[assembly.Pace, float]:
    speed = within(speed_scale, "speed_scale", 1e-4, 1.0)
    acceleration = within(acceleration_scale, "acceleration_scale", 1e-4, 1.0)
    return assembly.Pace(speed, acceleration), within(slowdown, "slowdown", 1e-3, 1e6)


def _approach(
    robot: Robot, tracer: Tracer, here: Configuration, drawn: course.Course
) -> Trace | Refusal | None:
    """The move to the path's start: in a straight line of the tool, else of the actuators."""
    first = drawn.first
    if not isinstance(first, Configuration):
        return None if first is None else _move(tracer, here, first, tool=False)
    direct = _move(tracer, here, drawn.point, tool=True)
    other = None
    if isinstance(direct, Refusal):
        joints = first.joints + joint_curves.whole_turns(robot, first.joints, here.joints)
        other = _move(tracer, here, joints, tool=False)
    if isinstance(other, Trace) and np.abs(other.end.pose - first.pose).max() < 1e-6:
        return other
    return direct


def _move(tracer: Tracer, here: Configuration, to: Any, tool: bool) -> Trace | Refusal | None:
    try:
        if tool:
            line = tool_curves.straight(np.array([tracer.space.here, to]), tracer.space)
        else:
            line = joint_curves.untimed(np.array([here.joints, to]), tracer.scale)
    except InputError as error:
        return Refusal("branch", str(error), approach=True)
    if line is None:
        return None
    trace = tracer.trace(Stretch(line, tool, timed=False), here)
    if trace.refusal is None:
        return trace
    where = f"at {trace.reached / line.length:.1%} of the move to the path's start"
    return replace(trace.refusal, message=f"{where}, {trace.refusal.message}", approach=True)
