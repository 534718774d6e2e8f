"""What must hold for every stack: its closed forms give every solution, once."""

import numpy as np
import pytest
from machines import configurations, joint_gap
from many_starts import assemblies, branches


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
