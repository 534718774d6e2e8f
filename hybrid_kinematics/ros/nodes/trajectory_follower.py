"""`trajectory_follower`: three actions and four topics, in front of one state machine."""

from __future__ import annotations

import gc
import itertools
import time
from collections.abc import Callable
from dataclasses import fields, replace
from functools import partial

from trajectory_msgs.msg import JointTrajectory

from hybrid_kinematics.files.units import LARGEST
from hybrid_kinematics.motion import Refusal, Trajectory
from hybrid_kinematics.motion.following.follower import Follower
from hybrid_kinematics.motion.following.goals import Goal, Outcome, Settings, StreamStatus, Ticket
from hybrid_kinematics.ros.actions.follow_trajectory import FollowTrajectoryServer
from hybrid_kinematics.ros.actions.goal_server import GoalHost, GoalServer, Moment
from hybrid_kinematics.ros.conversions.messages import empty_lists
from hybrid_kinematics.ros.nodes.control_loop import ControlLoop
from hybrid_kinematics.ros.nodes.planned_path import PlannedPath
from hybrid_kinematics.ros.nodes.receivers import Receivers
from hybrid_kinematics.ros.nodes.servo_topics import ServoTopics
from hybrid_kinematics.ros.plumbing.diagnostics import Diagnostics
from hybrid_kinematics.ros.plumbing.frames import Frames
from hybrid_kinematics.ros.plumbing.graph import missing_clock, with_publishers, with_rivals
from hybrid_kinematics.ros.plumbing.node import BEAT
from hybrid_kinematics.serving.failure import RequestError
from hybrid_kinematics.serving.health import follower_health

DISCOVERY_WAIT = 1.0
"""Seconds that a goal waits for drives that have never reported."""
DISCOVERY_TIME = 5.0
"""It also waits until this long after start-up: Fast DDS repeats a missed announcement in 3 s."""
BEATS_A_COLLECTION = 200
BRAKING_DEADLINE = 5.0
"""Seconds of wall time that a shutdown waits for the robot to stop."""
_SHUTDOWN = ("shutdown", "the follower is shutting down")


class TrajectoryFollower(GoalHost):
    def __init__(self) -> None:
        super().__init__("trajectory_follower")
        rate = self.parameter("rate", 250.0, "Commands a second (Hz)", (20.0, 2000.0))
        moveit = self.parameter(
            "serve_moveit", True, "Serve execute_trajectory; turn off beside move_group"
        )
        settings = self._declare_settings()
        self.load(planning=True)
        self._closing = self._asking = False
        self._beats = itertools.count(1)
        self._last_outcome: Outcome | None = None
        self._moving: Trajectory | None = None
        self._loop = ControlLoop(self, Follower(self.robot, settings), rate, self._feed)
        self._receivers = Receivers(self, "commands")
        self._logged: Outcome | None = None
        self._frames = Frames(self)
        self._targets = ServoTopics(self, self._frames)
        self._drops = 0
        self._diagnostics = Diagnostics(self)
        self._planned_path = PlannedPath(self)
        self.create_subscription(JointTrajectory, "~/joint_trajectory", self._on_trajectory, 1)
        self._servers: list[GoalServer] = []
        if self.has("control_msgs", "follow_joint_trajectory"):
            from hybrid_kinematics.ros.actions.follow_joint_trajectory import (
                FollowJointTrajectoryServer,
            )

            self._servers.append(FollowJointTrajectoryServer(self))
        if moveit and self.has("moveit_msgs", "execute_trajectory"):
            from hybrid_kinematics.ros.actions.execute_trajectory import ExecuteTrajectoryServer

            self._servers.append(ExecuteTrajectoryServer(self))
        self._servers.append(FollowTrajectoryServer(self, self._frames))

    def submit(
        self, make_goal: Callable[[], Goal], on_done: Callable[[Outcome], None] | None = None
    ) -> Ticket | None:
        done = partial(self.soon, self._finished, on_done)
        try:
            if self._closing:
                raise RequestError(*_SHUTDOWN)
            goal = make_goal()
            self._wait_for_drives()
            if problem := missing_clock(self):
                raise RequestError("no_clock", problem)
            self._receivers.ask_again()
            connection = self._receivers.check()
            with self._loop.follower() as follower:
                follower.connect(*connection)
                return follower.submit(goal, self.now(), done, self._on_start)
        except Exception as error:
            done(Outcome(*self.explain(error)))
            return None

    def cancel(self, ticket: Ticket | None) -> None:
        if ticket is not None:
            with self._loop.follower() as follower:
                follower.cancel(ticket)

    def begin(self) -> None:
        # A full collection while a long goal is being read would stop every thread for 40 ms.
        # They are made in `beat` instead, when no message is in memory.
        gc.set_threshold(*gc.get_threshold()[:2], 2**30)
        self._discovered_by = time.monotonic() + DISCOVERY_TIME
        self._loop.start()

    def beat(self) -> None:
        self._frames.catch_up()
        problem, checking = self._receivers.check()
        with self._loop.follower() as follower:
            follower.connect(problem, checking or self._asking)
            stream = follower.stream_status(self._loop.time)
            progress, state = follower.progress(), follower.state
            fault, released = follower.fault, follower.released
            trajectory, when = self._moving, self._loop.time
        if progress is not None and trajectory is not None:
            for server in self._servers:
                server.report(Moment(progress, state, when, trajectory))
        self._report(state, fault, released, stream)
        self._planned_path.draw_on()
        if next(self._beats) % BEATS_A_COLLECTION == 0:
            gc.collect()

    def may_stall(self) -> bool:
        return self._is_idle()

    def wind_down(self) -> None:
        self._closing = True
        with self._loop.follower() as follower:
            follower.stop(*_SHUTDOWN)
        deadline = time.monotonic() + BRAKING_DEADLINE
        self.spin(lambda: self._is_idle() or time.monotonic() > deadline)
        self._loop.close()
        # The results are still to be sent.
        deadline = time.monotonic() + 4 * BEAT
        self.spin(lambda: time.monotonic() > deadline)

    def _wait_for_drives(self) -> None:
        """DDS may introduce a quick client to a new node before it introduces the drives."""
        deadline = max(time.monotonic() + DISCOVERY_WAIT, self._discovered_by)
        while time.monotonic() < deadline and not missing_clock(self):
            if self._loop.heard.is_set() and self._receivers.exist():
                return
            time.sleep(0.01)

    def _feed(self, follower: Follower, now: float) -> None:
        """On the control loop's thread."""
        for target, stamp in self._targets:
            if self._closing:
                target = Refusal(*_SHUTDOWN)
            elif not self._loop.heard.is_set() and not isinstance(target, Refusal):
                target = Refusal("no_feedback", "the drives have not all reported yet")
            idle = follower.state == "idle"
            follower.stream(target, now, stamp, partial(self.soon, self._stream_ended))
            if idle and follower.state != "idle":
                self._asking = True
                follower.connect(None, checking=True)
                self.soon(self._ask_controllers)

    def _ask_controllers(self) -> None:
        """A stream's start waits for the same answers as a goal's."""
        self._receivers.ask_again()
        connection = self._receivers.check()
        with self._loop.follower() as follower:
            self._asking = False
            follower.connect(*connection)

    def _stream_ended(self, outcome: Outcome) -> None:
        self._last_outcome = outcome = self._with_sources(outcome)
        if outcome.code not in ("silence", "preempted", "shutdown"):
            self.get_logger().warning(f"A stream failed ({outcome.code}): {outcome.message}")

    def _report(
        self, state: str, fault: Outcome | None, released: Outcome | None, stream: StreamStatus
    ) -> None:
        if state == "streaming":
            self._last_outcome = None
        if stream.dropped is not None and stream.drops != self._drops:
            self._drops, (code, text) = stream.drops, (stream.dropped.code, stream.dropped.message)
            self.get_logger().warning(
                f"Dropped a streamed target ({code}): {text}", throttle_duration_sec=2.0
            )
        if problem := missing_clock(self):
            fault = Outcome("no_clock", problem)
        fault = fault and self._with_sources(fault)
        self._diagnostics.report(
            follower_health(state, self._last_outcome, fault, released, stream)
        )
        if released is not None and released is not self._logged and not self._closing:
            self._logged, text = released, self._with_sources(released).message
            self.get_logger().warning(f"Let go of the last command until the next goal: {text}")

    def _with_sources(self, outcome: Outcome) -> Outcome:
        text = outcome.message
        if outcome.code in ("conflicting_feedback", "no_feedback", "stale_feedback"):
            text = with_publishers(self, "joint_states", text)
        elif outcome.code in ("path_tolerance", "displaced"):
            text = with_rivals(self, "joint_states", text) or text
        return replace(outcome, message=text)

    def _is_idle(self) -> bool:
        with self._loop.follower() as follower:
            return follower.state == "idle"

    def _declare_settings(self) -> Settings:
        values = {}
        for field in fields(Settings):
            most = 1.0 if field.name.endswith("_margin") else LARGEST
            bounds = (0.0, most) if isinstance(field.default, float) else None
            description = field.metadata["description"]
            values[field.name] = self.parameter(field.name, field.default, description, bounds)
        return Settings(**values)

    def _on_trajectory(self, trajectory: JointTrajectory) -> None:
        self.submit(partial(self.standard_goal, trajectory))
        empty_lists(trajectory)

    def _on_start(self, trajectory: Trajectory) -> None:
        """On the control loop's thread."""
        self._moving, self._last_outcome = trajectory, None
        self.soon(self._planned_path.begin, trajectory, self._loop.time)

    def _finished(self, on_done: Callable[[Outcome], None] | None, outcome: Outcome) -> None:
        outcome = self._with_sources(outcome)
        if on_done is not None:
            on_done(outcome)
        self._last_outcome = outcome
        if outcome.code not in ("succeeded", "canceled", "preempted"):
            self.get_logger().warning(f"A goal failed ({outcome.code}): {outcome.message}")


create = TrajectoryFollower
