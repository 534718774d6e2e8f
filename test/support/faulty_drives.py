"""A follower and drives that fail as real ones do. Every command is held to the invariant."""

import numpy as np
from motions import TICK, Rig

from hybrid_kinematics.motion.following.goals import Settings


class FaultyRig(Rig):
    """The drives keep the last command that they heard, like a forward controller."""

    def __init__(self, robot, lag=0.02, every=1, noise=0.0, **settings):
        """They report every so many ticks, with this share of the path tolerance as noise."""
        angular, linear = Settings.path_tolerance_angular, Settings.path_tolerance_linear
        self.tolerance = np.where(robot.design.revolute, angular, linear)
        self.every, self._noise, self._rng = every, noise, np.random.default_rng(0)
        self.target = robot.home.joints
        self.sag = np.zeros_like(self.target)
        self.powered = self.listening = self.running = True
        self.stray = None
        """Ticks between the zeros of a second publisher."""
        self.encoder = lambda positions: positions
        self._ticks = self._idle_ticks = 0
        super().__init__(robot, lag=lag, **settings)

    def step(self, seconds=TICK):
        self._ticks += 1
        self.desk.work()
        if self.running and self.reporting and (self._ticks - 1) % self.every == 0:
            noise = self._noise * self.tolerance * self._rng.uniform(-1, 1, len(self.target))
            self.follower.measure(self.robot.joint_names, self.encoder(self.positions + noise))
        if self.stray and self._ticks % self.stray == 0:
            self.follower.measure(self.robot.joint_names, 0 * self.target)
        self.now += seconds
        command = self.follower.tick(self.now)
        self._idle_ticks = (self._idle_ticks + 1) * (self.follower.state == "idle")
        if command is not None:
            self._check(np.array(command))
            self.commands.append(command)
            self.target = np.array(command) if self.listening else self.target
        if self.running and self.powered:
            move = (self.target + self.sag - self.positions) * -np.expm1(-TICK / self.lag)
            most = TICK * self.robot.limits.speed
            self.positions = self.positions + move.clip(-most, most) * ~self.blocked

    def moves_in(self, seconds):
        """How far the robot gets from where it is, in path tolerances."""
        start, furthest = self.positions, 0.0
        for _ in range(round(seconds / TICK)):
            self.step()
            furthest = max(furthest, (np.abs(self.positions - start) / self.tolerance).max())
        return furthest

    def push(self, shift, seconds=0.3):
        for _ in range(ticks := round(seconds / TICK)):
            self.positions = self.positions + np.asarray(shift) / ticks
            self.step()

    def _check(self, command):
        limits, away = self.robot.limits, np.abs(command - self.positions)
        near = away <= 1.5 * self.tolerance + 2 * np.abs(self.sag)
        step = np.abs(command - self.commands[-1]) if self.commands else np.inf
        assert (near | (step <= 1.001 * TICK * limits.speed)).all(), "a command jumped"
        unseen = Settings.drive_lag + max(0.05, 3.5 * self.every * TICK) + 2 * TICK
        ahead = limits.speed * unseen + limits.speed**2 / (2 * 0.98 * limits.acceleration)
        assert (away <= self.tolerance + ahead).all(), "a command ran away from the robot"
        if self._idle_ticks * TICK > 1 and self.running and self.reporting:
            assert (away <= 3 * self.tolerance + np.abs(self.sag)).all(), "an old command is held"


FAULTS = ("restart", "unpowered", "blocked", "inactive", "pause", "mute", "stray")


def begin(rig, fault, rng, elsewhere):
    if fault == "restart":
        rig.running = False
        rig.run(0.6)
        rig.positions = elsewhere if rng.random() < 0.5 else rig.positions
        rig.target = rig.positions - rig.sag
    elif fault == "unpowered":
        rig.powered = False
        rig.run(1.5)
        rig.push(elsewhere - rig.positions, 3)
    elif fault == "blocked":
        groups = rig.robot.design.groups
        group = groups[rng.integers(len(groups))]
        rig.blocked[list(group.actuators) if group.redundant else rng.choice(group.actuators)] = (
            True
        )
    elif fault == "stray":
        rig.stray = int(rng.choice([1, 3, 25, 100]))
    else:
        setattr(
            rig, {"inactive": "listening", "pause": "running", "mute": "reporting"}[fault], False
        )
