"""Workspaces, singularity loci, manipulability maps, design search and calibration."""

from typing import TYPE_CHECKING

from hybrid_kinematics.lazy import lazy_names

if TYPE_CHECKING:
    from hybrid_kinematics.analysis.calibration.fitting import calibrate
    from hybrid_kinematics.analysis.calibration.measurements import Measurements, load_measurements
    from hybrid_kinematics.analysis.calibration.suggesting import suggest_poses
    from hybrid_kinematics.analysis.loci import find_loci
    from hybrid_kinematics.analysis.maps import map_manipulability
    from hybrid_kinematics.analysis.search import optimize
    from hybrid_kinematics.analysis.search_file import load_search
    from hybrid_kinematics.analysis.workspace import find_workspace

__all__ = [
    "Measurements",
    "calibrate",
    "find_loci",
    "find_workspace",
    "load_measurements",
    "load_search",
    "map_manipulability",
    "optimize",
    "suggest_poses",
]

# Imported on first use: SciPy's optimisers would add a second to every command.
_HOMES = {
    "Measurements": "calibration.measurements",
    "calibrate": "calibration.fitting",
    "load_measurements": "calibration.measurements",
    "suggest_poses": "calibration.suggesting",
    "find_loci": "loci",
    "find_workspace": "workspace",
    "load_search": "search_file",
    "map_manipulability": "maps",
    "optimize": "search",
}
__getattr__ = lazy_names(__name__, _HOMES)
