"""The state that a plan starts from, made from values that were measured."""

from __future__ import annotations

import math

import numpy as np
from numpy.typing import ArrayLike

from hybrid_kinematics.arguments import as_array
from hybrid_kinematics.mechanism.design import Design
from hybrid_kinematics.mechanism.results import Configuration, places_of, state_of
from hybrid_kinematics.motion.interpolation.joint_curves import joint_scale, whole_turns
from hybrid_kinematics.motion.paths.poses import Array
from hybrid_kinematics.motion.planning.hazards import unit_of
from hybrid_kinematics.motion.planning.refusal import Refusal
from hybrid_kinematics.robot import Robot

_MOST_RECOVERY = 0.2
"""From beyond a limit: in radians or robot sizes, and as a share of the actuator's travel."""


def resting_at(
    robot: Robot, state: Configuration | ArrayLike | None, near: Configuration
) -> Configuration | Refusal:
    """`state` with redundant actuators agreeing, in the assembly mode of `near` if it can be."""
    if state is None:
        return counted_as(robot, robot.reconcile(near), near.joints)
    if isinstance(state, Configuration):
        joints, agreeing = state.joints, robot.reconcile(state)
    else:
        joints = as_array(state, (len(robot.joint_names),), "the start")
        found = robot.track(joints, near) or robot.fk(joints, seed=near, limits=False)
        if not found:
            miscounted = _too_far_out(robot, joints)
            cause = found.reason if miscounted is None else f"{found.reason}; {miscounted}"
            return Refusal(found.code, f"the robot cannot stand at the start: {cause}")
        agreeing = robot.reconcile(found[0])
    refusal = _too_far_out(robot, joints)
    return counted_as(robot, agreeing, joints) if refusal is None else refusal


def counted_as(robot: Robot, configuration: Configuration, joints: ArrayLike) -> Configuration:
    """A solver may drop a continuous actuator's whole turns, but its drive still counts them."""
    turns = whole_turns(robot, configuration.joints, np.asarray(joints))
    if not turns.any():
        return configuration
    state = state_of(configuration).copy()
    state[..., robot.design.joint_columns] += turns
    return Configuration(robot.mechanism, state.ravel(), places_of(configuration))


def _too_far_out(robot: Robot, joints: Array) -> Refusal | None:
    """So far past a limit, a reading is likelier wrong than the robot, and the way back a sweep."""
    lower, upper, slack = robot.limits.lower, robot.limits.upper, robot.design.slack
    nearest = np.clip(joints, lower, upper)
    most = np.maximum(_MOST_RECOVERY * np.minimum(joint_scale(robot), upper - lower), slack)
    shares = np.abs(joints - nearest) / most
    joint = int(shares.argmax())
    if shares[joint] <= 1:
        return None
    name, unit = robot.joint_names[joint], unit_of(robot, joint)
    value, limit = joints[joint], nearest[joint]
    text = (
        f"{name} starts at {value:.6g} {unit}, {abs(value - limit):.4g} {unit} past its "
        f"{'upper' if value > limit else 'lower'} limit of {limit:.6g} {unit}, and is moved back "
        f"only from within {most[joint]:.3g} {unit}; "
    )
    if turned := turns_outside(robot.design, joint, value, most[joint]):
        text += f"that is {turned}, so make its drive count within the limits"
    else:
        text += "check its drive's zero, direction and unit"
    return Refusal("limits", text, part=name, value=value, limit=limit)


def turns_outside(design: Design, joint: int, value: float, room: float) -> str | None:
    """Such as "a whole turn from -0.1 rad", if that brings `value` within `room` of the limits."""
    lower, upper = design.limits.lower.item(joint), design.limits.upper.item(joint)
    beyond = value - min(max(value, lower), upper)
    if not design.revolute[joint] or not room < abs(beyond) < math.inf:
        return None
    turns = math.ceil((abs(beyond) - room) / math.tau)
    meant = value - math.copysign(turns * math.tau, beyond)
    if not lower - room <= meant <= upper + room:
        return None
    return f"{'a whole turn' if turns == 1 else f'{turns} whole turns'} from {meant:.4g} rad"
