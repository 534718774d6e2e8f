"""The workspace, and other sets of poses, as points to draw."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from matplotlib import colormaps

from hybrid_kinematics.analysis.grids import Progress, silent
from hybrid_kinematics.analysis.workspace import Chart, find_workspace, only_turns
from hybrid_kinematics.geometry.vectors import Array
from hybrid_kinematics.robot import Robot

_PAST_A_SINGULARITY = (0.85, 0.3, 0.25)


class Cloud(NamedTuple):
    points: Array
    colours: Array
    spacing: float
    caption: str


def tips(robot: Robot, poses: Array) -> Array:
    """Where the tool is; or, if it only turns, where its Z axis points."""
    lever = 0.4 * robot.design.size if only_turns(robot) else 0.0
    return poses[:, :3, 3] + lever * poses[:, :3, 2]


def workspace_cloud(robot: Robot, pose: Array, progress: Progress = silent) -> Cloud:
    """The cells in reach with the orientation of `pose`, coloured by their margin."""
    chart = Chart(robot, pose, turning := only_turns(robot))
    resolution = 24 if len(chart.names) == 3 else 64
    space = find_workspace(robot, pose, resolution=resolution, progress=progress)
    cells = np.nonzero(~np.isnan(space.margin))
    if not len(cells[0]):
        return Cloud(np.empty((0, 3)), np.empty((0, 3)), 0.0, "The workspace has no volume here.")
    places = np.stack([axis[index] for axis, index in zip(space.axes, cells)], axis=1)
    points, margins = tips(robot, chart.poses(places)), space.margin[cells]
    best = np.abs(margins).max() or 1.0
    colours = colormaps["viridis"](margins / best)[:, :3]
    colours[margins < 0] = _PAST_A_SINGULARITY
    what = "Where the tool's Z axis can point" if turning else "In the orientation when ticked"
    caption = f"{what}. Margin: purple 0, yellow {best:.2g}; red is beyond a singularity."
    return Cloud(points, colours, float(np.ptp(points, axis=0).max()) / resolution, caption)
