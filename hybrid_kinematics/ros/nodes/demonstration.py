"""The demonstration's client: call the IK service, send the path, measure how it was followed."""

import time
from collections.abc import Callable
from typing import Any

import rclpy
from geometry_msgs.msg import Pose, PoseStamped
from hybrid_kinematics_interfaces.action import FollowTrajectory
from hybrid_kinematics_interfaces.srv import SolveIK
from rclpy.action import ActionClient
from rclpy.executors import SingleThreadedExecutor
from rclpy.node import Node
from rclpy.signals import SignalHandlerOptions
from std_msgs.msg import Header

from hybrid_kinematics import Robot, load
from hybrid_kinematics.errors import HybridKinematicsError
from hybrid_kinematics.motion import JointPath, demonstration_path
from hybrid_kinematics.ros.conversions.paths import path_message, trajectory_message
from hybrid_kinematics.ros.starting.demo_tracking import tracking_error
from hybrid_kinematics.serving.names import Names

START_DEADLINE = 300.0  # s; the nodes may have to compile their kernels
SILENCE_DEADLINE = 60.0  # s without a reply or feedback


class Interrupted(Exception):
    """SIGINT or SIGTERM arrived."""


def _goal_of(robot: Robot) -> FollowTrajectory.Goal:
    path = demonstration_path(robot)
    if isinstance(path, JointPath):
        return FollowTrajectory.Goal(trajectory=trajectory_message(path, Names(robot)))
    return FollowTrajectory.Goal(path=path_message(path))


class Demonstration(Node):
    def __init__(self, interrupted: Callable[[], bool]) -> None:
        super().__init__("demo")
        self.repeat = self.declare_parameter("repeat", False).value
        self._interrupted = interrupted
        self._robot = load(self.declare_parameter("robot", "").value)
        self._goal = _goal_of(self._robot)
        self._ik = self.create_client(SolveIK, "solve_ik")
        self._follower = ActionClient(self, FollowTrajectory, "follow_trajectory")
        self.create_subscription(PoseStamped, "tool_pose", self._on_tool_pose, 100)
        self._spinner = SingleThreadedExecutor()
        self._spinner.add_node(self)
        self._tool_pose: PoseStamped | None = None
        self._measured: list[list[float]] = []
        self._commanded: list[list[float]] = []
        self._last_news = time.monotonic()

    def wait_for_nodes(self) -> None:
        self._wait("ik_service", self._ik.service_is_ready, START_DEADLINE)
        self._wait("trajectory_follower", self._follower.server_is_ready, START_DEADLINE)
        self._wait("tool_pose", lambda: self._tool_pose is not None, START_DEADLINE)

    def solve_ik(self) -> None:
        reply = self._reply("solve_ik", self._ik.call_async(SolveIK.Request(pose=self._tool_pose)))
        if not reply.success:
            raise HybridKinematicsError(f"solve_ik failed ({reply.code}): {reply.message}")
        width = max(9, *(len(name) + 2 for name in reply.joint_names))
        rows = ["solve_ik at the tool's present pose, in m and rad:"]
        rows.append("".join(f"{name:>{width}}" for name in [*reply.joint_names, "margin"]))
        for solution in reply.solutions:
            values = [*solution.positions, solution.margin]
            rows.append("".join(f"{value:{width}.4f}" for value in values))
        print("\n".join(rows), flush=True)

    def follow_path(self) -> None:
        if self.count_publishers(self.resolve_topic_name("joint_states")) > 1:
            raise HybridKinematicsError(
                "something besides the mock hardware publishes joint_states here, and it may be a "
                "real machine. Give the demonstration a namespace of its own."
            )
        print(f"Following the demonstration path of {self._robot.name}...", flush=True)
        self._measured.clear()
        self._commanded.clear()
        sent = self._follower.send_goal_async(self._goal, self._on_feedback)
        handle = self._reply("follow_trajectory", sent)
        if not handle.accepted:
            raise HybridKinematicsError("the goal was rejected")
        result = self._reply("the goal's result", handle.get_result_async()).result
        if not result.success:
            raise HybridKinematicsError(f"the goal failed ({result.code}): {result.message}")
        error = tracking_error(self._commanded, self._measured)
        seconds = self._commanded[-1][0] - self._commanded[0][0]
        print(f"The goal succeeded after {seconds:.1f} s.\n{error}", flush=True)

    def _on_tool_pose(self, message: PoseStamped) -> None:
        self._tool_pose = message
        self._measured.append(_row(message.header, message.pose))

    def _on_feedback(self, message: Any) -> None:
        self._last_news = time.monotonic()
        if message.feedback.state != "waiting":
            self._commanded.append(_row(message.feedback.header, message.feedback.desired_pose))

    def _reply(self, what: str, future: Any) -> Any:
        self._wait(what, future.done, SILENCE_DEADLINE)
        return future.result()

    def _wait(self, what: str, done: Callable[[], bool], patience: float) -> None:
        self._last_news = time.monotonic()
        while not done():
            if self._interrupted():
                raise Interrupted
            if time.monotonic() - self._last_news > patience:
                raise HybridKinematicsError(f"waited {patience:g} s in vain for {what}")
            self._spinner.spin_once(timeout_sec=0.05)


def _row(header: Header, pose: Pose) -> list[float]:
    p, q = pose.position, pose.orientation
    return [header.stamp.sec + 1e-9 * header.stamp.nanosec, p.x, p.y, p.z, q.x, q.y, q.z, q.w]


def demonstrate(interrupted: Callable[[], bool]) -> int:
    """Return the exit code, or raise the reason for a failure."""
    rclpy.init(signal_handler_options=SignalHandlerOptions.NO)
    try:
        node = Demonstration(interrupted)
        node.wait_for_nodes()
        node.solve_ik()
        node.follow_path()
        while node.repeat:
            node.follow_path()
    except Interrupted:
        return 0 if node.repeat else 130
    finally:
        rclpy.try_shutdown()
    return 0
