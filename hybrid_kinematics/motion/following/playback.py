"""A trajectory being run: it can slow to a pause along its path, go on again, or brake for good."""

from __future__ import annotations

from hybrid_kinematics.motion.timing.trajectory import State, Trajectory

_QUICKEST_CHANGE = 20.0
"""Of the pace, a second: where the robot hardly moves, no limit bounds it."""


class Playback:
    def __init__(self, trajectory: Trajectory) -> None:
        self.trajectory = trajectory
        self.elapsed = 0.0
        """On the trajectory's own clock, which runs on after its end."""
        self.first = trajectory.at(0.0).positions
        self.state = State.at_rest(self.first)
        self._pace = 1.0

    @property
    def time_left(self) -> float:
        return self.trajectory.duration - self.elapsed

    def advance(self, step: float, pause: bool) -> None:
        """Go on by `step` seconds, towards a standstill or full pace as fast as limits allow."""
        if self.time_left <= 0:
            self._pace, pause = 1.0, False
        before, change = self._pace, self._change(step, 0.0 if pause else 1.0)
        self._pace = pace = min(max(round(before + change * step, 12), 0.0), 1.0)
        self.elapsed += step * (before + pace) / 2
        self.state = state = self.trajectory.at(self.elapsed)
        if pace < 1:
            rates = zip(state.velocities, state.accelerations)
            self.state = State(
                state.positions,
                tuple(pace * velocity for velocity in state.velocities),
                tuple(change * velocity + pace**2 * speedup for velocity, speedup in rates),
            )

    def brake(self) -> None:
        self.trajectory = self.trajectory.braking(self.elapsed, self._pace)
        self.elapsed, self._pace = 0.0, 1.0

    def _change(self, step: float, wanted: float) -> float:
        if wanted == self._pace or not step:
            return 0.0
        change = min(max((wanted - self._pace) / step, -_QUICKEST_CHANGE), _QUICKEST_CHANGE)
        for since in (0.0, step / 2, step):
            pace = self._pace + change * since
            time = self.elapsed + since * (self._pace + pace) / 2
            least, most = self.trajectory.pace_changes(time, pace)
            change = min(max(change, least), most)
        return change
