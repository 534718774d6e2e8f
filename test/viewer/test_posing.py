"""How the shown robot answers the handle and the sliders. None of this needs viser."""

import numpy as np
import pytest
from machines import displaced, task_gap
from sketches import sketched

import hybrid_kinematics as hk
from hybrid_kinematics.motion import Line, ToolPath, demonstration_path, plan
from hybrid_kinematics.viewer.playing import Player
from hybrid_kinematics.viewer.posing import Poser
from hybrid_kinematics.viewer.reach import workspace_cloud

SHIPPED = hk.shipped_robots()


def robot_named(name):
    return hk.load(name) if name in SHIPPED else sketched(name)


def assert_sound(poser):
    robot, here = poser.robot, poser.configuration
    assert (robot.limits.lower - 1e-8 <= here.joints).all()
    assert (here.joints <= robot.limits.upper + 1e-8).all()
    assert here.residual < 1e-6


@pytest.mark.parametrize("name", [*SHIPPED, "finger"])
def test_the_tool_follows_the_handle_as_far_as_its_branch_goes(name):
    robot = robot_named(name)
    poser, guide = Poser(robot), Poser(robot)
    guide.slide(0, robot.home.joints[0] + (0.1 if robot.design.revolute[0] else 0.01))
    poser.drag(guide.configuration.pose)
    assert poser.problem == ""
    assert task_gap(robot, poser.configuration.pose, robot.home.pose) > 1e-4
    assert task_gap(robot, poser.configuration.pose, guide.configuration.pose) < 1e-5

    before = poser.configuration.pose
    poser.drag(displaced(before, np.array([9, 2, 1]) * robot.design.size, (2.5, 0, 0)))
    assert poser.problem
    assert task_gap(robot, poser.configuration.pose, before) > 1e-3
    assert poser.configuration.branch == robot.home.branch
    assert_sound(poser)


def test_a_pose_out_of_reach_stops_at_the_limit_and_names_it():
    robot = hk.load("stewart")
    poser, target = Poser(robot), displaced(robot.home.pose, (0, 0, 0.5))
    poser.drag(target)
    assert poser.problem == robot.ik(target).reason != ""
    assert (robot.limits.upper - poser.configuration.joints).min() < 0.5 / 256
    poser.drag(robot.home.pose)
    assert poser.problem == ""


def test_a_singularity_on_the_way_is_named_before_a_limit_behind_it():
    robot = hk.load("modak")
    poser, target = Poser(robot), displaced(robot.home.pose, (0.8, 0.4, 0))
    assert robot.ik(target).code == "limits"
    poser.drag(target)
    singularity = robot.singularity(poser.configuration)
    assert singularity.margin < 0.01 and str(singularity.nearest) in poser.problem
    for _ in range(30):  # a hand that keeps pulling
        poser.drag(displaced(poser.configuration.pose, (0.001, 0.0005, 0)))
    poser.drag(robot.home.pose)
    assert poser.problem == ""


def test_a_tool_on_a_slope_goes_to_the_nearest_point_of_it():
    robot = sketched("five_bar")
    poser, along = Poser(robot), np.array([0.02, 0, 0])
    poser.drag(displaced(robot.home.pose, along + 0.05 * np.array([0.0, -0.6, 0.8])))
    assert "no nearer" in poser.problem
    assert poser.configuration.pose[:3, 3] == pytest.approx(
        robot.home.pose[:3, 3] + along, abs=1e-5
    )


@pytest.mark.parametrize("name", [*SHIPPED, "four_legs"])
def test_a_slider_moves_its_actuator_and_only_those_that_must_follow(name):
    robot = robot_named(name)
    for group in robot.design.groups:
        for index in group.actuators:
            poser, goal = Poser(robot), robot.home.joints[index] + 0.005
            poser.slide(index, goal)
            joints = poser.configuration.joints
            assert (poser.problem, joints[index]) == ("", pytest.approx(goal, abs=1e-8))
            moved = set(np.flatnonzero(np.abs(joints - robot.home.joints) > 1e-7))
            assert moved <= set(group.actuators if group.redundant else [index])
            assert_sound(poser)


@pytest.mark.parametrize("name", ["antonov", "staicu", "stewart", "neck"])
def test_a_slider_that_cannot_get_there_says_why(name):
    poser = Poser(hk.load(name))
    poser.slide(0, 100.0)
    assert poser.problem
    assert poser.configuration.joints[0] > poser.robot.home.joints[0]
    assert_sound(poser)


def test_the_other_solutions_are_offered_once_and_dragging_keeps_the_chosen_one():
    robot = hk.load("delta")
    poser = Poser(robot)
    modes, complete = poser.others(inverse=False, exhaustive=False)
    assert complete and len(modes) == len(robot.fk(robot.home.joints)) > 1
    assert modes[0] is robot.home
    poser.stand(modes[1])
    poser.drag(displaced(modes[1].pose, (0.001, 0, 0)))
    assert (poser.problem, poser.configuration.branch) == ("", modes[1].branch)


def test_a_path_plays_as_planned():
    robot = hk.load("stewart")
    planned = plan(robot, demonstration_path(robot))
    player = Player(robot, demonstration_path(robot), robot.home)
    there, problem = player.seek(0.4 * planned.duration)
    assert there.joints == pytest.approx(planned.at(0.4 * planned.duration).positions)
    assert not problem and not player.ended
    assert player.seek(1e9)[0].pose == pytest.approx(player.trace()[-1]) and player.ended


def test_a_refused_path_plays_up_to_its_trouble():
    robot = hk.load("stewart")
    path = ToolPath([Line(displaced(robot.home.pose, (0, 0, 1)))])
    player = Player(robot, path, robot.home)
    assert player.seek(0.0)[1] == ""
    there, problem = player.seek(player.duration)
    assert str(plan(robot, path)) in problem
    assert there.pose[2, 3] > robot.home.pose[2, 3] + 0.01


def test_the_workspace_is_drawn_where_the_tool_reaches():
    robot = hk.load("stewart")
    tilted = displaced(robot.home.pose, spin=(0.2, 0, 0))
    cloud = workspace_cloud(robot, tilted)
    poses = np.tile(tilted, (len(cloud.points), 1, 1))
    poses[:, :3, 3] = cloud.points
    assert len(poses) > 500 and robot.ik_batch(poses).valid.any(axis=1).all()
