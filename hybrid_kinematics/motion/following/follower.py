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

from hybrid_kinematics.motion.following.goals import (
    Goal,
    Outcome,
    Progress,
    Settings,
    StreamStatus,
    Ticket,
)
from hybrid_kinematics.motion.following.holding import Hold
from hybrid_kinematics.motion.following.live import Gate, Live, StreamJob
from hybrid_kinematics.motion.following.monitor import Monitor
from hybrid_kinematics.motion.following.playback import Playback
from hybrid_kinematics.motion.following.preparation import Job, Ready, objection
from hybrid_kinematics.motion.following.runner import Runner
from hybrid_kinematics.motion.following.takeover import FIRST_LEAD, Takeover, next_lead
from hybrid_kinematics.motion.paths.segments import JointPath
from hybrid_kinematics.motion.planning.refusal import Refusal
from hybrid_kinematics.motion.streaming.streamer import Streamer
from hybrid_kinematics.motion.streaming.targets import Target, is_neutral
from hybrid_kinematics.motion.timing import pacing
from hybrid_kinematics.motion.timing.trajectory import State, Trajectory

if TYPE_CHECKING:
    from hybrid_kinematics.robot import Robot

_CANCELED = "the goal was canceled"
_PREEMPTED = Outcome("preempted", "a newer goal took its place")
_SETTLING_WAIT = 3.0  # s; the longest that a start waits for a robot that is still on its way


@dataclass
class _Pending:
    """A goal that is being planned, or is waiting for its start."""

    ticket: Ticket
    job: Job | StreamJob
    future: Future[Ready | Refusal]
    clock_shift: float = 0.0
    waited: float = 0.0
    """For the robot, since the start was due."""


class Follower:
    """Runs one goal or stream at a time. Whatever interrupts a motion brakes it."""

    def __init__(
        self, robot: Robot, settings: Settings | None = None, executor: Executor | None = None
    ) -> None:
        self._robot, self._settings = robot, settings or Settings()
        self._executor = executor or ThreadPoolExecutor(1, thread_name_prefix="planner")
        self._owns_executor = executor is None
        self._monitor = Monitor(robot, self._settings)
        self._now: float | None = None
        self._hold = Hold(robot.design, self._monitor)
        self._run = Runner(self._settings, self._monitor, self._hold, self._motion_ended)
        self._pending: _Pending | None = None
        self._callbacks: deque[Callable[[], None]] = deque()
        self._closed = False
        self._unfit: Outcome | None = None
        self._checking = False
        self._lead = FIRST_LEAD
        self._gate = Gate(self._settings.stream_timeout)
        self._stream: Ticket | None = None

    @property
    def desired(self) -> State | None:
        """The latest command, with its derivatives; None until the first goal starts."""
        if self._run.ticket is not None and self._run.motion is not None:
            return self._run.motion.state
        return None if self._hold.positions is None else State.at_rest(self._hold.positions)

    @property
    def fault(self) -> Outcome | None:
        """What is wrong with the drives or their feedback now, if anything is."""
        return self._monitor.fault() or self._unfit

    @property
    def released(self) -> Outcome | None:
        """Why the follower has let go of its last command, if it has."""
        return self._hold.released

    @property
    def state(self) -> str:
        """One of idle, planning, waiting, moving, streaming, settling and braking."""
        if state := self._run.state:
            return state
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

    def connect(self, problem: Outcome | None, checking: bool = False) -> None:
        """Say why commands would not reach the right drives, or that this is not known yet."""
        self._unfit, self._checking = problem, checking

    def check(self, goal: Goal, now: float) -> Refusal | None:
        """Why the goal would be turned away without planning, if it would."""
        refusal = None if self._closed else objection(self._robot, self._settings, goal, now)
        return self._unready() if refusal is None else refusal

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
        elif (takeover := self._takeover(goal, now)) is not None:
            self._drop_pending(_PREEMPTED)
            self._run.doom = _PREEMPTED
            self._begin(ticket, takeover)
        else:
            self._interrupt(_PREEMPTED)
            self._plan(ticket, now)
        self._call_back()
        return ticket

    def stream(
        self,
        target: Target | Refusal,
        now: float,
        stamp: float = 0.0,
        on_done: Callable[[Outcome], None] | None = None,
    ) -> Refusal | None:
        """Take a live target, or say why it is dropped. `on_done` is for a stream it begins."""
        stamp = stamp or now
        if isinstance(target, Refusal):
            refusal: Refusal | None = target
        elif (refusal := self._gate.objection(target, stamp, now)) is None:
            refusal = self._take(target, stamp, on_done)
        if refusal is not None:
            self._gate.drop(refusal, now)
        self._call_back()
        return refusal

    def stream_status(self, now: float) -> StreamStatus:
        live = self._run.motion if self.state == "streaming" else None
        hindrance = live.trajectory.hindrance if isinstance(live, Live) else None
        return StreamStatus(hindrance, self._gate.cause(now), self._gate.dropped)

    def cancel(self, ticket: Ticket) -> None:
        """End this goal, if it has not ended. Any other goes on."""
        if self._pending is not None and ticket is self._pending.ticket:
            self._drop_pending(Outcome("canceled", _CANCELED))
            self._run.brake(_PREEMPTED)
        elif ticket is self._run.ticket:
            self._run.brake(Outcome("canceled", _CANCELED))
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
        self._run.finish(self._run.verdict or outcome)
        if self._owns_executor:
            self._executor.shutdown(wait=False, cancel_futures=True)
        self._call_back()

    def tick(self, now: float) -> tuple[float, ...] | None:
        """Advance to the time `now`, and give the positions to command, if any are to be sent."""
        passed = 0.0 if self._now is None else now - self._now
        self._now = now
        if passed < 0 and self._pending is not None:
            self._pending.clock_shift += passed
        # A late tick or a jump of the clock delays the motion; it never makes the command jump.
        step = min(max(passed, 0.0), self._settings.max_tick)
        self._monitor.review(self.desired)
        fault = self.fault
        self._run.supervise(fault, self._unfit)
        if isinstance(self._run.motion, Live) and self._gate.silent(now):
            self._run.motion.brake()  # the stream's own clock falls behind when ticks are late
        if self._run.ticket is not None and self._run.motion is not None:
            command = self._run.move(self._run.motion, step, fault)
        else:
            command = self._hold.tick(step, fault, may_send=not self._checking)
        self._monitor.advance(step, self.desired, self.state == "settling")
        if self._pending is not None and isinstance(self._pending.job, Takeover):
            self._blend_when_ready(self._pending, self._pending.job, now)
        elif self._pending is not None and self._pending.future.done():
            command = self._start_when_due(self._pending, now, step, fault) or command
        self._call_back()
        return command

    def progress(self) -> Progress | None:
        """Feedback on the goal that is moving or settling."""
        motion, monitor = self._run.motion, self._monitor
        if (
            self._run.ticket is None
            or not isinstance(motion, Playback)
            or self._run.verdict is not None
        ):
            return None
        times = max(motion.elapsed, 0.0), motion.trajectory.duration
        return Progress(
            self._run.ticket, *times, motion.state, monitor.positions, monitor.velocities
        )

    def _take(
        self, target: Target, stamp: float, on_done: Callable[[Outcome], None] | None
    ) -> Refusal | None:
        self._gate.latest = target, stamp
        if self.state == "streaming" and isinstance(self._run.motion, Live):
            self._run.motion.trajectory.follow(target, stamp)
            return None
        current = self._run.ticket if self._pending is None else self._pending.ticket
        if is_neutral(target) or (current is not None and current is self._stream):
            return None
        if current is not None:
            return Refusal("busy", "a goal is running, and a goal wins over a stream")
        if (refusal := self._unready()) is not None:
            return refusal
        goal = Goal(JointPath(self._robot.joint_names, self._robot.home.joints))
        self._stream = Ticket(goal, on_done)
        self._begin(self._stream, StreamJob(self._robot, self._settings, *self._run.origin()))
        return None

    def _unready(self) -> Refusal | None:
        if self._closed:
            return Refusal("shutdown", "the follower has shut down")
        if fault := self._monitor.fault():
            code = "no_feedback" if fault.code == "stale_feedback" else fault.code
            return Refusal(code, fault.message)
        return None

    def _interrupt(self, outcome: Outcome) -> None:
        self._drop_pending(outcome)
        self._run.brake(outcome)

    def _takeover(self, goal: Goal, now: float) -> Takeover | None:
        """The job of blending into the goal, if a motion will still be under way by then."""
        motion, job = self._run.motion, self._pending and self._pending.job
        if self.state != "moving" or not isinstance(motion, Playback):
            return None
        # Goals that come faster than they are planned must not keep the old motion going.
        splice = job.splice if isinstance(job, Takeover) else max(motion.elapsed + self._lead, 0.0)
        if splice >= motion.trajectory.duration:
            return None
        known = self._robot, goal, self._settings.min_margin, motion.trajectory, None
        return Takeover(*known, now, splice - motion.elapsed, splice=splice)

    def _blend_when_ready(self, pending: _Pending, job: Takeover, now: float) -> None:
        """Without a blend in time, brake, and plan the goal from rest."""
        motion, future, ticket = self._run.motion, pending.future, pending.ticket
        assert isinstance(motion, Playback)
        in_time = self.state == "moving" and motion.elapsed <= job.splice
        if in_time and not future.done():
            return
        waited = now - job.received - pending.clock_shift
        self._lead, self._pending, job.superseded = next_lead(self._lead, waited), None, True
        ready = None
        if in_time and (error := future.exception()) is not None:
            logging.getLogger(__name__).error("blending failed", exc_info=error)
        elif in_time:
            ready = future.result()
        if isinstance(ready, Ready) and isinstance(ready.trajectory, Trajectory):
            self._run.finish(_PREEMPTED)
            motion.take_over(ready.trajectory, job.splice)
            self._run.ticket = ticket
            if ticket.on_start is not None:
                self._callbacks.append(partial(ticket.on_start, ready.trajectory))
            return
        future.cancel()
        self._run.brake(_PREEMPTED)
        self._plan(ticket, job.received, waited)
        if self._pending is not None:
            self._pending.clock_shift = pending.clock_shift

    def _plan(self, ticket: Ticket, now: float, waited: float = 0.0) -> None:
        braking = waited + (0.0 if self._run.ticket is None else self._run.time_left())
        known = self._robot, ticket.goal, self._settings.min_margin
        self._begin(ticket, Job(*known, *self._run.origin(), now, braking))

    def _begin(self, ticket: Ticket, job: Job | StreamJob) -> None:
        try:
            self._pending = _Pending(ticket, job, self._executor.submit(job.run))
        except RuntimeError as error:  # the executor is broken or shut down
            self._finish(ticket, Outcome("error", f"planning could not start: {error}"))
            self._run.brake(_PREEMPTED)

    def _start_when_due(
        self, pending: _Pending, now: float, step: float, fault: Outcome | None
    ) -> tuple[float, ...] | None:
        """Give the first command, if the goal starts."""
        try:
            ready = pending.future.result()
        except Exception as error:  # a fault in planning must not take the control loop with it
            logging.getLogger(__name__).exception("planning failed")
            self._drop_pending(Outcome("error", f"planning failed: {error!r}"))
            return None
        if isinstance(ready, Refusal):
            self._drop_pending(Outcome(ready.code, ready.message, ready))
            return None
        if self._run.ticket is not None or now < ready.start_time + pending.clock_shift:
            return None
        if fault is not None:
            self._drop_pending(Outcome(fault.code, f"before the start, {fault.message}"))
            return None
        if self._checking:
            return None
        planned, steady = ready.trajectory, self._monitor.steady()
        motion = Live(planned) if isinstance(planned, Streamer) else Playback(planned)
        if (problem := self._hold.away(motion.state.positions)) or not steady:
            pending.waited += step
            if (steady and self._hold.resting) or pending.waited > _SETTLING_WAIT:
                text = problem or "its reported position does not hold still"
                text = f"the robot moved while the goal was planned: {text}"
                self._drop_pending(Outcome("path_tolerance", text))
            return None
        self._run.ticket, self._pending, self._run.motion = pending.ticket, None, motion
        self._hold.take(motion.state.positions)
        if isinstance(planned, Streamer):
            if self._gate.latest is not None and not self._gate.silent(now):
                planned.follow(*self._gate.latest)
        elif pending.ticket.on_start is not None:
            self._callbacks.append(partial(pending.ticket.on_start, planned))
        return motion.state.positions

    def _drop_pending(self, outcome: Outcome) -> None:
        if self._pending is not None:
            pending, self._pending = self._pending, None
            pending.job.superseded = True
            pending.future.cancel()
            self._finish(pending.ticket, outcome)

    def _motion_ended(self, ticket: Ticket, outcome: Outcome) -> None:
        self._gate.ended(outcome)
        self._finish(ticket, outcome)

    def _finish(self, ticket: Ticket, outcome: Outcome) -> None:
        ticket.outcome = outcome
        if ticket is self._stream:
            self._gate.ended(outcome)
        if ticket.on_done is not None:
            self._callbacks.append(partial(ticket.on_done, outcome))

    def _call_back(self) -> None:
        """Last in every call, so that a callback finds a settled state and may call in again."""
        while self._callbacks:
            self._callbacks.popleft()()
