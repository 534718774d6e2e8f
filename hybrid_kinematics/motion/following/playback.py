"""A trajectory being run: it can slow to a pause along its path, go on again, or brake for good."""

from __future__ import annotations

from hybrid_kinematics.motion.timing.trajectory import State, Trajectory

_QUICKEST_CHANGE = 20.0
"""Of the pace, a second: where the robot hardly moves, no limit bounds it."""


class Playback:
    def __init__(self, trajectory: Trajectory) -> None:
        self.trajectory = trajectory
        self.elapsed = 0.0
        """On the trajectory's own clock, which runs on after its end. Negative before a blend."""
        self.first = trajectory.at(0.0).positions
        self.state = State.at_rest(self.first)
        self._pace = 1.0
        self._earlier: list[tuple[Trajectory, float]] = []

    @property
    def time_left(self) -> float:
        return self.trajectory.duration - self.elapsed

    def take_over(self, trajectory: Trajectory, splice: float) -> None:
        """From the time `splice` of the present trajectory on, run this one."""
        earlier = [*self._earlier, (self.trajectory, 0.0)]
        begun = [index for index, (_, shift) in enumerate(earlier) if self.elapsed + shift >= 0]
        self._earlier = [(each, shift + splice) for each, shift in earlier[max(begun, default=0) :]]
        self.trajectory, self.elapsed = trajectory, self.elapsed - splice

    def advance(self, step: float, pause: bool) -> None:
        """Go on by `step` seconds, towards a standstill or full pace as fast as limits allow."""
        if self.time_left <= 0:
            self._pace, pause = 1.0, False
        before, change = self._pace, self._change(step, 0.0 if pause else 1.0)
        self._pace = pace = min(max(round(before + change * step, 12), 0.0), 1.0)
        self.elapsed += step * (before + pace) / 2
        trajectory, time = self._running(self.elapsed)
        self.state = state = trajectory.at(time)
        if pace < 1:
            rates = zip(state.velocities, state.accelerations)
            self.state = State(
                state.positions,
                tuple(pace * velocity for velocity in state.velocities),
                tuple(change * velocity + pace**2 * speedup for velocity, speedup in rates),
            )

    def brake(self) -> None:
        trajectory, time = self._running(self.elapsed)
        self.trajectory = trajectory.braking(time, self._pace)
        self.elapsed, self._pace, self._earlier = 0.0, 1.0, []

    def _running(self, time: float) -> tuple[Trajectory, float]:
        """The trajectory that holds at `time`, and that time on its own clock."""
        if time < 0:
            for trajectory, shift in reversed(self._earlier):
                if time + shift >= -1e-12:
                    return trajectory, max(time + shift, 0.0)
        return self.trajectory, time

    def _change(self, step: float, wanted: float) -> float:
        if wanted == self._pace or not step:
            return 0.0
        change = min(max((wanted - self._pace) / step, -_QUICKEST_CHANGE), _QUICKEST_CHANGE)
        for since in (0.0, step / 2, step):
            pace = self._pace + change * since
            time = self.elapsed + since * (self._pace + pace) / 2
            trajectory, time = self._running(time)
            least, most = trajectory.pace_changes(time, pace)
            change = min(max(change, least), most)
        return change
