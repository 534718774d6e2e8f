"""Kinematics and dynamics of hybrid (series-parallel) manipulators."""

from typing import TYPE_CHECKING

from hybrid_kinematics.errors import (
    FileError,
    HybridKinematicsError,
    InputError,
    SingularityError,
)
from hybrid_kinematics.lazy import lazy_names

if TYPE_CHECKING:
    from hybrid_kinematics.geometry.kernels import compiled
    from hybrid_kinematics.mechanics.loads import Payload
    from hybrid_kinematics.mechanics.singularities import Singularity
    from hybrid_kinematics.model.robot_file import shipped_robots
    from hybrid_kinematics.robot import Robot, load
    from hybrid_kinematics.solver.results import Configuration, Solutions

__all__ = [
    "Configuration",
    "FileError",
    "HybridKinematicsError",
    "InputError",
    "Payload",
    "Robot",
    "Singularity",
    "SingularityError",
    "Solutions",
    "compiled",
    "load",
    "shipped_robots",
]

# Imported on first use: `--help` must be instant, and set-up runs before NumPy is installed.
_HOMES = {
    "Configuration": "solver.results",
    "Payload": "mechanics.loads",
    "Robot": "robot",
    "Singularity": "mechanics.singularities",
    "Solutions": "solver.results",
    "compiled": "geometry.kernels",
    "load": "robot",
    "shipped_robots": "model.robot_file",
}
__getattr__ = lazy_names(__name__, _HOMES)


def __dir__() -> list[str]:
    return list(__all__)
