"""Trouble between waypoints is found, placed and explained."""

import numpy as np
import pytest
from machines import build, description, displaced, shipped
from motions import assert_safe, line_from_home, planned, refused, with_joints

from hybrid_kinematics.motion import Arc, JointPath, Line, Poses, ToolPath, Waypoints, plan
from hybrid_kinematics.motion.interpolation import grid
from hybrid_kinematics.motion.planning import tracing

SPREAD = np.sqrt(0.6**2 + 0.2**2 - 2 * 0.6 * 0.2 * np.cos(np.pi / 6))
"""The horizontal extent of a lower leg of staicu, while the platform is centred."""


def above(height):
    return Poses([0, 0, height])


def test_a_limit_is_placed_exactly(staicu):
    refusal = refused(staicu, ToolPath(Line(above(2.0))))
    assert (refusal.code, refusal.limit, refusal.time) == ("limits", 1.2, None)
    assert refusal.value == pytest.approx(np.hypot(1.2, SPREAD))
    assert refusal.fraction == pytest.approx((np.sqrt(1.2**2 - SPREAD**2) - 0.8) / 0.4, abs=1e-5)
    assert refusal.part in ("leg_a", "leg_b", "leg_c")
    assert f"{refusal.part} passes its upper limit of 1.2 m" in str(refusal)
    assert not refusal


def test_a_timed_path_gives_the_time(staicu):
    path = ToolPath([Line(Poses(), 1), Line(above(2.0), 4, profile="cosine")])
    refusal = refused(staicu, path)
    share = (np.sqrt(1.2**2 - SPREAD**2) - 0.8) / 0.4
    assert refusal.time == pytest.approx(1 + 4 * np.arccos(1 - 2 * share) / np.pi, abs=1e-4)
    assert refusal.fraction == pytest.approx(refusal.time / 5)


@pytest.mark.parametrize(("past", "passes"), [(2e-7, False), (-2e-7, True)])
def test_a_limit_that_is_only_grazed_between_waypoints(antonov, past, passes):
    arc = Arc([0.28 + past, 0, 0.15], Poses([0.26, 0.0171, 0.15]))
    path = ToolPath(arc, start=Poses([0.26, -0.0171, 0.15]))
    lopsided = ToolPath(
        Arc(arc.via, Poses([0.26 + past, 0.02, 0.15])), start=Poses([0.244 + past, -0.012, 0.15])
    )
    for each in (path, lopsided):
        result = plan(antonov, each)
        assert bool(result) == passes
        assert passes or result.part == "q5"


def test_leaving_the_workspace_names_the_leg():
    roomy = with_joints("delta", limits=["-180 deg", "180 deg"], effort=1e6)
    refusal = refused(roomy, line_from_home(roomy, (0, 0, -0.5)))
    assert refusal.code == "unreachable"
    assert "arm_" in refusal.message
    assert 0.6 + 0.5 * refusal.fraction == pytest.approx(np.sqrt(0.85**2 - 0.1**2), abs=1e-4)


def test_millimetres_taken_for_metres_are_refused_for_the_first_cause(staicu):
    assert refused(staicu, ToolPath(Line(above(1600)))).code == "limits"
    assert refused(staicu, ToolPath(Line(above(1e9)))).code == "limits"
    refusal = refused(staicu, ToolPath(Line(above(1.6)), start=above(1600)), staicu.home)
    assert "the path's start is out of reach" in refusal.message


def test_a_crossing_is_found_by_its_sign_with_no_margin_asked(modak, monkeypatch):
    monkeypatch.setattr(grid, "_LEAST_CELLS", 1)
    refusal = refused(modak, line_from_home(modak, (0.0, 0.333, 0.0), duration=9), min_margin=0)
    assert refusal.part == "constraint singularity of upper"
    assert "crosses" in refusal.message


@pytest.mark.parametrize(("radius", "passes"), [(0.20001, False), (0.1999, True)])
def test_a_double_crossing_between_two_samples(modak, radius, passes):
    centre = modak.home.pose[:3, 3]
    arc = Arc(centre + (radius, 0, 0), Poses(centre + (radius - 0.1, 0.1, 0)))
    path = ToolPath(arc, start=Poses(centre + (radius - 0.04, -0.08, 0)))
    result = plan(modak, path, min_margin=0)
    assert bool(result) == passes
    assert passes or result.code == "singularity"


def test_a_singularity_that_only_dips_to_zero():
    """A leg along its universal joint's first axis: here, straight above its foot."""
    robot = with_joints("staicu", limits=[0.3, 2], effort=1e6)
    upright = np.array([0.6 - 0.2 * np.cos(np.pi / 6), -0.1, 0])
    assert robot.singularity(robot.ik(displaced(robot.home.pose, upright))[0]).kinds == {"loss"}
    refusal = refused(robot, line_from_home(robot, 1.2345 * upright), min_margin=0)
    assert refusal.part == "loss singularity of leg leg_a of lower"
    assert refusal.fraction == pytest.approx(1 / 1.2345, abs=1e-4)
    assert planned(robot, line_from_home(robot, 1.2345 * upright + (0, 0.01, 0))).margin < 0.02


def test_the_margin_is_a_setting(modak):
    path = line_from_home(modak, (0.15, 0, 0))
    least = planned(modak, path).margin
    refusal = refused(modak, path, min_margin=1.5 * least)
    assert (refusal.value, refusal.limit) == pytest.approx((least, 1.5 * least))
    assert "nears" in refusal.message


def test_joint_goals_are_checked_through_fk(modak, antonov):
    outside = modak.ik(displaced(modak.home.pose, (0.25, 0, 0)))[0].joints
    refusal = refused(modak, JointPath(modak.joint_names, outside, [5]), modak.home)
    assert refusal.part == "constraint singularity of upper"

    past_horizontal = JointPath(["q6"], [np.radians(95)], [3])
    assert "loss" in refused(antonov, past_horizontal, antonov.home).part
    end = planned(antonov, past_horizontal, antonov.home, allow=["loss"]).end
    assert end.joints[5] == pytest.approx(np.radians(95))


def test_a_joint_goal_in_another_branch_is_refused(antonov):
    flipped = antonov.ik(antonov.home.pose)[1]
    refusal = refused(antonov, JointPath(antonov.joint_names, flipped.joints, [9]), antonov.home)
    assert (refusal.code, "one branch" in refusal.message) == ("inconsistent", True)


def test_trouble_on_the_way_to_the_start_is_marked(modak):
    outside = displaced(modak.home.pose, (0.25, 0, 0))
    path = ToolPath(Line(displaced(outside, (0.02, 0, 0))), start=outside)
    planned(modak, path)
    refusal = refused(modak, path, modak.home, partial=True)
    assert (refusal.approach, refusal.fraction, refusal.partial) == (True, 0, None)
    assert "move to the path's start" in refusal.message


def test_the_way_to_the_start_goes_round_a_limit_that_a_straight_line_meets():
    data = description("modak")
    data["modules"][1]["joints"][0]["limits"][0] = 0.505
    robot = build(data)
    # Halfway, l4 stands upright, and is 0.5 m long.
    left, right = (robot.home.pose @ displaced(np.eye(4), (-0.1, y, 0)) for y in (-0.12, 0.12))
    start = robot.ik(left)[0]
    assert refused(robot, ToolPath(Line(right)), start).code == "limits"
    trajectory = planned(robot, ToolPath(Line(right, 0.1), start=right), start)
    assert trajectory.end.pose == pytest.approx(right)
    assert_safe(robot, trajectory)


def test_a_robot_past_a_limit_or_a_margin_may_come_back_but_not_go_on(staicu, modak):
    high = staicu.ik(displaced(staicu.home.pose, (0, 0, 0.33)), limits=False)[0]
    assert high.joints.max() > 1.2
    planned(staicu, ToolPath(Line(above(1.6))), high)
    assert refused(staicu, ToolPath(Line(above(1.94))), high).code == "limits"

    near = modak.ik(displaced(modak.home.pose, (0.1999, 0, 0)))[0]
    assert modak.singularity(near).margin < 0.001
    planned(modak, line_from_home(modak), near)
    assert refused(modak, line_from_home(modak, (0.19995, 0, 0)), near).code == "singularity"


def test_a_bound_holds_again_once_the_robot_is_back_inside(staicu, modak):
    high = staicu.ik(displaced(staicu.home.pose, (0, 0, 0.33)), limits=False)[0]
    there_and_back = [Line(above(1.6)), Line(above(1.929))]
    for path in (
        ToolPath(there_and_back),
        ToolPath(Waypoints(Poses([[0, 0, 1.6], [0, 0, 1.929]]))),
    ):
        assert refused(staicu, path, high).code == "limits"

    near, nearly = (displaced(modak.home.pose, (x, 0, 0)) for x in (0.1999, 0.19985))
    path = ToolPath([Line(modak.home.pose), Line(nearly)])
    assert refused(modak, path, modak.ik(near)[0]).code == "singularity"


@pytest.mark.parametrize("yaw", [-0.4, -0.65])
def test_no_motion_starts_on_a_gain_singularity(staicu, yaw):
    radial = staicu.ik(displaced(staicu.home.pose, spin=(0, 0, -np.pi / 6)))[0]
    refusal = refused(staicu, ToolPath(Line(displaced(staicu.home.pose, spin=(0, 0, yaw)))), radial)
    assert (refusal.code, refusal.part) == ("singularity", "gain singularity of upper")


@pytest.mark.parametrize("times", [None, [1, 4]])
def test_a_partial_plan_stops_at_the_trouble(staicu, times):
    points = Poses([[0, 0, 1.65], [0, 0, 2.0]])
    path = ToolPath(Waypoints(points, times, straight=times is None), start=staicu.home.pose)
    assert refused(staicu, path, staicu.home).partial is None
    partial = refused(staicu, path, staicu.home, partial=True).partial
    assert partial.end.joints[:3] == pytest.approx(1.2, abs=1e-6)
    assert_safe(staicu, partial)


def test_a_start_that_does_not_assemble_is_refused(staicu):
    refusal = refused(staicu, line_from_home(staicu), [0.1, 2, 0.1, 0.9, 0.9, 0.9])
    assert (refusal.code, "cannot stand" in refusal.message) == ("unreachable", True)


def test_planning_can_be_canceled_and_is_bounded(monkeypatch):
    delta = shipped("delta")
    path = ToolPath(Waypoints(Poses(np.linspace([0, 0, 0.35], [0.1, 0, 0.35], 3000))))
    asked = []
    assert (
        refused(delta, path, cancelled=lambda: asked.append(1) or len(asked) > 1).code == "canceled"
    )
    with monkeypatch.context() as patch:
        patch.setattr(tracing, "_SPARE_KNOTS", 0)
        patch.setattr(tracing, "_MOST_REFINEMENT", 0)
        assert "too rough" in refused(delta, path).message
    for module in (tracing, grid):
        monkeypatch.setattr(module, "MAX_KNOTS", 1000)
        assert refused(delta, path).code == "too_long"
