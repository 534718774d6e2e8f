"""The state machine against simulated drives, on a simulated clock."""

import pickle
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from machines import configurations, displaced, generator
from motions import TICK, Rig, disagreement, distance_to_polyline, line_from_home

import hybrid_kinematics as hk
from hybrid_kinematics.motion import JointPath, Line, ToolPath, demonstration_path, load_path
from hybrid_kinematics.motion.following import preparation
from hybrid_kinematics.motion.following.follower import Follower
from hybrid_kinematics.motion.following.goals import Goal, Settings, Tolerance

SLIDE = 4  # antonov's q5


@pytest.fixture
def rig(antonov):
    return Rig(antonov)


def sweep(robot, duration=None):
    return line_from_home(robot, (0.25, 0.04, 0.03), (0.2, 0.3, 0), duration)


def slide(robot, values, times, velocities=None):
    def rows(column, others):
        table = np.tile(others, (len(column), 1))
        table[:, SLIDE] = column
        return table

    rates = None if velocities is None else rows(velocities, np.zeros(6))
    return JointPath(robot.joint_names, rows(values, robot.home.joints), times, rates)


def wave(robot):
    """Two seconds in 101 points."""
    times = np.linspace(0, 2, 101)
    return slide(
        robot, 0.02 * (1 - np.cos(np.pi * times)), times, 0.02 * np.pi * np.sin(np.pi * times)
    )


def test_each_demonstration_succeeds(robot):
    rig = Rig(robot)
    assert rig.finish(rig.send(demonstration_path(robot))).succeeded
    assert rig.positions == pytest.approx(rig.started[0].end.joints, abs=0.005)
    rig.assert_smooth()


def test_the_states_of_a_goal(antonov):
    rig = Rig(antonov, lag=0.08)
    rig.run(0.1)
    assert (rig.commands, rig.follower.state, rig.follower.progress()) == ([], "idle", None)
    ticket = rig.send(sweep(antonov, 2), stamp=rig.now + 0.2)
    states = [rig.follower.state]
    while ticket.outcome is None:
        rig.step()
        states.append(rig.follower.state)
        if len(rig.commands) == 251:
            progress = rig.follower.progress()
    assert list(dict.fromkeys(states)) == ["planning", "waiting", "moving", "settling", "idle"]
    assert (progress.ticket, progress.fraction) == (ticket, pytest.approx(0.5))
    assert progress.errors[SLIDE] == pytest.approx(0.08 * progress.velocities[SLIDE], rel=0.1)
    rig.run(0.1)
    assert rig.commands[-1] == pytest.approx(rig.started[0].end.joints)
    assert rig.endings == [(ticket.goal, ticket.outcome)]


@pytest.mark.parametrize("cause", ["canceled", "preempted", "path_tolerance", "stale_feedback"])
def test_every_interruption_brakes_along_the_path(antonov, cause):
    rig = Rig(antonov, feedback_timeout=0.1)
    ticket = rig.send(sweep(antonov, 1.2))
    rig.run(0.4)
    if cause == "canceled":
        rig.follower.cancel(ticket)
    elif cause == "preempted":
        rig.planning = False
        rig.send(line_from_home(antonov))
    else:
        rig.blocked[SLIDE], rig.reporting = True, cause == "path_tolerance"
    assert ticket.outcome is None
    assert rig.finish(ticket).code == cause
    assert ("q5" in ticket.outcome.message) == (cause in ("path_tolerance", "stale_feedback"))
    held = rig.commands[-1]
    rig.run(0.1)
    assert rig.commands[-1] == held
    assert 0.05 < held[SLIDE] < 0.2
    rig.assert_smooth()
    commands, path = np.array(rig.commands), rig.started[0].sample(step=0.002).positions
    assert distance_to_polyline(commands, path).max() < 1e-5
    assert disagreement(antonov, commands, antonov.home) < 1e-7


def test_a_preempting_goal_starts_where_braking_ends(rig):
    first = rig.send(sweep(rig.robot))
    rig.run(0.3)
    second = rig.send(line_from_home(rig.robot, (-0.1, 0, 0)))
    assert rig.finish(second).succeeded
    assert [outcome.code for _, outcome in rig.endings] == ["preempted", "succeeded"]
    rig.follower.cancel(first)
    assert len(rig.endings) == 2
    assert rig.positions[SLIDE] == pytest.approx(-0.1, abs=5e-4)
    rig.assert_smooth()


def test_the_first_cause_stands_and_a_cancel_touches_only_its_goal(rig):
    first = rig.send(sweep(rig.robot))
    rig.run(0.3)
    second = rig.send(line_from_home(rig.robot))
    rig.follower.cancel(first)
    assert rig.finish(second).succeeded
    assert first.outcome.code == "preempted"


def test_a_goal_canceled_while_it_is_planned_never_moves(rig):
    ticket = rig.send(sweep(rig.robot))
    rig.follower.cancel(ticket)
    rig.run(0.1)
    assert (ticket.outcome.code, rig.commands, len(rig.endings)) == ("canceled", [], 1)


def test_a_refused_goal_says_why_and_never_moves(modak):
    rig = Rig(modak)
    outcome = rig.finish(rig.send(load_path("modak_stroke")))
    assert (outcome.code, outcome.refusal.part) == (
        "singularity",
        "constraint singularity of upper",
    )
    assert rig.commands == []
    assert rig.finish(rig.send(load_path("modak_stroke"), allow=["constraint"])).succeeded


@pytest.mark.parametrize(
    ("change", "code", "cause"),
    [
        ({"path": JointPath(["q5"], [0.1], [1])}, "invalid_joints", "lacks q1"),
        ({"path": JointPath(["q7"], [0.1], [1])}, "invalid_joints", "'q7'"),
        ({"path": JointPath(["q5"], np.zeros((100_001, 1)))}, "too_long", "100,000"),
        ({"path_tolerance": {"elbow": Tolerance(1)}}, "invalid_joints", "'elbow'"),
        ({"goal_tolerance": {"q1": Tolerance(-2)}}, "invalid", "tolerance -2"),
        ({"goal_tolerance": {"q1": Tolerance(0, np.nan)}}, "invalid", "tolerance nan"),
        ({"allow": ["gain"]}, "invalid", "gain"),
        ({"speed_scale": 0}, "invalid", "speed_scale"),
        ({"stamp": 50.0}, "old_stamp", "ago"),
        ({"stamp": 1.7e9}, "invalid", "another clock"),
        ({"stamp": np.nan}, "invalid", "stamp"),
    ],
)
def test_an_invalid_goal_ends_at_once_and_disturbs_nothing(rig, change, code, cause):
    running = rig.send(sweep(rig.robot))
    rig.run(0.1)
    outcome = rig.send(**{"path": sweep(rig.robot, 2)} | change).outcome
    assert outcome.code == code
    assert cause in outcome.message
    assert rig.finish(running).succeeded


def test_partial_goals_are_a_setting_and_order_is_free(antonov):
    rig = Rig(antonov, allow_partial_joints_goal=True)
    assert rig.finish(rig.send(JointPath(["q6", "q5"], [0.3, 0.1], [1]))).succeeded
    assert rig.commands[-1] == pytest.approx([*antonov.home.joints[:4], 0.1, 0.3])


def test_feedback_is_merged_by_name_and_bad_values_do_not_count(antonov):
    follower, goal = Follower(antonov), Goal(sweep(antonov))
    q1, q2, q3, q4, q5, q6 = antonov.home.joints
    follower.measure(["q6", "gripper", "q1", "q2"], [q6, 7, q1, q2])
    follower.measure(["q3", "q4", "q5"], [q3, q4, np.nan])
    follower.measure(["q5", "q4"], [q5])
    refusal = follower.check(goal, 0)
    assert (refusal.code, refusal.message) == (
        "no_feedback",
        "no position has been received for q5",
    )
    follower.measure(["q5"], [q5])
    assert follower.check(goal, 0) is None


def test_success_means_that_the_measured_state_arrived(rig):
    rig.blocked[SLIDE] = True
    path = line_from_home(rig.robot, (0.003, 0, 0), duration=0.5)
    begun = rig.now
    outcome = rig.finish(rig.send(path, goal_time=0.3))
    assert outcome.code == "goal_tolerance"
    assert "q5's position is off by 0.003 m" in outcome.message
    assert rig.now - begun == pytest.approx(0.8, abs=0.02)
    for tolerance in (0.004, -1):
        assert rig.finish(rig.send(path, goal_tolerance={"q5": Tolerance(tolerance)})).succeeded

    patient = rig.send(path, goal_time=-1)
    rig.run(3)
    assert rig.follower.state == "settling"
    rig.blocked[SLIDE] = False
    assert rig.finish(patient).succeeded


def test_success_needs_a_report_after_the_end(rig):
    ticket = rig.send(line_from_home(rig.robot, duration=0.1))
    rig.reporting = False
    assert rig.finish(ticket).code == "stale_feedback"


@pytest.mark.parametrize(
    ("lag", "tolerance", "code"),
    [
        (0.1, Tolerance(), "succeeded"),
        (0.3, Tolerance(), "path_tolerance"),
        (0.3, Tolerance(-1), "succeeded"),
        (0.02, Tolerance(0.002), "path_tolerance"),
        (0.02, Tolerance(0, 0.005), "path_tolerance"),
    ],
)
def test_path_tolerances(antonov, lag, tolerance, code):
    rig = Rig(antonov, lag=lag)
    ticket = rig.send(line_from_home(antonov, (0.25, 0, 0)), path_tolerance={"q5": tolerance})
    assert rig.finish(ticket).code == code


def test_after_a_blocked_drive_the_next_goal_starts_where_the_robot_is(rig):
    rig.blocked[SLIDE] = True
    assert rig.finish(rig.send(line_from_home(rig.robot, (0.2, 0, 0)))).code == "path_tolerance"
    rig.run(0.5)
    ticket = rig.send(line_from_home(rig.robot, (-0.05, 0, 0)))
    rig.step()
    rig.blocked[SLIDE] = False
    assert rig.finish(ticket).succeeded
    assert rig.started[1].start.joints == pytest.approx(rig.robot.home.joints)


def test_noisy_encoders_never_make_redundant_actuators_fight(rig):
    rig.positions += [1e-3, -1e-3, 1e-4, -1e-4, 0, 0]
    rig.step()
    assert rig.finish(rig.send(sweep(rig.robot))).succeeded
    assert disagreement(rig.robot, np.array(rig.commands), rig.robot.home) < 1e-7


def test_a_robot_that_is_moved_or_silent_before_the_start_is_not_commanded(rig):
    ticket = rig.send(sweep(rig.robot))
    rig.positions[SLIDE] += 0.05
    assert "moved while" in rig.finish(ticket).message
    ticket = rig.send(sweep(rig.robot), stamp=rig.now + 1)
    rig.reporting = False
    assert rig.finish(ticket).code == "stale_feedback"
    assert rig.commands == []


@pytest.mark.parametrize(("offset", "end"), [(1.0, 3.0), (0.2, 2.2), (-0.02, 2.0), (-0.7, 1.3)])
def test_a_stamp_sets_when_the_trajectory_ends(rig, offset, end):
    begun = rig.now
    ticket = rig.send(wave(rig.robot), stamp=begun + offset)
    assert rig.finish(ticket).succeeded
    assert rig.now - begun == pytest.approx(end, abs=0.02)
    assert np.array(rig.commands)[-100, SLIDE] == pytest.approx(0.0138, abs=0.001)
    rig.assert_smooth()


@pytest.mark.parametrize(("points", "age"), [(10_000, 0.0), (10_000, 0.8), (41, 0.2)])
def test_a_punctual_goal_runs_whole_however_long_it_takes_to_plan(rig, points, age):
    times = np.linspace(0, 4, points)
    bump = np.where(times < 1, np.sin(np.pi * times) ** 4, 0)
    rates = np.where(times < 1, 4 * np.pi * np.sin(np.pi * times) ** 3 * np.cos(np.pi * times), 0)
    rig.run(1)
    ticket = rig.send(slide(rig.robot, 0.02 * bump, times, 0.02 * rates), stamp=rig.now - age)
    assert rig.finish(ticket).succeeded
    visited = np.array(rig.commands)[:, SLIDE]
    assert visited.max() == pytest.approx(0.02, abs=1e-5)
    assert len(visited) * TICK >= 4


def test_a_future_stamp_stretches_the_first_segment(rig):
    rig.send(slide(rig.robot, [0.1], [1], [0]), stamp=rig.now + 1.1)
    rig.run(1.1)
    assert rig.commands[-1][SLIDE] == pytest.approx(0.05, abs=0.001)


def test_jumps_of_the_clock_do_not_reach_the_commands(rig):
    ticket = rig.send(line_from_home(rig.robot, (0.2, 0, 0), duration=3))
    rig.run(1)
    for jump in (30, -100, 0, 0):
        rig.step(jump)
        assert 0 <= rig.commands[-1][SLIDE] - rig.commands[-2][SLIDE] <= 0.125 * 0.05
    assert rig.finish(ticket).succeeded

    waiting = rig.send(line_from_home(rig.robot), stamp=rig.now + 0.5)
    rig.step(-20)
    rig.run(2)
    assert waiting.outcome.succeeded


def test_closing_ends_every_goal(rig):
    moving = rig.send(sweep(rig.robot))
    rig.run(0.2)
    waiting = rig.send(line_from_home(rig.robot))
    rig.follower.close()
    late = rig.send(sweep(rig.robot))
    assert [t.outcome.code for t in (moving, waiting, late)] == [
        "preempted",
        "shutdown",
        "shutdown",
    ]
    assert len(rig.endings) == 3


def test_a_callback_may_submit_the_next_goal(rig):
    follower, tickets = rig.follower, []

    def go_back(_):
        tickets.append(rig.send(line_from_home(rig.robot)))

    rig.finish(follower.submit(Goal(sweep(rig.robot)), rig.now, go_back))
    assert rig.finish(tickets[0]).succeeded
    rig.assert_smooth()


def test_ticks_go_on_while_a_goal_is_planned_and_when_planning_fails(antonov, monkeypatch):
    release = threading.Event()

    def stuck(*_, **__):
        assert release.wait(30)
        raise MemoryError

    with ThreadPoolExecutor(1) as executor:
        rig = Rig(antonov, executor)

        def until_planned():
            deadline = time.monotonic() + 120
            while rig.follower.state == "planning" and time.monotonic() < deadline:
                time.sleep(TICK)

        first = rig.send(sweep(antonov))
        until_planned()
        rig.run(0.3)
        monkeypatch.setattr(preparation, "plan", stuck)
        second = rig.send(line_from_home(antonov))
        assert rig.finish(first).code == "preempted"
        assert rig.follower.state == "planning"
        release.set()
        until_planned()
        assert rig.finish(second).code == "error"
        monkeypatch.undo()
        third = rig.send(line_from_home(antonov))
        until_planned()
        assert rig.finish(third).succeeded
    rig.assert_smooth()


def test_a_job_and_its_result_survive_a_trip_to_another_process(rig):
    rig.finish(rig.send(sweep(rig.robot)))
    rig.send(line_from_home(rig.robot))
    ready = pickle.loads(pickle.dumps(pickle.loads(pickle.dumps(rig.desk.jobs[0][1]))()))
    assert ready.trajectory.end.joints == pytest.approx(rig.robot.home.joints)


@pytest.mark.parametrize("name", ["antonov", "staicu"])
def test_rapid_goals_each_end_once_and_the_commands_never_jump(name):
    robot, rng = hk.load(name), generator("rapid", name)
    rig, tickets = Rig(robot), []
    targets = configurations(robot, 12, rng, reach=0.3, every_branch=False)
    for _ in range(200):
        target, action = targets[rng.integers(len(targets))], rng.integers(6)
        if action < 2:
            tickets.append(rig.send(ToolPath(Line(target.pose))))
        elif action == 2:
            tickets.append(rig.send(JointPath(robot.joint_names, target.joints, [1])))
        elif action == 3:
            tickets.append(
                rig.send(ToolPath(Line(displaced(target.pose, (0, 0, 9)), 0.1)), stamp=1)
            )
        elif action == 4 and tickets:
            rig.follower.cancel(tickets[-int(rng.integers(1, min(len(tickets), 2) + 1))])
        else:
            rig.follower.stop()
        rig.planning = rng.random() < 0.7
        rig.run(rng.choice([0, TICK, 0.05, 0.2]))
    rig.planning = True
    tickets.append(rig.send(line_from_home(robot)))
    assert rig.finish(tickets[-1]).succeeded
    assert sorted(id(goal) for goal, _ in rig.endings) == sorted(id(t.goal) for t in tickets)
    codes = {outcome.code for _, outcome in rig.endings}
    assert codes == {"succeeded", "canceled", "preempted", "old_stamp"}
    assert len(rig.started) > 20
    rig.assert_smooth()
    assert disagreement(robot, np.array(rig.commands), robot.home) < 1e-6


def test_settings_are_checked():
    with pytest.raises(hk.InputError, match="feedback_timeout"):
        Settings(feedback_timeout=0)


@pytest.mark.usefixtures("uncompiled")
def test_planning_and_braking_work_without_numba():
    rig = Rig(hk.load("delta"))
    ticket = rig.send(line_from_home(rig.robot, (0.2, 0.1, 0)))
    rig.run(0.08)
    rig.follower.cancel(ticket)
    assert rig.finish(ticket).code == "canceled"
    assert rig.commands[-1] != pytest.approx(rig.started[0].end.joints, abs=0.01)
    rig.assert_smooth()
