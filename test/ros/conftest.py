"""Real node processes on loopback DDS, shared between tests, and a client that drives them."""

import itertools
import os
import signal
import subprocess
import sys
import time
from contextlib import contextmanager, suppress

import numpy as np
import pytest

import hybrid_kinematics as hk
from hybrid_kinematics.ros.starting.supervisor import ros_arguments

DOMAIN = 1 + os.getpid() % 80
DEADLINE = 60.0
START_DEADLINE = 400.0  # a node may have to compile
EVERY_NODE = ("mock_hardware", "trajectory_follower", "fk_publisher", "ik_service")
_numbers = itertools.count()


class Rig:
    """One robot's nodes in a namespace of their own, and a client node in it."""

    def __init__(self, context, folder, robot, prefix):
        from rclpy.executors import SingleThreadedExecutor
        from rclpy.node import Node

        self.source, self.prefix, self.robot = robot, prefix, hk.load(robot)
        self.actuators = [prefix + name for name in self.robot.joint_names]
        self.namespace = f"/rig_{os.getpid()}_{next(_numbers)}"
        self.node = Node("client", namespace=self.namespace, context=context)
        self.processes = {}
        self._folder = folder
        self._executor = SingleThreadedExecutor(context=context)
        self._executor.add_node(self.node)
        self._clients = {}

    def run(self, name, command):
        with (self._folder / f"{name}.log").open("w") as log:
            self.processes[name] = subprocess.Popen(command, stdout=log, stderr=subprocess.STDOUT)
        return self.processes[name]

    def start(self, name, *options, **parameters):
        parameters = {"robot": self.source, "prefix": self.prefix, **parameters}
        arguments = [*ros_arguments(parameters, {"__ns": self.namespace}), *options]
        return self.run(name, [sys.executable, "-m", f"hybrid_kinematics.ros.{name}", *arguments])

    def log(self, name):
        return (self._folder / f"{name}.log").read_text()

    def wait_for_log(self, name, text):
        def is_there():
            ended = self.processes[name].poll() is not None
            assert text in self.log(name) or not ended, self.log(name)
            return text in self.log(name)

        self.wait(is_there, START_DEADLINE)

    def wait_until_ready(self):
        for name in self.processes:
            self.wait_for_log(name, "is ready")

    def wait(self, condition, seconds=DEADLINE):
        deadline = time.monotonic() + seconds
        while not (outcome := condition()):
            assert time.monotonic() < deadline, f"waited {seconds:g} s in vain"
            self._executor.spin_once(timeout_sec=0.01)
        return outcome

    def pause(self, seconds):
        end = time.monotonic() + seconds
        self.wait(lambda: time.monotonic() > end, seconds + DEADLINE)

    def finish(self, future):
        self.wait(future.done)
        return future.result()

    def client(self, kind, name):
        if name not in self._clients:
            self._clients[name] = self.node.create_client(kind, name)
            self.wait(self._clients[name].service_is_ready)
        return self._clients[name]

    def call(self, kind, name, **request):
        return self.finish(self.client(kind, name).call_async(kind.Request(**request)))

    def action(self, kind, name):
        from rclpy.action import ActionClient

        if name not in self._clients:
            self._clients[name] = ActionClient(self.node, kind, name)
            self.wait(self._clients[name].server_is_ready)
        return self._clients[name]

    def send(self, kind, name, **goal):
        """Return the goal's handle, with its `feedback` so far and the future of its `ending`."""
        feedback = []
        sent = self.action(kind, name).send_goal_async(
            kind.Goal(**goal), lambda message: feedback.append(message.feedback)
        )
        handle = self.finish(sent)
        assert handle.accepted
        handle.feedback, handle.ending = feedback, handle.get_result_async()
        return handle

    def follow(self, **goal):
        from hybrid_kinematics_interfaces.action import FollowTrajectory

        return self.send(FollowTrajectory, "follow_trajectory", **goal)

    def result(self, handle):
        return self.finish(handle.ending).result

    def wait_until_under_way(self, handle, reports=6):
        self.wait(lambda: len(handle.feedback) >= reports or handle.ending.done())
        assert not handle.ending.done(), handle.ending.result()

    def publisher(self, kind, topic, qos=100, readers=1):
        if topic not in self._clients:
            self._clients[topic] = self.node.create_publisher(kind, topic, qos)
            self.wait(lambda: self._clients[topic].get_subscription_count() >= readers)
        return self._clients[topic]

    @contextmanager
    def listening(self, kind, topic, qos=100):
        messages = []
        subscription = self.node.create_subscription(kind, topic, lambda m: messages.append(m), qos)
        try:
            self.wait(subscription.get_publisher_count)
            yield messages
        finally:
            self.node.destroy_subscription(subscription)

    def next(self, kind, topic, qos=1, where=lambda message: True):
        with self.listening(kind, topic, qos) as messages:
            return self.wait(lambda: next(filter(where, messages), None))

    def diagnosis(self, node, where=lambda status: True):
        from diagnostic_msgs.msg import DiagnosticArray

        def fits(message):
            return message.status[0].name == f"{self.namespace[1:]}/{node}" and where(
                *message.status
            )

        return self.next(DiagnosticArray, "/diagnostics", 100, fits).status[0]

    @contextmanager
    def checked_commands(self):
        """Record `commands` into the list yielded, and check on leaving that they never jump."""
        from rclpy.callback_groups import MutuallyExclusiveCallbackGroup
        from std_msgs.msg import Float64MultiArray

        # Read afterwards, from the queue: a test that is busy must not miss a command.
        busy = MutuallyExclusiveCallbackGroup()
        queue = self.node.create_subscription(
            Float64MultiArray, "commands", lambda _: None, 50_000, callback_group=busy
        )
        busy.beginning_execution(queue)
        self.wait(queue.get_publisher_count)
        commands, times = [], []
        try:
            yield commands
            self.pause(0.1)
            while taken := queue.handle.take_message(Float64MultiArray, False):
                commands.append(np.array(taken[0].data))
                times.append(taken[1]["source_timestamp"] * 1e-9)
        finally:
            self.node.destroy_subscription(queue)
        assert len(commands) > 10
        # However late a tick is, it and the one before read their clock within these two periods.
        spans = (np.array(times[2:]) - times[:-2])[:, None]
        speeds = np.abs(np.diff(commands, axis=0)[1:]) / spans
        assert (speeds <= self.robot.limits.speed).all()

    def measured(self):
        from sensor_msgs.msg import JointState

        state = self.next(JointState, "joint_states")
        return np.array([state.position[state.name.index(name)] for name in self.actuators])

    def raised(self, height):
        """The configuration with the tool that far above home."""
        pose = self.robot.home.pose.copy()
        pose[2, 3] += height
        return self.robot.ik(pose)[0]

    def trajectory(self, joints, seconds=0.0):
        """To `joints`, from rest to rest. With no time it is timed automatically."""
        from trajectory_msgs.msg import JointTrajectory, JointTrajectoryPoint

        from hybrid_kinematics.ros.conversions.messages import duration_message

        point = JointTrajectoryPoint(positions=list(map(float, joints)))
        if seconds:
            point.velocities, point.time_from_start = [0.0] * len(joints), duration_message(seconds)
        return JointTrajectory(joint_names=list(self.actuators), points=[point])

    def go_home(self):
        result = self.result(self.follow(trajectory=self.trajectory(self.robot.home.joints)))
        assert result.success, result

    def set_parameter(self, node, name, value):
        from rcl_interfaces.srv import SetParameters
        from rclpy.parameter import Parameter

        parameters = [Parameter(name, value=value).to_parameter_msg()]
        return self.call(SetParameters, f"{node}/set_parameters", parameters=parameters).results[0]

    def close(self):
        """End the processes, and return the logs of any that a fault of ours has marked."""
        for process in self.processes.values():
            process.send_signal(signal.SIGCONT)
            process.terminate()
        for process in self.processes.values():
            with suppress(subprocess.TimeoutExpired):
                process.wait(20)
            process.kill()
            process.wait()
        self.node.destroy_node()
        return [self.log(name) for name in self.processes if "Traceback" in self.log(name)]


@pytest.fixture(scope="package")
def ros_context():
    rclpy = pytest.importorskip("rclpy")
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("ROS_AUTOMATIC_DISCOVERY_RANGE", "LOCALHOST")
        patch.setenv("ROS_DOMAIN_ID", str(DOMAIN))
        patch.delenv("ROS_STATIC_PEERS", raising=False)
        context = rclpy.Context()
        context.init(args=[])
        yield context
        context.try_shutdown()


def _rigs(ros_context, tmp_path_factory):
    made = []

    def make(robot, nodes=EVERY_NODE, prefix="", wait=True, **parameters):
        made.append(rig := Rig(ros_context, tmp_path_factory.mktemp("rig"), robot, prefix))
        for name in nodes:
            rig.start(name, **parameters)
        if wait:
            rig.wait_until_ready()
        return rig

    yield make
    faults = [log for rig in made for log in rig.close()]
    assert not faults, "\n".join(faults)


@pytest.fixture
def new_rig(ros_context, tmp_path_factory):
    """Start nodes for one test."""
    yield from _rigs(ros_context, tmp_path_factory)


@pytest.fixture(scope="module")
def shared_rig(ros_context, tmp_path_factory):
    """Start nodes for the tests of one file."""
    yield from _rigs(ros_context, tmp_path_factory)
