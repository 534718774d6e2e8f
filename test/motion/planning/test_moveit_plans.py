"""Trajectories timed as MoveIt times them: on the limits, and then sampled."""

import numpy as np
import pytest
from machines import configurations, generator
from motions import assert_safe, planned, refused

from hybrid_kinematics.motion import JointPath


def timed_like_moveit(robot, goal, scaling=1.0, step=0.1):
    """The quickest line from home. Each velocity is that of a millisecond later."""
    move = goal - robot.home.joints
    speed, push = (scaling / (np.abs(move) / limit).max() for limit in robot.limits[2:4])
    ramp = min(speed / push, push**-0.5)
    end = ramp + 1 / (push * ramp)
    times = np.r_[np.arange(0, end - 1e-5, step), end]

    def ramps(t):
        starts = np.array([0, ramp, end - ramp, end])
        return np.maximum(np.minimum(t, end)[:, None] - starts, 0), push * np.array([1, -1, -1, 1])

    (since, signs), (later, _) = ramps(times), ramps(times + 1e-3)
    shares = since**2 @ signs / 2, later @ signs, (later > 0) @ signs
    positions, velocities, accelerations = (np.outer(share, move) for share in shares)
    return robot.joint_names, robot.home.joints + positions, times, velocities, accelerations


@pytest.mark.parametrize(("scaling", "step"), [(0.1, 0.1), (1, 0.1), (1, 0.01)])
def test_they_run_within_the_limits_and_nearly_on_time(robot, scaling, step):
    rng = generator(robot.name, "moveit")
    for reach in (0.02, 0.15):
        pose = configurations(robot, 1, rng, reach=reach, every_branch=False)[0].pose
        goal = robot.ik(pose)[0].joints
        path = JointPath(*timed_like_moveit(robot, goal, scaling, step))
        trajectory = planned(robot, path, robot.home, allow=["constraint"])
        assert_safe(robot, trajectory)
        assert 0.9999 < trajectory.duration / path.times[-1] < 1.04
        assert trajectory.end.joints == pytest.approx(goal, abs=1e-7)


def test_one_that_was_timed_for_higher_limits_is_refused(staicu):
    path = JointPath(*timed_like_moveit(staicu, staicu.home.joints + [0.2, 0.2, 0.2, 0, 0, 0], 1.1))
    refusal = refused(staicu, path, staicu.home)
    assert refusal.code in ("speed", "acceleration")
    assert_safe(staicu, planned(staicu, path, staicu.home, slowdown=refusal.slowdown))


def test_one_that_starts_later_waits_without_swinging(staicu):
    goal = staicu.home.joints + [0.2, 0.2, 0.2, 0, 0, 0]
    names, positions, times, *derivatives = timed_like_moveit(staicu, goal)
    trajectory = planned(staicu, JointPath(names, positions, times + 2, *derivatives), staicu.home)
    assert np.ptp(trajectory.sample(np.linspace(0, 1.9, 50)).positions, axis=0).max() < 1e-9


def test_redundant_actuators_must_still_agree_at_its_goal(antonov):
    goal = antonov.home.joints + [0, 0, 0.05, 0, 0, 0]
    path = JointPath(*timed_like_moveit(antonov, goal))
    assert refused(antonov, path, antonov.home).code == "inconsistent"
