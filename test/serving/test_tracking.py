import math
from types import SimpleNamespace

import numpy as np
import pytest

from hybrid_kinematics.motion.following.goals import Outcome
from hybrid_kinematics.serving import health, tracking
from hybrid_kinematics.serving.trace import Trace
from hybrid_kinematics.serving.tracking import MAX_FOREIGN_JOINTS, Tracker


def feed(tracker, robot, joints):
    tracker.merge(robot.joint_names, list(joints))
    return tracker.assemble()


def test_nothing_assembles_until_every_actuator_has_reported(queries_for):
    queries = queries_for("staicu")
    tracker, names, home = queries.tracker, queries.robot.joint_names, queries.robot.home
    assert not tracker.merge(names[:4], home.joints[:4]) and tracker.assemble() is None
    assert tracker.silent(60.0) == list(names[4:])
    assert not tracker.merge(names[4:], []) and not tracker.merge(["gripper"], [0.0])
    assert tracker.merge(names[4:], home.joints[4:])
    assert tracker.assemble().pose == pytest.approx(home.pose)
    assert not tracker.problem


def test_a_bad_value_stands_until_its_own_joint_reports_again(queries_for, monkeypatch):
    queries = queries_for("staicu")
    tracker, robot = queries.tracker, queries.robot
    assert feed(tracker, robot, [math.inf, *robot.home.joints[1:]]) is None
    monkeypatch.setattr(tracking, "LONE_MESSAGE", -1.0)

    def alone(name, position):
        assert tracker.merge([name], [position]) or tracker.merge_leftovers()
        return tracker.assemble()

    assert alone("leg_b", 0.9) is None and tracker.problem == "joint 'leg_a' is infinite"
    assert alone("leg_a", 1e300) is None and "1e+300" in tracker.problem
    assert alone("leg_a", 0.9).joints[:2] == pytest.approx([0.9, 0.9])
    assert not tracker.merge_leftovers()


def one_motor_a_message(tracker, robot, spacing, first=0, lost=()):
    """Send 30 cycles of a lift, and give each configuration's spread, which should be none."""
    spreads = []
    for number in range(first, 180):
        cycle, slot = divmod(number, 6)
        stamp, position = 50 + 0.01 * cycle + spacing * slot, 0.5 + 0.002 * cycle
        if number not in lost and tracker.merge([robot.joint_names[slot]], [position], stamp):
            spreads.append(np.ptp(tracker.assemble().joints))
    return np.array(spreads)


@pytest.mark.parametrize("spacing", [0.0, 1e-4])
@pytest.mark.parametrize("lost", [(), (60,), (63,), (65, 101)])
def test_drives_that_report_one_motor_a_message_are_solved_once_a_cycle(queries_for, spacing, lost):
    queries = queries_for("stewart")
    spreads = one_motor_a_message(queries.tracker, queries.robot, spacing, lost=lost)
    assert 30 - 3 * len(lost) <= len(spreads) <= 30
    assert not spreads.any()


@pytest.mark.parametrize(("spacing", "mixed"), [(0.0, 1), (1e-4, 2)])
@pytest.mark.parametrize("first", [1, 3, 5])
def test_a_listener_that_joins_in_mid_cycle_finds_the_boundary(queries_for, spacing, mixed, first):
    queries = queries_for("stewart")
    spreads = one_motor_a_message(queries.tracker, queries.robot, spacing, first)
    assert len(spreads) >= 28 and not spreads[mixed:].any()


def test_a_slow_drive_does_not_hold_up_the_others(queries_for):
    queries = queries_for("stewart")
    tracker, names, home = queries.tracker, queries.robot.joint_names, queries.robot.home.joints
    tracker.merge(names, home)
    assert sum(tracker.merge(names[1:], home[1:]) for _ in range(20)) >= 18


def test_two_sources_give_no_configuration_until_one_stops(queries_for, monkeypatch):
    queries = queries_for("delta")
    tracker, robot = queries.tracker, queries.robot
    clock = SimpleNamespace(now=0.0, monotonic=lambda: clock.now)
    monkeypatch.setattr(tracking, "time", clock)

    def run(seconds, stray):
        for tick in range(round(seconds / 0.02)):
            clock.now += 0.02
            if stray and tick % 5 == 1:
                feed(tracker, robot, np.zeros(3))
            found = feed(tracker, robot, robot.home.joints)
        return found

    assert run(0.3, stray=True) is None
    assert "arm_1 is reported at both 0 and 0.4058" in tracker.problem
    assert run(3, stray=False).pose == pytest.approx(robot.home.pose)
    tracker.name_rivals = lambda problem: None  # one publisher, such as sliders
    assert run(0.3, stray=True)


def test_an_encoder_that_is_a_turn_off_is_named(queries_for):
    queries = queries_for("antonov")
    tracker, robot = queries.tracker, queries.robot
    feed(tracker, robot, [*robot.home.joints[:5], -0.1 % math.tau])
    found = health.tracking_health(robot, tracker, tracker.problem, 60.0, 0.02)
    assert found.level == health.ERROR
    assert "q6 is reported at 6.1832 rad, a whole turn from -0.1" in found.message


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
        ({4: 0.280001}, health.FINE, "tracking"),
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


def test_a_present_fault_shows_until_it_ends_and_letting_go_after_that():
    fault = Outcome("no_drives", "nothing subscribes")
    assert health.follower_health("idle", fault, fault, fault).level == health.ERROR
    after = health.follower_health("idle", fault, None, fault)
    assert after.level == health.WARNING and after.message.startswith("let go")
    assert health.follower_health("idle", fault).level == health.FINE


def test_a_tool_at_rest_leaves_the_trace_alone():
    trace = Trace(2)
    for item, x in enumerate([0.0, 1.0, 2.0, 2.00001]):
        trace.offer(np.full((4, 4), x), item)
    assert trace.news() == [1, 2]
    assert trace.news() == []
