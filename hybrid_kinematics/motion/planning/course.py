"""The first stage of planning: from a path to the curves that it stands for."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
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
    found = robot.ik(space.poses(first[None])[0], seed=here)
    if not found:
        return Refusal(found.code, f"the path's start is out of reach: {found.reason}")
    return Course([stretches], found[0], first)


def of_joints(robot: Robot, path: JointPath, here: Array, slowdown: float) -> Course | Refusal:
    points, times = joint_curves.joint_points(path, robot, here), path.times
    if (refusal := _disagreement(robot, points, times, slowdown)) is not None:
        return refusal
    if times is not None and joint_curves.starts_later(path):
        return Course(_drafts(robot, path, np.r_[0.0, times], np.r_[[here], points], slowdown))
    times = None if times is None else np.r_[0.0, times[1:]]
    return Course(_drafts(robot, path, times, points, slowdown), points[0])


def _drafts(
    robot: Robot, path: JointPath, times: Array | None, points: Array, slowdown: float
) -> Iterator[list[Stretch] | Refusal]:
    if times is None:
        curve = joint_curves.untimed(points, joint_curves.joint_scale(robot))
        yield [] if curve is None else [Stretch(curve, tool=False, timed=False)]
    elif path.velocities is None and len(points) > 1:
        yield from _lines(robot, times * slowdown, points, slowdown)
    else:
        curve = joint_curves.interpolated(path, robot, times, points)
        yield [_slowed(Stretch(curve, tool=False, timed=True), slowdown)]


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
    robot: Robot, points: Array, times: Array | None, slowdown: float
) -> Refusal | None:
    """Redundant actuators are made to agree between points, but at them they must already."""
    for first in range(0, len(points) * robot.design.redundant, _CHUNK):
        batch = robot.fk_batch(points[first : first + _CHUNK], limits=False)
        for index in first + np.flatnonzero(~batch.valid.any(axis=1))[:1]:
            found = robot.fk(points[index], limits=False)
            text = f"point {index} is no state of the robot: {found.reason}"
            time = None if times is None else times[index] * slowdown
            return Refusal(found.code, text, index / len(points), time)
    return None
