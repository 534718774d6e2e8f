"""MoveIt Servo's three topics, as targets for the follower. Read on the control loop's thread."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
from geometry_msgs.msg import PoseStamped, TwistStamped
from rclpy.qos import QoSProfile, ReliabilityPolicy

from hybrid_kinematics.errors import InputError
from hybrid_kinematics.motion.planning.refusal import Refusal
from hybrid_kinematics.motion.streaming.targets import Jog, PoseTarget, Target, Twist
from hybrid_kinematics.ros.conversions.messages import seconds, xyz
from hybrid_kinematics.ros.conversions.transformations import pose_matrix
from hybrid_kinematics.ros.plumbing.frames import Frames
from hybrid_kinematics.ros.plumbing.inbox import Inbox
from hybrid_kinematics.ros.plumbing.node import RobotNode

_LATEST = QoSProfile(depth=1, reliability=ReliabilityPolicy.BEST_EFFORT)


class ServoTopics:
    def __init__(self, node: RobotNode, frames: Frames) -> None:
        self._node, self._frames = node, frames
        self._inboxes: list[tuple[Inbox, Callable[[Any], Target]]] = [
            (Inbox(node, PoseStamped, "~/pose_target_cmds", _LATEST), self._pose),
            (Inbox(node, TwistStamped, "~/delta_twist_cmds", _LATEST), self._twist),
        ]
        if node.has("control_msgs", "delta_joint_cmds"):
            from control_msgs.msg import JointJog

            self._inboxes.append((Inbox(node, JointJog, "~/delta_joint_cmds", _LATEST), self._jog))

    def __iter__(self) -> Iterator[tuple[Target | Refusal, float]]:
        """What has come, or why it is no target, and its stamp."""
        for inbox, convert in self._inboxes:
            for message in inbox:
                try:
                    target: Target | Refusal = convert(message)
                except Exception as error:
                    target = Refusal(*self._node.explain(error))
                yield target, seconds(message.header.stamp)

    def _pose(self, message: PoseStamped) -> Target:
        pose = pose_matrix(message.pose.position, message.pose.orientation)
        frame = self._frames.base_from(message.header.frame_id, wait=False)
        return PoseTarget.of(pose if frame is None else frame @ pose)

    def _twist(self, message: TwistStamped) -> Target:
        """As in Servo, the frame gives the axes alone: the tool turns about its own origin."""
        in_tool = message.header.frame_id.lstrip("/") == self._node.names.tool
        twist = Twist.of(xyz(message.twist.linear) + xyz(message.twist.angular), in_tool)
        frame = None if in_tool else self._frames.base_from(message.header.frame_id, wait=False)
        if frame is None:
            return twist
        return Twist.of(np.ravel(twist.values.reshape(2, 3) @ frame[:3, :3].T))

    def _jog(self, message: Any) -> Target:
        names = [self._node.names.actuator(name) for name in message.joint_names]
        if len(message.velocities) != len(names):
            note = "; displacements are not taken" if len(message.displacements) else ""
            count = len(message.velocities)
            raise InputError(f"there are {count} velocities for {len(names)} joints{note}")
        if len(set(names)) < len(names):
            raise InputError("a joint is named twice")
        return Jog.of(self._node.robot, dict(zip(names, message.velocities)))
