"""Where the singularities lie in actuator space, over every assembly mode."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from hybrid_kinematics.analysis.actuator_space import ActuatorSpace, Ranges
from hybrid_kinematics.analysis.descent import descend, joint_gaps
from hybrid_kinematics.analysis.grids import CHUNK, Progress, chunks, points_at, silent
from hybrid_kinematics.geometry.vectors import Array
from hybrid_kinematics.mechanism.design import STATE_JOINTS
from hybrid_kinematics.mechanism.indicators import ON_SINGULARITY, Indicator
from hybrid_kinematics.robot import Robot

_HALVINGS = 32
_ON_LOCUS = 1e-3  # where two modes meet, a measure is the square root of the distance
_STARTS_PER_STEP = (0.1, 8, 50)  # of the grid, for one, two or three actuators
_LEAST_STARTS = 100
_STEADY = 1e-3
_MOST_DRAWS = 20


def find_loci(
    robot: Robot,
    ranges: Ranges,
    held: Mapping[str, float] | None = None,
    *,
    resolution: int = 40,
    only: Callable[[Indicator], bool] | None = None,
    progress: Progress = silent,
) -> dict[Indicator, Array]:
    """Points on each singularity that lies in `ranges`, with a column for each of those actuators.

    The other actuators are at `held` or at home, and limits are ignored.
    """
    space, indicators = ActuatorSpace(robot, ranges, held), robot.mechanism.indicators
    axes = space.axes(resolution)
    wanted = [k for k, indicator in enumerate(indicators) if only is None or only(indicator)]
    groups = [group for group in robot.design.groups if {*group.actuators} & {*space.varied}]
    still = {group.name for group in robot.design.groups} - {group.name for group in groups}
    # Bisection needs every assembly at each grid point, and misses what only touches zero.
    bisecting = all(group.exhaustive_fk and not group.redundant for group in groups)
    found = {k: np.empty((0, len(axes))) for k in wanted}
    if bisecting:
        points, least = _crossings(space, axes, progress)
        found = {k: points[least[:, k] < _ON_LOCUS] for k in wanted}
    missed = [k for k in wanted if not (bisecting and indicators[k].signed)]
    missed = [k for k in missed if indicators[k].module not in still]
    if missed:
        starts = _starts(space, _STARTS_PER_STEP[min(len(axes), 3) - 1] * resolution)
        if len(starts) > 1:  # what these actuators do not change has no locus to descend to
            measures = np.abs(robot.mechanism.measures(starts))
            steady = np.ptp(measures, axis=0) < _STEADY * measures.min(axis=0)
            missed = [k for k in missed if not steady[k]]
        for k in progress(missed, "descending"):
            found[k] = np.concatenate([found[k], _descended(space, starts, k)])
    return {indicators[k]: _distinct(space, rows) for k, rows in found.items() if len(rows)}


def _sides(space: ActuatorSpace, points: Array) -> Any:
    """A number for each point that changes when an assembly appears or a measure changes sign."""
    mechanism = space.robot.mechanism
    states = space.assemblies(points)
    measures = mechanism.measures(states).reshape(*states.shape[:2], -1)
    weights = np.random.default_rng(0).integers(2**62, size=measures.shape[2]).astype(np.uint64)
    weights *= np.array([indicator.signed for indicator in mechanism.indicators])
    codes = ((measures > 0) * weights).sum(axis=2, dtype=np.uint64) + np.uint64(1)
    # Cubed, so that opposite changes in two mirrored assemblies do not cancel in the sum.
    return (codes**3 * ~np.isnan(states[:, :, 0])).sum(axis=1, dtype=np.uint64)


def _crossings(space: ActuatorSpace, axes: list[Array], progress: Progress) -> tuple[Array, Array]:
    """Bisect each grid edge whose ends differ. Gives the points, and the least of each measure."""
    sides = np.concatenate([_sides(space, chunk) for chunk in chunks(axes, progress, "scanning")])
    numbers = np.arange(len(sides)).reshape([len(axis) for axis in axes])
    pairs = []
    for along in (np.moveaxis(numbers, axis, 0) for axis in range(len(axes))):
        differ = sides[along[:-1]] != sides[along[1:]]
        pairs.append(np.c_[along[:-1][differ], along[1:][differ]])
    edges, mechanism = np.concatenate(pairs), space.robot.mechanism
    points, least = (
        np.empty((len(edges), len(axes))),
        np.empty((len(edges), len(mechanism.indicators))),
    )
    batch = CHUNK // 8
    for first in progress(range(0, len(edges), batch), "refining"):
        rows = slice(first, first + batch)
        low, high = points_at(axes, edges[rows, 0]), points_at(axes, edges[rows, 1])
        for _ in range(_HALVINGS):
            middle = (low + high) / 2
            same = (_sides(space, middle) == sides[edges[rows, 0]])[:, None]
            low, high = np.where(same, middle, low), np.where(same, high, middle)
        both = np.concatenate([space.assemblies(low), space.assemblies(high)], axis=1)
        measures = np.abs(mechanism.measures(both)).reshape(*both.shape[:2], -1)
        points[rows], least[rows] = (low + high) / 2, np.fmin.reduce(measures, axis=1)
    return points, least


def _starts(space: ActuatorSpace, wanted: float) -> Array:
    """States spread over the ranges and the branches, the same in every run."""
    rng, count = np.random.default_rng(0), max(int(wanted), _LEAST_STARTS)
    lower, upper = space.bounds.T
    found: list[Array] = []
    while len(found) < _MOST_DRAWS and sum(map(len, found)) < count:
        states = space.assemblies(rng.uniform(lower, upper, (count, len(lower))))
        states = states[~np.isnan(states[:, 0, 0])]
        if space.following:  # those are all on home's IK branch
            poses = states[:, 0, :STATE_JOINTS].reshape(-1, 4, 4)
            states = space.robot.mechanism.ik_states(poses, limits=False)
        choices = np.maximum((~np.isnan(states[:, :, 0])).sum(axis=1), 1)
        found.append(states[np.arange(len(states)), rng.integers(choices)])
    return np.concatenate(found)[:count]


def _descended(space: ActuatorSpace, starts: Array, k: int) -> Array:
    """The varied actuators' values, within their ranges, wherever a start reaches a locus."""
    robot, design = space.robot, space.robot.design
    indicator = robot.mechanism.indicators[k]
    # Where two IK branches meet, the measure is the square root of the tool's distance.
    power = 2 if indicator.kind == "loss" and indicator.signed and indicator.part else 1
    moved = {i for group in design.groups if not group.held for i in group.actuators}
    held = [i for i in space.held if i in moved]

    def errors_of(states: Array, _rows: Any) -> Array:
        measures = robot.mechanism.measures(states)[:, k]
        return np.c_[measures**power, joint_gaps(robot, states, space.rest)[:, held]]

    reached = descend(robot, starts, errors_of, ON_SINGULARITY)
    points = reached[:, robot.design.joint_columns][:, space.varied]
    lower, upper = space.bounds.T
    turned = lower + np.remainder(points - lower, 2 * math.pi)
    points = np.where(design.revolute[space.varied], turned, points)
    return points[((lower <= points) & (points <= upper)).all(axis=1)]


def _distinct(space: ActuatorSpace, points: Array) -> Array:
    lower, upper = space.bounds.T
    cells = np.round((points - lower) / (upper - lower) * 1e4 + math.pi)  # off any round value
    return points[np.unique(cells, axis=0, return_index=True)[1]]
