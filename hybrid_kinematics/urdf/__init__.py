"""URDF and xacro models, written from the solver's own link tree. docs/models.md is the manual."""

from hybrid_kinematics.urdf.description import write_urdf

__all__ = ["write_urdf"]
