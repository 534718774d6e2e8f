"""Jacobians, rates and accelerations against finite differences."""

import numpy as np
import pytest
from machines import configurations, displaced, twist_between


def regular(robot, rng, count=4):
    return configurations(robot, count, rng, reach=0.6, margin=0.05)


def along(robot, start, twist, acceleration, time):
    """Where IK puts the robot after `time` of a motion, to second order."""
    travel = np.multiply(twist, time) + np.multiply(acceleration, time**2 / 2)
    return robot.ik(displaced(start.pose, travel[:3], travel[3:]), start, limits=False)[0]


def test_jacobian_is_the_derivative_of_fk(robot, rng):
    step = 1e-6
    for start in regular(robot, rng):
        columns = []
        for nudge in step * np.eye(len(robot.joint_names)):
            before, after = (robot.track(start.joints + s * nudge, start)[0].pose for s in (-1, 1))
            columns.append(twist_between(before, after, 2 * step))
        assert np.abs(robot.jacobian(start) - np.transpose(columns)).max() < 1e-6


def test_every_joint_rate_is_the_derivative_of_ik(robot, rng):
    step = 1e-6
    for start in regular(robot, rng):
        twist = rng.uniform(-0.3, 0.3, 6)
        before, after = (along(robot, start, twist, 0, t).all_joints for t in (-step, step))
        measured = {name: (after[name] - before[name]) / (2 * step) for name in after}
        assert robot.all_joint_rates(start, twist) == pytest.approx(measured, abs=1e-6, rel=0)
        actuators = [measured[name] for name in robot.joint_names]
        assert robot.joint_rates(start, twist) == pytest.approx(actuators, abs=1e-6, rel=0)


def test_joint_accelerations_are_the_second_derivative_of_ik(robot, rng):
    step = 1e-3
    for start in regular(robot, rng):
        twist, acceleration = rng.uniform(-0.15, 0.15, (2, 6))
        joints = [along(robot, start, twist, acceleration, k * step).joints for k in range(-2, 3)]
        measured = np.dot([-1, 16, -30, 16, -1], joints) / (12 * step**2)
        ours = robot.joint_accelerations(start, twist, acceleration)
        assert ours == pytest.approx(measured, abs=1e-6, rel=0)


def test_motion_from_joints_equals_motion_from_the_tool(robot, rng):
    for start in regular(robot, rng):
        states = robot.ik(start.pose, start, limits=False).states[:1]
        forward = robot.mechanism.from_tool(states, *rng.uniform(-0.5, 0.5, (2, 6)))
        back = robot.mechanism.from_joints(states, forward.rates, forward.accelerations)
        for ours, theirs in zip(forward, back):
            assert ours == pytest.approx(theirs, abs=1e-8)
        assert robot.jacobian(start) @ forward.rates[0] == pytest.approx(
            forward.twists[0], abs=1e-9
        )


def test_manipulability_is_the_product_of_singular_values(robot, rng):
    for start in regular(robot, rng):
        jacobian = robot.jacobian(start)
        if robot.task == "pointing":
            jacobian = np.vstack([jacobian[:3], start.pose[:3, :2].T @ jacobian[3:]])
        values = np.linalg.svd(jacobian[:3] if robot.task == "position" else jacobian)[1]
        assert robot.manipulability(start) == pytest.approx(values.prod(), rel=1e-9)
