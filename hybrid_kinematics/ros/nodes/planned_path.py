"""The topic `planned_path`, drawn a little at a time so that a cancel never waits for it."""

from __future__ import annotations

import time
from collections.abc import Iterator

import numpy as np
from geometry_msgs.msg import PoseStamped
from nav_msgs.msg import Path
from std_msgs.msg import Header

from hybrid_kinematics import compiled
from hybrid_kinematics.motion import Trajectory
from hybrid_kinematics.ros.conversions.messages import pose_messages, time_message
from hybrid_kinematics.ros.plumbing.node import BEAT, LATCHED, RobotNode

MAX_DRAWN_POSES = 500


class PlannedPath:
    def __init__(self, node: RobotNode) -> None:
        self._frame = node.names.base
        self._publisher = node.create_publisher(Path, "planned_path", LATCHED)
        self._work: Iterator[None] = iter(())

    def begin(self, trajectory: Trajectory, start: float) -> None:
        """In the place of one that is not finished."""
        self._work = self._drawing(trajectory, start)
        self.draw_on()

    def draw_on(self) -> None:
        deadline = time.monotonic() + BEAT / 4
        for _ in self._work:
            if time.monotonic() > deadline:
                return

    def _drawing(self, trajectory: Trajectory, start: float) -> Iterator[None]:
        count = min(2 + int(trajectory.duration / 0.02), MAX_DRAWN_POSES)
        times, at_once = np.linspace(0.0, trajectory.duration, count), count if compiled() else 2
        path = Path(header=self._header(start))
        for first in range(0, count, at_once):
            if first:
                yield
            some = times[first : first + at_once]
            for since, pose in zip(some.tolist(), pose_messages(trajectory.sample(some).poses)):
                path.poses.append(PoseStamped(header=self._header(start + since), pose=pose))
        self._publisher.publish(path)

    def _header(self, when: float) -> Header:
        return Header(stamp=time_message(when), frame_id=self._frame)
