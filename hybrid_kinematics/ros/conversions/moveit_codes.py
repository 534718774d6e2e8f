"""MoveIt's error codes as a message. Needs moveit_msgs."""

from moveit_msgs.msg import MoveItErrorCodes


def error_codes(constant: str, message: str, source: str) -> MoveItErrorCodes:
    return MoveItErrorCodes(val=getattr(MoveItErrorCodes, constant), message=message, source=source)
