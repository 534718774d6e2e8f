"""URDF and xacro models, written from the solver's own link tree. docs/models.md is the manual."""

from hybrid_kinematics.urdf.description import write_urdf
from hybrid_kinematics.urdf.macro import write_xacro

__all__ = ["write_urdf", "write_xacro"]
