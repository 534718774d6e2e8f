"""The action `execute_trajectory` and its stop event. Needs moveit_msgs."""

from __future__ import annotations

from typing import Any

from moveit_msgs.action import ExecuteTrajectory
from std_msgs.msg import String

from hybrid_kinematics.errors import InputError
from hybrid_kinematics.motion.following.goals import Goal, Outcome
from hybrid_kinematics.ros.actions.goal_server import GoalHost, GoalServer, Moment
from hybrid_kinematics.ros.conversions.moveit_codes import error_codes
from hybrid_kinematics.serving.standard_codes import moveit_execution_code

EVENTS = "trajectory_execution_event"


class ExecuteTrajectoryServer(GoalServer):
    def __init__(self, node: GoalHost) -> None:
        # pymoveit2 sends its stop to the root, whatever its namespace. A stop must not be missed.
        topics = {node.resolve_topic_name(topic): topic for topic in (f"/{EVENTS}", EVENTS)}
        for topic in topics.values():
            node.create_subscription(String, topic, self._on_event, 10)
        super().__init__(node, ExecuteTrajectory, "execute_trajectory")

    def goal(self, request: Any) -> Goal:
        if request.trajectory.multi_dof_joint_trajectory.points:
            raise InputError("the robot has no multi-DOF joints")
        return self.node.standard_goal(request.trajectory.joint_trajectory)

    def result(self, outcome: Outcome) -> Any:
        codes = error_codes(
            moveit_execution_code(outcome.code), outcome.message, self.node.get_name()
        )
        return ExecuteTrajectory.Result(error_code=codes)

    def feedback(self, moment: Moment) -> Any:
        return ExecuteTrajectory.Feedback(state="MONITOR")

    def _on_event(self, event: String) -> None:
        if event.data == "stop":
            self.cancel_all()
