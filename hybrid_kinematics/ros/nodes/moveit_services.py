"""`compute_ik`, `compute_fk` and `compute_cartesian_path`. Needs moveit_msgs."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING, Any

import numpy as np
from geometry_msgs.msg import PoseStamped
from moveit_msgs.msg import Constraints, RobotState
from moveit_msgs.srv import GetCartesianPath, GetPositionFK, GetPositionIK
from std_msgs.msg import Header

from hybrid_kinematics.ros.conversions.messages import doubles, pose_rows
from hybrid_kinematics.ros.conversions.moveit_codes import error_codes
from hybrid_kinematics.ros.conversions.paths import trajectory_message
from hybrid_kinematics.ros.conversions.transformations import pose_matrix, pose_message
from hybrid_kinematics.ros.plumbing.node import RobotNode
from hybrid_kinematics.ros.plumbing.services import Services
from hybrid_kinematics.serving.failure import OK, RequestError
from hybrid_kinematics.serving.moveit import JointConstraint, MoveIt
from hybrid_kinematics.serving.request_poses import matrices
from hybrid_kinematics.serving.standard_codes import moveit_request_code

if TYPE_CHECKING:
    from hybrid_kinematics.mechanism.results import Configuration


class MoveItServices:
    def __init__(self, node: RobotNode, answers: MoveIt) -> None:
        self._node = node
        self._answers = answers

    def offer(self, services: Services) -> None:
        services.offer(GetPositionIK, "compute_ik", self._ik, partial(self._say, inverse=True))
        services.offer(GetPositionFK, "compute_fk", self._fk, self._say)
        services.offer(
            GetCartesianPath, "compute_cartesian_path", self._cartesian_path, self._say, slow=True
        )

    def _ik(self, request: Any, reply: Any) -> None:
        asked = request.ik_request
        self._note_collisions(asked.avoid_collisions)
        targets = asked.pose_stamped_vector or [asked.pose_stamped]
        solution = self._answers.ik(
            asked.group_name,
            asked.ik_link_names if asked.pose_stamped_vector else [asked.ik_link_name],
            [
                (t.header.frame_id, pose_matrix(t.pose.position, t.pose.orientation))
                for t in targets
            ],
            self._values(asked.robot_state),
            _joint_constraints(asked.constraints),
        )
        reply.solution = self._robot_state(solution)
        self._say(reply, OK, "")

    def _fk(self, request: Any, reply: Any) -> None:
        frame, state = request.header.frame_id, self._values(request.robot_state)
        known, complaint = self._answers.fk(frame, request.fk_link_names, state)
        header = self._header(frame)
        reply.fk_link_names = [link for link, _ in known]
        reply.pose_stamped = [PoseStamped(header=header, pose=pose_message(p)) for _, p in known]
        self._say(reply, "invalid_link" if complaint else OK, complaint)

    def _cartesian_path(self, request: Any, reply: Any) -> None:
        self._note_collisions(request.avoid_collisions)
        found = self._answers.cartesian_path(
            request.group_name,
            request.link_name,
            request.header.frame_id,
            matrices(pose_rows(request.waypoints)) if request.waypoints else np.empty((0, 4, 4)),
            self._values(request.start_state),
            max_step=request.max_step,
            speed=request.max_cartesian_speed,
            speed_scale=request.max_velocity_scaling_factor,
            acceleration_scale=request.max_acceleration_scaling_factor,
            constraints=_joint_constraints(request.path_constraints),
        )
        reply.start_state = self._robot_state(found.start)
        if found.path is not None:
            reply.solution.joint_trajectory = trajectory_message(found.path, self._node.names)
        reply.fraction = float(found.fraction)
        self._say(reply, OK, found.message)

    def _say(self, reply: Any, code: str, message: str, inverse: bool = False) -> None:
        constant = moveit_request_code(code, inverse=inverse)
        reply.error_code = error_codes(constant, message, self._node.get_name())

    def _values(self, state: RobotState) -> dict[str, float]:
        return self._answers.queries.values(state.joint_state.name, state.joint_state.position)

    def _header(self, frame: str = "") -> Header:
        stamp = self._node.get_clock().now().to_msg()
        return Header(stamp=stamp, frame_id=frame or self._node.names.base)

    def _robot_state(self, configuration: Configuration) -> RobotState:
        state = RobotState()
        state.joint_state.header = self._header()
        state.joint_state.name = self._node.names.movable
        state.joint_state.position = doubles(list(configuration.all_joints.values()))
        return state

    def _note_collisions(self, asked: bool) -> None:
        if asked:
            message = "A request set avoid_collisions, but collisions are never checked here"
            self._node.get_logger().warning(message, once=True)


def _joint_constraints(constraints: Constraints) -> list[JointConstraint]:
    for kind in ("position", "orientation", "visibility"):
        if getattr(constraints, f"{kind}_constraints"):
            message = f"{kind} constraints are not supported, only joint constraints"
            raise RequestError("invalid_constraints", message)
    return [
        JointConstraint(c.joint_name, c.position, c.tolerance_above, c.tolerance_below)
        for c in constraints.joint_constraints
    ]
