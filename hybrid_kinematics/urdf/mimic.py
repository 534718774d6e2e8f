"""Closing the loops roughly, with each passive joint a linear function of one actuator."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from hybrid_kinematics.geometry.frames import FRAME_SIZE, Frame, nudge
from hybrid_kinematics.geometry.vectors import TURN, ZERO, Array, scale, subtract
from hybrid_kinematics.stack.mechanics.batches import Mechanics
from hybrid_kinematics.stack.model.layers import solve_module
from hybrid_kinematics.stack.model.stack import STATE_JOINTS, Stack
from hybrid_kinematics.tree.parts import Actuator, Tree

_STEP = 1e-4  # radians, metres or platform radii
_LEVER = 0.3  # an error in a joint's angle counts as a gap at this share of the robot's size
_TIE = 1e-6  # fits that differ by less are equal, so that rounding never picks the actuator


class Mimic(NamedTuple):
    """passive = multiplier · actuator + offset"""

    actuator: str
    multiplier: float
    offset: float


def fit_mimics(mechanics: Mechanics) -> dict[str, Mimic]:
    """For each passive joint, the actuator that predicts it best about home. Home is exact.

    The actuators are taken to stray from home independently, each in proportion to its travel,
    as far as a redundant module lets them.
    """
    stack, names = mechanics.stack, mechanics.joint_names
    home = dict(zip(names, mechanics.home_places[mechanics.joint_nodes].tolist()))
    strays = dict(zip(names, _strays(mechanics).T))
    leaders = {}
    for layer, stage in zip(stack.layers, stack.tree.stages):
        actuators = [actuator.name for actuator in layer.module.actuators]
        patterns = np.array([strays[name] / _length(strays[name]) for name in actuators])
        joints = (*stage.trunk, *stage.closure, *(j for leg in stage.legs for j in leg.joints))
        for name in (joint.name for joint in joints if joint.aim):
            explained = np.abs(patterns @ strays[name])
            leaders[name] = actuators[int(np.argmax(explained >= explained.max() - _TIE))]
    return {
        name: Mimic(leader, multiplier, home[name] - multiplier * home[leader])
        for (name, leader), multiplier in zip(
            leaders.items(), _multipliers(stack, home, strays, leaders)
        )
    }


def _multipliers(
    stack: Stack, home: dict[str, float], strays: dict[str, Array], leaders: dict[str, str]
) -> list[float]:
    """The least-squares compromise between closing the loops and each joint's own slope.

    The slopes alone are not enough: their errors add up along a leg, and can open a loop wider
    than if no passive joint moved at all.
    """
    if not leaders:
        return []
    opening = {name: _opening(stack.tree, home, name) for name in home}
    driven = sum(np.outer(opening[name], strays[name]).ravel() for name in stack.joint_names)
    following = np.array([np.outer(opening[p], strays[a]).ravel() for p, a in leaders.items()])
    lengths = np.array([_length(strays[leader]) for leader in leaders.values()])
    slopes = np.array([strays[p] @ strays[a] for p, a in leaders.items()]) / lengths**2
    weights = _LEVER * stack.size * lengths
    matrix = np.vstack([following.T, np.diag(weights)])
    wanted = np.concatenate([np.negative(driven), weights * slopes])
    return [round(value, 6) for value in np.linalg.lstsq(matrix, wanted, rcond=None)[0].tolist()]


def _opening(tree: Tree, home: dict[str, float], joint: str) -> Array:
    """How fast one joint alone opens each loop."""
    loops = [leg.name for stage in tree.stages for leg in stage.legs if not leg.carries]

    def gaps(step: float) -> Array:
        at = tree.link_frames(home | {joint: home[joint] + step})
        return np.ravel([subtract(at[f"{n}_cut_a"][3], at[f"{n}_cut_b"][3]) for n in loops])

    return np.asarray((gaps(_STEP) - gaps(-_STEP)) / (2 * _STEP))


def _strays(mechanics: Mechanics) -> Array:
    """A row for each actuator: how every joint changes, to first order, over its whole travel."""
    rows = []
    for index, layer in enumerate(mechanics.stack.layers):
        actuators = layer.module.actuators
        travel = [_travel(actuator, layer.module.size) for actuator in actuators]
        steps = np.array(list(_steps(mechanics, index)))
        driven = steps[:, [mechanics.joint_names.index(actuator.name) for actuator in actuators]]
        rows.append(np.linalg.pinv(driven / travel, 1e-6) @ steps)
    return np.vstack(rows)


def _length(stray: Array) -> float:
    return max(float(np.linalg.norm(stray)), _TIE)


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
