"""For clients: the message of a path, such as one from `load_path`."""

from hybrid_kinematics.ros.conversions.paths import path_message, tool_path

__all__ = ["path_message", "tool_path"]
