"""What a node's diagnostics say."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from hybrid_kinematics.motion.following.goals import Outcome
    from hybrid_kinematics.robot import Robot
    from hybrid_kinematics.serving.tracking import Tracker

FINE, WARNING, ERROR, STALE = range(4)
"""The levels of diagnostic_msgs."""

_FAULTS = ("path_tolerance", "goal_tolerance", "stale_feedback", "error")
_ORDINARY = ("succeeded", "canceled", "preempted")


@dataclass(frozen=True)
class Health:
    level: int
    message: str
    values: dict[str, str] = field(default_factory=dict)


def tracking_health(
    robot: Robot, tracker: Tracker, problem: str, timeout: float, margin_warning: float
) -> Health:
    """`problem` is the latest cause of a withheld pose, since the report before this one."""
    if problem:
        return Health(ERROR, f"no pose: {problem}")
    if silent := tracker.silent(timeout):
        return Health(STALE, f"no position of {', '.join(silent)} for {timeout:g} s")
    configuration = tracker.configuration
    singularity = robot.singularity(configuration)
    values = {
        "margin": f"{singularity.margin:.6g}",
        "nearest_singularity": str(singularity.nearest),
        "branch": configuration.branch,
        "residual": f"{configuration.residual:.3g}",
    }
    limits = zip(robot.joint_names, configuration.joints, robot.limits.lower, robot.limits.upper)
    for name, value, lower, upper in limits:
        if not lower <= value <= upper:
            message = f"{name} is at {value:.5g}, outside its limits {lower:.5g} to {upper:.5g}"
            return Health(WARNING, message, values)
    if singularity.margin < margin_warning:
        return Health(WARNING, f"margin {singularity.margin:.3g}: {singularity.nearest}", values)
    return Health(FINE, "tracking", values)


def follower_health(state: str, last: Outcome | None) -> Health:
    """The last goal's failure stays on show until another goal starts to move."""
    values = {"state": state, "last_result": last.code if last else ""}
    if last is None or last.code in _ORDINARY:
        return Health(FINE, state, values)
    return Health(ERROR if last.code in _FAULTS else WARNING, last.message, values)
