"""MoveIt Servo's topics on the follower."""

import math

import numpy as np
import pytest

pytest.importorskip("rclpy")

from geometry_msgs.msg import PoseStamped, TwistStamped

from hybrid_kinematics.ros.conversions.messages import time_message, xyz
from hybrid_kinematics.ros.conversions.transformations import pose_message

pytestmark = pytest.mark.needs_numba
TOPICS = {
    "PoseStamped": "trajectory_follower/pose_target_cmds",
    "TwistStamped": "trajectory_follower/delta_twist_cmds",
    "JointJog": "trajectory_follower/delta_joint_cmds",
    "InteractiveMarkerFeedback": "tool_marker/feedback",
}


@pytest.fixture(scope="module")
def nodes(shared_rig):
    names = ("mock_hardware", "trajectory_follower", "fk_publisher")
    return shared_rig("stewart", names, prefix="left_", stream_timeout=0.5, drive_lag=2.0)


@pytest.fixture
def rig(nodes):
    nodes.go_home()
    return nodes


def stream_until(rig, message, condition):
    publisher = rig.publisher(type(message), TOPICS[type(message).__name__])

    def sent():
        publisher.publish(message)
        rig.pause(0.01)
        return condition()

    rig.wait(sent)


def stream_until_said(rig, message, words):
    from diagnostic_msgs.msg import DiagnosticArray

    with rig.listening(DiagnosticArray, "/diagnostics") as reports:
        stream_until(rig, message, lambda: any(words in r.status[0].message for r in reports))


def stream_until_tool(rig, message, condition):
    with rig.listening(PoseStamped, "tool_pose") as poses:
        stream_until(rig, message, lambda: poses and condition(*xyz(poses[-1].pose.position)))


def wait_until_idle(rig):
    rig.diagnosis("trajectory_follower", lambda status: status.values[0].value == "idle")


def target(rig, x=0.0, z=0.0, frame="left_base_link"):
    message = PoseStamped(pose=pose_message(rig.robot.home.pose))
    message.header.frame_id = frame
    message.pose.position.x += x
    message.pose.position.z += z
    return message


def test_a_pose_out_of_reach_is_explained_and_one_within_is_reached(rig):
    with rig.checked_commands() as commands:
        stream_until_said(rig, target(rig, z=1.0), "would pass its upper limit of 0.72 m")
        stream_until_tool(rig, target(rig, 0.04), lambda *at: math.dist(at, (0.04, 0, 0.54)) < 1e-5)
    assert 0.65 < np.max(commands) <= 0.72
    wait_until_idle(rig)


def test_a_twist_in_the_tool_frame_moves_it_until_the_stream_falls_silent(rig):
    twist = TwistStamped()
    twist.header.frame_id, twist.twist.linear.y = "left_tool0", 0.05
    stream_until_tool(rig, twist, lambda x, y, z: y > 0.01)
    wait_until_idle(rig)
    x, _, z = xyz(rig.next(PoseStamped, "tool_pose").pose.position)
    assert (x, z) == pytest.approx((0, 0.54), abs=1e-3)


def test_bad_targets_are_dropped_and_reported(rig):
    stale = target(rig, 0.05)
    stale.header.stamp = time_message(1000.0)
    stream_until_said(rig, target(rig, math.nan), "position is NaN")
    stream_until_said(rig, stale, "(old_stamp)")
    stream_until_said(rig, target(rig, 0.05, frame="nowhere"), "the frame 'nowhere'")
    assert rig.measured() == pytest.approx(rig.robot.home.joints, abs=1e-5)
    assert "Dropped a streamed target (invalid)" in rig.log("trajectory_follower")


def test_a_jog_moves_the_actuators_that_it_names(rig):
    jog, home = pytest.importorskip("control_msgs.msg").JointJog, rig.robot.home.joints
    stream_until_said(rig, jog(joint_names=["strut_2"], velocities=[0.1]), "unknown actuator")
    good = jog(joint_names=["left_strut_2"], velocities=[0.02])
    stream_until_tool(rig, good, lambda x, y, z: z > 0.541)
    wait_until_idle(rig)
    moved = rig.measured() - home
    assert moved[1] > 0.004 and np.delete(moved, 1) == pytest.approx(0, abs=1e-5)


def test_a_pose_in_another_frame_is_transformed(rig):
    pytest.importorskip("tf2_ros")
    from geometry_msgs.msg import TransformStamped
    from tf2_msgs.msg import TFMessage

    from hybrid_kinematics.ros.plumbing.node import LATCHED

    shift = TransformStamped(child_frame_id="camera")
    shift.header.frame_id, shift.transform.translation.x = "left_base_link", 0.03
    rig.publisher(TFMessage, "/tf_static", LATCHED, readers=0).publish(
        TFMessage(transforms=[shift])
    )
    stream_until_tool(rig, target(rig, frame="camera"), lambda x, y, z: abs(x - 0.03) < 1e-5)
    wait_until_idle(rig)


def test_the_marker_rides_on_the_tool_and_streams_while_it_is_held(rig):
    pytest.importorskip("interactive_markers")
    from visualization_msgs.msg import InteractiveMarkerFeedback as Feedback
    from visualization_msgs.srv import GetInteractiveMarkers

    rig.start("tool_marker")
    rig.wait_for_log("tool_marker", "is ready")
    service = "tool_marker/get_interactive_markers"
    (marker,) = rig.wait(lambda: rig.call(GetInteractiveMarkers, service).markers)
    assert xyz(marker.pose.position) == pytest.approx((0, 0, 0.54), abs=1e-3)
    drag = Feedback(header=marker.header, marker_name=marker.name, pose=target(rig, 0.03).pose)
    drag.event_type = Feedback.POSE_UPDATE
    stream_until_tool(rig, drag, lambda x, y, z: abs(x - 0.03) < 1e-5)
    wait_until_idle(rig)
