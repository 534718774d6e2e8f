"""Jacobians, rates and accelerations against finite differences."""

import numpy as np
import pytest
from machines import motion_from, twist_between


def test_jacobian_is_the_derivative_of_fk(robot, draw):
    step = 1e-6
    for start in draw(4, reach=0.6, margin=0.05):
        columns = []
        for nudge in step * np.eye(len(robot.joint_names)):
            before, after = (robot.track(start.joints + s * nudge, start)[0].pose for s in (-1, 1))
            columns.append(twist_between(before, after, 2 * step))
        assert np.abs(robot.jacobian(start) - np.transpose(columns)).max() < 1e-6


def test_every_joint_rate_is_the_derivative_of_ik(robot, draw, rng):
    step = 1e-6
    for start in draw(4, reach=0.6, margin=0.05):
        twist, _, at = motion_from(robot, start, rng.uniform(-0.3, 0.3, 6), np.zeros(6))
        before, after = (at(t).all_joints for t in (-step, step))
        measured = {name: (after[name] - before[name]) / (2 * step) for name in after}
        assert robot.all_joint_rates(start, twist) == pytest.approx(measured, abs=1e-6, rel=0)
        actuators = [measured[name] for name in robot.joint_names]
        assert robot.joint_rates(start, twist) == pytest.approx(actuators, abs=1e-6, rel=0)


def test_joint_accelerations_are_the_second_derivative_of_ik(robot, draw, rng):
    step = 1e-3
    for start in draw(4, reach=0.6, margin=0.05):
        twist, acceleration, at = motion_from(robot, start, *rng.uniform(-0.15, 0.15, (2, 6)))
        joints = [at(k * step).joints for k in range(-2, 3)]
        measured = np.dot([-1, 16, -30, 16, -1], joints) / (12 * step**2)
        ours = robot.joint_accelerations(start, twist, acceleration)
        assert ours == pytest.approx(measured, abs=1e-6, rel=0)


def test_motion_from_joints_equals_motion_from_the_tool(robot, draw, rng):
    for start in draw(4, reach=0.6, margin=0.05):
        states = robot.ik(start.pose, start, limits=False).states[:1]
        forward = robot.mechanism.from_tool(states, *rng.uniform(-0.5, 0.5, (2, 6)))
        back = robot.mechanism.from_joints(states, forward.rates, forward.accelerations)
        for ours, theirs in zip(forward, back):
            assert ours == pytest.approx(theirs, abs=1e-8)
        assert robot.jacobian(start) @ forward.rates[0] == pytest.approx(
            forward.twists[0], abs=1e-9
        )


def test_manipulability_is_the_product_of_singular_values(robot, draw, rng):
    for start in draw(4, reach=0.6, margin=0.05):
        jacobian = robot.jacobian(start)
        if shifts := {"pointing": (0, 3), "tilt": (0, 0), "height_and_tilt": (2, 3)}.get(
            robot.task
        ):
            jacobian = np.vstack([jacobian[slice(*shifts)], start.pose[:3, :2].T @ jacobian[3:]])
        rows = {"position": slice(3), "orientation": slice(3, 6)}.get(robot.task, slice(6))
        moved = [j for group in robot.design.groups if not group.held for j in group.actuators]
        values = np.linalg.svd(jacobian[rows][:, moved])[1]
        values = values[values > 1e-9]
        assert robot.manipulability(start) == pytest.approx(values.prod(), rel=1e-9)
