"""Other frames, through tf2_ros where it is installed."""

from __future__ import annotations

import threading
import time

from rclpy.clock import JumpThreshold
from rclpy.duration import Duration
from rclpy.qos import DurabilityPolicy, QoSProfile
from rclpy.time import Time

from hybrid_kinematics.motion.paths.poses import Array
from hybrid_kinematics.ros.conversions.transformations import pose_matrix
from hybrid_kinematics.ros.plumbing.inbox import Inbox
from hybrid_kinematics.ros.plumbing.node import RobotNode
from hybrid_kinematics.serving.failure import RequestError

FIRST_WAIT = 2.0
"""Seconds that a new listener may need to hear the frames that exist."""


class Frames:
    """Listens from the first request in another frame on: reading /tf in Python is costly."""

    def __init__(self, node: RobotNode) -> None:
        self._node = node
        self._available = node.has("tf2_ros", "transform from other frames")
        self._listening_since: float | None = None
        self._lock = threading.RLock()

    def base_from(self, frame: str, wait: bool = True) -> Array | None:
        """The frame's latest pose in the base frame, or None if it is the base frame."""
        names = self._node.names
        if names.is_base(frame):
            return None
        failure = f"cannot transform from the frame '{frame[:80]}' to '{names.base}'"
        if not self._available:
            raise RequestError("unknown_frame", f"{failure}: tf2_ros is not installed")
        if not wait and self._listening_since is None:  # even importing takes many ticks
            self._node.soon(self._listen)
            raise RequestError("unknown_frame", f"{failure}: no transforms have been heard yet")
        from tf2_ros import TransformException

        patience = self._listen() + FIRST_WAIT if wait else 0.0
        while True:
            self.catch_up()
            try:
                found = self._buffer.lookup_transform(names.base, frame.lstrip("/"), Time())
            except TransformException as error:
                if time.monotonic() > patience:
                    raise RequestError("unknown_frame", f"{failure}: {error}"[:400]) from None
                time.sleep(0.01)
            else:
                return pose_matrix(found.transform.translation, found.transform.rotation)

    def catch_up(self) -> None:
        if self._listening_since is None:
            return
        with self._lock:
            for inbox, store in self._sources:
                for message in inbox:
                    for transform in message.transforms:
                        store(transform, "tf")

    def _listen(self) -> float:
        from tf2_msgs.msg import TFMessage
        from tf2_ros import Buffer

        with self._lock:
            if self._listening_since is None:
                self._buffer = buffer = Buffer()
                static = QoSProfile(depth=100, durability=DurabilityPolicy.TRANSIENT_LOCAL)
                self._sources = [
                    (
                        Inbox(self._node, TFMessage, "/tf", QoSProfile(depth=100)),
                        buffer.set_transform,
                    ),
                    (
                        Inbox(self._node, TFMessage, "/tf_static", static),
                        buffer.set_transform_static,
                    ),
                ]
                self._listening_since = time.monotonic()
                # `Buffer(node=...)` is meant to do this, but in tf2_ros 0.36.4 its callback raises.
                back = JumpThreshold(
                    min_forward=None, min_backward=Duration(nanoseconds=-1), on_clock_change=True
                )
                clock = self._node.get_clock()
                self._jumps = clock.create_jump_callback(back, post_callback=self._forget)
            return self._listening_since

    def _forget(self, _: object) -> None:
        """After a simulator's reset, the old transforms would be the latest. Static ones stay."""
        with self._lock:
            self.catch_up()
            self._buffer.clear()
            self._listening_since = time.monotonic()
