"""One node's line on /diagnostics."""

from __future__ import annotations

import time

from diagnostic_msgs.msg import DiagnosticArray, DiagnosticStatus, KeyValue

from hybrid_kinematics.ros.plumbing.node import RobotNode
from hybrid_kinematics.serving.health import Health

PERIOD = 1.0


class Diagnostics:
    def __init__(self, node: RobotNode) -> None:
        self._node = node
        self._publisher = node.create_publisher(DiagnosticArray, "/diagnostics", 10)
        self._level: int | None = None
        self._due = 0.0

    def report(self, health: Health) -> None:
        """Publish when the level changes, and otherwise once a second."""
        now = time.monotonic()
        if health.level == self._level and now < self._due:
            return
        self._level, self._due = health.level, now + PERIOD
        status = DiagnosticStatus(
            level=bytes([health.level]),
            name=self._node.get_fully_qualified_name().lstrip("/"),
            message=health.message,
            hardware_id=self._node.names.prefix + self._node.robot.name,
            values=[KeyValue(key=key, value=value) for key, value in health.values.items()],
        )
        message = DiagnosticArray(status=[status])
        message.header.stamp = self._node.get_clock().now().to_msg()
        self._publisher.publish(message)
