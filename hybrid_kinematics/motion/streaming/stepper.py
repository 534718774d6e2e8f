"""Commands in fixed steps. A step is taken only if a stop that begins after it has been checked.

A leading point moves within the speed and acceleration limits. Its moving average keeps to the
jerk limits too, and that, with redundant actuators made to agree, is the command. The stop runs
the leading point to rest along a straight line of the actuators.
"""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

import numpy as np

from hybrid_kinematics.geometry.kernels import compiled
from hybrid_kinematics.mechanism.results import Configuration, Solutions, near_of, state_of
from hybrid_kinematics.motion.interpolation.grid import STEP
from hybrid_kinematics.motion.interpolation.joint_curves import joint_scale
from hybrid_kinematics.motion.paths.poses import Array
from hybrid_kinematics.motion.planning.lifting import agreeing
from hybrid_kinematics.motion.planning.refusal import Refusal
from hybrid_kinematics.motion.streaming.guard import Guard
from hybrid_kinematics.motion.timing import jerk
from hybrid_kinematics.motion.timing.pacing import SHARE

if TYPE_CHECKING:
    from hybrid_kinematics.robot import Robot

_COMPILED_PERIOD, _PLAIN_PERIOD = 0.004, 0.025
_RESPONSE = 2
"""Steps in which a small change of the wanted velocity is made."""
_REDUNDANT_SHARE, _AGREED_SHARE = 0.8, 0.96
"""Of the limits of a redundant group: before agreement has added to the rates, and after."""
_LEAST_SAMPLES, _MOST_RATE_SAMPLES, _NEXT = 4, 32, 3
_SLOWING, _RECOVERY, _SLOWEST = 0.85, 1.004, 0.02


class Stepper:
    def __init__(self, robot: Robot, start: Configuration, guard: Guard) -> None:
        self._robot, self._guard, self._scale = robot, guard, joint_scale(robot)
        self.period = _COMPILED_PERIOD if compiled() else _PLAIN_PERIOD
        """Seconds from step to step, which must be more than a step takes to compute."""
        limits, shares = robot.limits, np.full(len(robot.joint_names), SHARE)
        for group in robot.design.groups:
            if group.redundant:
                shares[list(group.actuators)] = _REDUNDANT_SHARE
        self.speed = self._speed = shares * limits.speed
        self.acceleration = self._acceleration = shares * jerk.usable_acceleration(limits)
        window = jerk.window(self._acceleration, shares * limits.jerk)
        self._window = max(math.ceil(window / self.period), 1)
        rates = np.array([limits.speed, limits.acceleration, limits.jerk])
        self._most_differences = np.maximum(shares, _AGREED_SHARE) * rates
        self._most_differences *= 1.001 * self.period ** np.arange(1, 4)[:, None]
        self._pace = 1.0

        self.lead, self.velocity = start.joints, np.zeros_like(shares)
        self.leading = start
        """The robot at `lead`."""
        self.commands = np.tile(self.lead, (4, 1))
        """The latest four."""
        self.latest = start
        """The robot at the last of them."""
        self._leads = np.tile(self.lead, (self._window, 1))
        self._braking_steps = self._moving_steps = 0
        self._rest = state_of(start), self.lead

    @property
    def time_to_rest(self) -> float:
        return self._moving_steps * self.period

    @property
    def braking_time(self) -> float:
        return self._braking_steps * self.period

    def rest(self) -> Configuration:
        """Where the checked stop ends."""
        state, joints = self._rest[0].copy(), self._rest[1]
        state[self._robot.design.joint_columns] = joints
        return Configuration(self._robot.mechanism, state, near_of(self.latest))

    def step(self, wanted: Array) -> Refusal | None:
        """Take a step towards this velocity. If that is not safe, brake, and say why."""
        change = (wanted - self.velocity) / _RESPONSE
        change /= max((np.abs(change) / self.acceleration).max() / self.period, 1.0)
        velocity = self.velocity + change
        braking = (np.abs(velocity) / self.acceleration).max()
        if not braking > 0:  # at rest, or NaN
            return self._refused(None)
        steps = math.ceil(braking / self.period)
        counts = np.arange(1.0, steps + 1)
        seconds = self.period * counts * (1 - (counts - 1) / (2 * steps))
        leads = self.lead + seconds[:, None] * velocity
        way = self._averaged(leads)
        stride = -(-len(way) // _MOST_RATE_SAMPLES)
        if not self._robot.design.redundant:
            way = way[self._samples(way)]
        elif stride > 1:
            way = np.concatenate([way[:_NEXT], way[_NEXT:-1:stride], way[-1:]])
        found, joints = agreeing(self._robot, way, self.latest)
        if len(found) < len(way):
            return self._refused(_no_assembly(found))
        states = found.states
        if self._robot.design.redundant:
            if not self._gentle(joints, stride):
                self._set_pace(max(self._pace * _SLOWING, _SLOWEST))
                return self._refused(None)
            states = states if stride > 1 else states[self._samples(way)]
        leading = found
        if self._window > 1:
            leading = self._robot.mechanism.follow_joints(leads[:1], self.leading, math.inf)
            if not leading:
                return self._refused(_no_assembly(leading))
        if (objection := self._guard.objection(joints, states)) is not None:
            return self._refused(objection)
        if self._pace < 1:
            self._set_pace(min(self._pace * _RECOVERY, 1.0))
        self.velocity, self._braking_steps = velocity, steps
        self._moving_steps = steps + self._window + 1  # the last three only fill `commands`
        self._rest = states[-1], joints[-1]
        self._take(leads[0], joints[0], found[0], leading[0])
        return None

    def brake(self) -> None:
        """Take the next step of the checked stop."""
        if not self._moving_steps:
            return
        self._moving_steps -= 1
        if self._braking_steps:
            self.velocity = self.velocity * (1 - 1 / self._braking_steps)
            self._braking_steps -= 1
        lead = self.lead + self.period * self.velocity
        if self._moving_steps < 3:
            self._take(lead, self._rest[1], self.rest(), self.rest())
            return
        mean = self._averaged(lead[None])[:1]
        found, joints = agreeing(self._robot, mean, self.latest)
        leading = found
        if self._window > 1:
            leading = self._robot.mechanism.follow_joints(lead[None], self.leading, math.inf)
        latest = found[0] if found else self.latest
        self._take(lead, (joints if found else mean)[0], latest, (leading or [self.leading])[0])

    def _refused(self, refusal: Refusal | None) -> Refusal | None:
        self.brake()
        return refusal

    def _take(
        self, lead: Array, command: Array, latest: Configuration, leading: Configuration
    ) -> None:
        self.lead, self.latest, self.leading = lead, latest, leading
        for rows, row in ((self._leads, lead), (self.commands, command)):
            rows[:-1] = rows[1:]
            rows[-1] = row

    def _averaged(self, leads: Array) -> Array:
        """The commands from the next one until rest, if the leading point ends with `leads`."""
        window = self._window
        if window == 1:
            return leads
        offsets = np.concatenate([self._leads, leads, leads[[-1] * (window - 1)]]) - leads[-1]
        sums = offsets.cumsum(axis=0)
        return leads[-1] + (sums[window:] - sums[:-window]) / window

    def _samples(self, way: Array) -> list[int]:
        """Rows from the first to the last. A stop begins at twice its mean speed."""
        travel, last = (np.abs(way[-1] - way[0]) / self._scale).max(), len(way) - 1
        count = max(min(_LEAST_SAMPLES + int(2 * travel / STEP), last), 1)
        return [last * sample // count for sample in range(count + 1)]

    def _gentle(self, joints: Array, stride: int) -> bool:
        """Whether the rates keep their limits. All but the next few rows are `stride` apart."""
        rows = np.concatenate([self.commands[1:], joints, joints[[-1, -1]]])
        if stride == 1:
            return self._differences_fit(rows, 1)
        near, far = rows[: 4 + _NEXT], rows[3 + _NEXT :]
        return self._differences_fit(near, 1) and self._differences_fit(far, stride)

    def _differences_fit(self, rows: Array, stride: int) -> bool:
        for most in self._most_differences:
            rows = (rows[1:] - rows[:-1]) / stride
            if (np.abs(rows) > most).any():
                return False
        return True

    def _set_pace(self, pace: float) -> None:
        self._pace = pace
        self.speed, self.acceleration = pace * self._speed, pace * self._acceleration


def _no_assembly(found: Solutions) -> Refusal:
    return Refusal("unreachable", f"the edge of the workspace is in the way: {found.reason}")
