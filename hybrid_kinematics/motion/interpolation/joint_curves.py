"""From a JointPath to a curve of all the actuators."""

from __future__ import annotations

import copy
from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from hybrid_kinematics.errors import InputError
from hybrid_kinematics.files.document import suggest
from hybrid_kinematics.motion.interpolation import curves, precision, repeats, resampled, splines
from hybrid_kinematics.motion.interpolation.curves import SAME_POINT, Curve, Indices, Polynomials
from hybrid_kinematics.motion.paths.poses import Array
from hybrid_kinematics.motion.paths.segments import REST_SPEED, SHORTEST_STEP, JointPath

if TYPE_CHECKING:
    from hybrid_kinematics.robot import Robot


def joint_scale(robot: Robot) -> Array:
    """What one radian's worth of each actuator is."""
    return np.where(robot.design.revolute, 1.0, robot.design.size)


def whole_turns(robot: Robot, joints: Array, near: Array) -> Array:
    """What to add to continuous actuators' values to bring them within half a turn of `near`."""
    return 2 * np.pi * np.round((near - joints) / (2 * np.pi)) * robot.design.continuous


def columns_of(names: Sequence[str], joint_names: Sequence[str]) -> list[int]:
    for name in names:
        if name not in joint_names:
            raise InputError(f"'{name}' is not an actuator; {suggest(str(name), joint_names)}")
    return [joint_names.index(name) for name in names]


def joint_points(path: JointPath, robot: Robot, here: Array) -> Array:
    """The path's positions for all the actuators, which are now at `here`."""
    points = np.tile(here, (len(path), 1))
    points[:, columns_of(path.names, robot.joint_names)] = path.positions
    return points


def starts_later(path: JointPath) -> bool:
    """Whether the path gives time for getting to its first point."""
    return path.times is not None and bool(path.times[0] >= SHORTEST_STEP)


def fitted_shape(robot: Robot, points: Array) -> Array:
    """Untimed points without the noise of their last digits."""
    return _no_further_out(
        robot, precision.fitted_shape(points, _kinds(robot), joint_scale(robot)), points
    )


def fitted_motion(
    robot: Robot, times: Array, points: Array, with_velocities: bool = False
) -> tuple[Array, Array]:
    """Likewise for timed points. The first may be the robot's state, which nobody rounded."""
    even = np.r_[times[0], precision.regular(times[1:])]
    room = precision.tolerances(even[1:], points[1:], _kinds(robot), digits_only=with_velocities)
    if not room.any():
        return times if with_velocities else even, points
    return even, _no_further_out(
        robot, precision.fitted(even, points, room, with_velocities), points
    )


def _kinds(robot: Robot) -> list[tuple[Indices, bool]]:
    return [
        (np.flatnonzero(robot.design.revolute == angular), angular) for angular in (False, True)
    ]


def _no_further_out(robot: Robot, fitted: Array, points: Array) -> Array:
    lower = np.minimum(robot.limits.lower, points.min(axis=0))
    return fitted.clip(lower, np.maximum(robot.limits.upper, points.max(axis=0)))


def untimed(points: Array, scale: Array) -> Curve | None:
    points = points[repeats.distinct(points, scale)]
    edges, points = curves.spaced(points, np.linalg.norm(np.diff(points, axis=0) / scale, axis=1))
    return repeats.untimed_spline(edges, points, scale) if len(points) > 1 else None


def for_all(path: JointPath, robot: Robot, rows: Array | None, count: int) -> Array:
    """A path's velocities or accelerations for all actuators, after rest, in `count` rows."""
    full = np.zeros((count, len(robot.joint_names)))
    own = full[count - len(path) :]
    if rows is None:
        own[:] = np.nan
    else:
        own[:, columns_of(path.names, robot.joint_names)] = rows
        own[np.isnan(rows[:, 0])] = np.nan
    return full


def from_moveit(path: JointPath, robot: Robot) -> bool:
    velocities = for_all(path, robot, path.velocities, len(path))
    return len(path) > 1 and resampled.starts_early(velocities[0], robot.limits)


def elastic(path: JointPath, robot: Robot, points: Array, slowdown: float) -> bool:
    """Whether any excess lies in our curve between the points, and not in the points."""
    if path.times is None or len(path) < 2:
        return False
    velocities = for_all(path, robot, path.velocities, len(path)) / slowdown
    return resampled.keeps_limits(
        path.times * slowdown, points[-len(path) :], velocities, robot.limits
    )


def interpolated(path: JointPath, robot: Robot, times: Array, points: Array) -> Curve:
    """Cubics between points with velocities, quintics where both have accelerations too.

    `times` and `points` may have one row more than the path: the state at rest before it.
    """
    velocities = for_all(path, robot, path.velocities, len(points))
    accelerations = for_all(path, robot, path.accelerations, len(points))
    if from_moveit(path, robot):
        velocities = resampled.corrected(times, points, velocities, accelerations)
        # Its accelerations jump between the points, and quintics through them would ring.
        velocities[: len(points) - len(path) + 1], accelerations[:] = 0.0, np.nan
    first = np.nan_to_num(np.abs(velocities[0]))
    if first.max() > REST_SPEED:
        raise InputError(
            f"the trajectory must start at rest, but {robot.joint_names[first.argmax()]} has speed "
            f"{first.max():.3g} at time 0; give the first point a later time"
        )
    if len(points) == 1:
        return curves.still(points[0])
    velocities[[0, -1]] = 0.0
    even, smooth = fitted_motion(robot, times, points, with_velocities=True)
    if not np.array_equal(smooth, points):
        # Rounded velocities would not fit the smoothed points. If they roughly do, they can go.
        resting = np.full_like(points, np.nan)
        resting[[0, -1]] = 0.0
        slopes = splines.spline_slopes(even, smooth, resting)
        if not (np.abs(velocities - slopes) > 0.05 * robot.limits.speed).any():
            return curves.spline(even, smooth, resting)
    return _hermite(times, points, velocities, accelerations)


def taking_over(path: JointPath, robot: Robot, times: Array, points: Array, state: Array) -> Curve:
    """As `interpolated`, where the row before the path is a `state` (3, n) that moves."""
    velocities = for_all(path, robot, path.velocities, len(points))
    accelerations = for_all(path, robot, path.accelerations, len(points))
    velocities[0], velocities[-1] = state[1], 0.0
    accelerations[0] = state[2] if np.isfinite(robot.limits.jerk).any() else np.nan
    return _hermite(times, points, velocities, accelerations)


def from_point(path: JointPath, first: int, times: Array) -> JointPath:
    """The path from that point on, with other times."""
    rest = copy.copy(path)
    rest.times, rest.positions = times[first:], path.positions[first:]
    rest.velocities = None if path.velocities is None else path.velocities[first:]
    rest.accelerations = None if path.accelerations is None else path.accelerations[first:]
    return rest


def _hermite(times: Array, points: Array, velocities: Array, accelerations: Array) -> Curve:
    complete = ~np.isnan(velocities[:, 0] + accelerations[:, 0])
    if np.isnan(velocities).any():
        velocities = splines.spline_slopes(times, points, velocities)
    widths = np.diff(times)
    cubics = splines.cubic(
        widths[:, None], points[:-1], velocities[:-1], points[1:], velocities[1:]
    )
    fifth = complete[:-1] & complete[1:]
    if not fifth.any():
        return Polynomials(times, cubics)
    knots = np.stack([points, velocities, accelerations], axis=1)
    quintics = splines.between(widths, knots[:-1], knots[1:])
    mixed = (np.where(fifth[:, None], a, b) for a, b in zip(quintics, (*cubics, 0.0, 0.0)))
    return Polynomials(times, tuple(mixed), smooth=fifth[:-1] & fifth[1:])


def rounded(times: Array, points: Array, speed: Array, acceleration: Array) -> Curve:
    """Straight lines between timed points, averaged over the shortest window that the limits allow.

    The average never leaves the range of the points, nor goes faster than the lines.
    """
    steps = np.abs(np.diff(_velocities(times, points), axis=0))
    window = max(1e-3, 0.25 * float((steps / acceleration).max()))
    while True:
        edges, coefficients = _averaged(_inset(times, points, window, speed), points, window)
        excess = float((2 * np.abs(coefficients[2]) / acceleration).max())
        if excess <= 1:
            return Polynomials(edges, coefficients)
        window *= max(1.1, excess)


def _velocities(times: Array, points: Array) -> Array:
    """Of each line, with the rest before and after them."""
    return np.pad(np.diff(points, axis=0) / np.diff(times)[:, None], ((1, 1), (0, 0)))


def _inset(times: Array, points: Array, window: float, speed: Array) -> Array:
    """Times at which the average begins at zero, and keeps the schedule if the ends have room."""
    inset = times.copy()
    inset[0] += window / 2
    inset[-1] -= window / 2
    widths = np.diff(inset)[[0, -1], None]
    moves = np.abs(points[[1, -1]] - points[[0, -2]])
    if widths.min() >= window and (moves <= 0.99 * speed * widths).all():
        return inset
    return times + window / 2


def _averaged(times: Array, points: Array, window: float) -> tuple[Array, tuple[Array, ...]]:
    velocities = _velocities(times, points)
    edges = np.sort(np.r_[times - window / 2, times + window / 2], kind="stable")
    edges = edges[np.r_[True, np.diff(edges) > SAME_POINT]]
    middles, half = (edges[:-1] + edges[1:]) / 2, np.diff(edges)[:, None] / 2
    # Areas under the lines, measured from the first point to keep them small.
    rise = points - points[0]
    areas = np.cumsum((rise[1:] + rise[:-1]) / 2 * np.diff(times)[:, None], axis=0)
    areas = np.pad(areas, ((1, 0), (0, 0)))

    def on_lines(at: Array) -> Array:
        line = np.searchsorted(times, at)
        point = np.maximum(line - 1, 0)
        since = (at - times[point])[:, None]
        parabola = (areas[point], rise[point], velocities[line] / 2)
        return np.array(splines.evaluate(parabola, since))

    mean, rate, bend = (on_lines(middles + window / 2) - on_lines(middles - window / 2)) / window
    start = points[0] + mean - half * (rate - half * bend / 2)
    return edges - edges[0], (start, rate - half * bend, bend / 2)
