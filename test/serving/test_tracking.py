import math

import numpy as np
import pytest

from hybrid_kinematics.motion.following.goals import Outcome
from hybrid_kinematics.serving import health
from hybrid_kinematics.serving.trace import Trace
from hybrid_kinematics.serving.tracking import MAX_FOREIGN_JOINTS, Tracker


def feed(tracker, robot, joints):
    tracker.merge(robot.joint_names, list(joints))
    return tracker.assemble()


def test_nothing_assembles_until_every_actuator_has_reported(queries_for):
    queries = queries_for("staicu")
    tracker, names, home = queries.tracker, queries.robot.joint_names, queries.robot.home
    assert tracker.merge(names[:4], home.joints[:4]) and tracker.assemble() is None
    assert tracker.silent(60.0) == list(names[4:])
    assert not tracker.merge(names[4:], []) and not tracker.merge(["gripper"], [0.0])
    assert tracker.merge(names[4:], home.joints[4:])
    assert tracker.assemble().pose == pytest.approx(home.pose)
    assert not tracker.problem


def test_a_bad_value_stands_until_its_own_joint_reports_again(queries_for):
    queries = queries_for("staicu")
    tracker, robot = queries.tracker, queries.robot
    assert feed(tracker, robot, [math.inf, *robot.home.joints[1:]]) is None
    tracker.merge(["leg_b"], [0.9])
    assert tracker.assemble() is None and tracker.problem == "joint 'leg_a' is infinite"
    tracker.merge(["leg_a"], [1e300])
    assert tracker.assemble() is None and "1e+300" in tracker.problem
    tracker.merge(["leg_a"], [0.9])
    assert tracker.assemble().joints[:2] == pytest.approx([0.9, 0.9])


def test_the_assembly_mode_is_kept(queries_for):
    queries = queries_for("modak")
    tracker, robot = queries.tracker, queries.robot
    tracker.configuration = other = robot.fk(robot.home.joints, limits=False)[-1]
    for step in np.linspace(0, 0.02, 10):
        assert feed(tracker, robot, robot.home.joints + step).branch == other.branch
    assert other.branch != robot.home.branch


def test_sliders_may_disagree_only_when_that_is_accepted(queries_for):
    queries = queries_for("antonov")
    robot = queries.robot
    joints = robot.home.joints + np.array([0, 0, 0.03, 0, 0, 0])
    assert feed(queries.tracker, robot, joints) is None and "disagree" in queries.tracker.problem
    fitted = feed(Tracker(robot, queries.names, accept_disagreement=True), robot, joints)
    assert fitted.residual < 1e-9 and 0.25 < fitted.joints[2] < 0.28


def test_foreign_names_take_bounded_memory(queries_for):
    tracker = queries_for("staicu").tracker
    tracker.merge([f"joint{i}" for i in range(5000)], [0.0] * 5000)
    assert len(tracker.foreign) == MAX_FOREIGN_JOINTS


@pytest.mark.parametrize(
    ("change", "level", "text"),
    [
        ({}, health.FINE, "tracking"),
        ({4: 0.3}, health.WARNING, "q5 is at 0.3, outside its limits"),
        ({5: math.pi / 2 - 1e-3}, health.WARNING, "loss"),
        ({0: math.nan}, health.ERROR, "NaN"),
    ],
)
def test_health_of_the_tracked_machine(queries_for, change, level, text):
    queries = queries_for("antonov")
    tracker, robot = queries.tracker, queries.robot
    feed(tracker, robot, [change.get(i, value) for i, value in enumerate(robot.home.joints)])
    found = health.tracking_health(robot, tracker, tracker.problem, 60.0, 0.02)
    assert found.level == level and text in found.message


@pytest.mark.parametrize(
    ("code", "level"),
    [("preempted", health.FINE), ("limits", health.WARNING), ("stale_feedback", health.ERROR)],
)
def test_health_of_the_follower(code, level):
    assert health.follower_health("idle", Outcome(code, "why")).level == level


def test_a_tool_at_rest_leaves_the_trace_alone():
    trace = Trace(2)
    for item, x in enumerate([0.0, 1.0, 2.0, 2.00001]):
        trace.offer(np.full((4, 4), x), item)
    assert trace.news() == [1, 2]
    assert trace.news() == []
