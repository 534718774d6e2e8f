"""Manipulability and the singularity margin over a grid of actuator values."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from hybrid_kinematics.analysis.actuator_space import ActuatorSpace, Ranges
from hybrid_kinematics.analysis.grids import Progress, chunks, silent
from hybrid_kinematics.geometry.vectors import Array
from hybrid_kinematics.robot import Robot


@dataclass(frozen=True, eq=False)
class ManipulabilityMap:
    """Arrays with one dimension for each of `names`; NaN where home's mode does not assemble."""

    names: tuple[str, ...]
    axes: list[Array]
    manipulability: Array
    margin: Array


def map_manipulability(
    robot: Robot,
    ranges: Ranges,
    held: Mapping[str, float] | None = None,
    *,
    resolution: int = 150,
    progress: Progress = silent,
) -> ManipulabilityMap:
    """Vary the actuators in `ranges`, with the rest at `held` or at home. Limits are ignored."""
    space = ActuatorSpace(robot, ranges, held)
    axes, values, margins = space.axes(resolution), [], []
    for points in chunks(axes, progress, "mapping"):
        states, measures = space.home_mode(points)
        values.append(robot.mechanism.manipulability(states))
        margins.append(np.abs(measures).min(axis=1))
    shape = [resolution] * len(axes)
    return ManipulabilityMap(
        space.names,
        axes,
        np.concatenate(values).reshape(shape),
        np.concatenate(margins).reshape(shape),
    )
