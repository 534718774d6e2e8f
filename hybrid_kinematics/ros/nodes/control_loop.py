"""The follower's state machine on a thread of its own, between `joint_states` and `commands`.

Merely receiving a long goal keeps the executor's thread busy for a second or more.
"""

from __future__ import annotations

import math
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from sensor_msgs.msg import JointState
from std_msgs.msg import Float64MultiArray

from hybrid_kinematics.motion.following.follower import Follower
from hybrid_kinematics.motion.following.monitor import STEADY_TIME
from hybrid_kinematics.ros.conversions.messages import doubles
from hybrid_kinematics.ros.plumbing.inbox import MEASUREMENTS, Inbox
from hybrid_kinematics.ros.plumbing.node import RobotNode
from hybrid_kinematics.ros.plumbing.ticker import Ticker


class ControlLoop:
    def __init__(
        self,
        node: RobotNode,
        follower: Follower,
        rate: float,
        feed: Callable[[Follower, float], None],
    ) -> None:
        """`feed` is called before each tick, with its time."""
        self._feed = feed
        self.time = 0.0
        """Of the latest tick, on the node's clock."""
        self.heard = threading.Event()
        """Set once every actuator has reported, and a second source has had time to show."""
        self._unheard = set(node.robot.joint_names)
        self._heard_at = math.inf
        self._follower = follower
        self._lock = threading.Lock()
        self._actuators = dict(zip(node.names.actuators, node.robot.joint_names))
        self._joint_states = Inbox(node, JointState, "joint_states", MEASUREMENTS)
        self._command = Float64MultiArray()
        self._commands = node.create_publisher(Float64MultiArray, "commands", 10)
        self._ticker = Ticker(node, rate, self._tick)

    @contextmanager
    def follower(self) -> Iterator[Follower]:
        """Use the state machine between two ticks. Be brief: the next one waits."""
        with self._lock:
            yield self._follower

    def start(self) -> None:
        self._ticker.start()

    def close(self) -> None:
        self._ticker.stop()
        self._follower.close()

    def _tick(self, now: float) -> None:
        with self._lock:
            for state in self._joint_states:
                names = [self._actuators.get(name, "") for name in state.name]
                self._follower.measure(names, state.position, state.velocity)
                if self._unheard:
                    self._unheard.difference_update(names)
                    if not self._unheard:
                        self._heard_at = time.monotonic() + STEADY_TIME
            if not self.heard.is_set() and time.monotonic() > self._heard_at:
                self.heard.set()
            self.time = now
            self._feed(self._follower, now)
            positions = self._follower.tick(now)
        if positions is not None:
            self._command.data = doubles(positions)
            self._commands.publish(self._command)
