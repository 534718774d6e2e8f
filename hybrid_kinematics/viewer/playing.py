"""A planned path, to be played or scrubbed."""

from __future__ import annotations

import numpy as np

from hybrid_kinematics.geometry.vectors import Array
from hybrid_kinematics.mechanism.results import Configuration
from hybrid_kinematics.motion.paths.segments import JointPath, ToolPath
from hybrid_kinematics.motion.planning.planner import plan
from hybrid_kinematics.motion.planning.refusal import Refusal
from hybrid_kinematics.robot import Robot

_TRACE_POINTS = 600


class Player:
    """A path that is refused plays up to its trouble, and then gives the reason."""

    def __init__(self, robot: Robot, path: ToolPath | JointPath, seed: Configuration) -> None:
        planned = plan(robot, path, seed=seed, partial=True)
        self._refusal = f"the path is refused: {planned}" if isinstance(planned, Refusal) else ""
        self._trajectory = planned.partial if isinstance(planned, Refusal) else planned
        self._seed = seed
        self.duration = self._trajectory.duration if self._trajectory else 0.0
        self.time = 0.0

    @property
    def ended(self) -> bool:
        return self.time >= self.duration

    def seek(self, time: float) -> tuple[Configuration, str]:
        """The configuration at a time, and the problem there."""
        self.time = min(max(time, 0.0), self.duration)
        there = self._trajectory.configuration_at(self.time) if self._trajectory else self._seed
        return there, self._refusal if self.ended else ""

    def trace(self) -> Array:
        """The tool's poses along the way."""
        if not self._trajectory:
            return np.empty((0, 4, 4))
        return self._trajectory.sample(np.linspace(0.0, self.duration, _TRACE_POINTS)).poses
