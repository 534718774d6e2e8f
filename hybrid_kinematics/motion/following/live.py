"""A stream as the follower runs it: which targets it takes, and the motion that they make."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import TYPE_CHECKING

from hybrid_kinematics.motion.following.goals import Outcome, Settings
from hybrid_kinematics.motion.following.preparation import Ready, start_of
from hybrid_kinematics.motion.planning.refusal import Refusal
from hybrid_kinematics.motion.streaming.streamer import Streamer
from hybrid_kinematics.motion.streaming.targets import Target, is_neutral, untimely
from hybrid_kinematics.motion.timing.trajectory import State, Trajectory

if TYPE_CHECKING:
    from hybrid_kinematics.robot import Robot

SILENCE = Outcome("silence", "the stream has ended")
_HARMLESS = ("succeeded", "silence", "preempted", "canceled", "shutdown")
_REPORT_TIME = 2.0
"""Seconds for which a dropped target is reported."""


class Gate:
    """After a fault, a stream must stop before it counts again, or it would push on for ever."""

    def __init__(self, timeout: float) -> None:
        self.latest: tuple[Target, float] | None = None
        """The target that was taken last, and its stamp."""
        self.dropped = 0
        self._timeout = timeout
        self._heard = self._dropped_at = -math.inf
        self._halt: Outcome | None = None
        self._cause: Refusal | None = None

    def objection(self, target: Target, stamp: float, now: float) -> Refusal | None:
        if (refusal := untimely(stamp, now, self._timeout)) is not None:
            return refusal
        if is_neutral(target) or self.silent(now):
            self._halt = None
        self._heard = now
        if self._halt is None:
            return None
        text = f"stop the stream for {self._timeout:g} s to go on after this: {self._halt.message}"
        return Refusal(self._halt.code, text)

    def silent(self, now: float) -> bool:
        return abs(now - self._heard) > self._timeout

    def ended(self, outcome: Outcome) -> None:
        if outcome.code not in _HARMLESS:
            self._halt = outcome

    def drop(self, cause: Refusal, now: float) -> None:
        self._cause, self._dropped_at, self.dropped = cause, now, self.dropped + 1

    def cause(self, now: float) -> Refusal | None:
        """Why a target was dropped lately, if one was."""
        return self._cause if abs(now - self._dropped_at) <= _REPORT_TIME else None


class Live:
    """What `Playback` is for a trajectory."""

    def __init__(self, streamer: Streamer) -> None:
        self.trajectory = streamer
        self.elapsed = 0.0
        self.first = streamer.state.positions

    @property
    def state(self) -> State:
        return self.trajectory.state

    @property
    def time_left(self) -> float:
        return self.trajectory.time_to_rest

    def advance(self, step: float, pause: bool) -> None:
        self.elapsed += step
        self.trajectory.tick(min(step, 1.0), pause)

    def brake(self) -> None:
        self.trajectory.stop()


@dataclass
class StreamJob:
    """Finding where a stream starts, away from the control loop. The fields are as in `Job`."""

    robot: Robot
    settings: Settings
    previous: Trajectory | Streamer | None
    origin: tuple[float, ...] | None
    superseded: bool = False

    def run(self) -> Ready | Refusal:
        start = start_of(self.robot, self.previous, self.origin)
        if isinstance(start, Refusal):
            return start
        timeout, margin = self.settings.stream_timeout, self.settings.stream_margin
        margin = max(margin, self.settings.min_margin)
        return Ready(Streamer(self.robot, start, timeout=timeout, min_margin=margin), -math.inf)
