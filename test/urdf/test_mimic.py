"""The mimic joints, which stand in for the loops when only sliders drive the model."""

import numpy as np
import pytest
from machines import build, description, shipped
from urdf_readers import Reader, one_slider


def test_each_passive_joint_follows_an_actuator_and_home_is_exact(any_robot):
    reader, actuators = Reader(any_robot.urdf()), any_robot.joint_names
    assert set(reader.mimics) == set(any_robot.all_joint_names) - set(actuators)
    assert {tag["joint"] for tag in reader.mimics.values()} <= set(actuators)
    reader.follow(dict(zip(actuators, any_robot.home.joints)))
    assert np.abs(reader.pose("tool0") - any_robot.home.pose).max() < 1e-9
    assert (reader.gaps() < 1e-9).all()


def test_mimic_can_be_turned_off(robot):
    assert "<mimic" in robot.urdf()
    assert "<mimic" not in robot.urdf(mimic=False)


def small_moves(robot):
    """FK's answer to each slider. Redundant actuators give way, as little as they can."""
    home, travel = robot.home, robot.limits.upper - robot.limits.lower
    rows = 1e-5 * np.eye(len(travel))
    if robot.design.redundant:
        free = [robot.joint_rates(home, twist) / travel for twist in np.eye(6)]
        rows = rows @ np.linalg.pinv(free, 1e-9) @ free
    return [robot.track(home.joints + row * travel, home)[0] for row in rows]


def test_no_other_actuator_predicts_a_passive_joint_better(robot):
    home, moves = robot.home.all_joints, [move.all_joints for move in small_moves(robot)]
    change = {name: np.array([move[name] - home[name] for move in moves]) for name in home}
    for name, tag in Reader(robot.urdf()).mimics.items():
        explained = {
            actuator: abs(change[name] @ change[actuator]) / np.linalg.norm(change[actuator])
            for actuator in robot.joint_names
        }
        assert explained[tag["joint"]] > 0.999 * max(explained.values()) - 1e-9, name


def test_the_loops_open_less_than_with_passive_joints_held(robot):
    reader, home = Reader(robot.urdf()), robot.home.all_joints
    rows = [dict(zip(robot.joint_names, move.joints)) for move in small_moves(robot)]
    following = np.linalg.norm([reader.follow(row).gaps() for row in rows])
    assert following < np.linalg.norm([reader.place(home | row).gaps() for row in rows])


def test_the_gap_grows_in_proportion_near_home():
    robot = shipped("delta")
    reader = Reader(robot.urdf())
    near, far = (
        max(reader.follow(row).gaps().max() for row in one_slider(robot, share))
        for share in (0.005, 0.01)
    )
    assert far == pytest.approx(2 * near, rel=0.02)


def test_a_robot_whose_home_is_singular_still_has_a_model():
    data = description("staicu")
    data["modules"][1]["anchors"]["twist"] = 0  # radial legs
    robot = build(data)
    assert robot.singularity(robot.home).kinds
    reader = Reader(robot.urdf())
    assert reader.follow(dict(zip(robot.joint_names, robot.home.joints))).gaps().max() < 1e-9
    assert max(abs(float(tag["multiplier"])) for tag in reader.mimics.values()) < 100
