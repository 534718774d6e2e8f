"""Time the nodes over loopback DDS, each beside the simplest rclpy program that could do its job.

    scripts/run python benchmarks/ros_nodes.py [ROBOT ...]

Run it on an otherwise idle machine. It takes about three minutes a robot.
"""

import argparse
import os
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple

import numpy as np
import psutil
import rclpy
from geometry_msgs.msg import PoseStamped
from hybrid_kinematics_interfaces.action import FollowTrajectory
from hybrid_kinematics_interfaces.srv import SolveIK
from rclpy.action import ActionClient
from rclpy.executors import SingleThreadedExecutor
from rclpy.node import Node
from rclpy.signals import SignalHandlerOptions
from sensor_msgs.msg import JointState
from std_msgs.msg import Float64MultiArray

import hybrid_kinematics as hk
from hybrid_kinematics.motion import ToolPath, Waypoints, demonstration_path, plan
from hybrid_kinematics.ros.conversions.messages import doubles
from hybrid_kinematics.ros.conversions.paths import path_message
from hybrid_kinematics.ros.conversions.transformations import pose_message
from hybrid_kinematics.ros.plumbing.inbox import Inbox
from hybrid_kinematics.ros.starting.supervisor import Supervisor, ros_arguments

DEADLINE = 600.0
CALLS = 3000
FOLLOWER_RATE = 250.0
IK_RATE = 200.0


class Row(NamedTuple):
    work: str
    ours: str
    against: str
    ratio: float
    target: str


class Bench:
    """A client, and the processes that it measures, in a namespace of their own."""

    def __init__(self, source: str, supervisor: Supervisor) -> None:
        self.source, self.robot, self.supervisor = source, hk.load(source), supervisor
        self.namespace = f"/bench_{time.monotonic_ns()}"
        self.node = Node("client", namespace=self.namespace)
        self.executor = SingleThreadedExecutor()
        self.executor.add_node(self.node)
        self.request = SolveIK.Request(pose=PoseStamped(pose=pose_message(self.robot.home.pose)))

    def start(self, *names: str) -> None:
        arguments = ros_arguments({"robot": self.source}, {"__ns": self.namespace})
        arguments += ["--log-level", "error"]
        for name in names:
            if name in PEERS:
                self.supervisor.start(name, [sys.executable, __file__, "--peer", name, *arguments])
            else:
                self.supervisor.start_node(name, arguments)

    def wait(self, done: Callable[[], Any]) -> None:
        deadline = time.monotonic() + DEADLINE
        while not done():
            if self.supervisor.signal_received or time.monotonic() > deadline:
                sys.exit("interrupted, or a node does not answer")
            self.executor.spin_once(timeout_sec=0.02)

    def finish(self, future: Any) -> Any:
        self.wait(future.done)
        return future.result()

    def client(self, name: str) -> Any:
        client = self.node.create_client(SolveIK, name)
        self.wait(client.service_is_ready)
        return client

    def queue(self, kind: type, topic: str) -> Inbox:
        """Collect a topic without waking this process, so that it disturbs nothing."""
        inbox = Inbox(self.node, kind, topic, rclpy.qos.QoSProfile(depth=5000))
        self.wait(inbox.subscription.get_publisher_count)
        return inbox


@contextmanager
def running(source: str, *names: str, **variables: str) -> Iterator[Bench]:
    with Supervisor({**os.environ, **variables}) as supervisor:
        bench = Bench(source, supervisor)
        bench.start(*names)
        yield bench
        bench.node.destroy_node()


def ready_reply(node: Node) -> None:
    """Ask the real service once, then hand out that reply."""
    robot = hk.load(node.declare_parameter("robot", "").value)
    client = node.create_client(SolveIK, "solve_ik")
    client.wait_for_service()
    asked = client.call_async(SolveIK.Request(pose=PoseStamped(pose=pose_message(robot.home.pose))))
    rclpy.spin_until_future_complete(node, asked)
    node.destroy_client(client)
    reply = asked.result()
    node.create_service(SolveIK, "ready_reply", lambda request, _: reply)


def bare_timer(node: Node) -> None:
    publisher = node.create_publisher(Float64MultiArray, "bare_commands", 10)
    command = Float64MultiArray(data=[0.0] * 6)
    node.create_timer(1 / FOLLOWER_RATE, lambda: publisher.publish(command))


PEERS = {"ready_reply": ready_reply, "bare_timer": bare_timer}


def round_trip(source: str) -> list[Row]:
    with running(source, "ik_service", "ready_reply") as bench:
        clients = [bench.client("solve_ik"), bench.client("ready_reply")]
        times = np.empty((CALLS, 2))
        for call, which in np.ndindex(times.shape):  # in turn, so that both meet the same noise
            began = time.perf_counter()
            reply = bench.finish(clients[which].call_async(bench.request))
            times[call, which] = time.perf_counter() - began
            assert reply.success, reply.message
    ours, peer = 1e3 * np.median(times, axis=0)
    against = f"{peer:.3f} ms, a ready reply"
    return [Row("solve_ik round trip, median", f"{ours:.3f} ms", against, ours / peer, "<= 1.3")]


def publisher_at_1_khz(source: str, seconds: float) -> list[Row]:
    with running(source, "fk_publisher") as bench:
        motion = plan(bench.robot, demonstration_path(bench.robot), bench.robot.home)
        there = motion.sample(step=0.001).positions
        loop = [doubles(row) for row in (*there, *there[::-1])]
        states = bench.node.create_publisher(JointState, "joint_states", 100)
        topics = [
            bench.queue(PoseStamped, "tool_pose"),
            bench.queue(JointState, "joint_states_full"),
        ]
        bench.wait(states.get_subscription_count)
        time.sleep(1.0)
        [process] = [p for p in psutil.Process().children() if "fk_publisher" in str(p.cmdline())]
        state, count, received = (
            JointState(name=bench.robot.joint_names),
            int(1000 * seconds),
            [0, 0],
        )
        began, memory = time.monotonic(), []
        for index in range(count):
            time.sleep(max(0.0, began + index / 1000 - time.monotonic()))
            state.position = loop[index % len(loop)]
            states.publish(state)
            if index in (count // 10, count - 1):
                memory.append(process.memory_info().rss / 2**20)
            if index % 10 == 0 or index == count - 1:
                time.sleep(0.3 * (index == count - 1))
                received = [n + len(_sent_times(topic)) for n, topic in zip(received, topics)]
    work, (early, late) = f"fk_publisher, 1 kHz for {seconds:g} s", memory
    return [
        Row(work, f"{min(received)} out", f"{count} in", min(received) / count, ">= 0.99"),
        Row(
            "  its memory at the end", f"{late:.1f} MB", f"{early:.1f} MB, early", late / early, "1"
        ),
    ]


def follower_period(source: str) -> list[Row]:
    names = ("trajectory_follower", "mock_hardware", "ik_service", "bare_timer")
    with running(source, *names) as bench:
        solve_ik = bench.client("solve_ik")
        follower = ActionClient(bench.node, FollowTrajectory, "follow_trajectory")
        bench.wait(follower.server_is_ready)
        topics = [bench.queue(Float64MultiArray, name) for name in ("commands", "bare_commands")]
        demonstration = demonstration_path(bench.robot)
        motion = plan(bench.robot, demonstration, bench.robot.home)
        poses = motion.sample(np.linspace(0, motion.duration, 100_001)[1:]).poses
        waypoints = Waypoints(poses, np.linspace(0, 2 * motion.duration, 100_001)[1:])
        goals = {
            "follower period, p99, under IK calls": demonstration,
            "  and a goal of 100,000 points": ToolPath(waypoints, start=bench.robot.home.pose),
        }
        rows = []
        for work, path in goals.items():
            goal = FollowTrajectory.Goal(path=path_message(path))
            for topic in topics:
                _sent_times(topic)
            ending = bench.finish(follower.send_goal_async(goal)).get_result_async()
            sent: list[list[float]] = [[], []]
            while not ending.done():
                bench.finish(solve_ik.call_async(bench.request))
                for times, topic in zip(sent, topics):
                    times += _sent_times(topic)
                time.sleep(1 / IK_RATE)
            if not ending.result().result.success:
                sys.exit(f"the goal failed: {ending.result().result.message}")
            periods = [1e3 * np.diff(times) for times in sent]
            ours, peer = (np.percentile(period, 99) for period in periods)
            shown = [f"{np.percentile(p, 99):.2f} ms (worst {p.max():.0f})" for p in periods]
            rows.append(Row(work, shown[0], f"{shown[1]}, a bare timer", ours / peer, "<= 1.5"))
    return rows


def _sent_times(inbox: Inbox) -> list[float]:
    """When each waiting message was published, in seconds. The messages are never decoded."""
    subscription, times = inbox.subscription, []
    while taken := subscription.handle.take_message(subscription.msg_type, True):
        times.append(taken[1]["source_timestamp"] * 1e-9)
    return times


def seconds_to_first_reply(source: str, **variables: str) -> float:
    with running(source, **variables) as bench:
        began = time.monotonic()
        bench.start("ik_service")
        assert bench.finish(bench.client("solve_ik").call_async(bench.request)).success
        return time.monotonic() - began


def warm_start(source: str) -> list[Row]:
    times = [seconds_to_first_reply(source) for _ in range(5)]
    median = float(np.median(times))
    shown = f"{median:.1f} s (worst {max(times):.1f})"
    return [Row("first reply, warm cache, median", shown, "3 s", median / 3, "<= 1")]


def cold_start(source: str) -> list[Row]:
    with tempfile.TemporaryDirectory() as empty:
        seconds = seconds_to_first_reply(source, NUMBA_CACHE_DIR=empty)
    return [Row("first reply, no cache", f"{seconds:.1f} s", "60 s", seconds / 60, "<= 1")]


def measure(source: str, seconds: float, cold: bool) -> list[Row]:
    rows = round_trip(source) + publisher_at_1_khz(source, seconds) + follower_period(source)
    return rows + warm_start(source) + (cold_start(source) if cold else [])


def main(arguments: list[str] | None = None) -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("robots", nargs="*", default=hk.shipped_robots(), metavar="ROBOT")
    parser.add_argument("--seconds", type=float, default=60.0, help="how long to feed 1 kHz")
    parser.add_argument("--skip-cold", action="store_true", help="do not time a first compilation")
    options = parser.parse_args(arguments)
    os.environ.update(
        ROS_AUTOMATIC_DISCOVERY_RANGE="LOCALHOST", ROS_DOMAIN_ID=str(81 + os.getpid() % 6)
    )
    os.environ.pop("ROS_STATIC_PEERS", None)
    rclpy.init(args=[], signal_handler_options=SignalHandlerOptions.NO)
    try:
        for source in options.robots:
            rows = measure(source, options.seconds, not options.skip_cold)
            print(f"\n{source:<38}{'ours':<22}{'against':<36}{'ratio':>6}  target")
            for work, ours, against, ratio, target in rows:
                print(f"{work:<38}{ours:<22}{against:<36}{ratio:6.3f}  {target}", flush=True)
    finally:
        rclpy.try_shutdown()
    return 0


def run_peer(name: str) -> None:
    rclpy.init(signal_handler_options=SignalHandlerOptions.NO)  # SIGTERM simply ends it
    node = Node(name)
    PEERS[name](node)
    rclpy.spin(node)


if __name__ == "__main__":
    sys.exit(run_peer(sys.argv[2]) if sys.argv[1:2] == ["--peer"] else main())
