"""The motion that is being commanded, and the watch on the drives that follow it."""

from __future__ import annotations

from collections.abc import Callable

from hybrid_kinematics.motion.following.goals import Outcome, Settings, Ticket
from hybrid_kinematics.motion.following.holding import Hold
from hybrid_kinematics.motion.following.live import SILENCE, Live
from hybrid_kinematics.motion.following.monitor import Monitor
from hybrid_kinematics.motion.following.playback import Playback
from hybrid_kinematics.motion.streaming.streamer import Streamer
from hybrid_kinematics.motion.timing.trajectory import Trajectory


class Runner:
    def __init__(
        self,
        settings: Settings,
        monitor: Monitor,
        hold: Hold,
        ended: Callable[[Ticket, Outcome], None],
    ) -> None:
        self._settings, self._monitor, self._hold, self._ended = settings, monitor, hold, ended
        self.motion: Playback | Live | None = None
        """The latest, which may have ended."""
        self.ticket: Ticket | None = None
        """Whose it is, until it ends. A stream's is that of a goal that sets no tolerances."""
        self.verdict: Outcome | None = None
        """How it will end, while it brakes."""
        self.doom: Outcome | None = None
        """Likewise, while it goes on only until another goal takes over."""

    @property
    def state(self) -> str | None:
        if self.ticket is None:
            return None
        if self.verdict is not None:
            return "braking"
        if isinstance(self.motion, Live):
            return "streaming"
        return "moving" if self.time_left() > 0 else "settling"

    def time_left(self) -> float:
        return 0.0 if self.motion is None else self.motion.time_left

    def move(
        self, motion: Playback | Live, step: float, fault: Outcome | None
    ) -> tuple[float, ...] | None:
        # A motion waits for silent drives: they may have stopped, and would jump to catch up.
        motion.advance(step, pause=self._monitor.behind and self.verdict is None)
        command, last = motion.state.positions, self._hold.positions
        in_doubt = fault or self.verdict or self._monitor.late
        self._hold.take(command)
        if (self.verdict is not None or isinstance(motion, Live)) and motion.time_left <= 0:
            self.finish(self.verdict or SILENCE)
        return None if command == last and in_doubt else command

    def supervise(self, fault: Outcome | None, unfit: Outcome | None) -> None:
        """Judge the feedback against the command that it answers."""
        if self.ticket is None or self.motion is None:
            return
        goal, desired, overdue = self.ticket.goal, self.motion.state, -self.time_left()
        when, settling = f"at {max(self.motion.elapsed, 0.0):.3f} s", overdue >= 0
        settling &= isinstance(self.motion, Playback)
        if unfit is not None:  # not even braking may go to the wrong drives
            lost = Outcome(unfit.code, f"{when}, {unfit.message}")
            self.finish(self.verdict or lost)
        elif self.verdict is not None:
            return
        elif fault is not None:
            self.brake(Outcome(fault.code, f"{when}, {fault.message}"))
        elif settling and not (missing := self._monitor.not_arrived(desired, goal, overdue)):
            self.finish(Outcome("succeeded", "the robot arrived"))
        elif problem := self._monitor.astray(desired, goal, settling):
            # A robot that has leapt elsewhere, as in a restart, has no motion here to brake.
            end = self.brake if self._monitor.steady() else self.finish
            end(Outcome("path_tolerance", f"{when}, {problem}{self._hint(self.motion)}"))
        elif 0 < (goal.goal_time or self._settings.goal_time) < overdue:
            late = f"{overdue:.2f} s after the trajectory's end"
            self.finish(Outcome("goal_tolerance", f"{late}, {missing}"))

    def _hint(self, motion: Playback | Live) -> str:
        drives = zip(self._monitor.drives, motion.first)
        if any(abs(drive.position - start) > drive.goal_tolerance for drive, start in drives):
            return ""
        return "; no actuator has moved, so the drives may be off or their controller inactive"

    def brake(self, outcome: Outcome) -> None:
        """The first cause stands: a goal that is braking already keeps its outcome."""
        if self.ticket is None or self.motion is None or self.verdict is not None:
            return
        if self.time_left() <= 0:
            self.finish(outcome)
            return
        self.motion.brake()
        self.verdict = self.doom or outcome

    def origin(self) -> tuple[Trajectory | Streamer | None, tuple[float, ...] | None]:
        """The motion before the next, and where that starts if not at the other's end."""
        motion = self.motion
        origin = self._hold.origin() if self.ticket is None else None
        if motion is not None and origin == motion.state.positions and motion.time_left <= 0:
            origin = None  # the motion's end also knows the assembly mode
        return None if motion is None else motion.trajectory, origin

    def finish(self, outcome: Outcome) -> None:
        if self.ticket is not None:
            outcome = self.doom or outcome
            if outcome.code in ("succeeded", "canceled", "preempted"):
                self._hold.excuse(self.ticket.goal, outcome.succeeded)
            self._ended(self.ticket, outcome)
        self.ticket = self.verdict = self.doom = None
