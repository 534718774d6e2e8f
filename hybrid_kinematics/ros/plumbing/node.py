"""What the four nodes share: parameters, the robot, diagnostics and the spin."""

from __future__ import annotations

import math
import re
import shlex
import time
import traceback
from collections.abc import Callable
from typing import Any

from rcl_interfaces.msg import FloatingPointRange, IntegerRange, ParameterDescriptor
from rclpy.clock import Clock, ClockType
from rclpy.exceptions import ParameterException
from rclpy.executors import SingleThreadedExecutor
from rclpy.node import Node
from rclpy.qos import DurabilityPolicy, QoSProfile

import hybrid_kinematics as hk
from hybrid_kinematics.errors import InputError
from hybrid_kinematics.ros.plumbing.replies import Replies
from hybrid_kinematics.ros.starting.environment import has_module
from hybrid_kinematics.serving.failure import code_of
from hybrid_kinematics.serving.names import Names

BEAT = 0.05
"""Seconds of wall time between calls of `beat`."""
LATCHED = QoSProfile(depth=1, durability=DurabilityPolicy.TRANSIENT_LOCAL)


class RobotNode(Node):
    """A node for one robot. It declares its parameters, calls `load`, and only then advertises."""

    def __init__(self, name: str) -> None:
        super().__init__(name)
        self._began = time.monotonic()
        self.replies = Replies(self.may_stall, self.get_logger().warning)
        self._source = self.parameter("robot", "", "A shipped robot's name, or a robot file's path")
        self._prefix = self.parameter("prefix", "", "Put before each joint and frame name")
        if not self._source:
            raise InputError(
                "the parameter 'robot' is not set. Add `--ros-args -p robot:=ROBOT`, with the "
                f"path of a robot file or one of: {', '.join(hk.shipped_robots())}"
            )
        if re.search(r"\s|^/", self._prefix):
            raise InputError(f"the prefix '{self._prefix}' has a space, or starts with a slash")

    def parameter(
        self,
        name: str,
        default: Any,
        description: str,
        bounds: tuple[float, float] | None = None,
        *,
        read_only: bool = True,
    ) -> Any:
        """Declare a parameter and return its value. `250` will do where `250.0` is meant."""
        real = isinstance(default, float)
        descriptor = ParameterDescriptor(
            description=description, read_only=read_only, dynamic_typing=real
        )
        if bounds is not None and real:
            span = FloatingPointRange(from_value=bounds[0], to_value=bounds[1])
            descriptor.floating_point_range = [span]
        elif bounds is not None:
            descriptor.integer_range = [IntegerRange(from_value=bounds[0], to_value=bounds[1])]
        try:
            value = self.declare_parameter(name, default, descriptor).value
        except ParameterException as error:
            raise InputError(f"the parameter '{name}' is not valid: {error}") from None
        if not real:
            return value
        least, most = bounds or (-math.inf, math.inf)
        if type(value) not in (int, float) or not least <= value <= most:
            raise InputError(
                f"the parameter '{name}' must be a number from {least:g} to {most:g}, not {value!r}"
            )
        return float(value)

    def has(self, package: str, what: str) -> bool:
        """Whether an optional package is installed. If it is not, say what is off."""
        found = has_module(package)
        if not found:
            self.get_logger().info(f"{package} is not installed, so there is no {what}")
        return found

    def load(self, *, solving: bool = True, planning: bool = False) -> None:
        if hk.compiled():
            self.get_logger().info(
                f"Loading {self._source}; compiling its solvers the first time can take a minute"
            )
        elif solving:
            self.get_logger().warning(
                "Numba is missing or turned off, so the solvers run uncompiled and a goal waits "
                f"for seconds. To get it, run: hybrid-kinematics setup {shlex.quote(self._source)}"
            )
        self.robot = hk.load(self._source)
        self.names = Names(self.robot, self._prefix)
        if solving:
            self.robot.warm_up()
        if planning:
            from hybrid_kinematics.motion.timing import pacing

            pacing.warm_up()

    def now(self) -> float:
        return float(self.get_clock().now().nanoseconds * 1e-9)

    def begin(self) -> None:
        """Start threads. Unlike `__init__`, a signal cannot cut this short."""

    def beat(self) -> None:
        """Slow periodic work. It goes on while simulated time stands still."""

    def may_stall(self) -> bool:
        """Whether every thread may stand still for 0.1 s now, as when a reply is sent again."""
        return True

    def wind_down(self) -> None:
        """Finish after a signal. The node may still spin and publish."""

    def serve(self, until: Callable[[], bool]) -> None:
        self._spinner = SingleThreadedExecutor()
        self._spinner.add_node(self)
        # This timer also ends each wait, which lets Python run its signal handlers.
        steady = Clock(clock_type=ClockType.STEADY_TIME)
        self.create_timer(BEAT, self.beat, clock=steady)
        for service in self.services:
            self.replies.guard(service)
        self.create_timer(4 * BEAT, self.replies.resend, clock=steady)
        self.begin()
        seconds = time.monotonic() - self._began
        self.get_logger().info(f"After {seconds:.1f} s, {self.robot.name} is ready")
        self.spin(until)
        self.wind_down()

    def spin(self, until: Callable[[], bool]) -> None:
        while self.context.ok() and not until():
            try:
                self._spinner.spin_once()
            except Exception:  # such as a reply to a client that has gone
                self.log_fault()

    def soon(self, function: Callable[..., object], *arguments: object) -> None:
        """From any thread, have the executor's thread make a call."""
        self._spinner.create_task(function, *arguments)

    def explain(self, error: Exception) -> tuple[str, str]:
        """The code and message that tell a client of the exception being handled."""
        code = code_of(error)
        if code != "error":
            return code, str(error)
        self.log_fault()
        return code, f"internal error, {type(error).__name__}: {error}"

    def log_fault(self) -> None:
        self.get_logger().error(traceback.format_exc(), throttle_duration_sec=1.0)
