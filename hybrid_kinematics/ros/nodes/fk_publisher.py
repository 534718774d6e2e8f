"""`fk_publisher`: from the actuators' positions to the tool's pose and every joint's position."""

from __future__ import annotations

import itertools
from functools import partial

from geometry_msgs.msg import PoseStamped
from nav_msgs.msg import Path
from sensor_msgs.msg import JointState
from std_msgs.msg import Header

from hybrid_kinematics.ros.conversions.messages import doubles, pose_of, seconds
from hybrid_kinematics.ros.plumbing.diagnostics import Diagnostics
from hybrid_kinematics.ros.plumbing.graph import with_rivals
from hybrid_kinematics.ros.plumbing.inbox import MEASUREMENTS, waiting_messages
from hybrid_kinematics.ros.plumbing.node import LATCHED, RobotNode
from hybrid_kinematics.serving.health import tracking_health
from hybrid_kinematics.serving.request_poses import row_of
from hybrid_kinematics.serving.trace import Trace
from hybrid_kinematics.serving.tracking import Tracker

BEATS_A_TRACE = 5


class FKPublisher(RobotNode):
    def __init__(self) -> None:
        super().__init__("fk_publisher")
        accept_disagreement = self.parameter(
            "accept_disagreement",
            False,
            "Publish the best fit however much redundant actuators disagree; for sliders",
        )
        self._timeout = self.parameter(
            "feedback_timeout", 0.5, "Age at which an actuator's feedback is stale (s)", (1e-9, 1e9)
        )
        self._margin_warning = self.parameter(
            "margin_warning", 0.02, "Diagnostics warn below this singularity margin", (0.0, 1.0)
        )
        length = self.parameter(
            "trace_length", 600, "Poses in tool_trace, 20 a second of motion; 0: off", (0, 10_000)
        )
        self.load()
        self._tracker = Tracker(self.robot, self.names, accept_disagreement=accept_disagreement)
        self._tracker.name_rivals = partial(with_rivals, self, "joint_states")
        self._problem = ""
        self._stamp = Header().stamp
        self._pose: PoseStamped | None = None
        self._trace: Trace[PoseStamped] = Trace(length)
        self._beats = itertools.count()
        self._full = JointState(name=self.names.movable)
        self._poses = self.create_publisher(PoseStamped, "tool_pose", 100)
        self._joints = self.create_publisher(JointState, "joint_states_full", 100)
        self._traces = self.create_publisher(Path, "tool_trace", LATCHED)
        self._diagnostics = Diagnostics(self)
        self._input = self.create_subscription(
            JointState, "joint_states", self._on_joint_states, MEASUREMENTS
        )

    def _on_joint_states(self, first: JointState) -> None:
        # Reading on without the executor lets the node catch up after a delay.
        for message in itertools.chain([first], waiting_messages(self._input)):
            if not self.names.slots.keys().isdisjoint(message.name):
                self._stamp = message.header.stamp
            if self._tracker.merge(message.name, message.position, seconds(self._stamp)):
                self._publish()
            self._problem = self._tracker.problem or self._problem

    def _publish(self) -> None:
        if (configuration := self._tracker.assemble()) is None:
            return
        header = Header(stamp=self._stamp, frame_id=self.names.base)
        # tf_transformations and SciPy would each double the time that a message takes.
        self._pose = PoseStamped(header=header, pose=pose_of(*row_of(configuration.pose)))
        self._poses.publish(self._pose)
        self._full.header = header
        self._full.position = doubles(list(self.robot.reconcile(configuration).all_joints.values()))
        self._joints.publish(self._full)

    def beat(self) -> None:
        if self._tracker.merge_leftovers():
            self._publish()
        # Even a single bad message between two beats is reported.
        problem, self._problem = self._problem, self._tracker.problem
        if problem:
            self.get_logger().warning(f"No pose: {problem}", throttle_duration_sec=5.0)
        self._diagnostics.report(
            tracking_health(self.robot, self._tracker, problem, self._timeout, self._margin_warning)
        )
        if self._pose is not None:
            self._trace.offer(self._tracker.configuration.pose, self._pose)
        if next(self._beats) % BEATS_A_TRACE == 0 and (poses := self._trace.news()):
            self._traces.publish(Path(header=poses[-1].header, poses=poses))


create = FKPublisher
