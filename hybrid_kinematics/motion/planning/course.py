"""The first stage of planning: from a path to the curves that it stands for."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from hybrid_kinematics.mechanism.results import Configuration
from hybrid_kinematics.motion.interpolation import curves, joint_curves, tool_curves
from hybrid_kinematics.motion.interpolation.curves import SAME_POINT, Stretch
from hybrid_kinematics.motion.paths.poses import Array
from hybrid_kinematics.motion.paths.segments import JointPath, ToolPath
from hybrid_kinematics.motion.planning import assembly, demands
from hybrid_kinematics.motion.planning.refusal import Refusal
from hybrid_kinematics.robot import Robot

_ROUNDING_SHARES = (0.5, 0.1, 0.02)
"""Of the acceleration limits, to round corners with; the gentler ones are for want of effort."""
_CHUNK = 4096


class Course(NamedTuple):
    drafts: Iterable[list[Stretch] | Refusal]
    """Ways to draw the path. Each after the first is for when the one before is too abrupt."""
    first: Configuration | Array | None = None
    """Where they begin, unless the robot is there: for a joint path, as actuator values."""
    point: Array | None = None  # the same, in the coordinates of a tool curve


def of_tool(
    robot: Robot, path: ToolPath, space: tool_curves.ToolSpace, here: Configuration, slowdown: float
) -> Course | Refusal:
    first = tool_curves.first_point(path, space)
    stretches = [_slowed(each, slowdown) for each in tool_curves.tool_stretches(path, space, first)]
    if np.abs(first - space.here).max() <= SAME_POINT:
        return Course([stretches])
    pose, limits, slack = space.poses(first[None])[0], robot.limits, robot.design.slack
    # A pose that was measured on the stops may lie just past them.
    lower, upper = np.minimum(limits.lower, here.joints), np.maximum(limits.upper, here.joints)
    found = robot.ik(pose, seed=here, limits=False)
    if not found or (np.abs(found[0].joints - found[0].joints.clip(lower, upper)) > slack).any():
        found = robot.ik(pose, seed=here)
    if not found:
        return Refusal(found.code, f"the path's start is out of reach: {found.reason}")
    return Course([stretches], found[0], first)


def of_joints(
    robot: Robot, path: JointPath, here: Array, slowdown: float, approaching: bool
) -> Course | Refusal:
    points, times = joint_curves.joint_points(path, robot, here), path.times
    if approaching or joint_curves.starts_later(path):
        points += joint_curves.whole_turns(robot, points[0], here)
    points[-1] = _goal(robot, points, here)
    # MoveIt knows no redundancy. Its inner points are a line, made to agree like one of ours.
    judged = [0, len(points) - 1] if joint_curves.from_moveit(path, robot) else range(len(points))
    if (refusal := _disagreement(robot, points, judged, times, slowdown)) is not None:
        return refusal
    if times is not None and joint_curves.starts_later(path):
        return Course(_drafts(robot, path, np.r_[0.0, times], np.r_[[here], points], slowdown))
    times = None if times is None else np.r_[0.0, times[1:]]
    return Course(_drafts(robot, path, times, points, slowdown), points[0])


def agreeing_points(robot: Robot, path: JointPath, here: Array) -> Array | None:
    """The path's points for a robot that passes `here`, unless one is no state of the robot."""
    points = joint_curves.joint_points(path, robot, here)
    points += joint_curves.whole_turns(robot, points[0], here)
    points[-1] = _goal(robot, points, here)
    return points if _disagreement(robot, points, range(len(points)), None, 1.0) is None else None


def _goal(robot: Robot, points: Array, here: Array) -> Array:
    """The last point. If it was taught on a stop, and lies just past the limit, the limit."""
    last, slack = points[-1], robot.design.slack
    inside = last.clip(np.minimum(robot.limits.lower, here), np.maximum(robot.limits.upper, here))
    arrives = np.abs(last - points[-2]) > 10 * slack if len(points) > 1 else True
    return np.where(arrives & (np.abs(last - inside) <= slack), inside, last)


def _drafts(
    robot: Robot, path: JointPath, times: Array | None, points: Array, slowdown: float
) -> Iterator[list[Stretch] | Refusal]:
    if times is None:
        scale = joint_curves.joint_scale(robot)
        curve = joint_curves.untimed(joint_curves.fitted_shape(robot, points), scale)
        yield [] if curve is None else [Stretch(curve, tool=False, timed=False)]
    elif path.velocities is None and len(points) > 1:
        times, points = joint_curves.fitted_motion(robot, times, points)
        yield from _lines(robot, times * slowdown, points, slowdown)
    else:
        curve = joint_curves.interpolated(path, robot, times, points)
        elastic = joint_curves.elastic(path, robot, points, slowdown)
        yield [_slowed(Stretch(curve, tool=False, timed=True, elastic=elastic), slowdown)]


def _slowed(stretch: Stretch, slowdown: float) -> Stretch:
    if slowdown == 1 or not stretch.timed:
        return stretch
    return replace(stretch, curve=curves.Slowed(stretch.curve, slowdown))


def _lines(
    robot: Robot, times: Array, points: Array, slowdown: float
) -> Iterator[list[Stretch] | Refusal]:
    """Timed points without velocities. Rounding would hide a line that is too fast."""
    limits = robot.limits
    speeds = np.abs(np.diff(points, axis=0)) / np.diff(times)[:, None]
    line, joint = divmod(int((speeds / limits.speed).argmax()), points.shape[1])
    factor = speeds[line, joint] / limits.speed[joint]
    if factor > 1 + 1e-6:
        refusal = demands.excess(robot, "speed", joint, speeds[line, joint], factor * slowdown)
        whole = Stretch(curves.still(points[0], times[-1]), tool=False, timed=True)
        yield assembly.placed(refusal, [whole], 0, times[line])
        return
    # The last curve slows with the path, so that the slowdown in its refusal holds.
    for share in (*_ROUNDING_SHARES[:-1], _ROUNDING_SHARES[-1] / max(slowdown, 1.0) ** 2):
        curve = joint_curves.rounded(times, points, limits.speed, share * limits.acceleration)
        yield [Stretch(curve, tool=False, timed=True)]


def _disagreement(
    robot: Robot, points: Array, judged: Sequence[int], times: Array | None, slowdown: float
) -> Refusal | None:
    """Redundant actuators are made to agree between points, but at them they must already."""
    for first in range(0, len(judged) if robot.design.redundant else 0, _CHUNK):
        rows = np.array(judged[first : first + _CHUNK])
        for index in rows[~robot.fk_batch(points[rows], limits=False).valid.any(axis=1)][:1]:
            found = robot.fk(points[index], limits=False)
            text = f"point {index} is no state of the robot: {found.reason}"
            time = None if times is None else float(times[index] * slowdown)
            return Refusal(found.code, text, index / len(points), time)
    return None
