"""The action `~/follow_joint_trajectory`. Needs control_msgs."""

from __future__ import annotations

from typing import Any

from control_msgs.action import FollowJointTrajectory

from hybrid_kinematics.errors import InputError
from hybrid_kinematics.motion.following.goals import Goal, Outcome
from hybrid_kinematics.ros.actions.goal_server import GoalHost, GoalServer, Moment
from hybrid_kinematics.serving.standard_codes import controller_code


class FollowJointTrajectoryServer(GoalServer):
    def __init__(self, node: GoalHost) -> None:
        super().__init__(node, FollowJointTrajectory, "~/follow_joint_trajectory")

    def goal(self, request: Any) -> Goal:
        if request.multi_dof_trajectory.points:
            raise InputError("the robot has no multi-DOF joints")
        return self.node.standard_goal(request.trajectory, **self.tolerances(request))

    def result(self, outcome: Outcome) -> Any:
        code = getattr(FollowJointTrajectory.Result, controller_code(outcome.code))
        return FollowJointTrajectory.Result(error_code=code, error_string=outcome.message)

    def feedback(self, moment: Moment) -> Any:
        return self.fill_feedback(FollowJointTrajectory.Feedback(), moment)
