"""Closing the loops roughly, with each passive joint a linear function of one actuator."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from hybrid_kinematics.geometry.frames import FRAME_SIZE, Frame, nudge
from hybrid_kinematics.geometry.vectors import TURN, ZERO, Array, scale
from hybrid_kinematics.mechanics.engine import Mechanics
from hybrid_kinematics.model.layers import solve_module
from hybrid_kinematics.model.stack import STATE_JOINTS
from hybrid_kinematics.tree.parts import Actuator

_STEP = 1e-4  # radians, or platform radii
_TIE = 1e-6  # fits that differ by less are equal, so that rounding never picks the actuator


class Mimic(NamedTuple):
    """passive = multiplier · actuator + offset"""

    actuator: str
    multiplier: float
    offset: float


def fit_mimics(mechanics: Mechanics) -> dict[str, Mimic]:
    """For each passive joint, the actuator that leaves the least squared error about home.

    The actuators are taken to stray from home independently, each in proportion to its travel,
    as far as a redundant module lets them. Every fit is exact at home.
    """
    stack, names = mechanics.stack, mechanics.joint_names
    home = dict(zip(names, mechanics.home_places[mechanics.joint_nodes].tolist()))
    mimics = {}
    for index, (layer, stage) in enumerate(zip(stack.layers, stack.tree.stages)):
        joints = (*stage.trunk, *stage.closure, *(j for leg in stage.legs for j in leg.joints))
        passive = [joint.name for joint in joints if joint.aim]
        if not passive:
            continue
        actuators = layer.module.actuators
        travel = np.array([_travel(actuator, stage.size) for actuator in actuators])
        steps = np.array(list(_steps(mechanics, index)))
        driven = steps[:, [names.index(actuator.name) for actuator in actuators]] / travel
        inverse = np.linalg.pinv(driven, 1e-6)
        variances = np.maximum(np.diag(inverse @ driven), _TIE)
        for name in passive:
            covariances = inverse @ steps[:, names.index(name)]
            explained = np.abs(covariances) / np.sqrt(variances)
            best = int(np.argmax(explained >= explained.max() - _TIE))
            multiplier = round(float(covariances[best] / variances[best] / travel[best]), 6)
            leader = actuators[best].name
            mimics[name] = Mimic(leader, multiplier, home[name] - multiplier * home[leader])
    return mimics


def _travel(actuator: Actuator, size: float) -> float:
    travel = actuator.upper - actuator.lower
    if actuator.revolute:
        return min(travel, TURN)
    return travel if math.isfinite(travel) else size


def _steps(mechanics: Mechanics, index: int) -> Iterator[Array]:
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
        state[first : first + len(values)] = values
        first = STATE_JOINTS + len(stack.actuators) + FRAME_SIZE * index
        state[first : first + FRAME_SIZE] = np.ravel(frame)
    return np.asarray(mechanics.place(state, mechanics.home_places)[mechanics.joint_nodes])
