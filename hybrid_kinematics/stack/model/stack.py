"""A robot's modules, tree and limits, and the row of numbers that holds one configuration."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, pairwise
from math import prod

import numpy as np

from hybrid_kinematics.geometry.frames import FRAME_SIZE, to_matrix
from hybrid_kinematics.geometry.vectors import Array
from hybrid_kinematics.mechanism.design import STATE_JOINTS, Design, Group, Heading
from hybrid_kinematics.stack.model.layers import Layer, counts_of, size_of, tool_frame
from hybrid_kinematics.stack.model.method import Method
from hybrid_kinematics.tree.counting import counted_tree
from hybrid_kinematics.tree.parts import Tree

MAX_MODULES = 8
MAX_JOINTS = 24


@dataclass(frozen=True, eq=False)
class Stack(Design):
    """After the actuator values, its states hold each module's platform frame."""

    layers: tuple[Layer, ...]
    method: Method
    geometric_tree: Tree
    """As the modules build it, before any drive's `zero` and `reversed`."""

    @staticmethod
    def of(heading: Heading, layers: tuple[Layer, ...], method: Method, tree: Tree) -> Stack:
        modules = [layer.module for layer in layers]
        spans = pairwise(accumulate((len(module.actuators) for module in modules), initial=0))
        groups = tuple(
            Group(
                x.name,
                tuple(range(*span)),
                x.module.freedoms,
                x.module.exhaustive_fk,
                i not in method.active,
            )
            for i, (x, span) in enumerate(zip(layers, spans))
        )
        closed, tilts = method.name != "numeric", 2 if method.name == "pointing" else 1
        return Stack(
            **vars(heading),
            tree=counted_tree(tree, counts_of(layers)),
            actuators=tuple(actuator for layer in layers for actuator in layer.drives),
            groups=groups,
            task=method.task,
            size=size_of(layers),
            ik_branches=tilts * prod(modules[i].max_ik for i in method.active) if closed else 1,
            fk_branches=prod(module.max_fk for module in modules),
            exhaustive_ik=closed,
            layers=layers,
            method=method,
            geometric_tree=tree,
        )

    @cached_property
    def first_joints(self) -> tuple[int, ...]:
        """The index of each module's first actuator, and then the number of actuators."""
        return (*(group.actuators[0] for group in self.groups), len(self.actuators))

    @cached_property
    def state_size(self) -> int:
        return STATE_JOINTS + len(self.actuators) + FRAME_SIZE * len(self.layers)

    def home_state(self) -> Array:
        frames = [layer.home for layer in self.layers]
        joints = [value for layer in self.layers for value in layer.counted(layer.home_joints)]
        pose = to_matrix(tool_frame(self.layers, frames))
        return np.concatenate([pose.ravel(), joints, np.ravel(frames)])
