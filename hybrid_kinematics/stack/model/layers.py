"""A module in its place in a stack, with its home found."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from hybrid_kinematics.geometry.frames import Frame, compose, load_frame
from hybrid_kinematics.geometry.vectors import TURN, norm, unwrap
from hybrid_kinematics.stack.modules.base import Module
from hybrid_kinematics.stack.modules.solutions import COLUMNS, JOINTS, ROWS, Outcome
from hybrid_kinematics.tree.counting import Count
from hybrid_kinematics.tree.parts import Actuator

Solution = tuple[Frame, tuple[float, ...]]


@dataclass(frozen=True, eq=False)
class Layer:
    name: str
    module: Module
    mount: Frame
    """Its base, in the platform below or in `base_link`."""
    onward: Frame
    """The next module's base, or the tool, in its platform."""
    home: Frame
    home_joints: tuple[float, ...]
    """Geometric values, as are all that a module knows."""
    drives: tuple[Actuator, ...]
    """The module's actuators as they count."""
    counts: tuple[Count, ...]

    def counted(self, joints: Sequence[float]) -> list[float]:
        return [count.value(value) for count, value in zip(self.counts, joints)]

    @property
    def redundant(self) -> bool:
        return len(self.module.actuators) > self.module.freedoms


def tool_frame(layers: Sequence[Layer], frames: Sequence[Frame]) -> Frame:
    """The tool's frame, from each platform's frame in its own module."""
    tool = layers[0].mount
    for layer, frame in zip(layers, frames):
        tool = compose(tool, compose(frame, layer.onward))
    return tool


def counts_of(layers: Sequence[Layer]) -> dict[str, Count]:
    return {a.name: count for layer in layers for a, count in zip(layer.drives, layer.counts)}


def size_of(layers: Sequence[Layer]) -> float:
    reach = sum(norm(compose(layer.home, layer.onward)[3]) for layer in layers)
    return max(reach, *(layer.module.size for layer in layers))


def solve_module(
    module: Module, target: Frame, near: Sequence[float]
) -> tuple[list[Solution], Outcome]:
    """A module's own IK, nearest first. It runs uncompiled, so that loading a file is quick."""
    out = np.zeros((max(ROWS, module.max_ik), COLUMNS + len(near)))
    outcome = type(module).ik(module.geometry, target, target, np.array(near), out)
    solutions = []
    for row in out[: outcome[0]]:
        joints = tuple(
            unwrap(value, guess, TURN) if actuator.revolute else value
            for actuator, value, guess in zip(module.actuators, row[JOINTS:].tolist(), near)
        )
        solutions.append((load_frame(row, 0), joints))
    return sorted(solutions, key=lambda found: np.linalg.norm(np.subtract(found[1], near))), outcome
