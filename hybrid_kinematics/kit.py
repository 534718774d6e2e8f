"""What a module in another package may import. docs/modules.md shows how to write one."""

from hybrid_kinematics.geometry.frames import (
    IDENTITY,
    Frame,
    compose,
    moved_to,
    rotate,
    rotation_by,
    store_frame,
    transform,
)
from hybrid_kinematics.geometry.kernels import kernel
from hybrid_kinematics.geometry.subproblems import intersect_spheres, turn_to_distance
from hybrid_kinematics.geometry.vectors import (
    Vector,
    X,
    Y,
    Z,
    add,
    cross,
    distance,
    dot,
    scale,
    subtract,
    vector,
)
from hybrid_kinematics.stack.modules.base import Module, Role
from hybrid_kinematics.stack.modules.builder import Linkage
from hybrid_kinematics.stack.modules.entry import Entry
from hybrid_kinematics.stack.modules.solutions import JOINTS, Outcome, leg_misses, solved
from hybrid_kinematics.tree.parts import Aim

__all__ = [
    "IDENTITY",
    "JOINTS",
    "Aim",
    "Entry",
    "Frame",
    "Linkage",
    "Module",
    "Outcome",
    "Role",
    "Vector",
    "X",
    "Y",
    "Z",
    "add",
    "compose",
    "cross",
    "distance",
    "dot",
    "intersect_spheres",
    "kernel",
    "leg_misses",
    "moved_to",
    "rotate",
    "rotation_by",
    "scale",
    "solved",
    "store_frame",
    "subtract",
    "transform",
    "turn_to_distance",
    "vector",
]
