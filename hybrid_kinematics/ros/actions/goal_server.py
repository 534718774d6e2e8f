"""An action server in front of the follower. A subclass translates one action's messages."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

from action_msgs.msg import GoalStatus
from rclpy.action import CancelResponse
from rclpy.task import Future
from trajectory_msgs.msg import JointTrajectory, JointTrajectoryPoint

from hybrid_kinematics.motion import Trajectory
from hybrid_kinematics.motion.following.goals import Goal, Outcome, Progress, Ticket, Tolerance
from hybrid_kinematics.ros.conversions.messages import (
    doubles,
    duration_message,
    empty_lists,
    seconds,
    time_message,
)
from hybrid_kinematics.ros.conversions.paths import joint_path
from hybrid_kinematics.ros.plumbing.node import RobotNode
from hybrid_kinematics.ros.plumbing.replies import ReplyingActionServer

RESULT_TIMEOUT = 60
"""Seconds that a result waits to be fetched. Every status message lists all goals kept."""


@dataclass(frozen=True)
class Moment:
    """The follower at one tick of a goal that is moving or settling."""

    progress: Progress
    state: str
    time: float
    trajectory: Trajectory


@dataclass
class _Running:
    handle: Any
    outcome: Future
    ticket: Ticket | None = None


class GoalHost(RobotNode, ABC):
    """The node that runs the goals."""

    @abstractmethod
    def submit(
        self, make_goal: Callable[[], Goal], on_done: Callable[[Outcome], None] | None = None
    ) -> Ticket | None:
        """Start a goal. `on_done` is called once, later, on the executor's thread."""

    @abstractmethod
    def cancel(self, ticket: Ticket | None) -> None: ...

    def standard_goal(self, trajectory: JointTrajectory, **tolerances: Any) -> Goal:
        path = joint_path(trajectory, self.names, may_be_untimed=False)
        return Goal(path, seconds(trajectory.header.stamp), **tolerances)


class GoalServer(ABC):
    """Accepts every goal and aborts a bad one, because a rejection cannot carry its cause."""

    def __init__(self, node: GoalHost, kind: Any, name: str) -> None:
        self.node = node
        self.running: dict[bytes, _Running] = {}
        ReplyingActionServer(
            node.replies,
            node,
            kind,
            name,
            self._begin,
            execute_callback=self._execute,
            cancel_callback=self._cancel,
            result_timeout=RESULT_TIMEOUT,
        )

    @abstractmethod
    def goal(self, request: Any) -> Goal: ...

    @abstractmethod
    def result(self, outcome: Outcome) -> Any: ...

    @abstractmethod
    def feedback(self, moment: Moment) -> Any: ...

    def report(self, moment: Moment) -> None:
        for running in self.running.values():
            # rclpy warns of feedback on a goal that is canceling.
            executing = running.handle.status == GoalStatus.STATUS_EXECUTING
            if executing and running.ticket is moment.progress.ticket:
                running.handle.publish_feedback(self.feedback(moment))

    def cancel_all(self) -> None:
        for running in self.running.values():
            self.node.cancel(running.ticket)

    def _begin(self, handle: Any) -> None:
        # Here and not in `_execute`: the executor starts its tasks in no promised order.
        running = self.running[_key(handle)] = _Running(handle, Future(executor=self.node.executor))
        handle.execute()
        running.ticket = self.node.submit(
            lambda: self.goal(handle.request), running.outcome.set_result
        )
        empty_lists(handle.request)

    def _cancel(self, handle: Any) -> CancelResponse:
        if running := self.running.get(_key(handle)):
            self.node.cancel(running.ticket)
        return CancelResponse.ACCEPT

    async def _execute(self, handle: Any) -> Any:
        outcome = await self.running[_key(handle)].outcome
        del self.running[_key(handle)]
        if outcome.succeeded:
            handle.succeed()
        elif outcome.code == "canceled" and handle.is_cancel_requested:
            handle.canceled()
        else:
            handle.abort()
        return self.result(outcome)

    def tolerances(self, request: Any) -> dict[str, Any]:
        """The arguments of `Goal` from a request with the fields of FollowJointTrajectory."""
        return {
            "path_tolerance": self._by_joint(request.path_tolerance),
            "goal_tolerance": self._by_joint(request.goal_tolerance),
            "goal_time": seconds(request.goal_time_tolerance),
        }

    def fill_feedback(self, feedback: Any, moment: Moment) -> Any:
        """Set the fields that FollowJointTrajectory's feedback has."""
        names, progress, desired = self.node.names, moment.progress, moment.progress.desired
        feedback.header.stamp, feedback.header.frame_id = time_message(moment.time), names.base
        feedback.joint_names = names.actuators
        speed_errors = [a - b for a, b in zip(desired.velocities, progress.velocities)]
        feedback.desired = _point(progress, desired.positions, desired.velocities)
        feedback.desired.accelerations = doubles(desired.accelerations)
        feedback.actual = _point(progress, progress.positions, progress.velocities)
        feedback.error = _point(progress, progress.errors, speed_errors)
        return feedback

    def _by_joint(self, tolerances: Iterable[Any]) -> dict[str, Tolerance]:
        actuator = self.node.names.actuator
        return {actuator(t.name): Tolerance(t.position, t.velocity) for t in tolerances}


def _key(handle: Any) -> bytes:
    return bytes(handle.goal_id.uuid)


def _point(progress: Progress, positions: Any, velocities: Any) -> JointTrajectoryPoint:
    return JointTrajectoryPoint(
        positions=doubles(positions),
        velocities=doubles(velocities),
        time_from_start=duration_message(progress.time),
    )
