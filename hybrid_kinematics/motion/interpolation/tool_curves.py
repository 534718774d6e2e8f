"""From a ToolPath to curves, and from a curve's coordinates to poses, twists and accelerations."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from hybrid_kinematics.errors import InputError
from hybrid_kinematics.mechanism.design import AXIS_TASKS, shifts_of
from hybrid_kinematics.motion.interpolation import curves, precision, repeats
from hybrid_kinematics.motion.interpolation.curves import Curve, Stretch
from hybrid_kinematics.motion.paths import quaternions
from hybrid_kinematics.motion.paths.poses import Array, Poses
from hybrid_kinematics.motion.paths.segments import (
    SHORTEST_STEP,
    Arc,
    Segment,
    ToolPath,
    Traverse,
    Waypoints,
)

_KINDS = ((np.arange(3), False), (np.arange(3, 7), True))
"""The columns of the position and of the orientation, and whether they are angular."""
_SLIGHT_BEND, _UNSEEN_CUT = 0.3, 1e-5
"""Of a `Traverse`: the sharpest corner that it rounds (rad), and by how much it misses it (m)."""


class ToolSpace:
    """The coordinates of a tool curve, for a robot with this `task` whose tool is at `pose`.

    A pointing tool's orientation is its Z axis alone, so that spin cannot bend the axis's way.
    """

    def __init__(self, task: str, size: float, pose: Array) -> None:
        self.task = task
        self.pointing = task in AXIS_TASKS
        self.shifts = shifts_of(task)
        self._size = size
        self._quaternion = quaternions.from_matrices(pose[None])[0]
        self.here = np.r_[pose[:3, 3], self._orientations(self._quaternion[None])[0]]
        self.scale = np.r_[np.full(3, size), np.full(4, 1.0 if self.pointing else 0.5)]
        """What one radian's worth of each coordinate is."""

    def points(self, poses: Poses, previous: Array) -> Array:
        """`previous`, then `poses` with what they leave out or the robot ignores filled in."""
        points = np.tile(previous, (len(poses) + 1, 1))
        if poses.position is not None:
            points[1:, self.shifts] = np.asarray(poses.position)[..., self.shifts]
        if self.task == "position":
            return points
        if poses.quaternion is not None:
            points[1:, 3:] = self._orientations(poses.quaternion)
        elif poses.axis is not None and self.pointing:
            points[1:, 3:6] = poses.axis
        elif poses.axis is not None:
            points[1:, 3:] = quaternions.tilted(previous[3:], poses.axis)
        if not self.pointing:
            points[:, 3:] = quaternions.continuous(points[:, 3:])
        return points

    def turns(self, points: Array) -> Array:
        """The change of orientation from each point to the next, as a length."""
        angles = curves.angles_between(points[:-1, 3:], points[1:, 3:]) / self.scale[3]
        if len(angles) and angles.max() > np.pi - 1e-6:
            raise InputError("a half turn of the tool has no shortest way; add a pose on the way")
        return angles * self._size / 2

    def steps(self, points: Array) -> Array:
        return np.hypot(np.linalg.norm(np.diff(points[:, :3], axis=0), axis=1), self.turns(points))

    def poses(self, points: Array) -> Array:
        rotations = quaternions.unit(points[:, 3:])
        if self.pointing:
            rotations = quaternions.tilted(self._quaternion, rotations[:, :3])
        poses = np.zeros((len(points), 4, 4))
        poses[:, :3, :3] = quaternions.to_matrices(rotations)
        poses[:, :3, 3] = points[:, :3]
        poses[:, 3, 3] = 1.0
        return poses

    def twists(self, values: Array) -> tuple[Array, Array]:
        """The twist and its derivative, from a curve's values. They need not be of unit length."""
        point, first, second = values[:, :, 3:].swapaxes(0, 1)
        squared = (point * point).sum(axis=1, keepdims=True)
        inverse = quaternions.conjugate(point) / squared / self.scale[3]
        angular = quaternions.multiply(first, inverse)[:, :3]
        growth = 2 * (point * first).sum(axis=1, keepdims=True) / squared
        change = quaternions.multiply(second, inverse)[:, :3] - growth * angular
        return np.c_[values[:, 1, :3], angular], np.c_[values[:, 2, :3], change]

    def _orientations(self, rotations: Array) -> Array:
        if not self.pointing:
            return rotations
        return np.c_[quaternions.z_axes(rotations), np.zeros(len(rotations))]


def first_point(path: ToolPath, space: ToolSpace) -> Array:
    """Where the path starts: at its `start`, else at a leading waypoint, else where the tool is."""
    if path.start is not None:
        return space.points(path.start, space.here)[1]
    first = path.segments[0]
    if isinstance(first, Waypoints) and (first.times is None or first.times[0] < SHORTEST_STEP):
        parts = (first.poses.position, first.poses.quaternion, first.poses.axis)
        leading = Poses(*(None if part is None else part[0] for part in parts))
        return space.points(leading, space.here)[1]
    return space.here


def tool_stretches(path: ToolPath, space: ToolSpace, start: Array) -> Iterator[Stretch]:
    """The segments that move or take time."""
    for index, segment in enumerate(path.segments):
        points = space.points(
            segment.poses if isinstance(segment, Waypoints) else segment.to, start
        )
        try:
            curve = _curve(segment, points, space)
        except InputError as error:
            raise InputError(f"segment {index + 1}: {error}") from None
        timing = segment.times if isinstance(segment, Waypoints) else segment.duration
        if curve is not None:
            yield Stretch(curve, tool=True, timed=timing is not None, speed=segment.speed)
        start = points[-1]


def _curve(segment: Segment, points: Array, space: ToolSpace) -> Curve | None:
    if isinstance(segment, Waypoints):
        return _through(segment, points, space)
    curve: Curve | None
    if isinstance(segment, Arc) and len(space.shifts) == 3:
        curve = curves.Circle(points[0], segment.via, points[1], space.turns(points)[0])
    else:
        curve = straight(points, space)
    if segment.duration is None:
        return curve
    if curve is None:
        return curves.still(points[0], segment.duration)
    return curves.Profiled(curve, segment.duration, segment.profile)


def straight(points: Array, space: ToolSpace, blend: float | None = 0.0) -> Curve | None:
    """With a `blend` of None, as a `Traverse`."""
    stations, points = curves.spaced(points, space.steps(points))
    if len(points) == 1:
        return None
    if blend is not None:
        return curves.Polyline(stations, points, blend)
    ways = quaternions.unit(np.diff(points, axis=0) / space.scale)
    bends = np.maximum(curves.angles_between(ways[:-1], ways[1:]), 1e-9)
    return curves.Polyline(stations, points, (bends < _SLIGHT_BEND) * 4 * _UNSEEN_CUT / bends)


def _through(segment: Waypoints, points: Array, space: ToolSpace) -> Curve | None:
    if segment.times is not None:
        return _timed(segment.times, points, space)
    if not segment.straight:
        points = np.r_[points[:1], _unit(precision.fitted_shape(points[1:], _KINDS, space.scale))]
    points = points[repeats.distinct(points, space.scale)]
    if segment.straight:
        return straight(points, space, None if isinstance(segment, Traverse) else segment.blend)
    edges, points = curves.spaced(points, space.steps(points))
    return repeats.untimed_spline(edges, points, space.scale) if len(points) > 1 else None


def _timed(times: Array, points: Array, space: ToolSpace) -> Curve | None:
    space.turns(points)  # refuses a half turn
    times = precision.regular(times)
    room = precision.tolerances(times, points[1:], _KINDS)
    edges = np.r_[0.0, times]
    if times[0] < SHORTEST_STEP:
        if (np.abs(points[1] - points[0]) > room + repeats.NEGLIGIBLE * space.scale).any():
            raise InputError(
                "the waypoint at time 0 is not where the path has got to; "
                "give it a later time, or put a line to it first"
            )
        edges, points = np.delete(edges, 1), np.delete(points, 1, axis=0)
    if len(points) == 1:
        return None
    return repeats.timed_spline(edges, precision.fitted(edges, points, room, True), space.scale)


def _unit(points: Array) -> Array:
    return np.c_[points[:, :3], quaternions.unit(points[:, 3:])]
