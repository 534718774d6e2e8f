"""`ik_service`: kinematics, planning and dynamics on request."""

from __future__ import annotations

from array import array
from functools import partial
from typing import TYPE_CHECKING, Any

from geometry_msgs.msg import Inertia
from hybrid_kinematics_interfaces.msg import FKSolution, IKSolution
from hybrid_kinematics_interfaces.srv import (
    InverseDynamics,
    PlanPath,
    SolveFK,
    SolveIK,
    SolveIKBatch,
)
from sensor_msgs.msg import JointState

import hybrid_kinematics as hk
from hybrid_kinematics.motion import Refusal, plan
from hybrid_kinematics.motion.following.goals import Settings
from hybrid_kinematics.ros.conversions import paths
from hybrid_kinematics.ros.conversions.messages import counts, doubles, pose_rows, seconds, xyz
from hybrid_kinematics.ros.conversions.transformations import pose_matrix, pose_message
from hybrid_kinematics.ros.plumbing.frames import Frames
from hybrid_kinematics.ros.plumbing.graph import with_rivals
from hybrid_kinematics.ros.plumbing.inbox import MEASUREMENTS, Inbox
from hybrid_kinematics.ros.plumbing.node import RobotNode
from hybrid_kinematics.ros.plumbing.services import Services
from hybrid_kinematics.serving.failure import OK, check_count
from hybrid_kinematics.serving.queries import MAX_BATCH, Queries
from hybrid_kinematics.serving.request_poses import in_base, matrices

if TYPE_CHECKING:
    from hybrid_kinematics.mechanism.results import Solutions


class IKService(RobotNode):
    def __init__(self) -> None:
        super().__init__("ik_service")
        group = self.parameter("group_name", "arm", "The planning group that MoveIt requests name")
        moveit = self.parameter("serve_moveit", True, "Serve compute_*; turn off beside move_group")
        min_margin = self.parameter(
            "min_margin", Settings.min_margin, "The least singularity margin of a plan", (0.0, 1.0)
        )
        self.load(planning=True)
        self._queries = Queries(self.robot, self.names)
        self._queries.tracker.name_rivals = partial(with_rivals, self, "joint_states")
        self._frames = Frames(self)
        self._joint_states = Inbox(self, JointState, "joint_states", MEASUREMENTS)
        self._offered = services = Services(self, before_each=self._catch_up)
        self._planning = {"min_margin": min_margin, "cancelled": lambda: services.closing}
        if moveit and self.has("moveit_msgs", "compute_ik, compute_fk or compute_cartesian_path"):
            from hybrid_kinematics.ros.nodes.moveit_services import MoveItServices
            from hybrid_kinematics.serving.moveit import MoveIt

            answers = MoveIt(self._queries, group, self._frames.base_from, self._planning)
            MoveItServices(self, answers).offer(services)
        services.offer(InverseDynamics, "inverse_dynamics", self._inverse_dynamics)
        services.offer(PlanPath, "plan_path", self._plan_path, slow=True)
        services.offer(SolveIKBatch, "solve_ik_batch", self._solve_ik_batch, slow=True)
        services.offer(SolveFK, "solve_fk", self._solve_fk)
        services.offer(SolveIK, "solve_ik", self._solve_ik)

    def beat(self) -> None:
        self._catch_up()
        self._frames.catch_up()

    def wind_down(self) -> None:
        self._offered.close()

    def _catch_up(self) -> None:
        tracker = self._queries.tracker
        cycles = sum(
            tracker.merge(message.name, message.position, seconds(message.header.stamp))
            for message in self._joint_states
        )
        if cycles or tracker.merge_leftovers():
            tracker.assemble()
            if conflict := tracker.conflict():
                text = f"Requests start from an old state: {conflict}"
                self.get_logger().warning(text, throttle_duration_sec=5.0)

    def _values(self, state: JointState) -> dict[str, float]:
        return self._queries.values(state.name, state.position)

    def _solve_ik(self, request: Any, reply: Any) -> None:
        target = request.pose
        pose = pose_matrix(target.pose.position, target.pose.orientation)
        pose = in_base(self._frames.base_from(target.header.frame_id), pose)
        found = self._queries.ik(pose, self._values(request.seed), **_options(request))
        reply.joint_names = self.names.actuators
        reply.solutions = [
            IKSolution(positions=array("d", joints), branch=branch, margin=margin, residual=gap)
            for joints, branch, margin, gap in self._queries.summaries(found)
        ]
        _solved(reply, found)

    def _solve_fk(self, request: Any, reply: Any) -> None:
        joints, seed = self._values(request.joints), self._values(request.seed)
        found = self._queries.fk(joints, seed, **_options(request))
        reply.header.stamp, reply.header.frame_id = request.joints.header.stamp, self.names.base
        reply.joint_names = self.names.movable
        reply.solutions = [
            FKSolution(
                pose=pose_message(c.pose),
                positions=doubles(list(self.robot.reconcile(c).all_joints.values())),
                branch=c.branch,
                margin=self.robot.singularity(c).margin,
                residual=c.residual,
            )
            for c in found
        ]
        _solved(reply, found)

    def _solve_ik_batch(self, request: Any, reply: Any) -> None:
        check_count(len(request.poses), MAX_BATCH, "poses")
        base_from_frame = self._frames.base_from(request.header.frame_id)
        packed = self._queries.ik_batch(
            in_base(base_from_frame, matrices(pose_rows(request.poses))),
            self._values(request.seed),
            limits=not request.ignore_limits,
            nearest_only=request.nearest_only,
        )
        reply.joint_names, reply.exhaustive = self.names.actuators, packed.exhaustive
        reply.counts = counts(packed.counts)
        reply.positions, reply.margins = doubles(packed.positions), doubles(packed.margins)
        _succeed(reply, f"{(packed.counts > 0).sum():,} of {len(packed.counts):,} poses solved")

    def _plan_path(self, request: Any, reply: Any) -> None:
        path = paths.requested_path(request, self.names, self._frames.base_from)
        start = self._queries.configuration(self._values(request.start))
        beginning: Any = {"seed" if request.skip_approach else "start": start}
        options = paths.plan_options(request.options)
        planned = plan(self.robot, path, **beginning, **options, **self._planning)
        if isinstance(planned, Refusal):
            reply.code, reply.message = planned.code, planned.message
            reply.refusal = [paths.refusal_message(planned, self.names)]
            return
        reply.trajectory = paths.trajectory_message(planned.joint_path(), self.names)
        reply.approach_duration, reply.margin = planned.approach_duration, float(planned.margin)
        _succeed(reply, f"the motion takes {planned.duration:.3f} s")

    def _inverse_dynamics(self, request: Any, reply: Any) -> None:
        loads = self._queries.loads(
            self._values(request.joints),
            xyz(request.twist.linear) + xyz(request.twist.angular),
            xyz(request.acceleration.linear) + xyz(request.acceleration.angular),
            wrench=xyz(request.wrench.force) + xyz(request.wrench.torque),
            payload=_payload(request.payload),
            preload=request.preload,
        )
        reply.joint_names = self.names.actuators
        reply.velocities = doubles(loads.velocities)
        reply.accelerations = doubles(loads.accelerations)
        reply.efforts = doubles(loads.efforts)
        reply.powers = doubles(loads.efforts * loads.velocities)
        reply.within_limits, reply.margin = not loads.overloads, float(loads.margin)
        _succeed(reply, "; ".join(loads.overloads))


def _payload(body: Inertia) -> hk.Payload | None:
    if body == Inertia():
        return None
    inertia = (
        (body.ixx, body.ixy, body.ixz),
        (body.ixy, body.iyy, body.iyz),
        (body.ixz, body.iyz, body.izz),
    )
    return hk.Payload(body.m, xyz(body.com), inertia)


def _options(request: Any) -> dict[str, bool]:
    return {"limits": not request.ignore_limits, "exhaustive": request.exhaustive}


def _succeed(reply: Any, message: str) -> None:
    reply.success, reply.code, reply.message = True, OK, message


def _solved(reply: Any, found: Solutions) -> None:
    reply.exhaustive, reply.continuum = found.exhaustive, found.continuum
    free = "a free coordinate was taken from the seed" if found.continuum else ""
    _succeed(reply, found.reason or free)


create = IKService
