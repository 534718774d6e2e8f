"""Loci against closed forms, and maps against single calls."""

import numpy as np
import pytest
from machines import STACKS, shipped

import hybrid_kinematics as hk
from hybrid_kinematics.analysis import find_loci, map_manipulability

UPPER = dict.fromkeys(("l4", "l5", "l6"), (0.2, 1.0))


def locus(name, ranges, kind, leg="", held=None, resolution=12):
    def only(indicator):
        return (indicator.kind, indicator.part) == (kind, leg)

    (points,) = find_loci(shipped(name), ranges, held, resolution=resolution, only=only).values()
    return points


def upper_platform(lengths):
    """The offset in the mid-platform's plane and the squared height, by trilateration."""
    angles = np.radians([180, 300, 60])
    centres = 0.1 * np.c_[np.cos(angles), np.sin(angles)]
    squares = lengths**2
    offset = np.linalg.solve(-2 * (centres[1:] - centres[0]), (squares[:, 1:] - squares[:, :1]).T).T
    return offset, squares[:, 0] - ((offset - centres[0]) ** 2).sum(axis=1)


def test_both_branches_of_modak_equation_76():
    ranges = {"theta2": (-1.5, 1.5), "l2": (0.0, 1.8)}
    theta2, l2 = locus("modak", ranges, "gain", "l2", {"l3": 1.2}, 30).T
    arm, b2, h1 = 0.6, 0.4 * 3**0.5, 0.4
    swing = np.hypot(2 * arm * b2, 2 * 3**0.5 * b2 * h1 * np.sin(theta2))  # of Eq. 78
    sides = (l2**2 - (arm**2 + b2**2 + 3 * h1**2)) / swing
    np.testing.assert_allclose(np.abs(sides), 1, atol=1e-7)
    assert min((sides > 0).sum(), (sides < 0).sum()) >= 30


def test_the_3upu_gains_a_freedom_when_flat():
    points = locus("modak", UPPER, "gain")
    assert len(points) > 100
    np.testing.assert_allclose(upper_platform(points)[1], 0, atol=1e-7)


def test_the_constraint_cylinder_is_found_although_two_mirrored_modes_cross_it_together():
    offset, height = upper_platform(locus("modak", UPPER, "constraint", resolution=16))
    raised = offset[height > 1e-6]
    assert len(raised) > 50
    np.testing.assert_allclose(np.linalg.norm(raised, axis=1), 0.2, atol=1e-7)


def test_a_locus_that_only_touches_zero_is_found():
    # With leg 4 along its first axis, the platform is flat and straight beside that leg's foot.
    offset, height = upper_platform(locus("modak", UPPER, "loss", "l4", resolution=6))
    np.testing.assert_allclose(height, 0, atol=1e-5)
    np.testing.assert_allclose(offset[:, 0], -0.1, atol=1e-5)
    assert min((offset[:, 1] > 0).sum(), (offset[:, 1] < 0).sum()) > 20


def test_loci_of_a_redundant_robot():
    tilts = locus("antonov", {"q6": (-2.0, 2.0)}, "loss")
    np.testing.assert_allclose(np.sort(tilts[:, 0]), [-np.pi / 2, np.pi / 2], atol=1e-7)
    # Leg 3 has the foot and anchor of leg 1, seen along X, so it spans a stretched elbow.
    points = locus("antonov", {"q1": (0.0, 3.0), "q3": (0.2, 0.5)}, "loss", "q1")
    assert len(points) > 10
    np.testing.assert_allclose(points[:, 1], 0.4, atol=1e-5)


def test_with_a_numerical_fk_the_gain_locus_is_where_assembly_ends():
    robot = shipped("stewart")
    longest = locus("stewart", {"strut_1": (0.5, 1.2)}, "gain")[:, 0].min()
    joints = np.tile(robot.home.joints, (200, 1))
    joints[:, 0] = np.linspace(joints[0, 0], longest - 1e-5, 200)
    assert robot.singularity(robot.mechanism.follow_joints(joints, robot.home)[-1]).margin < 0.02


@pytest.mark.parametrize("name", STACKS)
def test_a_map_agrees_with_the_jacobian_of_a_move_from_home(name):
    robot = shipped(name)
    names, home = robot.joint_names[:2], robot.home.joints
    found = map_manipulability(
        robot, {n: (v - 0.02, v + 0.02) for n, v in zip(names, home)}, resolution=3
    )
    assert np.isfinite(found.manipulability).all()
    assert found.manipulability[1, 1] == pytest.approx(robot.manipulability(robot.home))
    if not robot.design.redundant:
        home[:2] = found.axes[0][0], found.axes[1][2]
        corner = robot.track(home, robot.home)[0]
        values = np.linalg.svd(robot.jacobian(corner), compute_uv=False)
        assert found.manipulability[0, 2] == pytest.approx(values.prod())
        assert found.margin[0, 2] == pytest.approx(robot.singularity(corner).margin)


def test_the_redundant_actuator_follows():
    robot = shipped("antonov")
    pose = robot.home.pose
    pose[:3, :3] = [[1, 0, 0], [0, np.cos(0.2), -np.sin(0.2)], [0, np.sin(0.2), np.cos(0.2)]]
    tilted = robot.ik(pose)[0]
    q1, q2, q3 = tilted.joints[:3]
    found = map_manipulability(robot, {"q1": (q1, 1), "q3": (q3, 1)}, {"q2": q2}, resolution=2)
    assert found.manipulability[0, 0] == pytest.approx(robot.manipulability(tilted))
    assert np.isnan(found.manipulability[0, 1])
    with pytest.raises(hk.InputError, match="at most 3 of q1, q2, q3, q4"):
        map_manipulability(robot, {"q1": (0, 1), "q2": (2, 3)}, {"q3": 0.25, "q4": 0.25})
