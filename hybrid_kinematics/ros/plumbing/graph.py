"""What the ROS graph says of a node's topics, in words for its messages."""

from __future__ import annotations

from typing import Any

from rclpy.node import Node


def node_name(endpoint: Any) -> str:
    """The full name of the node that owns a publisher or a subscription."""
    return f"{endpoint.node_namespace.rstrip('/')}/{endpoint.node_name}"


def with_rivals(node: Node, topic: str, text: str) -> str | None:
    """`text` and the topic's publishers, if it has several."""
    several = node.count_publishers(node.resolve_topic_name(topic)) > 1
    return with_publishers(node, topic, text) if several else None


def with_publishers(node: Node, topic: str, text: str) -> str:
    """`text`, and who publishes the topic."""
    topic = node.resolve_topic_name(topic)
    names = sorted(node_name(found) for found in node.get_publishers_info_by_topic(topic))
    if not names:
        return f"{text}; nothing publishes {topic}"
    return f"{text}; {topic} is published by {' and '.join(names)}"


def missing_clock(node: Node) -> str | None:
    """Why simulated time has not begun, if it has not."""
    clock = node.get_clock()
    if not clock.ros_time_is_active or clock.now().nanoseconds:
        return None
    return with_publishers(node, "/clock", "use_sim_time is set, but no time has come")
