"""Planning a goal that takes over from a motion, while that motion goes on."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from hybrid_kinematics.errors import InputError
from hybrid_kinematics.motion.following.preparation import NEARLY_NOW, Job, Ready, given_duration
from hybrid_kinematics.motion.paths.segments import JointPath
from hybrid_kinematics.motion.planning.assembly import Pace
from hybrid_kinematics.motion.planning.blending import Blender
from hybrid_kinematics.motion.planning.hazards import allowed_kinds
from hybrid_kinematics.motion.planning.refusal import Refusal
from hybrid_kinematics.motion.planning.standing import counted_as
from hybrid_kinematics.motion.timing.trajectory import Trajectory

FIRST_LEAD = 0.1
_LEAST_LEAD, _MOST_LEAD = 0.04, 0.5
_CLOSE = 0.06  # s
_NO_BLEND = Refusal("no_blend", "no safe blend was found")


def next_lead(lead: float, took: float) -> float:
    """How far ahead the next blend begins, now that one has taken this long to plan."""
    needed = _LEAST_LEAD + 2 * max(took, 0.0)
    return min(max(needed, (lead + needed) / 2), _MOST_LEAD)


def _stands_for_lines(path: JointPath) -> bool:
    """Only the planner draws those. Through close points, a spline is much the same."""
    if path.velocities is not None or path.times is None:
        return False
    return len(path) > 1 and bool(np.median(np.diff(path.times)) > _CLOSE)


@dataclass
class Takeover(Job):
    """`previous` goes on for `braking` seconds, and is left at its own time `splice`."""

    splice: float = 0.0

    def run(self) -> Ready | Refusal:
        try:
            found = self._blend()
        except InputError:
            found = None
        return _NO_BLEND if found is None else Ready(found, -math.inf)

    def _blend(self) -> Trajectory | None:
        assert isinstance(self.previous, Trajectory)
        robot, goal, path = self.robot, self.goal, self.goal.path
        state = self.previous.at(self.splice)
        here = robot.reconcile(self.previous.configuration_at(self.splice))
        here = counted_as(robot, here, state.positions)
        checks = allowed_kinds(goal.allow), self.min_margin, lambda: self.superseded
        blender, begin = Blender(robot, here, state, *checks), self.received + self.braking

        def through_points() -> Trajectory | None:
            if not isinstance(path, JointPath) or path.times is None or goal.slowdown != 1:
                return None
            # The client reckoned from its stamp, or from about when the goal came.
            offset = (goal.stamp or self.received) - begin
            found = blender.through(path, offset)
            return found or (blender.through(path, 0.0) if -NEARLY_NOW < offset < 0 else None)

        def from_rest() -> Trajectory | None:
            ready = self.from_rest(here)
            if isinstance(ready, Refusal) or ready.start_time > begin + NEARLY_NOW:
                return None
            assert isinstance(ready.trajectory, Trajectory)
            pace = Pace(goal.speed_scale, goal.acceleration_scale)
            return blender.onto(ready.trajectory, given_duration(path) < math.inf, pace)

        if isinstance(path, JointPath) and _stands_for_lines(path):
            return from_rest() or through_points()
        return through_points() or from_rest()
