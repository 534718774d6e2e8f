"""Subscriptions that are read when their owner wants, not when a message comes."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from rclpy.callback_groups import ReentrantCallbackGroup
from rclpy.node import Node
from rclpy.qos import QoSProfile, ReliabilityPolicy

MEASUREMENTS = QoSProfile(depth=200, reliability=ReliabilityPolicy.BEST_EFFORT)
"""Best effort matches every publisher, and never makes a hardware driver wait for us."""


class _NeverRuns(ReentrantCallbackGroup):
    def can_execute(self, entity: object) -> bool:
        return False


class Inbox:
    """Waking rclpy's executor costs ten times as much as taking a message, and needs its thread."""

    def __init__(self, node: Node, kind: type, topic: str, qos: QoSProfile) -> None:
        self.subscription = node.create_subscription(
            kind, topic, lambda message: None, qos, callback_group=_NeverRuns()
        )

    def __iter__(self) -> Iterator[Any]:
        return waiting_messages(self.subscription)


def waiting_messages(subscription: Any) -> Iterator[Any]:
    """Take what has arrived, oldest first. One queue's length is the most, so a flood ends too."""
    for _ in range(subscription.qos_profile.depth):
        with subscription.handle:
            taken = subscription.handle.take_message(subscription.msg_type, False)
        if taken is None:
            return
        yield taken[0]
