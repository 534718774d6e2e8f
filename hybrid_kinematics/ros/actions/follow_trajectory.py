"""The action `follow_trajectory`."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from hybrid_kinematics_interfaces.action import FollowTrajectory

from hybrid_kinematics.motion.following.goals import Goal, Outcome, Ticket
from hybrid_kinematics.ros.actions.goal_server import GoalHost, GoalServer, Moment
from hybrid_kinematics.ros.conversions.messages import pose_of, seconds
from hybrid_kinematics.ros.conversions.paths import plan_options, refusal_message, requested_path
from hybrid_kinematics.ros.plumbing.frames import Frames
from hybrid_kinematics.serving.failure import OK
from hybrid_kinematics.serving.request_poses import row_of

if TYPE_CHECKING:
    from hybrid_kinematics.mechanism.results import Configuration


class FollowTrajectoryServer(GoalServer):
    def __init__(self, node: GoalHost, frames: Frames) -> None:
        super().__init__(node, FollowTrajectory, "follow_trajectory")
        self._frames = frames
        self._reported: Ticket | None = None
        self._configuration = node.robot.home

    def goal(self, request: Any) -> Goal:
        path = requested_path(request, self.node.names, self._frames.base_from)
        header = (request.path if request.path.segments else request.trajectory).header
        options = plan_options(request.options)
        return Goal(path, seconds(header.stamp), **self.tolerances(request), **options)

    def result(self, outcome: Outcome) -> Any:
        refusal = outcome.refusal
        return FollowTrajectory.Result(
            success=outcome.succeeded,
            code=OK if outcome.succeeded else outcome.code,
            message=outcome.message,
            refusal=[] if refusal is None else [refusal_message(refusal, self.node.names)],
        )

    def feedback(self, moment: Moment) -> Any:
        feedback = FollowTrajectory.Feedback(state=moment.state, fraction=moment.progress.fraction)
        feedback.desired_pose = pose_of(*row_of(self._commanded(moment).pose))
        return self.fill_feedback(feedback, moment)

    def _commanded(self, moment: Moment) -> Configuration:
        """Tracked from the last report. `Trajectory.sample` is slow enough to delay a tick."""
        if moment.progress.ticket is not self._reported:
            self._reported, self._configuration = moment.progress.ticket, moment.trajectory.start
        if found := self.node.robot.track(moment.progress.desired.positions, self._configuration):
            self._configuration = found[0]
        return self._configuration
