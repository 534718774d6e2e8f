import itertools
import math

import numpy as np
import pytest

from hybrid_kinematics.geometry.frames import to_matrix

pytest.importorskip("rclpy")

from diagnostic_msgs.msg import DiagnosticArray, DiagnosticStatus
from geometry_msgs.msg import PoseStamped
from nav_msgs.msg import Path
from sensor_msgs.msg import JointState

from hybrid_kinematics.ros.conversions.transformations import pose_matrix
from hybrid_kinematics.ros.plumbing.node import LATCHED

_stamps = itertools.count(1)


@pytest.fixture(scope="module")
def rig(shared_rig):
    return shared_rig("antonov", ["fk_publisher"], prefix="left_", trace_length=5)


def publish(rig, positions, names=None):
    state = JointState(name=names or rig.actuators, position=list(map(float, positions)))
    state.header.stamp.sec = next(_stamps)
    rig.publisher(JointState, "joint_states").publish(state)
    return state.header.stamp.sec


def echo(rig, messages, positions, names=None):
    """Publish until the answer is among `messages`: a new subscriber can miss the first."""
    stamps = set()

    def answer():
        stamps.add(publish(rig, positions, names))
        return next((m for m in messages if m.header.stamp.sec in stamps), None)

    return rig.wait(answer)


def pose_for(rig, positions, names=None):
    with rig.listening(PoseStamped, "tool_pose") as poses:
        message = echo(rig, poses, positions, names)
    assert message.header.frame_id == "left_base_link"
    return pose_matrix(message.pose.position, message.pose.orientation)


def test_joints_match_by_name_among_others_and_the_stamp_is_kept(rig):
    c = rig.raised(0.02)
    names = ["q1", *rig.actuators[::-1], "gripper"]
    assert pose_for(rig, [9.0, *c.joints[::-1], math.nan], names) == pytest.approx(c.pose)


def test_partial_messages_are_merged(rig):
    c = rig.raised(-0.02)
    pose_for(rig, c.joints)
    moved = c.pose
    moved[0, 3] += 0.1
    assert pose_for(rig, [0.1], ["left_q5"]) == pytest.approx(moved)


def test_one_motor_a_message_gives_one_pose_a_cycle(rig):
    cycles = [rig.raised(0.001 * step) for step in range(10)]
    publisher = rig.publisher(JointState, "joint_states")
    with rig.listening(PoseStamped, "tool_pose") as poses:
        for _ in range(2):
            echo(rig, poses, cycles[0].joints)
        stamps = {next(_stamps): c for c in cycles}
        for stamp, c in stamps.items():
            for name, position in zip(rig.actuators, c.joints):
                state = JointState(name=[name], position=[position])
                state.header.stamp.sec = stamp
                publisher.publish(state)
        rig.wait(lambda: poses[-1].header.stamp.sec == stamp)
    ours = [message for message in poses if message.header.stamp.sec in stamps]
    heights = [message.pose.position.z for message in ours]
    assert heights == pytest.approx([c.pose[2, 3] for c in cycles])


def test_joint_states_full_closes_the_loops_although_the_encoders_disagree(rig):
    noisy = rig.raised(0.01).joints + np.array([1e-3, -1e-3, 1e-4, -1e-4, 0, 0])
    assert rig.robot.fk(noisy)[0].residual > 1e-5
    with rig.listening(JointState, "joint_states_full") as states:
        full = echo(rig, states, noisy)
    assert full.name == ["left_" + name for name in rig.robot.all_joint_names]
    frames = rig.robot.design.tree.link_frames(dict(zip(rig.robot.all_joint_names, full.position)))
    cuts = [link for link in frames if link.endswith("_cut_a")]
    assert len(cuts) == 3
    for cut in cuts:
        ends = [to_matrix(frames[link])[:3, 3] for link in (cut, cut[:-1] + "b")]
        assert np.linalg.norm(ends[0] - ends[1]) < 1e-9


@pytest.mark.parametrize(
    ("positions", "cause"),
    [
        ([math.nan, 2.4, 0.25, 0.25, 0, 0], "'left_q1' is NaN"),
        ([0.6751, 2.4665, 0.25, 3.0, 0, 0], "platform"),
        ([0.6751, 2.4665], "2 positions for 6 names"),
    ],
)
def test_one_bad_message_gives_no_pose_but_a_diagnosis_and_the_node_recovers(rig, positions, cause):
    home = rig.robot.home.joints
    with (
        rig.listening(PoseStamped, "tool_pose") as poses,
        rig.listening(DiagnosticArray, "/diagnostics") as reports,
    ):

        def levels(text):
            return [r.status[0].level for r in reports if text in r.status[0].message]

        rig.wait(lambda: echo(rig, poses, home) and levels("tracking"))
        bad = publish(rig, positions)
        echo(rig, poses, home)
        assert rig.wait(lambda: levels(cause)) == [DiagnosticStatus.ERROR]
        reports.clear()
        rig.wait(lambda: echo(rig, poses, home) and levels("tracking"))
    assert bad not in [pose.header.stamp.sec for pose in poses]


def test_diagnostics_give_the_margin_and_notice_silence(rig):
    c = rig.raised(0.03)
    pose_for(rig, c.joints)
    timer = rig.node.create_timer(0.02, lambda: publish(rig, c.joints))
    status = rig.diagnosis("fk_publisher", lambda status: status.level == DiagnosticStatus.OK)
    rig.node.destroy_timer(timer)
    values = {pair.key: pair.value for pair in status.values}
    assert float(values["margin"]) == pytest.approx(rig.robot.singularity(c).margin, rel=1e-5)
    stale = rig.diagnosis("fk_publisher", lambda status: status.level == DiagnosticStatus.STALE)
    assert "left_q1" in stale.message


def test_the_trace_keeps_only_the_newest_poses(rig):
    with rig.listening(Path, "tool_trace", LATCHED) as traces:
        for x in np.linspace(0.01, 0.07, 7):
            joints = [*rig.robot.home.joints[:4], x, 0.0]

            def is_drawn(x=x, joints=joints):
                publish(rig, joints)
                return traces and math.isclose(traces[-1].poses[-1].pose.position.x, x)

            rig.wait(is_drawn)
    drawn = [pose.pose.position.x for pose in traces[-1].poses]
    assert drawn == pytest.approx([0.03, 0.04, 0.05, 0.06, 0.07])
