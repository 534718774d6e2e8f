"""The follower's work on a goal before it moves: the quick checks, and the planning job."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import numpy as np

from hybrid_kinematics.errors import InputError
from hybrid_kinematics.motion.following.goals import MAX_GOAL_POINTS, Goal, Settings
from hybrid_kinematics.motion.interpolation.joint_curves import columns_of, from_point
from hybrid_kinematics.motion.paths.segments import JointPath, ToolPath, Waypoints
from hybrid_kinematics.motion.planning.hazards import allowed_kinds
from hybrid_kinematics.motion.planning.planner import checked_pace, plan
from hybrid_kinematics.motion.planning.refusal import Refusal
from hybrid_kinematics.motion.planning.standing import resting_at
from hybrid_kinematics.motion.streaming.streamer import Streamer
from hybrid_kinematics.motion.timing.trajectory import Trajectory

if TYPE_CHECKING:
    from hybrid_kinematics.mechanism.results import Configuration
    from hybrid_kinematics.robot import Robot

NEARLY_NOW = 0.25
"""A stamp this near the start, in seconds, is taken to mean 'now': the path runs unchanged."""
_FARTHEST_STAMP = 3600.0
_SECONDS_A_POINT = 1e-4  # roughly, to deliver a goal or to plan it


def objection(robot: Robot, settings: Settings, goal: Goal, now: float) -> Refusal | None:
    """What is wrong with the goal, as far as can be told without planning."""
    path = goal.path
    if not isinstance(path, ToolPath | JointPath):
        return Refusal("invalid", f"expected a ToolPath or a JointPath, not {type(path).__name__}")
    if len(path) > MAX_GOAL_POINTS:
        text = f"the goal has {len(path):,} points, more than the limit of {MAX_GOAL_POINTS:,}"
        return Refusal("too_long", text, value=len(path), limit=MAX_GOAL_POINTS)
    try:
        names = path.names if isinstance(path, JointPath) else robot.joint_names
        columns_of([*names, *goal.path_tolerance, *goal.goal_tolerance], robot.joint_names)
    except InputError as error:
        return Refusal("invalid_joints", str(error))
    missing = ", ".join(name for name in robot.joint_names if name not in names)
    if missing and not settings.allow_partial_joints_goal:
        text = f"the goal lacks {missing}; name every actuator, or set allow_partial_joints_goal"
        return Refusal("invalid_joints", text)
    try:
        _check_options(goal)
    except InputError as error:
        return Refusal("invalid", str(error))
    if goal.stamp - now > _FARTHEST_STAMP:
        text = f"the stamp lies {goal.stamp - now:.0f} s ahead; is it from another clock?"
        return Refusal("invalid", text)
    over = now - goal.stamp - max(given_duration(path) * goal.slowdown, NEARLY_NOW)
    if goal.stamp and over > 0:
        text = f"by its stamp the trajectory ended {over:.3f} s ago; a zero stamp means 'now'"
        return Refusal("old_stamp", text)
    return None


def _check_options(goal: Goal) -> None:
    allowed_kinds(goal.allow)
    checked_pace(goal.speed_scale, goal.acceleration_scale, goal.slowdown)
    if not math.isfinite(goal.stamp) or math.isnan(goal.goal_time):
        raise InputError("the stamp and the goal time must be numbers")
    for name, tolerance in (*goal.path_tolerance.items(), *goal.goal_tolerance.items()):
        for value in (tolerance.position, tolerance.velocity):
            if not (value >= 0 or value == -1):
                raise InputError(
                    f"{name} has the tolerance {value:g}; use a positive value, "
                    "0 for the default or -1 for none"
                )


def given_duration(path: ToolPath | JointPath) -> float:
    """Infinite if some of the path is untimed."""
    total = 0.0
    for part in (path,) if isinstance(path, JointPath) else path.segments:
        if isinstance(part, JointPath | Waypoints):
            total += math.inf if part.times is None else part.times[-1]
        else:
            total += part.duration or math.inf
    return total


def start_of(
    robot: Robot, previous: Trajectory | Streamer | None, origin: tuple[float, ...] | None
) -> Configuration | Refusal:
    """Where the next motion starts: at `origin` if there is one, else where `previous` ends."""
    return resting_at(robot, origin, robot.home if previous is None else previous.end)


@dataclass(frozen=True)
class Ready:
    trajectory: Trajectory | Streamer
    start_time: float
    """On the follower's clock."""


@dataclass
class Job:
    """The planning of one goal, to be run away from the control loop."""

    robot: Robot
    goal: Goal
    min_margin: float
    previous: Trajectory | Streamer | None
    """The motion at whose end the commands rest, or will."""
    origin: tuple[float, ...] | None
    """Where to start, if not at the end of `previous`."""
    received: float
    braking: float
    """How long the motion before this one goes on, from when the goal was received."""
    superseded: bool = False

    def run(self) -> Ready | Refusal:
        start = start_of(self.robot, self.previous, self.origin)
        if isinstance(start, Refusal):
            return start
        return self.from_rest(start)

    def from_rest(self, start: Configuration) -> Ready | Refusal:
        goal, path = self.goal, self.goal.path
        handling = _SECONDS_A_POINT * len(path)
        begin = self.received + max(0.1 + handling, self.braking)
        offset = goal.stamp - begin if goal.stamp else 0.0
        # Only the sender's lateness may cost a goal its first points, never our own delays.
        late = bool(goal.stamp) and self.received - goal.stamp > NEARLY_NOW + handling
        timed = isinstance(path, JointPath) and path.times is not None
        shifted = timed and (late or offset > NEARLY_NOW)
        try:
            if isinstance(path, JointPath) and shifted:
                path = _shifted(path, offset / goal.slowdown, self.robot, start)
            result = plan(
                self.robot,
                path,
                start,
                allow=goal.allow,
                min_margin=self.min_margin,
                speed_scale=goal.speed_scale,
                acceleration_scale=goal.acceleration_scale,
                slowdown=goal.slowdown,
                cancelled=lambda: self.superseded,
            )
        except InputError as error:
            return Refusal("invalid", str(error))
        if isinstance(result, Refusal):
            note = f" (the stamp moved its times by {offset:+.3f} s)" if shifted else ""
            return replace(result, message=result.message + note)
        if not goal.stamp:
            return Ready(result, -math.inf)
        return Ready(result, begin if shifted else goal.stamp - result.approach_duration)


def _shifted(path: JointPath, offset: float, robot: Robot, start: Configuration) -> JointPath:
    """The path with `offset` added to its times, from the first point that can be met in time."""
    assert path.times is not None
    times = path.times + offset
    if times[-1] < NEARLY_NOW:
        times += NEARLY_NOW - times[-1]  # braking or planning took the time that was left
    if offset > 0:
        return from_point(path, 0, times)
    columns = columns_of(path.names, robot.joint_names)
    left = np.maximum(times, 1e-9)[:, None]
    mean = np.abs(path.positions - start.joints[columns]) / left
    final = 0.0 if path.velocities is None else np.nan_to_num(np.abs(path.velocities))
    # Bounds on the cubic or quintic from rest to each point.
    slow = 2 * mean + final / 2 <= robot.limits.speed[columns]
    gentle = (6 * mean + 4 * final) / left <= robot.limits.acceleration[columns]
    feasible = (times > 0.01) & (slow & gentle).all(axis=1)
    return from_point(path, int(feasible.argmax()) if feasible.any() else len(path) - 1, times)
