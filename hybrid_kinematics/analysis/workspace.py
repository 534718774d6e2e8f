"""The positions that the tool reaches in one orientation, or the orientations at one position."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np
from numpy.typing import ArrayLike
from scipy.spatial.transform import Rotation

from hybrid_kinematics.analysis.actuator_space import in_home_mode, measures_from_home
from hybrid_kinematics.analysis.grids import Progress, check_size, chunks, flooded, silent
from hybrid_kinematics.analysis.planes import plane_axes, plane_of
from hybrid_kinematics.arguments import as_array
from hybrid_kinematics.errors import InputError
from hybrid_kinematics.files.document import suggest
from hybrid_kinematics.geometry.vectors import Array, norm
from hybrid_kinematics.robot import Robot

_ANGLES = ("roll", "pitch", "yaw")
_TILT_TASKS = ("tilt", "height_and_tilt")
_LEAST_SCOUTING = 24


class Chart:
    """Coordinates for the poses that differ from one pose in position, or in orientation."""

    def __init__(self, robot: Robot, pose: Array, turning: bool) -> None:
        self.robot, self.pose, self.turning = robot, pose, turning
        self.names: tuple[str, ...] = _ANGLES if turning else ("x", "y", "z")
        self._directions = np.eye(3)
        self._tilting = turning and robot.task in _TILT_TASKS
        if not self._tilting and (normal := plane_of(robot, turning)) is not None:
            self.names, self._directions = plane_axes(normal)
        if self._tilting:
            self.names, self.whole = _ANGLES[:2], np.outer([0.5, 1.0], [-math.pi, math.pi])
        elif turning:
            self.whole = np.outer([1.0, 0.5, 1.0], [-math.pi, math.pi])
        else:
            self.whole = np.outer(np.ones(len(self.names)), [-1.0, 1.0]) * _reach(robot)

    def poses(self, points: Array) -> Array:
        poses = np.tile(self.pose, (len(points), 1, 1))
        if self.turning:
            poses[:, :3, :3] = Rotation.from_euler("xyz"[: len(self.names)], points).as_matrix()
        else:
            poses[:, :3, 3] += (points - self.coordinates(self.pose)) @ self._directions
        return poses

    def coordinates(self, pose: Array) -> Array:
        if not self.turning:
            return self._directions @ pose[:3, 3]
        if self._tilting:  # those that give this Z axis with no yaw
            x, y, z = pose[:3, 2]
            return np.array([math.atan2(-y, math.hypot(x, z)), math.atan2(x, z)])
        pitch = math.asin(min(max(-pose[2, 0], -1.0), 1.0))
        return np.array(
            [math.atan2(pose[2, 1], pose[2, 2]), pitch, math.atan2(pose[1, 0], pose[0, 0])]
        )

    def margins(
        self, axes: Sequence[Array], all_modes: bool, progress: Progress, name: str
    ) -> Array:
        """The best margin over a grid: NaN out of reach, negative past a singularity."""
        measure = partial(self._margins_at, all_modes=all_modes)
        if self.robot.design.exhaustive_ik:
            found = np.concatenate([measure(points) for points in chunks(axes, progress, name)])
            return found.reshape([len(axis) for axis in axes])
        return flooded(axes, self.coordinates(self.robot.home.pose), measure, progress, name)

    def _margins_at(self, points: Array, all_modes: bool) -> Array:
        robot = self.robot
        states = robot.mechanism.ik_states(self.poses(points))
        filled = ~np.isnan(states[:, :, 0])
        measures = measures_from_home(robot, states[filled])
        signed = np.copysign(np.abs(measures).min(axis=1), measures.min(axis=1))
        margins = np.full(filled.shape, math.nan)
        margins[filled] = np.where(all_modes | in_home_mode(robot, measures), signed, math.nan)
        # A branch on home's side of everything comes first, and then the widest margin.
        best = np.fmax.reduce(margins, axis=1)
        return np.asarray(np.where(best >= 0, best, np.fmin.reduce(margins, axis=1)))


@dataclass(frozen=True, eq=False)
class Workspace:
    """A grid of cells. `margin` has one dimension for each of `names`, with centres `axes`.

    The margin is NaN out of reach, and negative where a singularity parts a cell from home.
    """

    names: tuple[str, ...]
    axes: list[Array]
    margin: Array
    bounds: Array
    """The grid's outer faces, a row for each of `names`."""
    _chart: Chart
    _all_modes: bool

    def volume(self, min_margin: float | None = None) -> float:
        """In m³, m² for a planar robot, rad³, or rad² of tilt.

        With `min_margin`, only of the cells above it.
        """
        inside = ~np.isnan(self.margin) if min_margin is None else self.margin >= min_margin
        cell = np.prod(np.ptp(self.bounds, axis=1) / self.margin.shape)
        weights = np.cos(self.axes[-2])[:, None] if self._chart.turning else 1.0
        return float(cell * np.sum(inside * weights))

    def middle(self) -> Array:
        """The given pose's coordinates if they are in reach, else the cell nearest the centroid."""
        given = self._chart.coordinates(self._chart.pose)
        cells = np.nonzero(~np.isnan(self.margin))
        there = self._chart.margins(list(given[:, None]), self._all_modes, silent, "")
        if not len(cells[0]) or not np.isnan(there).all():
            return given
        points = np.stack([axis[index] for axis, index in zip(self.axes, cells)], axis=1)
        return points[np.linalg.norm(points - points.mean(axis=0), axis=1).argmin()]

    def slice(
        self, name: str, value: float, resolution: int = 200, progress: Progress = silent
    ) -> tuple[list[Array], Array]:
        """The other axes, and the margin over them, where one coordinate has a value."""
        if name not in self.names:
            raise InputError(f"there is no coordinate '{name}'; {suggest(name, self.names)}")
        check_size(resolution, len(self.names) - 1)
        axes, fixed = _centres(self.bounds, resolution), self.names.index(name)
        axes[fixed] = as_array(value, (), name)[None]
        margins = self._chart.margins(axes, self._all_modes, progress, f"slicing {name}")
        return axes[:fixed] + axes[fixed + 1 :], margins.squeeze(fixed)


def find_workspace(
    robot: Robot,
    pose: ArrayLike | None = None,
    *,
    turning: bool = False,
    resolution: int = 60,
    all_modes: bool = False,
    progress: Progress = silent,
) -> Workspace:
    """Where the tool reaches within the limits, in the orientation of `pose` (default: home).

    With `turning`, or if `only_turns`: the orientations or tilts at the position of `pose`.
    Only home's assembly mode counts, unless `all_modes`.
    """
    if turning and robot.task not in ("pose", "orientation", *_TILT_TASKS):
        raise InputError(f"{robot.name} does not control the tool's whole orientation")
    pose = robot.home.pose if pose is None else as_array(pose, (4, 4), "the pose")
    chart = Chart(robot, pose, turning or only_turns(robot))
    check_size(resolution, len(chart.names))
    bounds = _enclose(chart, max(_LEAST_SCOUTING, min(resolution, 64)), all_modes, progress)
    axes = _centres(bounds, resolution)
    margin = chart.margins(axes, all_modes, progress, "sampling")
    return Workspace(chart.names, axes, margin, bounds, chart, all_modes)


def only_turns(robot: Robot) -> bool:
    """Whether its workspace is one of orientations, since its positions have no volume."""
    return robot.task in ("orientation", *_TILT_TASKS)


def _centres(bounds: Array, count: int) -> list[Array]:
    return [lower + (np.arange(count) + 0.5) * (upper - lower) / count for lower, upper in bounds]


def _enclose(chart: Chart, count: int, all_modes: bool, progress: Progress) -> Array:
    """A tight box: scout all that the links could span, then move each face to what was found."""
    bounds, given = chart.whole, chart.coordinates(chart.pose)
    there = chart.margins(list(given[:, None]), all_modes, silent, "")
    known = given[None][: int(not np.isnan(there).all())]
    for _ in range(8):
        axes, cell = _centres(bounds, count), np.ptp(bounds, axis=1) / count
        cells = np.nonzero(~np.isnan(chart.margins(axes, all_modes, progress, "scouting")))
        known = np.r_[known, np.stack([axis[i] for axis, i in zip(axes, cells)], axis=1)]
        if not len(known):  # too small for this grid, perhaps, and then it is likely near home
            bounds = (bounds + chart.coordinates(chart.robot.home.pose)[:, None]) / 2
            continue
        known = np.array([known.min(axis=0), known.max(axis=0)])
        touching = np.abs(known.T - bounds) < cell[:, None]
        room = np.where(touching, count / 4, 2.0) * np.outer(cell, [-1.0, 1.0])
        moved = np.clip(known.T + room, chart.whole[:, :1], chart.whole[:, 1:])
        settled = (np.abs(moved - bounds) < count / 8 * cell[:, None]).all()
        bounds, count = moved, _LEAST_SCOUTING if len(cells[0]) > 1000 else count
        if settled:
            break
    return bounds


def _reach(robot: Robot) -> float:
    """The tool is never farther from the base than its chain of links, laid end to end."""
    joints = {joint.child: joint for joint in robot.design.tree.joints}
    travel = {a.name: max(abs(a.lower), abs(a.upper)) for a in robot.design.actuators}
    reach, link = 0.0, robot.design.tree.tool
    while joint := joints.get(link):
        reach += norm(joint.origin[3])
        if joint.kind == "prismatic":
            stroke = travel.get(joint.name, math.inf)
            reach += stroke if math.isfinite(stroke) else 2 * robot.design.size
        link = joint.parent
    return reach
