"""The follower in front of a controller that, like ros2_control's, keeps its last command."""

import numpy as np
import pytest

pytest.importorskip("rclpy")

from rclpy.node import Node
from sensor_msgs.msg import JointState
from std_msgs.msg import Float64MultiArray


class Drives:
    """They are at their command at once, unless `powered` is off."""

    def __init__(self, rig):
        self.rig, self.controller, self.heard = rig, None, []
        self.positions = rig.robot.home.joints
        self.powered = True
        self._states = rig.publisher(JointState, "joint_states")
        rig.node.create_timer(0.01, self._report)

    def load(self, **parameters):
        self.unload()
        node = Node("controller", namespace=self.rig.namespace, context=self.rig.node.context)
        for name, value in parameters.items():
            node.declare_parameter(name, value)
        node.create_subscription(Float64MultiArray, "~/commands", self._hear, 1)
        self.rig.node.executor.add_node(node)
        self.controller = node

    def unload(self):
        if self.controller is not None:
            self.rig.node.executor.remove_node(self.controller)
            self.controller.destroy_node()
        self.controller, self.heard = None, []

    def _hear(self, message):
        self.heard.append(np.array(message.data))

    def _report(self):
        if self.powered and self.heard:
            self.positions = self.heard[-1]
        self._states.publish(JointState(name=self.rig.actuators, position=self.positions.tolist()))


@pytest.fixture(scope="module")
def drives(shared_rig):
    rig = shared_rig("antonov", [], prefix="left_")
    rig.start("trajectory_follower", "-r", "commands:=controller/commands", feedback_timeout=2.0)
    rig.wait_until_ready()
    drives = Drives(rig)
    yield drives
    drives.unload()


def says(rig, text):
    return rig.diagnosis("trajectory_follower", lambda status: status.message.startswith(text))


def lift(rig, seconds=0.5):
    return rig.follow(trajectory=rig.trajectory(rig.raised(0.02).joints, seconds))


def connect(drives):
    rig = drives.rig
    drives.unload()
    says(rig, "nothing subscribes")
    drives.load(joints=rig.actuators, interface_name="position")
    rig.diagnosis("trajectory_follower", lambda status: not status.message.startswith("nothing"))
    rig.go_home()
    return rig


def test_a_goal_is_told_that_nothing_reads_the_commands(drives):
    rig = drives.rig
    drives.unload()
    says(rig, "nothing subscribes")
    result = rig.result(lift(rig))
    assert result.code == "no_drives"
    assert f"nothing subscribes to {rig.namespace}/controller/commands" in result.message


@pytest.mark.parametrize(
    ("order", "interface", "cause"),
    [
        (-1, "position", "must be [left_q1, left_q2, left_q3, left_q4, left_q5, left_q6]"),
        (1, "velocity", "as velocity commands"),
    ],
)
def test_a_controller_that_would_misread_the_commands_gets_none(drives, order, interface, cause):
    rig = connect(drives)
    drives.unload()
    says(rig, "nothing subscribes")
    drives.load(joints=rig.actuators[::order], interface_name=interface)
    says(rig, f"{rig.namespace}/controller ")
    result = rig.result(lift(rig))
    assert result.code == "wrong_controller" and cause in result.message
    assert drives.heard == []


def test_a_controller_that_restarts_in_mid_goal_hears_nothing_until_the_next(drives):
    rig = connect(drives)
    goal = lift(rig, 20.0)
    rig.wait_until_under_way(goal)
    drives.unload()
    assert rig.result(goal).code == "no_drives"
    drives.positions = rig.raised(-0.001).joints
    drives.load(joints=rig.actuators)
    says(rig, "let go")
    assert all(heard == pytest.approx(drives.positions, abs=0.02) for heard in drives.heard)
    assert len(drives.heard) < 20
    assert rig.result(lift(rig)).success


def test_the_command_follows_an_unpowered_robot_that_is_moved(drives):
    rig = connect(drives)
    drives.powered, drives.positions = False, rig.raised(0.04).joints
    rig.wait(lambda: np.allclose(drives.heard[-1], drives.positions, atol=0.005))
    drives.powered = True
    says(rig, "let go")
    assert drives.positions == pytest.approx(rig.raised(0.04).joints, abs=0.02)
