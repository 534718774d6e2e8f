"""A periodic thread, for a loop that must not wait for the executor's other work."""

from __future__ import annotations

import threading
import time
from collections.abc import Callable

from rclpy.clock import JumpThreshold
from rclpy.duration import Duration

from hybrid_kinematics.ros.plumbing.graph import missing_clock
from hybrid_kinematics.ros.plumbing.node import RobotNode

CLOCK_WAIT = 5.0
"""Seconds after which a missing /clock is logged."""


class Ticker:
    """Calls `tick(seconds on the node's clock)` at a rate, in simulated time where that is on."""

    def __init__(self, node: RobotNode, rate: float, tick: Callable[[float], None]) -> None:
        self._node = node
        self._clock = node.get_clock()
        self._period = 1 / rate
        self._tick = tick
        self._stopping = False
        self._clock_moved = threading.Event()
        any_step = JumpThreshold(
            min_forward=Duration(nanoseconds=1), min_backward=Duration(nanoseconds=-1)
        )
        self._jumps = self._clock.create_jump_callback(
            any_step, post_callback=lambda _: self._clock_moved.set()
        )
        self._thread = threading.Thread(target=self._loop, name="ticker", daemon=True)

    def start(self) -> None:
        self._thread.start()

    def stop(self) -> None:
        self._stopping = True
        self._clock_moved.set()
        self._thread.join()
        self._jumps.unregister()

    def _loop(self) -> None:
        due, complain_at = 0.0, time.monotonic() + CLOCK_WAIT
        while not self._stopping:
            simulated = self._clock.ros_time_is_active
            self._clock_moved.clear()
            now = self._node.now() if simulated else time.monotonic()
            if not -self._period < due - now < 2 * self._period:
                due = now  # ticks that were missed are not made up in a burst
            if simulated and (now == 0 or now < due - 1e-9):
                if time.monotonic() > complain_at and (problem := missing_clock(self._node)):
                    self._node.get_logger().warning(f"Standing still: {problem}")
                    complain_at += 6 * CLOCK_WAIT
                self._clock_moved.wait(0.1)
                continue
            if not simulated and now < due:
                time.sleep(due - now)
            due += self._period
            try:
                self._tick(self._node.now())
            except Exception:
                self._node.log_fault()
