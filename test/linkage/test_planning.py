"""Paths on general linkages."""

import math

import numpy as np
import pytest
from machines import displaced
from sketches import MODELS, sketched

from hybrid_kinematics.motion import JointPath, Line, ToolPath, demonstration_path, plan


@pytest.mark.parametrize("name", MODELS)
def test_each_gets_a_demonstration_that_keeps_its_limits(name):
    robot = sketched(name)
    samples = plan(robot, demonstration_path(robot), robot.home).sample()
    assert np.ptp(samples.poses, axis=0).max() > 1e-3
    assert (np.abs(samples.velocities) <= robot.limits.speed).all()
    assert np.abs(samples.positions[-1] - robot.home.joints).max() < 1e-6


def test_a_line_is_straight_and_leaves_the_spare_actuator_alone():
    robot = sketched("head")
    end = displaced(robot.home.pose, (0.03, 0, 0), (0, 0, 0.2))
    samples = plan(robot, ToolPath(Line(end)), robot.home).sample()
    assert np.abs(samples.poses[:, 1:3, 3] - end[1:3, 3]).max() < 1e-6
    assert not samples.positions[:, 0].any()


def test_a_joint_path_through_a_stretched_leg_is_refused():
    robot = sketched("five_bar")
    refusal = plan(robot, JointPath(robot.joint_names, [[-0.5, -0.8]]), robot.home)
    assert refusal.code == "singularity"
    assert "loss" in refusal.part


def test_a_continuous_actuator_a_turn_on_does_not_unwind():
    robot = sketched("five_bar")
    start = robot.home.joints + [2 * math.pi, 0]
    samples = plan(robot, ToolPath(Line(displaced(robot.home.pose, (0.05, 0, 0)))), start).sample()
    assert np.abs(samples.positions - start).max() < 0.5
