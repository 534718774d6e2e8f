"""A robot's modules, tree and limits, and the row of numbers that holds one configuration."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from hybrid_kinematics.geometry.frames import FRAME_SIZE, compose, to_matrix
from hybrid_kinematics.geometry.vectors import Array, Vector, norm
from hybrid_kinematics.stack.model.layers import Layer, tool_frame
from hybrid_kinematics.stack.model.method import Method
from hybrid_kinematics.tree.parts import Actuator, Tree

MAX_MODULES = 8
MAX_JOINTS = 24

# A state is the tool's 4x4 pose, the actuator values, and then each module's platform frame.
STATE_JOINTS = 16


class Limits(NamedTuple):
    """Each actuator's limits, in the order of `joint_names`."""

    lower: Array
    upper: Array
    speed: Array
    acceleration: Array
    effort: Array


@dataclass(frozen=True, eq=False)
class Stack:
    name: str
    description: str
    file: Path
    source: str
    """The text of the file."""
    layers: tuple[Layer, ...]
    method: Method
    tree: Tree
    gravity: Vector
    notes: tuple[str, ...]
    demonstration: Path | None

    @cached_property
    def actuators(self) -> tuple[Actuator, ...]:
        return tuple(actuator for layer in self.layers for actuator in layer.module.actuators)

    @cached_property
    def joint_names(self) -> tuple[str, ...]:
        return tuple(actuator.name for actuator in self.actuators)

    @cached_property
    def first_joints(self) -> tuple[int, ...]:
        """The index of each module's first actuator, and then the number of actuators."""
        return tuple(accumulate((len(layer.module.actuators) for layer in self.layers), initial=0))

    @cached_property
    def limits(self) -> Limits:
        table = np.array([[getattr(a, field) for a in self.actuators] for field in Limits._fields])
        table.flags.writeable = False
        return Limits(*table)

    @cached_property
    def revolute(self) -> NDArray[np.bool_]:
        return np.array([actuator.revolute for actuator in self.actuators])

    @cached_property
    def redundant(self) -> bool:
        """Whether a module has more actuators than freedoms."""
        return any(layer.redundant for layer in self.layers)

    @cached_property
    def size(self) -> float:
        """A typical length: how far the tool is from the first module's base, along the stack."""
        reach = sum(norm(compose(layer.home, layer.onward)[3]) for layer in self.layers)
        return max(reach, *(layer.module.size for layer in self.layers))

    @cached_property
    def state_size(self) -> int:
        return STATE_JOINTS + len(self.actuators) + FRAME_SIZE * len(self.layers)

    def home_state(self) -> Array:
        frames = [layer.home for layer in self.layers]
        joints = [value for layer in self.layers for value in layer.home_joints]
        pose = to_matrix(tool_frame(self.layers, frames))
        return np.concatenate([pose.ravel(), joints, np.ravel(frames)])
