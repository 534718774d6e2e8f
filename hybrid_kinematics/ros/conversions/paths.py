"""Paths, trajectories, planning options and refusals, to and from messages."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any

import numpy as np
from geometry_msgs.msg import Point
from hybrid_kinematics_interfaces import msg
from trajectory_msgs.msg import JointTrajectory, JointTrajectoryPoint

from hybrid_kinematics.errors import InputError
from hybrid_kinematics.files.document import suggest
from hybrid_kinematics.motion import Arc, JointPath, Line, Poses, Refusal, ToolPath, Waypoints
from hybrid_kinematics.motion.following.goals import MAX_GOAL_POINTS
from hybrid_kinematics.motion.paths.poses import Array
from hybrid_kinematics.motion.paths.quaternions import tilted
from hybrid_kinematics.motion.paths.segments import Segment
from hybrid_kinematics.ros.conversions.messages import (
    doubles,
    duration_message,
    pose_rows,
    row_poses,
    seconds,
    xyz,
)
from hybrid_kinematics.serving.failure import check_count
from hybrid_kinematics.serving.names import Names
from hybrid_kinematics.serving.request_poses import in_base, path_poses

_TYPES = ("start", "line", "arc", "waypoints")
_NO_ROTATION = np.array([0.0, 0.0, 0.0, 1.0])


def path_message(path: ToolPath) -> msg.ToolPath:
    """The message for a path in the base frame, such as one from `load_path`."""
    start = [] if path.start is None else [_segment_at(path.start, "start")]
    return msg.ToolPath(segments=start + [_segment_message(part) for part in path.segments])


def _segment_message(segment: Segment) -> msg.PathSegment:
    if isinstance(segment, Waypoints):
        message = _segment_at(segment.poses, "waypoints")
        message.times = doubles([] if segment.times is None else segment.times)
        message.straight, message.blend = segment.straight, segment.blend
    else:
        message = _segment_at(segment.to, "arc" if isinstance(segment, Arc) else "line")
        message.times = doubles([] if segment.duration is None else [segment.duration])
        message.profile = segment.profile
    if isinstance(segment, Arc):
        message.via = Point(**dict(zip("xyz", segment.via.tolist())))
    message.speed = segment.speed or 0.0
    return message


def _segment_at(poses: Poses, kind: str) -> msg.PathSegment:
    turns = poses.quaternion if poses.axis is None else tilted(_NO_ROTATION, poses.axis)
    return msg.PathSegment(
        type=kind,
        poses=row_poses(
            np.zeros((len(poses), 3)) if poses.position is None else poses.position,
            np.tile(_NO_ROTATION, (len(poses), 1)) if turns is None else turns,
        ),
        keep_position=poses.position is None,
        keep_orientation=turns is None,
        axis_only=poses.axis is not None,
    )


def requested_path(
    request: Any, names: Names, base_from: Callable[[str], Array | None]
) -> ToolPath | JointPath:
    """Whichever of its `path` and its `trajectory` a request has filled in."""
    path, trajectory = request.path, request.trajectory
    if bool(path.segments) == bool(trajectory.points or trajectory.joint_names):
        raise InputError(f"give a path or a trajectory{', not both' if path.segments else ''}")
    if path.segments:
        return tool_path(path, base_from(path.header.frame_id))
    return joint_path(trajectory, names, may_be_untimed=True)


def tool_path(message: msg.ToolPath, base_from_frame: Array | None = None) -> ToolPath:
    points = sum(len(part.poses) for part in message.segments if part.type != "start")
    check_count(points, MAX_GOAL_POINTS, "points")
    start, segments = None, []
    for index, part in enumerate(message.segments):
        try:
            if part.type not in _TYPES:
                raise InputError(f"unknown type '{part.type[:80]}'; {suggest(part.type, _TYPES)}")
            poses = path_poses(
                pose_rows(part.poses),
                base_from_frame,
                position=not part.keep_position,
                orientation=not part.keep_orientation,
                axis=part.axis_only,
            )
            if part.type != "start":
                segments.append(_segment(part, poses, base_from_frame))
            elif index or len(part.times):
                raise InputError("a start comes first, and has no time")
            else:
                start = poses
        except InputError as error:
            raise InputError(f"segments[{index}]: {error}") from None
    return ToolPath(segments, start)


def _segment(part: msg.PathSegment, poses: Poses, base_from_frame: Array | None) -> Segment:
    speed = part.speed or None
    if part.type == "waypoints":
        times = part.times if len(part.times) else None
        return Waypoints(poses, times, speed=speed, straight=part.straight, blend=part.blend)
    if len(part.times) > 1:
        raise InputError(f"a line or an arc has one time, not {len(part.times)}")
    duration = part.times[0] if len(part.times) else None
    if part.type == "line":
        return Line(poses, duration, speed=speed, profile=part.profile)
    via = in_base(base_from_frame, np.array([*xyz(part.via), 1.0]))[:3]
    return Arc(via, poses, duration, speed=speed, profile=part.profile)


def joint_path(message: JointTrajectory, names: Names, *, may_be_untimed: bool) -> JointPath:
    points = message.points
    check_count(len(points), MAX_GOAL_POINTS, "points")
    joints = [names.actuator(name) for name in message.joint_names]
    if not joints or not points:
        raise InputError(f"the trajectory has no {'points' if joints else 'joint names'}")
    if any(len(point.effort) for point in points):
        raise InputError("the trajectory has efforts, but the drives take only positions")
    times = np.fromiter((seconds(point.time_from_start) for point in points), float, len(points))
    return JointPath(
        joints,
        _rows(points, "positions", len(joints)),
        times if times.any() or not may_be_untimed else None,
        _rows(points, "velocities", len(joints), optional=True),
        _rows(points, "accelerations", len(joints), optional=True),
    )


def _rows(
    points: list[JointTrajectoryPoint], field: str, width: int, optional: bool = False
) -> Any:
    rows = [getattr(point, field) for point in points]
    for index, row in enumerate(rows):
        if len(row) != width and (len(row) or not optional):
            raise InputError(f"points[{index}] has {len(row)} {field} for {width} joints")
    if not all(rows):
        return rows if any(rows) else None
    # NumPy would hold the GIL while it went through 100,000 rows.
    return np.frombuffer(b"".join([row.tobytes() for row in rows])).reshape(-1, width)


def trajectory_message(path: JointPath, names: Names) -> JointTrajectory:
    """A planned path: timed, with the velocities of every actuator."""
    assert path.times is not None and path.velocities is not None
    points = [
        JointTrajectoryPoint(
            positions=doubles(positions),
            velocities=doubles(velocities),
            time_from_start=duration_message(time),
        )
        for time, positions, velocities in zip(path.times.tolist(), path.positions, path.velocities)
    ]
    message = JointTrajectory(joint_names=names.actuators, points=points)
    message.header.frame_id = names.base
    return message


def plan_options(options: msg.PlanOptions) -> dict[str, Any]:
    """The keyword arguments that `plan` and `Goal` share."""
    allowed = {
        "constraint": options.allow_constraint_singularity,
        "loss": options.allow_loss_singularity,
    }
    return {
        "allow": [kind for kind, yes in allowed.items() if yes],
        "speed_scale": options.speed_scale or 1.0,
        "acceleration_scale": options.acceleration_scale or 1.0,
        "slowdown": options.slowdown or 1.0,
    }


def refusal_message(refusal: Refusal, names: Names) -> msg.Refusal:
    numbers = {name: getattr(refusal, name) for name in ("time", "value", "limit", "slowdown")}
    joint = names.prefix + refusal.part
    return msg.Refusal(
        fraction=float(refusal.fraction),
        approach=bool(refusal.approach),
        part=joint if joint in names.slots else refusal.part,
        **{name: math.nan if value is None else float(value) for name, value in numbers.items()},
    )
