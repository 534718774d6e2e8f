"""The answers of the kinematics services. Joint values come as `Queries.values` gives them."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from hybrid_kinematics.errors import told_apart
from hybrid_kinematics.mechanism.seeds import by_likeness
from hybrid_kinematics.motion.paths.poses import Array
from hybrid_kinematics.serving.failure import RequestError
from hybrid_kinematics.serving.names import Names
from hybrid_kinematics.serving.tracking import Tracker

if TYPE_CHECKING:
    from hybrid_kinematics.mechanism.results import Configuration, Solutions
    from hybrid_kinematics.robot import Robot

MAX_BATCH = 100_000
_CHUNK = 4096

Values = Mapping[str, float]


class Summary(NamedTuple):
    joints: list[float]
    branch: str
    margin: float
    residual: float


@dataclass(frozen=True)
class Packed:
    """A batch's solutions without its empty slots: `counts[i]` rows belong to pose i."""

    counts: NDArray[np.intp]
    positions: Array
    margins: Array
    exhaustive: bool


@dataclass(frozen=True)
class Loads:
    velocities: Array
    accelerations: Array
    efforts: Array
    margin: float
    overloads: list[str]


class Queries:
    """What a request leaves out comes from the tracker: the latest joint state, else home."""

    def __init__(self, robot: Robot, names: Names) -> None:
        self.robot = robot
        self.names = names
        self.tracker = Tracker(robot, names)
        self._passive_hinges = {j.name for j in robot.design.tree.movable if j.kind == "revolute"}
        self._passive_hinges -= set(robot.joint_names)

    def values(self, names: Sequence[str], positions: Sequence[float]) -> dict[str, float]:
        return self.names.values(names, positions, self.tracker.foreign)

    def ik(
        self, pose: Array, seed: Values, *, limits: bool = True, exhaustive: bool = False
    ) -> Solutions:
        return _some(self.robot.ik(pose, self._seed(seed), limits, exhaustive))

    def fk(
        self, joints: Values, seed: Values, *, limits: bool = True, exhaustive: bool = False
    ) -> Solutions:
        actuators = self.robot.joint_names
        if missing := [self.names.prefix + name for name in actuators if name not in joints]:
            raise RequestError("invalid_joints", f"there is no position of {', '.join(missing)}")
        if not seed and len(joints) > len(actuators):
            seed = joints
        values = [joints[name] for name in actuators]
        if seed and self._overlaid(seed) == values and seed.keys() - set(actuators):
            found = _some(self.robot.fk(values, self.tracker.configuration, limits, exhaustive))
            return by_likeness(self.robot.mechanism, found, seed)
        try:
            near: Configuration | list[float] = self.configuration(seed)
        except RequestError:  # a seed that does not assemble can still rank
            near = self._overlaid(seed)
        return _some(self.robot.fk(values, near, limits, exhaustive))

    def ik_batch(self, poses: Array, seed: Values, *, limits: bool, nearest_only: bool) -> Packed:
        near, mechanism, parts = self._seed(seed), self.robot.mechanism, []
        for first in range(0, len(poses), _CHUNK):
            slots = mechanism.ik_states(
                poses[first : first + _CHUNK], near, limits, int(nearest_only)
            )
            valid = ~np.isnan(slots[:, :, 0])
            states = slots[valid]
            joints = states[:, self.robot.design.joint_columns].copy()
            parts.append((valid.sum(axis=1), joints, self.margins(states)))
        counts, positions, margins = map(np.concatenate, zip(*parts))
        return Packed(counts, positions, margins, self.robot.design.exhaustive_ik)

    def configuration(self, overlay: Values) -> Configuration:
        """The machine with some joints changed. Passive ones choose the assembly mode."""
        current = self.tracker.configuration
        if not overlay:
            return current
        joints = self._overlaid(overlay)
        if overlay.keys() <= set(self.robot.joint_names):
            return _some(self.robot.track(joints, current))[0]
        found = _some(self.robot.fk(joints, current, limits=False))
        return by_likeness(self.robot.mechanism, found, overlay)[0]

    def offset(self, joint: str, value: float, origin: float) -> float:
        """`value - origin`. Whole turns of a passive hinge mean nothing."""
        turns = joint in self._passive_hinges
        return math.remainder(value - origin, math.tau) if turns else value - origin

    def loads(self, overlay: Values, twist: Any, acceleration: Any, **load: Any) -> Loads:
        """`load` holds the `wrench`, `payload` and `preload` of `Robot.inverse_dynamics`."""
        robot, configuration = self.robot, self.configuration(overlay)
        efforts = robot.inverse_dynamics(configuration, twist, acceleration, **load)
        overloads = [
            f"{name} needs " + "{}, above its effort limit of {}".format(*_shown(effort, limit))
            for name, effort, limit in zip(self.names.actuators, efforts, robot.limits.effort)
            if abs(effort) > limit
        ]
        return Loads(
            robot.joint_rates(configuration, twist),
            robot.joint_accelerations(configuration, twist, acceleration),
            efforts,
            robot.singularity(configuration).margin,
            overloads,
        )

    def summaries(self, found: Solutions) -> list[Summary]:
        """One call of the mechanics serves every solution, which shows in a reply's time."""
        mechanism, states = self.robot.mechanism, found.states
        columns, measures = mechanism.design.joint_columns, mechanism.branches.columns
        label = mechanism.branches.label
        rows = mechanism.place(states, mechanism.home_places).tolist()
        return [
            Summary(joints, label(places), min(map(abs, places[measures])), places[-1])
            for joints, places in zip(states[:, columns].tolist(), rows)
        ]

    def margins(self, states: Array) -> Array:
        margins: Array = np.abs(self.robot.mechanism.measures(states)).min(axis=1)
        return margins

    def _seed(self, overlay: Values) -> Configuration | list[float]:
        return self._overlaid(overlay) if overlay else self.tracker.configuration

    def _overlaid(self, overlay: Values) -> list[float]:
        current = zip(self.robot.joint_names, self.tracker.configuration.joints.tolist())
        return [overlay.get(name, value) for name, value in current]


def _shown(effort: float, limit: float) -> tuple[str, str]:
    size, bound = told_apart(abs(effort), limit, 5)
    return f"-{size}" if effort < 0 else size, bound


def _some(found: Solutions) -> Solutions:
    if not found:
        raise RequestError(found.code, found.reason, exhaustive=found.exhaustive)
    return found
