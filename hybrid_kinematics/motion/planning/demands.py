"""Whether the times that a path gives ask more of an actuator than its limits allow."""

from __future__ import annotations

import math

import numpy as np

from hybrid_kinematics.errors import told_apart
from hybrid_kinematics.motion.paths.poses import Array
from hybrid_kinematics.motion.planning.hazards import unit_of
from hybrid_kinematics.motion.planning.refusal import Refusal
from hybrid_kinematics.motion.timing.pacing import PROBES, within_cells
from hybrid_kinematics.robot import Robot


def too_fast(
    robot: Robot, slowdown: float, at: Array, knots: Array, efforts: Array
) -> tuple[Refusal, float] | None:
    """For a curve already slowed by `slowdown`: what needs the most slowing, and its time."""
    widths, limits = np.diff(at), robot.limits
    worst: tuple[float, str, int, float, float] = (0.0, "", 0, 0.0, 0.0)
    for cells, speeds, accelerations in within_cells(widths, knots, np.ones(len(at))):
        times = at[:-1][cells] + PROBES[:, 0] * widths[cells]
        demands = [
            ("speed", speeds, speeds / limits.speed, times),
            ("acceleration", accelerations, np.sqrt(accelerations / limits.acceleration), times),
        ]
        if efforts.size:
            ends = slice(cells.start, cells.stop + 1)
            moving, holding = efforts[ends, 1], efforts[ends, 2]
            room = limits.effort - np.sign(moving) * holding
            factors = np.sqrt(np.abs(moving) / room)
            demands.append(("effort", np.abs(moving + holding), factors, at[ends]))
        for code, values, factors, when in demands:
            place = np.unravel_index(factors.argmax(), factors.shape)
            joint = int(place[-1])
            worst = max(worst, (factors[place], code, joint, values[place], when[place[:-1]]))
    factor, code, joint, value, time = worst
    if factor <= 1 + 1e-6:
        return None
    return excess(robot, code, joint, value, factor * slowdown), float(time)


def excess(robot: Robot, code: str, joint: int, value: float, factor: float) -> Refusal:
    """The refusal of a speed, an acceleration or an effort, which a slowdown of `factor` cures."""
    name, unit = robot.joint_names[joint], unit_of(robot, joint, code)
    limit = getattr(robot.limits, code)[joint]
    # Other knots may find a slightly higher peak, so round up with room to spare.
    digit = 10.0 ** (math.floor(math.log10(factor)) - 2)
    slowdown = float(f"{math.ceil(1.005 * factor / digit) * digit:.3g}")
    asked, bound = told_apart(value, limit, 4)
    text = f"{name}'s {code} is {asked} {unit}, above its limit of {bound} {unit}"
    return Refusal(code, text, part=name, value=value, limit=limit, slowdown=slowdown)
