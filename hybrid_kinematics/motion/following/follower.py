"""The trajectory follower's state machine. It has no clock, thread-safety or ROS of its own.

Call it from one thread. Planning runs on an executor; callbacks run inside the calls made here.
"""

from __future__ import annotations

import logging
from collections import deque
from collections.abc import Callable, Sequence
from concurrent.futures import Executor, Future, ThreadPoolExecutor
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING

from hybrid_kinematics.motion.following.goals import Goal, Outcome, Progress, Settings, Ticket
from hybrid_kinematics.motion.following.monitor import Monitor
from hybrid_kinematics.motion.following.preparation import Job, Ready, objection
from hybrid_kinematics.motion.planning.refusal import Refusal
from hybrid_kinematics.motion.timing import pacing
from hybrid_kinematics.motion.timing.trajectory import State, Trajectory

if TYPE_CHECKING:
    from hybrid_kinematics.robot import Robot

_CANCELED = "the goal was canceled"


@dataclass
class _Pending:
    """A goal that is being planned, or is waiting for its start."""

    ticket: Ticket
    job: Job
    future: Future[Ready | Refusal]
    clock_shift: float = 0.0


class Follower:
    """Runs one goal at a time. Whatever interrupts a motion brakes it along its own path."""

    def __init__(
        self, robot: Robot, settings: Settings | None = None, executor: Executor | None = None
    ) -> None:
        self._robot, self._settings = robot, settings or Settings()
        self._executor = executor or ThreadPoolExecutor(1, thread_name_prefix="planner")
        self._owns_executor = executor is None
        self._monitor = Monitor(robot, self._settings)
        self._now: float | None = None
        self._motion: Trajectory | None = None
        self._elapsed = 0.0
        self._active: Ticket | None = None
        self._verdict: Outcome | None = None  # of the active goal, while it brakes
        self._pending: _Pending | None = None
        self._callbacks: deque[Callable[[], None]] = deque()
        self._closed = False
        self.desired: State | None = None
        """The latest command, with its derivatives; None until the first goal starts."""

    @property
    def state(self) -> str:
        """One of idle, planning, waiting, moving, settling and braking."""
        if self._verdict is not None:
            return "braking"
        if self._active is not None:
            return "moving" if self._time_left() > 0 else "settling"
        if self._pending is not None:
            return "waiting" if self._pending.future.done() else "planning"
        return "idle"

    def warm_up(self) -> None:
        """Compile and import all that a goal needs, so that the first one is not slow."""
        self._robot.warm_up()
        pacing.warm_up()

    def measure(
        self, names: Sequence[str], positions: Sequence[float], velocities: Sequence[float] = ()
    ) -> None:
        """Take feedback. Other joints, and positions that are not finite, are passed over."""
        self._monitor.record(names, positions, velocities)

    def check(self, goal: Goal, now: float) -> Refusal | None:
        """Why the goal would be turned away without planning, if it would."""
        if self._closed:
            return Refusal("shutdown", "the follower has shut down")
        refusal = objection(self._robot, self._settings, goal, now)
        if refusal is None and (silence := self._monitor.stale()):
            return Refusal("no_feedback", silence)
        return refusal

    def submit(
        self,
        goal: Goal,
        now: float,
        on_done: Callable[[Outcome], None] | None = None,
        on_start: Callable[[Trajectory], None] | None = None,
    ) -> Ticket:
        """Preempt any other goal with this one. One that fails `check` disturbs nothing."""
        ticket = Ticket(goal, on_done, on_start)
        refusal = self.check(goal, now)
        if refusal is not None:
            self._finish(ticket, Outcome(refusal.code, refusal.message, refusal))
        else:
            self._interrupt(Outcome("preempted", "a newer goal took its place"))
            self._plan(ticket, now)
        self._call_back()
        return ticket

    def cancel(self, ticket: Ticket) -> None:
        """End this goal, if it has not ended. Any other goes on."""
        if self._pending is not None and ticket is self._pending.ticket:
            self._drop_pending(Outcome("canceled", _CANCELED))
        elif ticket is self._active:
            self._brake(Outcome("canceled", _CANCELED))
        self._call_back()

    def stop(self, code: str = "canceled", message: str = _CANCELED) -> None:
        """Brake, and end every goal with this outcome."""
        self._interrupt(Outcome(code, message))
        self._call_back()

    def close(self) -> None:
        """End every goal now, without braking, and take no more."""
        self._closed = True
        outcome = Outcome("shutdown", "the follower shut down")
        self._drop_pending(outcome)
        self._finish_active(self._verdict or outcome)
        if self._owns_executor:
            self._executor.shutdown(wait=False, cancel_futures=True)
        self._call_back()

    def tick(self, now: float) -> tuple[float, ...] | None:
        """Advance to the time `now`, and give the positions to command, if there are any yet."""
        passed = 0.0 if self._now is None else now - self._now
        self._now = now
        if passed < 0 and self._pending is not None:
            self._pending.clock_shift += passed
        # A late tick or a jump of the clock delays the motion; it never makes the command jump.
        step = min(max(passed, 0.0), self._settings.max_tick)
        self._supervise()
        if self._active is not None and self._motion is not None:
            self._elapsed += step
            self.desired = self._motion.at(self._elapsed)
            if self._verdict is not None and self._time_left() <= 0:
                self._finish_active(self._verdict)
        self._monitor.advance(step, self.desired)
        if self._pending is not None and self._pending.future.done():
            self._start_when_due(self._pending, now)
        self._call_back()
        return None if self.desired is None else self.desired.positions

    def progress(self) -> Progress | None:
        """Feedback on the goal that is moving or settling."""
        if not (self._active and self._motion and self.desired) or self._verdict is not None:
            return None
        measured = tuple(self._monitor.positions), tuple(self._monitor.velocities)
        return Progress(self._active, self._elapsed, self._motion.duration, self.desired, *measured)

    def _time_left(self) -> float:
        return 0.0 if self._motion is None else self._motion.duration - self._elapsed

    def _supervise(self) -> None:
        """Judge the feedback against the command that it answers."""
        if self._active is None or self.desired is None or self._verdict is not None:
            return
        goal, overdue = self._active.goal, -self._time_left()
        when = f"at {self._elapsed:.3f} s"
        if problem := self._monitor.stale():
            self._brake(Outcome("stale_feedback", f"{when}, {problem}"))
        elif overdue < 0:
            if problem := self._monitor.astray(self.desired, goal):
                self._brake(Outcome("path_tolerance", f"{when}, {problem}"))
        elif not (problem := self._monitor.not_arrived(self.desired, goal, overdue)):
            self._finish_active(Outcome("succeeded", "the robot arrived"))
        elif 0 < (goal.goal_time or self._settings.goal_time) < overdue:
            late = f"{overdue:.2f} s after the trajectory's end"
            self._finish_active(Outcome("goal_tolerance", f"{late}, {problem}"))

    def _interrupt(self, outcome: Outcome) -> None:
        self._drop_pending(outcome)
        self._brake(outcome)

    def _brake(self, outcome: Outcome) -> None:
        """The first cause stands: a goal that is braking already keeps its outcome."""
        if self._active is None or self._motion is None or self._verdict is not None:
            return
        if self._time_left() <= 0:
            self._finish_active(outcome)
            return
        self._motion, self._elapsed = self._motion.braking(self._elapsed), 0.0
        self._verdict = outcome

    def _plan(self, ticket: Ticket, now: float) -> None:
        # Starting from the last command keeps the commands smooth, unless the robot is not there.
        resting = self._active is None
        lost = self.desired is None or (resting and self._monitor.astray(self.desired))
        measured = tuple(self._monitor.positions) if lost else None
        braking = 0.0 if resting else self._time_left()
        min_margin = self._settings.min_margin
        job = Job(self._robot, ticket.goal, min_margin, self._motion, measured, now, braking)
        try:
            self._pending = _Pending(ticket, job, self._executor.submit(job.run))
        except RuntimeError as error:  # the executor is broken or shut down
            self._finish(ticket, Outcome("error", f"planning could not start: {error}"))

    def _start_when_due(self, pending: _Pending, now: float) -> None:
        try:
            ready = pending.future.result()
        except Exception as error:  # a fault in planning must not take the control loop with it
            logging.getLogger(__name__).exception("planning failed")
            self._drop_pending(Outcome("error", f"planning failed: {error!r}"))
            return
        if isinstance(ready, Refusal):
            self._drop_pending(Outcome(ready.code, ready.message, ready))
            return
        if self._active is not None or now < ready.start_time + pending.clock_shift:
            return
        first = State.at_rest(ready.trajectory.at(0.0).positions)
        if problem := self._monitor.stale():
            self._drop_pending(Outcome("stale_feedback", f"before the start, {problem}"))
        elif pending.job.measured is not None and (problem := self._monitor.astray(first)):
            text = f"the robot moved while the goal was planned: {problem}"
            self._drop_pending(Outcome("path_tolerance", text))
        else:
            self._active, self._pending = pending.ticket, None
            self._motion, self._elapsed, self.desired = ready.trajectory, 0.0, first
            if pending.ticket.on_start is not None:
                self._callbacks.append(partial(pending.ticket.on_start, ready.trajectory))

    def _drop_pending(self, outcome: Outcome) -> None:
        if self._pending is not None:
            pending, self._pending = self._pending, None
            pending.job.superseded = True
            pending.future.cancel()
            self._finish(pending.ticket, outcome)

    def _finish_active(self, outcome: Outcome) -> None:
        if self._active is not None:
            self._finish(self._active, outcome)
        self._active = self._verdict = None

    def _finish(self, ticket: Ticket, outcome: Outcome) -> None:
        ticket.outcome = outcome
        if ticket.on_done is not None:
            self._callbacks.append(partial(ticket.on_done, outcome))

    def _call_back(self) -> None:
        """Last in every call, so that a callback finds a settled state and may call in again."""
        while self._callbacks:
            self._callbacks.popleft()()
