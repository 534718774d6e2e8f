"""What must hold for every robot."""

import numpy as np
import pytest
from machines import configurations, joint_gap, task_gap
from many_starts import assemblies, branches

from hybrid_kinematics.mechanism.results import link_poses


def test_fk_of_each_ik_solution_contains_the_pose(robot, rng):
    for start in configurations(robot, 25, rng):
        for solution in robot.ik(start.pose, limits=False):
            assert task_gap(robot, solution.pose, start.pose) < 1e-9
            found = robot.fk(solution.joints, limits=False)
            if not found.exhaustive:
                found = robot.fk(solution.joints, solution, limits=False)
            assert np.abs(found.poses - solution.pose).max(axis=(1, 2)).min() < 1e-9


def test_ik_of_each_fk_solution_contains_the_joints(robot, rng):
    for start in configurations(robot, 25, rng):
        found = robot.fk(start.joints, start, limits=False)
        assert found
        for assembly in found:
            back = robot.ik(assembly.pose, limits=False)
            assert joint_gap(robot, back.joints, start.joints).min() < 1e-9


def test_loops_close_and_the_tree_reaches_the_pose(robot, rng):
    for start in configurations(robot, 8, rng):
        for configuration in (start, *robot.fk(start.joints, start, limits=False)):
            links = link_poses(configuration)
            assert np.abs(links["tool0"] - configuration.pose).max() < 1e-9
            cuts = [link[:-1] for link in links if link.endswith("_cut_a")]
            gaps = [np.abs(links[f"{cut}a"] - links[f"{cut}b"])[:, 3].max() for cut in cuts]
            assert max(gaps) < 1e-9
            assert configuration.residual < 1e-9


def test_many_starts_find_no_ik_solution_that_we_miss(robot, rng):
    (start,) = configurations(robot, 1, rng)
    ours = robot.ik(start.pose, limits=False).joints
    theirs = branches(robot, start.pose, rng)
    assert len(theirs) >= 3
    for joints in theirs:
        assert joint_gap(robot, ours, joints).min() < 1e-7


def test_many_starts_find_no_assembly_that_we_miss(robot, rng):
    (start,) = configurations(robot, 1, rng)
    ours = robot.fk(start.joints, start, limits=False)
    theirs = assemblies(robot, start.joints, rng)
    assert len(theirs) >= 3
    for pose in theirs:
        # A numerical FK promises only the assembly that its seed is in.
        seed = robot.ik(pose, limits=False)[0]
        found = ours if ours.exhaustive else robot.fk(start.joints, seed, limits=False)
        assert np.abs(found.poses - pose).max(axis=(1, 2)).min() < 1e-7


def test_solutions_are_distinct_and_start_with_the_seed(robot, rng):
    for start in configurations(robot, 10, rng):
        by_ik = robot.ik(start.pose, start, limits=False)
        by_fk = robot.fk(start.joints, start, limits=False)
        assert by_ik[0].joints == pytest.approx(start.joints, abs=1e-9)
        assert np.abs(by_fk[0].pose - start.pose).max() < 1e-9
        assert by_ik[0].branch == by_fk[0].branch == start.branch
        assert len({solution.branch for solution in by_ik}) == len(by_ik)
        states = by_fk.states
        apart = np.abs(states[:, None] - states).max(axis=2) + np.eye(len(states))
        assert apart.min() > 1e-6


@pytest.mark.parametrize("limits", [True, False])
def test_batches_equal_single_calls(robot, rng, limits):
    starts = [robot.home, *configurations(robot, 10, rng)]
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


def test_limits_keep_exactly_the_solutions_inside_them(robot, rng):
    lower, upper = robot.limits.lower, robot.limits.upper
    for start in configurations(robot, 30, rng, reach=0.6):
        every, kept = robot.ik(start.pose, limits=False).joints, robot.ik(start.pose)
        lowest = np.where(
            robot.design.revolute, lower + np.remainder(every - lower, 2 * np.pi), every
        )
        assert len(kept) == ((lowest >= lower) & (lowest <= upper)).all(axis=1).sum()
        assert ((kept.joints >= lower) & (kept.joints <= upper)).all()
        assert kept.code == ("ok" if kept else "limits")
