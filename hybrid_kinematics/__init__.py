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
    from hybrid_kinematics.mechanism.indicators import Singularity
    from hybrid_kinematics.mechanism.loads import Payload
    from hybrid_kinematics.mechanism.results import Configuration, Solutions
    from hybrid_kinematics.robot import Robot, load
    from hybrid_kinematics.robot_file import shipped_robots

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
    "Configuration": "mechanism.results",
    "Payload": "mechanism.loads",
    "Robot": "robot",
    "Singularity": "mechanism.indicators",
    "Solutions": "mechanism.results",
    "compiled": "geometry.kernels",
    "load": "robot",
    "shipped_robots": "robot_file",
}
__getattr__ = lazy_names(__name__, _HOMES)


def __dir__() -> list[str]:
    return list(__all__)
