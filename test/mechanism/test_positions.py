"""Round trips, closed loops, tracking and batches."""

import pickle

import numpy as np
import pytest
from machines import joint_gap, task_gap

from hybrid_kinematics.geometry.frames import to_matrix
from hybrid_kinematics.mechanism.results import link_poses


def test_fk_of_each_ik_solution_contains_the_pose(robot, draw):
    for start in draw(25):
        solutions = robot.ik(start.pose, limits=False)
        assert solutions
        for solution in solutions:
            assert task_gap(robot, solution.pose, start.pose) < 1e-9
            found = robot.fk(solution.joints, limits=False)
            if not found.exhaustive:
                found = robot.fk(solution.joints, solution, limits=False)
            assert np.abs(found.poses - solution.pose).max(axis=(1, 2)).min() < 1e-9


def test_ik_of_each_fk_solution_contains_the_joints(robot, draw):
    for start in draw(25):
        found = robot.fk(start.joints, start, limits=False)
        assert found
        for assembly in found:
            whole = robot.design.exhaustive_ik and not any(g.held for g in robot.design.groups)
            back = robot.ik(assembly.pose, None if whole else assembly, limits=False)
            assert joint_gap(robot, back.joints, start.joints).min() < 1e-9


def test_loops_close_and_the_tree_reaches_the_pose(robot, draw):
    for start in draw(8):
        for configuration in (start, *robot.fk(start.joints, start, limits=False)):
            links = link_poses(configuration)
            assert np.abs(links[robot.design.tree.tool] - configuration.pose).max() < 1e-9
            for loop in robot.design.tree.loops:
                a, b = (links[link] @ to_matrix(end) for link, end in zip(loop.links, loop.frames))
                held = {"ball": [3], "hinge": [2, 3], "weld": [0, 1, 2, 3]}[loop.kind]
                assert np.abs(a - b)[:, held].max() < 1e-9
            assert configuration.residual < 1e-9


@pytest.mark.parametrize("limits", [True, False])
def test_batches_equal_single_calls(robot, draw, limits):
    starts = [robot.home, *draw(10)]
    far = robot.home.pose
    far[:3, 3] += 50
    poses = [far, *(start.pose for start in starts)]
    joints = [
        robot.home.joints + 50 * np.eye(len(robot.joint_names))[-1],
        *(s.joints for s in starts),
    ]
    by_ik, by_fk = robot.ik_batch(poses, limits), robot.fk_batch(joints, limits)
    for i in range(len(poses)):
        assert np.array_equal(
            by_ik.joints[i, by_ik.valid[i]], robot.ik(poses[i], limits=limits).joints
        )
        assert np.array_equal(
            by_fk.poses[i, by_fk.valid[i]], robot.fk(joints[i], limits=limits).poses
        )
    assert by_ik.valid[1, 0]
    assert by_fk.valid[1, 0]
    assert np.isnan(by_ik.joints[~by_ik.valid]).all()


def test_one_long_step_ends_where_many_short_ones_do(robot, draw):
    for start in draw(4, reach=0.5, margin=0.05):
        end = robot.mechanism.follow_joints([start.joints + 0.002], start, np.inf)[0]
        way = robot.mechanism.follow_joints(
            np.linspace(start.joints, end.joints, 20), start, np.inf
        )
        here = start
        for step in way:
            (here,) = robot.track(robot.reconcile(step).joints, here)
        (at_once,) = robot.track(here.joints, start)
        assert np.abs(at_once.pose - here.pose).max() < 1e-9
        assert at_once.branch == here.branch


def test_a_pose_far_away_is_an_answer_with_a_reason(robot):
    far = robot.home.pose
    far[:3, 3] += 50
    found = robot.ik(far)
    assert bool(found) == (robot.task in ("orientation", "tilt"))
    if not found:
        assert found.code in ("unreachable", "limits", "not_converged")
        assert any(character.isdigit() for character in found.reason)


def test_a_pickled_configuration_belongs_to_the_same_robot(robot, draw):
    (start,) = draw(1)
    copy = pickle.loads(pickle.dumps(start))
    assert copy.all_joints == start.all_joints
    assert robot.singularity(copy) == robot.singularity(start)
