"""Antonov's four encoders, which never agree exactly."""

import numpy as np
import pytest
from machines import build, configurations, description, displaced, shipped
from scipy.optimize import least_squares

from hybrid_kinematics.mechanism.results import link_poses

NOISE = np.array([1e-3, 1e-3, 1e-4, 1e-4, 0, 0])


def leg_errors(platform, joints):
    y, z, roll = platform
    errors = []
    for leg, side in enumerate([0.15, -0.15, 0.15, -0.15]):
        reach = np.array([y + side * np.cos(roll) - side, z + side * np.sin(roll)])
        elbow = 0.2 * np.array([np.cos(joints[leg]), np.sin(joints[leg])])
        errors.append(
            np.linalg.norm(reach - elbow) - 0.2 if leg < 2 else np.linalg.norm(reach) - joints[leg]
        )
    return errors


def platform_of(robot, configuration):
    frame = link_poses(robot.reconcile(configuration))["platform_platform"]
    return [frame[1, 3], frame[2, 3], np.arctan2(frame[2, 1], frame[1, 1])]


def test_noise_passes_and_gives_the_least_squares_pose(rng):
    robot = shipped("antonov")
    for start in configurations(robot, 60, rng, margin=0.05):
        joints = start.joints + rng.normal(0, NOISE)
        found = robot.fk(joints, start, limits=False)[0]
        tight = {"xtol": 1e-15, "ftol": 1e-15, "gtol": 1e-15, "jac": "3-point"}
        best = least_squares(leg_errors, platform_of(robot, start), args=(joints,), **tight)
        assert platform_of(robot, found) == pytest.approx(best.x, abs=1e-8)
        assert found.residual == pytest.approx(np.abs(best.fun).max(), abs=1e-9)
        assert np.array_equal(found.joints, joints)


def test_noise_never_loses_the_pose(robot, rng):
    noise = np.where(robot.design.revolute, 1e-3, 1e-4)
    for start in configurations(robot, 100, rng, reach=0.7, margin=0.15):
        found = robot.track(start.joints + noise * rng.choice([-1, 1], len(noise)), start)
        assert np.abs(found[0].pose - start.pose).max() < 0.05


def test_disagreement_past_the_files_tolerance_is_refused():
    robot = shipped("antonov")
    joints = robot.home.joints + (0, 0, 0.01, 0, 0, 0)
    found = robot.fk(joints)
    assert (len(found), found.code) == (0, "inconsistent")
    data = description("antonov")
    data["modules"][0]["tolerance"] = "20 mm"
    residual = build(data).fk(joints)[0].residual
    assert f"{residual:.4g} m" in found.reason


def test_reconciling_closes_the_loops_and_keeps_the_pose():
    robot = shipped("antonov")
    noisy = robot.fk(robot.home.joints + NOISE)[0]
    agreed = robot.reconcile(noisy)
    assert noisy.residual > 1e-6
    assert agreed.residual < 1e-12
    assert np.array_equal(agreed.pose, noisy.pose)


def test_parallel_cranks_leave_two_poses():
    robot = shipped("antonov")
    start = robot.ik(displaced(robot.home.pose, (0, 0.05, 0)), {"q1": 0.5, "q2": 0.5})[0]
    assert start.joints[0] == pytest.approx(start.joints[1])
    for joints in (start.joints, start.joints + NOISE * [1, -1, 1, -1, 0, 0]):
        found = robot.fk(joints, start)
        assert len(found) == 2
        assert np.abs(found[0].pose - start.pose).max() < 2e-3


def test_the_best_fit_to_a_wide_disagreement_moves_smoothly():
    robot = shipped("antonov")
    start = [1.2129161229247951, 1.889036789869132, 0.3975418095933182, 0.30092080396219095, 0, 0]
    end = [1.0132831627280074, 2.6768180806307362, 0.18441571205754556, 0.2719277921225522, 0, 0]
    fitted = robot.mechanism.follow_joints(
        np.linspace(start, end, 4001), robot.fk(start)[0], np.inf
    )
    assert len(fitted) == 4001
    assert np.abs(np.diff(fitted.poses, 2, axis=0)).max() < 1e-5


def test_tracking_does_not_jump_to_a_pose_that_closes_better():
    robot = shipped("antonov")
    ambiguous = [1.7304956799674265, 1.718461693138657, 0.38811702342224397, 0.38677434979264635]
    joints = np.array([*ambiguous, 0.1, 0.0])
    (exact,) = robot.fk(joints)
    (before,) = robot.track(joints + 1e-5 * np.eye(6)[2], robot.home)
    (after,) = robot.track(joints, before)
    assert np.abs(after.pose - before.pose).max() < 1e-3
    assert np.abs(after.pose - exact.pose).max() > 0.1
    assert exact.residual < 1e-12 and 1e-4 < after.residual < 1e-3
