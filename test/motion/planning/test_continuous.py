"""An actuator that turns without end goes the short way, and never jumps a turn."""

import dataclasses

import numpy as np
import pytest
from machines import build, description
from motions import assert_safe, planned

from hybrid_kinematics.motion import JointPath, Line, ToolPath


@pytest.fixture(scope="module")
def robot():
    """`delta_wrist`, with the planner told that `roll` has no limits."""
    robot = build(description("delta_wrist"))
    design, endless = robot.design, {"lower": -np.inf, "upper": np.inf}
    actuators = tuple(
        dataclasses.replace(each, **endless) if each.name == "roll" else each
        for each in design.actuators
    )
    robot.design = dataclasses.replace(design, actuators=actuators)
    robot.limits = robot.design.limits
    return robot


def wound(robot, angle):
    return np.where(robot.design.continuous, angle, robot.home.joints)


@pytest.mark.parametrize("times", [None, [0, 2], [2, 4]])
@pytest.mark.parametrize("turns", [-3, 1])
def test_a_joint_path_is_shifted_by_whole_turns(robot, times, turns):
    offset, roll = 2 * np.pi * turns, robot.joint_names.index("roll")
    path = JointPath(["roll"], [[0.1], [0.4]], times)
    angles = assert_safe(robot, planned(robot, path, wound(robot, offset - 0.1))).positions[:, roll]
    assert (angles.min(), angles[-1]) == pytest.approx((offset - 0.1, offset + 0.4))
    assert planned(robot, JointPath(["roll"], [7.0])).at(0).positions[roll] == pytest.approx(7)


def test_a_tool_path_keeps_the_count_of_turns(robot):
    there, further = (robot.fk(wound(robot, angle))[0].pose for angle in (0.2, 0.5))
    path = ToolPath([Line(further), Line(there)], start=there)
    samples = assert_safe(robot, planned(robot, path, wound(robot, 4 * np.pi)))
    angles = samples.positions[:, robot.design.continuous] - 4 * np.pi
    assert (angles.min(), angles.max(), angles[-1, 0]) == pytest.approx((0, 0.5, 0.2), abs=1e-3)
