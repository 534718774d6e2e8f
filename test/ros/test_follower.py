import math
import random
import signal
import sys

import numpy as np
import pytest

pytest.importorskip("rclpy")

from action_msgs.msg import GoalStatus
from diagnostic_msgs.msg import DiagnosticStatus
from geometry_msgs.msg import PoseStamped
from hybrid_kinematics_interfaces.msg import JointTolerance, PlanOptions
from nav_msgs.msg import Path
from sensor_msgs.msg import JointState
from trajectory_msgs.msg import JointTrajectory, JointTrajectoryPoint

from hybrid_kinematics.motion import Arc, Line, Poses, ToolPath
from hybrid_kinematics.ros.conversions.messages import duration_message, seconds, xyz
from hybrid_kinematics.ros.conversions.paths import path_message
from hybrid_kinematics.ros.plumbing.node import LATCHED

SENDS_A_GOAL_AND_WAITS = """
import rclpy, sys
from hybrid_kinematics.motion import Line, Poses, ToolPath
from hybrid_kinematics.ros.conversions.paths import path_message
from hybrid_kinematics_interfaces.action import FollowTrajectory
from rclpy.action import ActionClient

rclpy.init()
node = rclpy.create_node("doomed", namespace=sys.argv[1])
client = ActionClient(node, FollowTrajectory, "follow_trajectory")
client.wait_for_server(60)
goal = FollowTrajectory.Goal(path=path_message(ToolPath(Line(Poses([0.1, 0, 0.15]), 2.0))))
sent = client.send_goal_async(goal, lambda feedback: print("moving", flush=True))
sent.add_done_callback(lambda done: done.result().get_result_async())
rclpy.spin(node)
"""


@pytest.fixture(scope="module")
def nodes(shared_rig):
    return shared_rig("antonov", prefix="left_")


@pytest.fixture
def rig(nodes):
    nodes.go_home()
    return nodes


def line(x, y=0.0, z=0.15, duration=None):
    return path_message(ToolPath(Line(Poses([x, y, z]), duration)))


def tool_position(rig):
    return np.array(xyz(rig.next(PoseStamped, "tool_pose").pose.position))


def assert_holds(rig):
    rig.pause(0.3)
    before = rig.measured()
    rig.pause(0.1)
    assert rig.measured() == pytest.approx(before, abs=1e-5)


@pytest.mark.needs_numba
def test_a_tool_path_runs_with_feedback_and_is_drawn(rig):
    arc = Arc([0.03, 0.03, 0.15], Poses([0.06, 0.0, 0.15]), 1.5)
    with rig.checked_commands() as commands:
        goal = rig.follow(path=path_message(ToolPath(arc)))
        ending = rig.finish(goal.ending)
    assert (ending.status, ending.result.code) == (GoalStatus.STATUS_SUCCEEDED, "ok")
    assert tool_position(rig) == pytest.approx([0.06, 0.0, 0.15], abs=1e-3)
    assert max(rig.robot.fk(joints)[0].residual for joints in commands) < 1e-6

    fractions = [report.fraction for report in goal.feedback]
    assert len(fractions) > 5 and fractions == sorted(fractions)
    report = goal.feedback[len(fractions) // 2]
    assert (report.joint_names, report.state) == (rig.actuators, "moving")
    errors = np.subtract(report.desired.positions, report.actual.positions)
    assert report.error.positions == pytest.approx(errors)

    drawn = rig.next(Path, "planned_path", LATCHED)
    assert drawn.header.frame_id == "left_base_link"
    poses = [p.pose for p in drawn.poses] + [report.desired_pose for report in goal.feedback]
    radii = [math.dist(xyz(pose.position), (0.03, 0.0, 0.15)) for pose in poses]
    assert radii == pytest.approx([0.03] * len(radii), abs=1e-5)


def test_a_joint_trajectory_may_name_its_joints_in_any_order(rig):
    target = rig.raised(0.02).joints
    trajectory = rig.trajectory(target[::-1], 0.7)
    trajectory.joint_names = rig.actuators[::-1]
    assert rig.result(rig.follow(trajectory=trajectory)).success
    assert rig.measured() == pytest.approx(target, abs=5e-3)


def test_the_topic_moves_the_robot_and_preempts_a_goal(rig):
    topic = rig.publisher(JointTrajectory, "trajectory_follower/joint_trajectory")
    goal = rig.follow(path=line(0.2, duration=20.0))
    rig.wait_until_under_way(goal)
    target = rig.raised(-0.02).joints
    topic.publish(rig.trajectory(target, 0.7))
    assert rig.result(goal).code == "preempted"
    rig.wait(lambda: np.allclose(rig.measured(), target, atol=1e-3))


def test_cancel_brakes_on_the_path_and_holds(rig):
    with rig.checked_commands():
        goal = rig.follow(path=line(0.24, 0.06, duration=4.0))
        rig.wait(lambda: goal.feedback and goal.feedback[-1].fraction > 0.25)
        assert rig.finish(goal.cancel_goal_async()).goals_canceling
        ending = rig.finish(goal.ending)
    assert (ending.status, ending.result.code) == (GoalStatus.STATUS_CANCELED, "canceled")
    assert_holds(rig)
    x, y, _ = tool_position(rig)
    assert 0.01 < x < 0.23 and y == pytest.approx(x / 4, abs=1e-4)


def test_an_uncompiled_follower_answers_while_it_draws_the_path(new_rig, uncompiled):
    rig = new_rig("stewart", ["mock_hardware", "trajectory_follower"])
    with rig.listening(Path, "planned_path", LATCHED) as drawn:
        goal = rig.follow(trajectory=rig.trajectory(rig.robot.home.joints + 0.005, 30.0))
        rig.wait_until_under_way(goal, reports=2)
        assert not drawn
        assert rig.finish(goal.cancel_goal_async()).goals_canceling
        assert len(rig.wait(lambda: drawn)[0].poses) == 500


def test_a_new_goal_preempts_the_old_one(rig):
    with rig.checked_commands():
        old = rig.follow(path=line(0.2, duration=4.0))
        rig.wait_until_under_way(old, reports=15)
        new = rig.follow(path=line(-0.03, 0.02))
        assert rig.result(new).success
    ending = rig.finish(old.ending)
    assert (ending.status, ending.result.code) == (GoalStatus.STATUS_ABORTED, "preempted")
    assert tool_position(rig) == pytest.approx([-0.03, 0.02, 0.15], abs=1e-3)


def test_a_blocked_drive_aborts_the_goal(rig):
    assert not rig.set_parameter("mock_hardware", "blocked_joint", "left_q9").successful
    assert rig.set_parameter("mock_hardware", "blocked_joint", "left_q5").successful
    try:
        with rig.checked_commands() as commands:
            result = rig.result(rig.follow(path=line(0.25, duration=3.0)))
        status = rig.diagnosis("trajectory_follower", lambda s: s.level == DiagnosticStatus.ERROR)
        rig.wait_for_log(
            "trajectory_follower", "Let go of the last command until the next goal: q5"
        )
    finally:
        rig.set_parameter("mock_hardware", "blocked_joint", "")
    assert result.code == "path_tolerance" and "q5" in result.message
    assert status.message == result.message
    assert max(command[4] for command in commands) < 0.05
    assert_holds(rig)


def test_a_goals_own_tolerances_count(rig):
    tight = [JointTolerance(name="left_q5", position=1e-5)]
    assert rig.result(rig.follow(path=line(0.1), path_tolerance=tight)).code == "path_tolerance"
    exact = [JointTolerance(name="left_q5", position=1e-14)]
    soon = duration_message(0.01)
    goal = rig.follow(path=line(0.05), goal_tolerance=exact, goal_time_tolerance=soon)
    assert rig.result(goal).code == "goal_tolerance"


def test_feedback_that_stops_aborts_the_goal_and_bars_the_next(rig):
    hardware = rig.processes["mock_hardware"]
    with rig.checked_commands() as commands:
        goal = rig.follow(path=line(0.2, duration=10.0))
        rig.wait_until_under_way(goal)
        hardware.send_signal(signal.SIGSTOP)
        try:
            codes = rig.result(goal).code, rig.result(rig.follow(path=line(0.0))).code
        finally:
            hardware.send_signal(signal.SIGCONT)
    assert codes == ("stale_feedback", "no_feedback")
    assert commands[-1][4] < 0.1
    assert_holds(rig)


def test_drives_that_pause_only_delay_a_goal(new_rig):
    rig = new_rig("antonov", ["mock_hardware"], wait=False)
    rig.start("trajectory_follower", feedback_timeout=30.0)
    rig.wait_until_ready()
    with rig.checked_commands():
        goal = rig.follow(path=line(0.25, duration=1.5))
        rig.wait(lambda: goal.ending.done() or (goal.feedback and goal.feedback[-1].fraction > 0.3))
        rig.processes["mock_hardware"].send_signal(signal.SIGSTOP)
        rig.pause(0.4)
        rig.processes["mock_hardware"].send_signal(signal.SIGCONT)
        assert rig.result(goal).success, rig.result(goal)


def test_a_second_publisher_is_named_by_both_nodes_until_it_stops(rig):
    before = rig.measured()
    stray = rig.node.create_publisher(JointState, "joint_states", 10)
    zeros = JointState(name=rig.actuators, position=[0.0] * 6)
    timer = rig.node.create_timer(0.05, lambda: stray.publish(zeros))
    sources = f"published by {rig.namespace}/client and {rig.namespace}/mock_hardware"
    try:
        for node in ("fk_publisher", "trajectory_follower"):
            status = rig.diagnosis(node, lambda s: "both" in s.message and sources in s.message)
            assert status.level == DiagnosticStatus.ERROR
        result = rig.result(rig.follow(path=line(0.0)))
        assert result.code == "conflicting_feedback" and sources in result.message
    finally:
        rig.node.destroy_timer(timer)
        rig.node.destroy_publisher(stray)
    rig.diagnosis("fk_publisher", lambda s: s.level == DiagnosticStatus.OK)
    rig.diagnosis("trajectory_follower", lambda s: s.message.startswith("let go"))
    assert rig.measured() == pytest.approx(before, abs=5e-3)
    rig.go_home()


def test_a_goal_outlives_its_client(rig):
    client = rig.run("doomed", [sys.executable, "-c", SENDS_A_GOAL_AND_WAITS, rig.namespace])
    rig.wait_for_log("doomed", "moving")
    with rig.checked_commands():
        client.kill()
        rig.wait(lambda: abs(rig.measured()[4] - 0.1) < 1e-4)
    assert rig.result(rig.follow(path=line(0.08))).success


@pytest.mark.needs_numba
def test_200_rapid_operations_end_every_goal_and_never_jerk(rig):
    chance, goals = random.Random(4), []
    with rig.checked_commands() as commands:
        for _ in range(200):
            if goals and chance.random() < 0.35:
                chance.choice(goals[-3:]).cancel_goal_async()
            else:
                x, y = chance.uniform(-0.2, 0.2), chance.uniform(-0.03, 0.03)
                goals.append(rig.follow(path=line(x, y)))
            rig.pause(chance.choice([0, 0, 0, 0.005, 0.02, 0.2]))
        goals.append(rig.follow(path=line(0.0)))
        rig.wait(lambda: all(goal.ending.done() for goal in goals))
    endings = {(goal.ending.result().status, rig.result(goal).code) for goal in goals}
    assert endings == {
        (GoalStatus.STATUS_SUCCEEDED, "ok"),
        (GoalStatus.STATUS_CANCELED, "canceled"),
        (GoalStatus.STATUS_ABORTED, "preempted"),
    }
    assert np.ptp(commands, axis=0)[4] > 0.01
    assert rig.result(goals[-1]).success


def test_bad_goals_are_told_why_and_leave_the_running_goal_alone(rig):
    def joints(change):
        trajectory = rig.trajectory(rig.robot.home.joints, 1.0)
        change(trajectory)
        return {"trajectory": trajectory}

    elsewhere = line(0.1)
    elsewhere.header.frame_id = "moon"
    cases = [
        ({}, "invalid", "a path or a trajectory"),
        ({"path": line(0.1), **joints(lambda t: None)}, "invalid", "not both"),
        ({"path": elsewhere}, "unknown_frame", "'moon'"),
        ({"path": line(0.1), "options": PlanOptions(speed_scale=-1.0)}, "invalid", "speed_scale"),
        (joints(lambda t: t.points[0].positions.pop()), "invalid", "5 positions for 6 joints"),
        (joints(lambda t: t.joint_names.append("q7")), "invalid_joints", "'q7'"),
        (joints(lambda t: t.points.append(t.points[0])), "invalid", "times must increase"),
        (joints(lambda t: setattr(t.header.stamp, "sec", 1)), "old_stamp", "ago"),
        ({"trajectory": rig.trajectory([math.nan] * 6)}, "invalid", "NaN"),
    ]
    running = rig.follow(path=line(0.2, duration=60.0))
    rig.wait_until_under_way(running)
    for goal, code, cause in cases:
        ending = rig.finish(rig.follow(**goal).ending)
        assert (ending.status, ending.result.code) == (GoalStatus.STATUS_ABORTED, code)
        assert cause in ending.result.message
    running.cancel_goal_async()
    assert rig.result(running).code == "canceled"


def test_a_refused_goal_says_where_and_does_not_move(rig):
    before = rig.measured()
    result = rig.result(rig.follow(path=line(0.56)))
    assert (result.code, result.refusal[0].part) == ("limits", "left_q5")
    assert result.refusal[0].fraction == pytest.approx(0.5, abs=0.02)
    assert rig.measured() == pytest.approx(before, abs=5e-3)


@pytest.mark.needs_numba
def test_100000_points_run_and_one_more_is_refused(new_rig):
    rig = new_rig("modak", ["mock_hardware", "trajectory_follower"])
    home = rig.robot.home.joints.tolist()
    points = [
        JointTrajectoryPoint(
            positions=home[:3] + [home[3] + 0.025 * (1 - math.cos(math.pi * share))] * 3,
            velocities=[0.0] * 3 + [0.0125 * math.pi * math.sin(math.pi * share)] * 3,
            time_from_start=duration_message(2 * share),
        )
        for share in (np.arange(100_001) / 100_000).tolist()
    ]
    with rig.checked_commands():
        refused = rig.follow(trajectory=JointTrajectory(joint_names=rig.actuators, points=points))
        assert rig.result(refused).code == "too_long"
        goal = rig.follow(trajectory=JointTrajectory(joint_names=rig.actuators, points=points[1:]))
        result = rig.result(goal)
    assert result.success, result
    assert seconds(goal.feedback[-1].desired.time_from_start) > 1.5
    assert rig.measured()[3] == pytest.approx(home[3] + 0.05, abs=5e-4)


def test_the_example_planner_moves_the_tool(rig, request):
    script = request.config.rootpath / "examples" / "planner_client.py"
    command = [sys.executable, script, "0.05", "0", "0.02", "--ros-args", "-r"]
    example = rig.run("example", [*command, f"__ns:={rig.namespace}"])
    rig.wait(lambda: example.poll() is not None)
    assert example.returncode == 0, rig.log("example")
    assert tool_position(rig) == pytest.approx([0.05, 0.0, 0.17], abs=2e-3)


def test_an_early_goal_waits_for_drives_that_are_found_late(new_rig):
    rig = new_rig("antonov", ["trajectory_follower"])
    drives = rig.publisher(JointState, "joint_states")
    at_home = JointState(name=rig.actuators, position=rig.robot.home.joints.tolist())
    drives.publish(JointState(name=["gripper"], position=[0.0]))
    goal = rig.follow(path=line(0.5))
    rig.pause(1.5)
    rig.wait(lambda: drives.publish(at_home) or goal.ending.done())
    assert rig.result(goal).code == "limits"  # which takes a plan from where the drives are


def test_a_signal_brakes_the_robot_and_tells_the_client(new_rig):
    rig = new_rig("antonov", ["mock_hardware", "trajectory_follower"])
    follower = rig.processes["trajectory_follower"]
    with rig.checked_commands() as commands:
        goal = rig.follow(path=line(0.25, duration=3.0))
        rig.wait(lambda: goal.feedback and goal.feedback[-1].fraction > 0.3)
        follower.send_signal(signal.SIGINT)
        assert rig.result(goal).code == "shutdown"
    assert follower.wait(20) == 0
    assert 0.02 < commands[-1][4] < 0.24
    assert np.array_equal(commands[-1], commands[-2]) or abs(commands[-1] - commands[-2])[4] < 1e-4
