"""A 0.5 Hz, 30 mm wave streamed at 100 Hz: what comes out on `commands`, and a tick's cost.

scripts/run python benchmarks/streaming.py [ROBOT...]
"""

from __future__ import annotations

import os
import subprocess
import sys
import time

import numpy as np

import hybrid_kinematics as hk
from hybrid_kinematics.geometry.vectors import Array
from hybrid_kinematics.motion.following.follower import Follower
from hybrid_kinematics.motion.streaming.targets import PoseTarget
from hybrid_kinematics.ros.starting.supervisor import ros_arguments

AMPLITUDE, FREQUENCY, SENDING, TICK = 0.03, 0.5, 0.01, 0.004
SECONDS, RUN_IN = 12.0, 2.0


def wave(robot: hk.Robot, when: float) -> Array:
    pose = robot.home.pose
    pose[2, 3] += AMPLITUDE * np.sin(2 * np.pi * FREQUENCY * when)
    return pose


def fitted(robot: hk.Robot, times: Array, commands: Array) -> str:
    """The amplitude and the lag of the sine that fits the commanded height best."""
    heights = robot.mechanism.follow_joints(commands, robot.home).poses[:, 2, 3]
    steady = (times > RUN_IN) & (times < SECONDS)
    phases = 2 * np.pi * FREQUENCY * times[steady]
    terms = np.c_[np.sin(phases), np.cos(phases), np.ones_like(phases)]
    sine, cosine, _ = np.linalg.lstsq(terms, heights[steady], rcond=None)[0]
    lag = -np.arctan2(cosine, sine) / (2 * np.pi * FREQUENCY)
    return f"amplitude {np.hypot(sine, cosine) / AMPLITUDE - 1:+.1%}, lag {1e3 * lag:.1f} ms"


def simulated(robot: hk.Robot) -> str:
    """A tick is all that the follower does in a period: feedback, any target, and the command."""
    follower, positions = Follower(robot), tuple(robot.home.joints.tolist())
    follower.warm_up()
    times, commands, costs, sent = np.arange(TICK, SECONDS, TICK), [], [], 0.0
    for now in times.tolist():
        pose = wave(robot, sent := sent + SENDING) if now >= sent + SENDING else None
        began = time.thread_time()
        follower.measure(robot.joint_names, positions)
        if pose is not None:
            follower.stream(PoseTarget.of(pose), now, sent)
        positions = follower.tick(now) or positions
        costs.append(time.thread_time() - began)
        commands.append(positions)
        while follower.state == "planning":
            time.sleep(0.001)
    follower.close()
    mean, worst = np.mean(costs), np.percentile(costs, 99)
    cost = f"{1e6 * mean:.0f} µs, {mean / TICK:.1%} of the period (99%: {1e6 * worst:.0f} µs)"
    return f"{fitted(robot, times, np.array(commands))}; a tick costs {cost}"


def through_nodes(robot: hk.Robot, source: str) -> str:
    """From the stamp of a target to the publication of a command."""
    import rclpy
    from geometry_msgs.msg import PoseStamped
    from std_msgs.msg import Float64MultiArray

    from hybrid_kinematics.ros.conversions.messages import time_message
    from hybrid_kinematics.ros.conversions.transformations import pose_message

    namespace = f"/wave_{os.getpid()}"
    arguments = ros_arguments({"robot": source}, {"__ns": namespace})
    processes = [
        subprocess.Popen([sys.executable, "-m", f"hybrid_kinematics.ros.{name}", *arguments])
        for name in ("mock_hardware", "trajectory_follower")
    ]
    rclpy.init()
    try:
        node = rclpy.create_node("sender", namespace=namespace)
        targets = node.create_publisher(PoseStamped, "trajectory_follower/pose_target_cmds", 1)
        queue = node.create_subscription(Float64MultiArray, "commands", lambda _: None, 50_000)

        def send(pose: Array, stamp: float) -> None:
            message = PoseStamped(pose=pose_message(pose))
            message.header.stamp = time_message(stamp)
            targets.publish(message)
            time.sleep(SENDING - time.time() % SENDING)

        deadline = time.monotonic() + 300
        while not queue.handle.take_message(Float64MultiArray, False):
            if time.monotonic() > deadline:
                raise TimeoutError("the follower sent no command")
            send(robot.home.pose, time.time())
        start, times, commands = time.time(), [], []
        while (now := time.time()) < start + SECONDS:
            send(wave(robot, now - start), now)
        while taken := queue.handle.take_message(Float64MultiArray, False):
            commands.append(taken[0].data)
            times.append(taken[1]["source_timestamp"] * 1e-9 - start)
        return fitted(robot, np.array(times), np.array(commands))
    finally:
        rclpy.shutdown()
        for process in processes:
            process.terminate()
            process.wait(30)


if __name__ == "__main__":
    os.environ["ROS_AUTOMATIC_DISCOVERY_RANGE"] = "LOCALHOST"
    for source in sys.argv[1:] or ["stewart"]:
        loaded = hk.load(source)
        print(f"{source}, on a simulated clock: {simulated(loaded)}", flush=True)
        print(f"{source}, through the nodes: {through_nodes(loaded, source)}", flush=True)
