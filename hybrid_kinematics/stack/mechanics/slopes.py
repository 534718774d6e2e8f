"""How a stack's joints change together about home."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from hybrid_kinematics.geometry.frames import FRAME_SIZE, Frame, nudge
from hybrid_kinematics.geometry.vectors import ZERO, Array, scale
from hybrid_kinematics.mechanism.design import STATE_JOINTS
from hybrid_kinematics.stack.mechanics.batches import Mechanics
from hybrid_kinematics.stack.model.layers import solve_module

_STEP = 1e-4  # radians or platform radii


def module_slopes(mechanics: Mechanics, index: int) -> Iterator[Array]:
    """How every joint changes across a small step along each freedom of one module."""
    layer = mechanics.stack.layers[index]
    module = layer.module
    twists = [(scale(axis, module.size), ZERO) for axis in module.translations]
    twists += [(ZERO, axis) for axis in module.rotations]
    for shift, spin in twists:
        ahead, behind = (
            _joints_at(mechanics, index, nudge(layer.home, scale(shift, step), scale(spin, step)))
            for step in (_STEP, -_STEP)
        )
        yield ahead - behind


def _joints_at(mechanics: Mechanics, index: int, target: Frame) -> Array:
    """Every joint's value with one module at `target`; home's if that is out of its reach.

    This asks the module, not the robot, so that it works for a spare module and at a singular
    home, and need not wait for the robot's solvers to compile.
    """
    stack = mechanics.stack
    layer, state = stack.layers[index], stack.home_state()
    solutions, _ = solve_module(layer.module, target, layer.home_joints)
    if solutions:
        frame, values = solutions[0]
        first = STATE_JOINTS + stack.first_joints[index]
        state[first : first + len(values)] = layer.counted(values)
        first = STATE_JOINTS + len(stack.actuators) + FRAME_SIZE * index
        state[first : first + FRAME_SIZE] = np.ravel(frame)
    return np.asarray(mechanics.place(state[None], mechanics.home_places)[0, mechanics.joint_slots])
