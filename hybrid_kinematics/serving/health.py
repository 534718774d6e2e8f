"""What a node's diagnostics say."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from hybrid_kinematics.motion.following.goals import Outcome, StreamStatus
    from hybrid_kinematics.robot import Robot
    from hybrid_kinematics.serving.tracking import Tracker

FINE, WARNING, ERROR, STALE = range(4)
"""The levels of diagnostic_msgs."""

_FAULTS = ("path_tolerance", "goal_tolerance", "stale_feedback", "error")
_ORDINARY = ("succeeded", "canceled", "preempted", "silence")
_PASSING = ("conflicting_feedback", "wrapped_feedback", "no_drives", "wrong_controller", "no_clock")
"""These show as the present fault for as long as they are true."""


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
    if turned := tracker.turn_off():
        return Health(ERROR, turned, values)
    limits = robot.limits.lower, robot.limits.upper, robot.design.slack
    for name, value, lower, upper, slack in zip(robot.joint_names, configuration.joints, *limits):
        if not lower - slack <= value <= upper + slack:
            message = f"{name} is at {value:.6g}, outside its limits {lower:.6g} to {upper:.6g}"
            return Health(WARNING, message, values)
    if singularity.margin < margin_warning:
        return Health(WARNING, f"margin {singularity.margin:.3g}: {singularity.nearest}", values)
    return Health(FINE, "tracking", values)


def follower_health(
    state: str,
    last: Outcome | None,
    fault: Outcome | None = None,
    released: Outcome | None = None,
    stream: StreamStatus | None = None,
) -> Health:
    """A present fault comes first. A failure, or letting go, shows until a goal starts to move."""
    values = {"state": state, "last_result": last.code if last else ""}
    values["let_go"] = released.message if released else ""
    streaming = ""
    if stream is not None:
        values["dropped_targets"] = str(stream.drops)
        if stream.dropped is not None:
            streaming = f"dropped a target ({stream.dropped.code}): {stream.dropped.message}"
        elif stream.hindrance is not None:
            streaming = f"short of the target ({stream.hindrance.code}): {stream.hindrance.message}"
        values["stream"] = streaming
    if fault is not None:
        return Health(ERROR, fault.message, values)
    if last is not None and last.code in _FAULTS:
        return Health(ERROR, last.message, values)
    if streaming:
        return Health(WARNING, streaming, values)
    if released is not None:
        return Health(
            WARNING, f"let go until the next goal, after this: {released.message}", values
        )
    if last is None or last.code in _ORDINARY or last.code in _PASSING:
        return Health(FINE, state, values)
    return Health(WARNING, last.message, values)
