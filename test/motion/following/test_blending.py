"""A goal that preempts another takes over from the moving state."""

import numpy as np
import pytest
from machines import displaced, generator, shipped
from motions import TICK, Rig, distance_to_polyline, line_from_home, with_joints
from sketches import sketched
from streams import assert_safe_places, rate_usage

from hybrid_kinematics.motion import JointPath, Line, ToolPath

SPEED = 0.06


def rising(robot, times):
    poses = [displaced(robot.home.pose, (0, 0, SPEED * time)) for time in times]
    return robot.mechanism.follow_poses(np.array(poses), robot.home).joints


def horizon(robot, now, with_velocities):
    """Half a second of the rise from `now`, and then a stop."""
    times = np.arange(0.0 if now else 0.1, 0.51, 0.02)
    points = rising(robot, now + times)
    rates = np.r_[(rising(robot, now + times + 1e-6) - points) / 1e-6, 0 * points[:1]]
    points = np.r_[points, rising(robot, [now + 0.6])]
    return JointPath(
        robot.joint_names, points, np.r_[times, 0.7], rates if with_velocities else None
    )


def nearby(robot, rng):
    way = rng.uniform(-1, 1, len(robot.joint_names)) * np.where(robot.design.revolute, 0.2, 0.03)
    joints = robot.home.joints + np.linspace(0, way, 5)
    return robot.reconcile(robot.mechanism.follow_joints(joints, robot.home, np.inf)[-1])


CLIENTS = {
    "a point": lambda robot, t: JointPath(robot.joint_names, rising(robot, [t + 0.4]), [0.4]),
    "an untimed point": lambda robot, t: JointPath(robot.joint_names, rising(robot, [t + 1.0])),
    "a horizon": lambda robot, t: horizon(robot, t, True),
    "positions alone": lambda robot, t: horizon(robot, t, False),
    "a line": lambda robot, t: line_from_home(robot, (0, 0, SPEED * (t + 1.0))),
    "a timed line": lambda robot, t: line_from_home(robot, (0, 0, SPEED * (t + 0.6)), duration=0.6),
}


@pytest.mark.parametrize("client", CLIENTS)
def test_ten_goals_a_second_move_the_robot_without_a_stop(client):
    rig, states = Rig(robot := shipped("stewart")), set()
    slow = {"speed_scale": 0.15} if client in ("a line", "an untimed point") else {}
    for tick in range(300):
        if tick % 25 == 0:
            ticket = rig.send(CLIENTS[client](robot, tick * TICK), **slow)
        rig.step()
        states.add(rig.follower.state)
    assert rig.finish(ticket).succeeded and states == {"moving"}
    assert [outcome.code for _, outcome in rig.endings] == ["preempted"] * 11 + ["succeeded"]
    speeds = np.diff(assert_safe_places(robot, rig.commands).poses[125:300, 2, 3]) / TICK
    assert speeds.min() > 0.7 * SPEED and speeds.max() < 1.3 * SPEED
    rig.assert_smooth()


@pytest.mark.needs_numba
@pytest.mark.parametrize("name", ["antonov", "delta", "jerk", "five_bar"])
def test_random_goals_blend_within_every_limit(name, seed=0):
    makers = {"jerk": lambda _: with_joints("stewart", jerk=60), "five_bar": sketched}
    robot, rng = makers.get(name, shipped)(name), generator("blends", name, str(seed))
    rig, blends = Rig(robot), 0
    for _ in range(12):
        place = nearby(robot, rng)
        moving = rig.follower.state == "moving"
        paths = [JointPath(robot.joint_names, place.joints), ToolPath(Line(place.pose))]
        ticket = rig.send(paths[rng.integers(2)])
        for rig.reporting in (True, name == "jerk" or rng.random() < 0.7, True):
            rig.run(rng.uniform(0.004, 0.08))
        blends += moving and rig.follower.state == "moving"
    rig.finish(ticket)
    assert blends >= 6 and len(rig.endings) == 12
    assert max(rate_usage(robot, rig.commands)) <= 1.001
    assert_safe_places(robot, rig.commands, margin=0.001)


@pytest.fixture
def rig():
    rig = Rig(shipped("stewart"))
    rig.first = rig.send(line_from_home(rig.robot, (0.15, 0, 0), duration=2))
    rig.run(0.7)
    return rig


def test_a_blend_cuts_no_corner_of_the_new_path(rig):
    corner, end = (displaced(rig.robot.home.pose, (0.07, y, 0)) for y in (0, 0.05))
    ticket = rig.send(ToolPath([Line(corner), Line(end)]))
    rig.run(0.02)
    assert (rig.first.outcome.code, rig.follower.state) == ("preempted", "moving")
    assert rig.finish(ticket).succeeded
    points = assert_safe_places(rig.robot, rig.commands).poses[:, :3, 3]
    assert distance_to_polyline(corner[None, :3, 3], points).max() < 5e-4
    rig.assert_smooth()


@pytest.mark.parametrize("cause", ["refused", "slow", "canceled", "later", "flood"])
def test_without_a_blend_the_robot_brakes_along_its_path(rig, cause):
    rig.planning = cause in ("refused", "later")
    path = line_from_home(rig.robot, (0, 0, 1 if cause == "refused" else 0.02))
    ticket = rig.send(path, stamp=rig.now + 2 if cause == "later" else 0.0)
    if cause == "canceled":
        rig.follower.cancel(ticket)
    for _ in range(15):
        rig.run(0.02)
        ticket = rig.send(path) if cause == "flood" else ticket
    assert rig.first.outcome.code == "preempted" and not any(rig.follower.desired.velocities)
    assert np.abs(assert_safe_places(rig.robot, rig.commands).poses[:, 2, 3] - 0.54).max() < 1e-6
    rig.planning = True
    expected = {"refused": "limits", "canceled": "canceled"}.get(cause, "succeeded")
    assert rig.finish(ticket).code == expected
    rig.assert_smooth()


@pytest.mark.parametrize("after", [0.008, 0.1, 0.104, 0.15, 0.3])
def test_a_blended_goal_brakes_at_any_moment(rig, after):
    ticket = rig.send(line_from_home(rig.robot, (-0.1, 0.05, 0)))
    rig.run(after)
    rig.follower.cancel(ticket)
    assert rig.finish(ticket).code == "canceled"
    rig.assert_smooth()
