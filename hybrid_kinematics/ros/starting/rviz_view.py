"""Fit the shipped RViz 2 configuration to one robot: its frames, and its size."""

from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np
import yaml

from hybrid_kinematics.mechanism.results import link_poses
from hybrid_kinematics.resources import data_directory
from hybrid_kinematics.ros.starting.cached_files import cached_file

if TYPE_CHECKING:
    from hybrid_kinematics.robot import Robot


def fitted_view(robot: "Robot", prefix: str) -> Path:
    """Return an .rviz file for this robot. What the user saves in it from RViz is kept."""
    view = yaml.safe_load((data_directory("config") / "view.rviz").read_text())
    origins = np.array([pose[:3, 3] for pose in link_poses(robot.home).values()])
    low, high = origins.min(axis=0), origins.max(axis=0)
    size = float(np.linalg.norm(high - low)) or float(robot.design.size)

    manager = view["Visualization Manager"]
    tree = robot.design.tree
    manager["Global Options"]["Fixed Frame"] = prefix + tree.base
    for display in manager["Displays"]:
        if "Reference Frame" in display:
            display["Reference Frame"] = prefix + tree.tool
        for length in display.keys() & {"Length", "Radius", "Line Width"}:
            display[length] = round(display[length] * size, 5)
    camera = manager["Views"]["Current"]
    camera["Distance"] = round(camera["Distance"] * size, 3)
    camera["Focal Point"] = dict(zip("XYZ", np.round((low + high) / 2, 3).tolist()))

    return cached_file("view", ".rviz", yaml.safe_dump(view, sort_keys=False))
