"""`viewer`: the machine as it reports itself, on a page. It sends no commands."""

from __future__ import annotations

from sensor_msgs.msg import JointState

from hybrid_kinematics.ros.conversions.messages import seconds
from hybrid_kinematics.ros.plumbing.inbox import MEASUREMENTS, Inbox
from hybrid_kinematics.ros.plumbing.node import RobotNode
from hybrid_kinematics.serving.tracking import Tracker
from hybrid_kinematics.viewer.address import HOST, PORT
from hybrid_kinematics.viewer.page import Page

STALE = 1.0
"""Seconds of silence after which the page says that it is out of date."""


class Viewer(RobotNode):
    def __init__(self) -> None:
        super().__init__("viewer")
        host = self.parameter("host", HOST, "The address on which the page is served")
        port = self.parameter("port", PORT, "The page's port, or the next free one", (0, 65535))
        self.load()
        self._tracker = Tracker(self.robot, self.names)
        self._tracker.name_rivals = lambda problem: None  # a busy page misses messages
        self._inbox = Inbox(self, JointState, "joint_states", MEASUREMENTS)
        self._page = Page(self.robot, host, port, watching=True)
        print(self._page.invitation, flush=True)

    def beat(self) -> None:
        tracker = self._tracker
        for message in self._inbox:
            # Each is assembled, since a leap could end in another assembly mode.
            if tracker.merge(message.name, message.position, seconds(message.header.stamp)):
                tracker.assemble()
        if tracker.merge_leftovers():
            tracker.assemble()
        silent = ", ".join(tracker.silent(STALE))
        problem = f"joint_states does not report {silent}" if silent else tracker.problem
        self._page.poser.stand(tracker.configuration, problem)
        self._page.step()

    def wind_down(self) -> None:
        self._page.close()


create = Viewer
