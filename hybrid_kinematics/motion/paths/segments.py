"""What a user asks for: a path of the tool or of the actuators. SI units, in the base."""

from __future__ import annotations

import numbers
from collections import Counter
from collections.abc import Iterable, Sequence

import numpy as np
from numpy.typing import ArrayLike

from hybrid_kinematics.errors import InputError
from hybrid_kinematics.files.units import LARGEST
from hybrid_kinematics.motion.paths.poses import Array, Poses, as_poses, finite_rows

PROFILES = ("smooth", "cosine")
REST_SPEED = 1e-6
"""A speed up to this counts as rest."""
SHORTEST_STEP = 1e-6
"""The least time between two points, in seconds."""


class _Move:
    """One move to a pose: in `duration` seconds, or as fast as the limits and `speed` allow."""

    def __init__(
        self,
        to: Poses | ArrayLike,
        duration: float | None = None,
        *,
        speed: float | None = None,
        profile: str = "smooth",
    ) -> None:
        self.to = _one_pose(to, "a line or an arc ends at")
        self.duration = None if duration is None else within(duration, "duration", SHORTEST_STEP)
        self.speed = _tool_speed(speed, timed=duration is not None)
        if profile not in PROFILES:
            raise InputError(f"profile '{profile}' is unknown; use one of: {', '.join(PROFILES)}")
        self.profile = profile


class Line(_Move):
    """A straight move to the pose `to`, turning evenly on the way."""


class Arc(_Move):
    """A circular move through the point `via` to the pose `to`, turning evenly on the way."""

    def __init__(
        self,
        via: ArrayLike,
        to: Poses | ArrayLike,
        duration: float | None = None,
        *,
        speed: float | None = None,
        profile: str = "smooth",
    ) -> None:
        super().__init__(to, duration, speed=speed, profile=profile)
        points = finite_rows(via, (3,), "via points")
        if len(points) != 1:
            raise InputError(f"an arc has one via point, not {len(points)}")
        self.via: Array = points[0]


class Waypoints:
    """A smooth curve through `poses`, at `times` (seconds from the segment's start) if given.

    With `straight`, untimed poses are joined by lines instead. The tool then stops at each
    corner, or rounds it from `blend` metres before to `blend` metres after.
    """

    def __init__(
        self,
        poses: Poses | ArrayLike,
        times: ArrayLike | None = None,
        *,
        speed: float | None = None,
        straight: bool = False,
        blend: float = 0.0,
    ) -> None:
        self.poses = as_poses(poses)
        self.times = None if times is None else _rising_times(times, len(self.poses))
        self.speed = _tool_speed(speed, timed=times is not None)
        self.straight = bool(straight)
        self.blend = within(blend, "blend", 0.0)
        if straight and times is not None:
            raise InputError("straight waypoints take no times; use lines with durations")
        if blend and not straight:
            raise InputError("a blend rounds the corners of straight waypoints; set straight too")


class Traverse(Waypoints):
    """Straight waypoints whose corners are not cut. The tool stops at all but the slightest."""

    def __init__(self, poses: Poses | ArrayLike, speed: float | None = None) -> None:
        super().__init__(poses, speed=speed, straight=True)


Segment = Line | Arc | Waypoints


class ToolPath:
    """Segments that the tool follows in turn, from the pose `start` or from where it is."""

    def __init__(
        self, segments: Segment | Iterable[Segment], start: Poses | ArrayLike | None = None
    ) -> None:
        self.segments = tuple(segments) if isinstance(segments, Iterable) else (segments,)
        if not self.segments:
            raise InputError("the path has no segments")
        for index, segment in enumerate(self.segments):
            if not isinstance(segment, Segment):
                raise InputError(f"segments[{index}] is not a Line, an Arc or Waypoints")
        self.start = None if start is None else _one_pose(start, "a path starts at")

    def __len__(self) -> int:
        """The number of points."""
        return sum(len(s.poses) if isinstance(s, Waypoints) else 1 for s in self.segments)


class JointPath:
    """Actuator values (N, len(names)), like a ROS JointTrajectory. Unnamed actuators hold still.

    Without `times` the points are joined by a spline and timed automatically. A point that has no
    velocities or accelerations, where others do, has None (or an empty row) in their place.
    """

    def __init__(
        self,
        names: Sequence[str],
        positions: ArrayLike,
        times: ArrayLike | None = None,
        velocities: ArrayLike | Sequence[ArrayLike | None] | None = None,
        accelerations: ArrayLike | Sequence[ArrayLike | None] | None = None,
    ) -> None:
        self.names = tuple(names)
        if not self.names:
            raise InputError("the trajectory names no joints")
        name, count = Counter(self.names).most_common(1)[0]
        if count > 1:
            raise InputError(f"joint '{name}' is named {count} times")
        self.positions = finite_rows(positions, (len(self.names),), "positions")
        self.times = None if times is None else _rising_times(times, len(self.positions))
        self.velocities = self._derivatives(velocities, "velocities")
        """NaN in the rows of points that have none; likewise `accelerations`."""
        self.accelerations = self._derivatives(accelerations, "accelerations")
        if self.velocities is not None:
            final = np.nan_to_num(np.abs(self.velocities[-1]))
            if final.max() > REST_SPEED:
                raise InputError(
                    f"the trajectory must end at rest, but {self.names[final.argmax()]} "
                    f"ends at speed {final.max():.3g}"
                )

    def __len__(self) -> int:
        return len(self.positions)

    def _derivatives(self, rows: object, what: str) -> Array | None:
        if rows is None:
            return None
        absent = np.zeros(len(self), dtype=bool)
        if isinstance(rows, list | tuple):
            absent = np.array([row is None or _is_empty(row) for row in rows], dtype=bool)
            if absent.all():
                return None
            zeros = [0.0] * len(self.names)
            rows = [zeros if gap else row for row, gap in zip(rows, absent, strict=True)]
        values = finite_rows(rows, (len(self.names),), what)  # type: ignore[arg-type]
        if self.times is None:
            raise InputError(f"{what} need times")
        if len(values) != len(self):
            raise InputError(f"there are {len(self)} positions but {len(values)} {what}")
        return np.where(absent[:, None], np.nan, values) if absent.any() else values


def within(value: float, what: str, least: float, most: float = LARGEST) -> float:
    """`value` as a float, refused outside least..most."""
    if not isinstance(value, numbers.Real) or not least <= float(value) <= most:
        raise InputError(f"{what} must be a number from {least:g} to {most:g}, not {value!r}")
    return float(value)


def _is_empty(row: object) -> bool:
    return hasattr(row, "__len__") and len(row) == 0


def _one_pose(pose: Poses | ArrayLike, role: str) -> Poses:
    poses = as_poses(pose)
    if len(poses) != 1:
        raise InputError(f"{role} one pose, not {len(poses)}")
    return poses


def _tool_speed(speed: float | None, timed: bool) -> float | None:
    if speed is not None and timed:
        raise InputError("a segment takes a time or a speed, not both")
    return None if speed is None else within(speed, "speed", 1e-9)


def _rising_times(values: ArrayLike, count: int) -> Array:
    times = finite_rows(values, (), "times")
    if len(times) != count:
        raise InputError(f"there are {count} points but {len(times)} times")
    if times[0] < 0:
        raise InputError(f"times[0] is {times[0]:g} s; times start at zero or later")
    rising = np.diff(times) >= 0.999 * SHORTEST_STEP
    if not rising.all():
        index = int(rising.argmin()) + 1
        raise InputError(
            f"times must increase by {SHORTEST_STEP:g} s or more, but times[{index}] is "
            f"{times[index]:.9g} s, after {times[index - 1]:.9g} s"
        )
    return times
