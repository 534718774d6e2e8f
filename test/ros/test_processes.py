"""Starting, parameters, simulated time and stopping."""

import signal
import sys
import time

import pytest

pytest.importorskip("rclpy")

from hybrid_kinematics_interfaces.srv import SolveFK
from rcl_interfaces.srv import DescribeParameters, ListParameters
from rosgraph_msgs.msg import Clock
from sensor_msgs.msg import JointState

from hybrid_kinematics.ros.conversions.messages import seconds, time_message

WITHOUT_INTERFACES = """
import sys
from hybrid_kinematics.ros.ik_service import main
sys.modules["hybrid_kinematics_interfaces"] = None
sys.exit(main())
"""


def test_every_node_describes_its_parameters_and_ends_cleanly(new_rig):
    rig = new_rig("staicu")
    for (node, process), number in zip(rig.processes.items(), [signal.SIGINT, signal.SIGTERM] * 2):
        names = rig.call(ListParameters, f"{node}/list_parameters").result.names
        assert {"robot", "prefix", "use_sim_time"} <= set(names)
        ours = [name for name in names if name != "use_sim_time"]
        described = rig.call(DescribeParameters, f"{node}/describe_parameters", names=ours)
        assert all(descriptor.description for descriptor in described.descriptors)
        process.send_signal(number)
        assert process.wait(20) == 0, rig.log(node)


def test_repeated_signals_kill_no_node(new_rig):
    rig = new_rig("staicu", ["fk_publisher"])
    process = rig.processes["fk_publisher"]
    deadline = time.monotonic() + 60
    while process.poll() is None and time.monotonic() < deadline:
        process.send_signal(signal.SIGINT)
        time.sleep(0.002)
    assert process.returncode == 0, rig.log("fk_publisher")


def test_a_node_that_is_still_loading_ends_cleanly(new_rig):
    rig = new_rig("staicu", ["ik_service"], wait=False)
    rig.wait(lambda: rig.log("ik_service"))
    rig.processes["ik_service"].terminate()
    assert rig.processes["ik_service"].wait(60) == 0, rig.log("ik_service")


@pytest.mark.parametrize(
    ("node", "parameters", "cause"),
    [
        ("fk_publisher", {"robot": ""}, "-p robot:=ROBOT"),
        ("fk_publisher", {"robot": "staicoo"}, "staicoo"),
        ("fk_publisher", {"prefix": 7}, "'prefix'"),
        ("mock_hardware", {"rate": 0}, "'rate' must be a number from 1 to 2000"),
        ("trajectory_follower", {"goal_time": "long"}, "'goal_time'"),
    ],
)
def test_a_bad_parameter_is_named(new_rig, node, parameters, cause):
    rig = new_rig("staicu", [])
    assert rig.start(node, **parameters).wait(60) == 2
    assert cause in rig.log(node)


def test_a_missing_parameter_file_is_named(new_rig):
    rig = new_rig("staicu", [])
    assert rig.start("ik_service", "--params-file", "nowhere.yaml").wait(60) == 2
    assert "nowhere.yaml" in rig.log("ik_service")


def test_without_numba_a_node_says_so_once_and_serves(new_rig, monkeypatch):
    rig = new_rig("staicu", [])
    monkeypatch.setenv("HYBRID_KINEMATICS_NUMBA", "0")
    rig.start("ik_service")
    monkeypatch.undo()
    reply = rig.call(SolveFK, "solve_fk", joints=JointState(position=rig.robot.home.joints))
    assert reply.solutions[0].pose.position.z == pytest.approx(1.6)
    assert rig.log("ik_service").count("uncompiled") == 1
    assert "hybrid-kinematics setup staicu" in rig.log("ik_service")


def test_missing_interfaces_are_named_with_the_fix(new_rig):
    rig = new_rig("staicu", [])
    assert rig.run("node", [sys.executable, "-c", WITHOUT_INTERFACES]).wait(60) == 3
    assert "colcon build --paths" in rig.log("node")


def test_motion_follows_simulated_time(new_rig):
    rig = new_rig("staicu", ["mock_hardware", "trajectory_follower"], use_sim_time=True)
    clock = rig.publisher(Clock, "/clock", readers=2)
    now = 1000.0
    early = rig.result(rig.follow(trajectory=rig.trajectory(rig.robot.home.joints)))
    assert early.code == "no_clock" and "use_sim_time is set, but no time" in early.message

    with rig.listening(JointState, "joint_states") as states:

        def run_until(condition):
            nonlocal now
            while not condition():
                now += 0.02
                assert now < 1100
                clock.publish(Clock(clock=time_message(now)))
                rig.pause(0.005)

        run_until(lambda: len(states) > 20)
        target = rig.raised(0.1).joints
        began, goal = now, rig.follow(trajectory=rig.trajectory(target, 6.0))
        run_until(lambda: goal.feedback and goal.feedback[-1].fraction > 0.3)

        # Longer than the feedback's timeout: a pause is no fault, and nothing moves in it.
        rig.pause(0.5)
        count, fraction = len(states), goal.feedback[-1].fraction
        rig.pause(0.7)
        assert (len(states), goal.feedback[-1].fraction) == (count, fraction)
        assert 1000 < seconds(goal.feedback[-1].header.stamp) <= now + 1e-6

        run_until(goal.ending.done)
    assert rig.result(goal).success, rig.result(goal)
    assert now - began >= 6.0
    assert states[-1].position == pytest.approx(target, abs=5e-4)
