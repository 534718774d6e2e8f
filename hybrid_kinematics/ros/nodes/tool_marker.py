"""`tool_marker`: a handle on the tool in RViz. While it is held, its pose is streamed."""

from __future__ import annotations

import math
import time

from geometry_msgs.msg import PoseStamped, Quaternion
from rclpy.qos import QoSProfile
from std_msgs.msg import Header
from visualization_msgs.msg import InteractiveMarker
from visualization_msgs.msg import InteractiveMarkerControl as Control
from visualization_msgs.msg import InteractiveMarkerFeedback as Feedback

from hybrid_kinematics.errors import InputError
from hybrid_kinematics.mechanism.design import AXIS_TASKS, shifts_of
from hybrid_kinematics.motion.paths.poses import Array
from hybrid_kinematics.ros.conversions.messages import pose_rows
from hybrid_kinematics.ros.plumbing.inbox import Inbox
from hybrid_kinematics.ros.plumbing.node import RobotNode
from hybrid_kinematics.ros.starting.environment import has_module

NAME = "tool_marker"
PERIOD = 0.02
LOST = 1.0
"""Seconds of silence that count as letting go. RViz reports a held marker four times a second."""
_UNSEEN = 1e-4
_HALF = math.sqrt(0.5)
_AXES = (
    Quaternion(w=1.0),
    Quaternion(z=_HALF, w=_HALF),
    Quaternion(y=-_HALF, w=_HALF),
)
"""A control acts along its own X axis. These turn that onto X, Y and Z."""


class ToolMarker(RobotNode):
    def __init__(self) -> None:
        super().__init__(NAME)
        if not has_module("interactive_markers"):
            raise InputError("install the ROS package interactive_markers, or set marker:=false")
        from interactive_markers import InteractiveMarkerServer

        self.load(solving=False)
        self._target: PoseStamped | None = None
        self._heard = -math.inf
        self._poses = Inbox(self, PoseStamped, "tool_pose", QoSProfile(depth=1))
        self._targets = self.create_publisher(
            PoseStamped, "trajectory_follower/pose_target_cmds", 1
        )
        self._server = InteractiveMarkerServer(self, NAME, feedback_sub_qos=QoSProfile(depth=20))
        self._shown = False
        self._at: Array | None = None
        self.create_timer(PERIOD, self._send)

    def beat(self) -> None:
        """The marker rides on the tool, so a drag always begins where the robot is."""
        for tool in self._poses:
            if not self._shown:
                self._server.insert(self._marker(tool), feedback_callback=self._on_feedback)
                self._shown = True
            elif self._target is None:
                # Only changes are sent: an RViz that misses one of many updates starts afresh.
                at = pose_rows([tool.pose])
                if self._at is None or abs(at - self._at).max() > _UNSEEN:
                    self._server.setPose(NAME, tool.pose)
                    self._at = at
            self._server.applyChanges()

    def wind_down(self) -> None:
        self._server.shutdown()

    def _marker(self, tool: PoseStamped) -> InteractiveMarker:
        task = self.robot.task
        turns = 0 if task == "position" else 2 if task in AXIS_TASKS else 3
        moves = [
            Control(
                name=f"move_{'xyz'[axis]}",
                orientation=_AXES[axis],
                orientation_mode=Control.FIXED,
                interaction_mode=Control.MOVE_AXIS,
            )
            for axis in shifts_of(task)
        ]
        rings = [
            Control(name=f"turn_{letter}", orientation=axis, interaction_mode=Control.ROTATE_AXIS)
            for letter, axis in zip("xyz", _AXES[:turns])
        ]
        header, size = Header(frame_id=self.names.base), float(self.robot.design.size)
        return InteractiveMarker(
            header=header, name=NAME, pose=tool.pose, scale=size / 2, controls=moves + rings
        )

    def _on_feedback(self, feedback: Feedback) -> None:
        self._heard = time.monotonic()
        if feedback.event_type == Feedback.POSE_UPDATE:
            header = Header(frame_id=feedback.header.frame_id)
            self._target, self._at = PoseStamped(header=header, pose=feedback.pose), None
        elif feedback.event_type == Feedback.MOUSE_UP:
            self._target = None

    def _send(self) -> None:
        if time.monotonic() - self._heard > LOST:
            self._target = None
        if self._target is not None:
            self._target.header.stamp = self.get_clock().now().to_msg()
            self._targets.publish(self._target)


create = ToolMarker
