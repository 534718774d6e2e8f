"""Paths, their planning and timing, streaming, and the follower. Nothing here needs ROS.

Names are imported on first use, so that importing this package costs nothing.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from hybrid_kinematics.lazy import lazy_names

if TYPE_CHECKING:
    from hybrid_kinematics.motion.paths.path_file import load_path, shipped_paths
    from hybrid_kinematics.motion.paths.poses import Poses
    from hybrid_kinematics.motion.paths.segments import Arc, JointPath, Line, ToolPath, Waypoints
    from hybrid_kinematics.motion.paths.stroke import plane_stroke
    from hybrid_kinematics.motion.planning.demonstration import demonstration_path
    from hybrid_kinematics.motion.planning.planner import plan
    from hybrid_kinematics.motion.planning.refusal import Refusal
    from hybrid_kinematics.motion.streaming.streamer import Streamer
    from hybrid_kinematics.motion.timing.trajectory import Samples, Trajectory

__all__ = [
    "Arc",
    "JointPath",
    "Line",
    "Poses",
    "Refusal",
    "Samples",
    "Streamer",
    "ToolPath",
    "Trajectory",
    "Waypoints",
    "demonstration_path",
    "load_path",
    "plan",
    "plane_stroke",
    "shipped_paths",
]

_MODULES = dict.fromkeys(
    ("Arc", "JointPath", "Line", "ToolPath", "Waypoints"), "paths.segments"
) | {
    "Poses": "paths.poses",
    "Refusal": "planning.refusal",
    "Samples": "timing.trajectory",
    "Streamer": "streaming.streamer",
    "Trajectory": "timing.trajectory",
    "demonstration_path": "planning.demonstration",
    "load_path": "paths.path_file",
    "plan": "planning.planner",
    "plane_stroke": "paths.stroke",
    "shipped_paths": "paths.path_file",
}
__getattr__ = lazy_names(__name__, _MODULES)


def __dir__() -> list[str]:
    return __all__
