"""Our codes in the words of MoveIt and control_msgs: the names of their messages' constants."""

_MOVEIT_REQUESTS = {
    "ok": "SUCCESS",
    "invalid_group": "INVALID_GROUP_NAME",
    "invalid_link": "INVALID_LINK_NAME",
    "invalid_joints": "INVALID_ROBOT_STATE",
    "invalid_constraints": "INVALID_GOAL_CONSTRAINTS",
    "unknown_frame": "FRAME_TRANSFORM_FAILURE",
}
_NO_CONFIGURATION = ("unreachable", "limits", "inconsistent", "not_converged")
_MOVEIT_EXECUTION = {
    "succeeded": "SUCCESS",
    "canceled": "PREEMPTED",
    "preempted": "PREEMPTED",
    "path_tolerance": "CONTROL_FAILED",
    "goal_tolerance": "CONTROL_FAILED",
    "stale_feedback": "ROBOT_STATE_STALE",
    "no_feedback": "ROBOT_STATE_STALE",
    "conflicting_feedback": "UNABLE_TO_AQUIRE_SENSOR_DATA",
    "wrapped_feedback": "UNABLE_TO_AQUIRE_SENSOR_DATA",
    "no_clock": "ROBOT_STATE_STALE",
    "no_drives": "CONTROL_FAILED",
    "wrong_controller": "CONTROL_FAILED",
    "shutdown": "ABORT",
    "error": "FAILURE",
}
_CONTROLLER = {
    "succeeded": "SUCCESSFUL",
    "canceled": "SUCCESSFUL",
    "invalid_joints": "INVALID_JOINTS",
    "old_stamp": "OLD_HEADER_TIMESTAMP",
    "path_tolerance": "PATH_TOLERANCE_VIOLATED",
    "stale_feedback": "PATH_TOLERANCE_VIOLATED",
    "goal_tolerance": "GOAL_TOLERANCE_VIOLATED",
}


def moveit_request_code(code: str, *, inverse: bool) -> str:
    """Where nothing assembles, IK has no solution; any other service was given a bad state."""
    if code in _NO_CONFIGURATION:
        return "NO_IK_SOLUTION" if inverse else "INVALID_ROBOT_STATE"
    return _MOVEIT_REQUESTS.get(code, "FAILURE")


def moveit_execution_code(code: str) -> str:
    return _MOVEIT_EXECUTION.get(code, "INVALID_MOTION_PLAN")


def controller_code(code: str) -> str:
    """As joint_trajectory_controller: a cancel is no error, and a preempted goal is invalid."""
    return _CONTROLLER.get(code, "INVALID_GOAL")
