"""What goes into the follower and what comes out of it."""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field, fields
from typing import TYPE_CHECKING

from hybrid_kinematics.motion.paths.segments import JointPath, ToolPath, within
from hybrid_kinematics.motion.planning.refusal import Refusal
from hybrid_kinematics.motion.streaming.streamer import MIN_MARGIN, TIMEOUT

if TYPE_CHECKING:
    from hybrid_kinematics.motion.timing.trajectory import State, Trajectory

MAX_GOAL_POINTS = 100_000


@dataclass(frozen=True)
class Tolerance:
    """As control_msgs/JointTolerance: positive overrides, 0 keeps the default, -1 disables."""

    position: float = 0.0
    velocity: float = 0.0


@dataclass(frozen=True)
class Goal:
    """A path to run. The options from `allow` on are those of `plan`."""

    path: ToolPath | JointPath
    stamp: float = 0.0
    """The path's time zero, on the clock given to `tick`; 0 means at once."""
    path_tolerance: Mapping[str, Tolerance] = field(default_factory=dict)
    goal_tolerance: Mapping[str, Tolerance] = field(default_factory=dict)
    goal_time: float = 0.0
    """Seconds allowed for arriving after the end; 0 keeps the default, negative waits for ever."""
    allow: Collection[str] = ()
    speed_scale: float = 1.0
    acceleration_scale: float = 1.0
    slowdown: float = 1.0


def _setting(default: float, description: str) -> float:
    return field(default=default, metadata={"description": description})


@dataclass(frozen=True)
class Settings:
    """The follower's defaults. Each field's metadata has a `description`."""

    path_tolerance_linear: float = _setting(0.005, "Following error of a prismatic actuator (m)")
    path_tolerance_angular: float = _setting(0.02, "Following error of a revolute actuator (rad)")
    drive_lag: float = _setting(
        0.15, "Default path tolerances grow by the error of a drive that lags this much (s)"
    )
    goal_tolerance_linear: float = _setting(0.0005, "Final error of a prismatic actuator (m)")
    goal_tolerance_angular: float = _setting(0.005, "Final error of a revolute actuator (rad)")
    stopped_speed: float = _setting(
        0.05, "Share of its speed limit under which an actuator counts as stopped"
    )
    goal_time: float = _setting(2.0, "Time allowed for arriving after the trajectory's end (s)")
    feedback_timeout: float = _setting(0.5, "Age at which an actuator's feedback is stale (s)")
    max_tick: float = _setting(
        0.05, "The most that one tick advances the motion, however late it comes (s)"
    )
    min_margin: float = _setting(0.001, "The least singularity margin that a goal may have")
    allow_partial_joints_goal: bool = field(
        default=False, metadata={"description": "Accept joint goals that omit actuators; they hold"}
    )
    feedback_patience: float = _setting(
        0.05, "Age of an actuator's feedback at which a motion pauses; at least 2.5 periods (s)"
    )
    stream_timeout: float = _setting(
        TIMEOUT, "Age at which a streamed target is stale, and the robot brakes (s)"
    )
    stream_margin: float = _setting(MIN_MARGIN, "The least singularity margin of a stream")

    def __post_init__(self) -> None:
        for name in (setting.name for setting in fields(self) if setting.type == "float"):
            least = 0.0 if name in ("drive_lag", "min_margin", "stream_margin") else 1e-9
            within(getattr(self, name), name, least)
        within(self.min_margin, "min_margin", 0.0, 1.0)
        within(self.stream_margin, "stream_margin", 0.0, 1.0)


@dataclass(frozen=True)
class Outcome:
    """How a goal ended; docs/follower.md has the codes."""

    code: str
    message: str
    refusal: Refusal | None = None
    """The details, if the goal never started."""

    @property
    def succeeded(self) -> bool:
        return self.code == "succeeded"


@dataclass(eq=False)
class Ticket:
    """One submitted goal. `outcome` is set once, just before `on_done` is called with it."""

    goal: Goal
    on_done: Callable[[Outcome], None] | None = None
    on_start: Callable[[Trajectory], None] | None = None
    outcome: Outcome | None = None


@dataclass(frozen=True)
class StreamStatus:
    hindrance: Refusal | None = None
    """What keeps the robot from its target."""
    dropped: Refusal | None = None
    """Why a target was dropped lately."""
    drops: int = 0


@dataclass(frozen=True)
class Progress:
    """Feedback on the goal that is moving. Values are in the order of `robot.joint_names`."""

    ticket: Ticket
    time: float
    duration: float
    desired: State
    positions: tuple[float, ...]
    velocities: tuple[float, ...]
    """Measured, like `positions`; NaN where the drive reports none."""

    @property
    def fraction(self) -> float:
        return min(self.time / self.duration, 1.0) if self.duration else 1.0

    @property
    def errors(self) -> tuple[float, ...]:
        """Desired minus measured positions."""
        return tuple(a - b for a, b in zip(self.desired.positions, self.positions, strict=True))
