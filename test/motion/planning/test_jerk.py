"""Automatic timing keeps to jerk limits."""

import numpy as np
import pytest
from machines import displaced, shipped
from motions import assert_safe, distance_to_polyline, line_from_home, planned, refused, with_joints
from streams import rate_usage

from hybrid_kinematics.motion import Arc, Line, ToolPath


def usage(robot, trajectory):
    times = np.arange(0, trajectory.duration + 0.01, 0.001)
    return rate_usage(robot, trajectory.sample(times).positions, times)


@pytest.mark.parametrize(
    ("name", "jerk"),
    [("stewart", 3), ("stewart", 40), ("stewart", 1e5), ("antonov", 100), ("delta", 1500)],
)
def test_lines_arcs_and_the_approach_keep_to_jerk_and_to_the_path(name, jerk):
    robot = with_joints(name, jerk=jerk)
    shifts = (0.02, 0, 0), (0.08, 0, 0), (0.08, 0.03, 0.02), (0.05, 0.05, 0.02), (0.02, 0.03, 0.02)
    start, corner, bend, via, end = (displaced(robot.home.pose, shift) for shift in shifts)
    path = ToolPath([Line(corner), Line(bend), Arc(via[:3, 3], end)], start=start)
    trajectory, free = (planned(each, path, each.home) for each in (robot, shipped(name)))
    assert max(usage(robot, trajectory)) <= 1.001
    assert jerk > 2000 or usage(robot, trajectory)[2] > 0.3
    assert_safe(robot, trajectory)
    points, exact = (each.sample(step=0.004).poses[:, :3, 3] for each in (trajectory, free))
    assert distance_to_polyline(points, exact).max() < 1e-3
    assert distance_to_polyline(np.array([start, corner, end])[:, :3, 3], points).max() < 1e-5
    begun = trajectory.sample([trajectory.approach_duration]).poses[0]
    assert begun == pytest.approx(start, abs=1e-6)


def test_a_long_move_takes_little_more_than_it_must():
    robot, free = with_joints("stewart", jerk=40), shipped("stewart")
    durations = [planned(r, line_from_home(r, (0, 0, 0.13))).duration for r in (robot, free)]
    assert 2 / 40 < durations[0] - durations[1] < 2 * 2 / 40 + 0.03


def test_given_times_stand_and_a_partial_plan_keeps_to_jerk():
    robot = with_joints("stewart", jerk=40)
    assert planned(robot, line_from_home(robot, (0, 0, 0.05), duration=1)).duration == 1
    refusal = refused(robot, line_from_home(robot, (0, 0, 1)), partial=True)
    assert refusal.partial.end.joints == pytest.approx(0.72, abs=1e-4)
    assert max(usage(robot, refusal.partial)) <= 1.001
