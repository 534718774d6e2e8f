"""What IK and FK return."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, Protocol, overload

import numpy as np
from numpy.typing import NDArray

from hybrid_kinematics.errors import InputError
from hybrid_kinematics.geometry.frames import to_matrix
from hybrid_kinematics.geometry.vectors import Array
from hybrid_kinematics.mechanism.design import STATE_JOINTS, Design
from hybrid_kinematics.mechanism.indicators import Branches, Indicator
from hybrid_kinematics.mechanism.outcomes import (
    CODES,
    CONTINUUM,
    PAST_LIMIT,
    SOLVED,
    Report,
    describe_past_limit,
)

# Indexing by an array copies, in a quarter of the time that a slice, a reshape and a copy take.
_POSE = np.arange(STATE_JOINTS).reshape(4, 4)

Start = tuple[Array, Array | None, float]
"""A seed's state, the places that solutions near it continue from, and their leeway."""


class Placing(Protocol):
    """The part of a Mechanism that its results need."""

    design: Design
    indicators: tuple[Indicator, ...]
    joint_slots: NDArray[np.intp]
    """Where a row of places holds each movable joint of the tree."""

    @property
    def home_places(self) -> Array: ...

    @property
    def branches(self) -> Branches: ...

    def place(self, states: Array, near: Array) -> Array:
        """Rows of places: joint values that continue from `near`'s, each measure, the loop gap."""

    def explain(self, report: Report) -> str:
        """Why there is no solution, for any cause but a limit."""


class Configuration:
    """One way in which the robot can stand. It never changes; the arrays it gives are copies."""

    __slots__ = ("_leeway", "_mechanism", "_near", "_places", "_state")

    def __init__(
        self, mechanism: Placing, state: Array, near: Array | None, leeway: float = 0.0
    ) -> None:
        self._mechanism = mechanism
        self._state = state
        self._near = near  # an earlier result of `place`, so that a long motion keeps no history
        self._leeway = leeway  # how much farther the robot may move before that is out of date
        self._places: Array | None = None

    @property
    def joints(self) -> Array:
        """The actuator values, in the order of `robot.joint_names`."""
        return self._state[self._mechanism.design.joint_indices]

    @property
    def pose(self) -> Array:
        """The tool in the base, 4 x 4."""
        return self._state[_POSE]

    @property
    def all_joints(self) -> dict[str, float]:
        """Every movable joint of the URDF. Passive angles continue from the seed's."""
        mechanism = self._mechanism
        return dict(
            zip(mechanism.design.all_joint_names, places_of(self)[mechanism.joint_slots].tolist())
        )

    @property
    def residual(self) -> float:
        """The widest gap, in metres, that these actuator values leave in any loop."""
        return float(places_of(self)[-1])

    @property
    def branch(self) -> str:
        """A label that only a singularity can change: `+` is home's side of each, `-` the other."""
        return self._mechanism.branches.label(places_of(self).tolist())

    def __repr__(self) -> str:
        joints = ", ".join(f"{value:.6g}" for value in self.joints)
        return f"Configuration(joints=[{joints}], branch='{self.branch}')"


def places_of(configuration: Configuration) -> Array:
    """The result of `Mechanism.place`, computed when it is first wanted."""
    if configuration._places is None:
        mechanism, near = configuration._mechanism, configuration._near
        near = mechanism.home_places if near is None else near
        configuration._places = mechanism.place(configuration._state[None], near)[0]
    return configuration._places


def link_poses(configuration: Configuration) -> dict[str, Array]:
    """Every link's 4x4 pose in the base."""
    frames = configuration._mechanism.design.tree.link_frames(configuration.all_joints)
    return {link: to_matrix(frame) for link, frame in frames.items()}


def as_seed(
    configuration: Configuration, leeway: Callable[[Array], float], renew: bool = False
) -> Start:
    """To `renew` is to measure the leeway here, though some is left from an earlier place."""
    if renew or configuration._leeway <= 0.0:
        configuration._near = places_of(configuration)
        configuration._leeway = leeway(configuration._near)
    return configuration._state, configuration._near, configuration._leeway


def within_leeway(found: Solutions) -> bool:
    """Whether there is a solution, too near its seed to be in another assembly mode."""
    return found._count > 0 and found._first._leeway > 0.0


def near_of(configuration: Configuration) -> Array | None:
    """The latest places known on the way here. None are computed for this."""
    return configuration._near if configuration._places is None else configuration._places


def travel_of(found: Solutions) -> float:
    """How far the nearest solution is from a seed that had any leeway."""
    return found._report[4]


def state_of(configuration: Configuration) -> Array:
    return configuration._state


def owned_by(mechanism: Placing, configuration: Configuration) -> Configuration:
    """The argument, once it is known to be a configuration of this robot."""
    if type(configuration) is not Configuration:
        raise InputError(f"expected a Configuration, not {type(configuration).__name__}")
    other = configuration._mechanism
    if other is not mechanism and other.design.identity != mechanism.design.identity:
        raise InputError(f"this Configuration belongs to another robot, {other.design.name}")
    return configuration


class Solutions(Sequence[Configuration]):
    """Distinct configurations, nearest the seed first. When there are none, `reason` says why."""

    __slots__ = ("_advice", "_count", "_first", "_report", "_rows", "exhaustive")

    def __init__(
        self,
        first: Configuration,
        rows: Array,
        count: int,
        report: Report,
        exhaustive: bool,
        advice: str = "",
    ) -> None:
        self._first = first  # with a count of zero, it only says whose solutions these are
        self._rows = rows
        self._count = count
        self._report = report
        self._advice = advice
        self.exhaustive = exhaustive
        """False if the method is numerical, so that other solutions may exist."""

    def __len__(self) -> int:
        return self._count

    @overload
    def __getitem__(self, index: int) -> Configuration: ...
    @overload
    def __getitem__(self, index: slice) -> list[Configuration]: ...
    def __getitem__(self, index: Any) -> Configuration | list[Configuration]:
        first = self._first
        if index == 0 and self._count:
            return first
        if type(index) is slice:
            return [self[i] for i in range(self._count)[index]]
        if not -self._count <= index < self._count:
            reason = f": {self.reason}" if self.reason else ""
            raise IndexError(f"there are {self._count} solutions{reason}")
        return Configuration(first._mechanism, self.states[index], first._near)

    def __iter__(self) -> Iterator[Configuration]:
        return map(self.__getitem__, range(self._count))

    @property
    def states(self) -> Array:
        """For this package's own use: a row for each solution, as a Mechanism takes them."""
        return self._rows.reshape(-1, self._rows.shape[-1])[: self._count]

    @property
    def joints(self) -> Array:
        """Every solution's actuator values, (N, n)."""
        return self.states[:, self._first._mechanism.design.joint_columns].copy()

    @property
    def poses(self) -> Array:
        """Every solution's pose, (N, 4, 4)."""
        return self.states[:, :STATE_JOINTS].copy().reshape(-1, 4, 4)

    @property
    def continuum(self) -> bool:
        """Whether a solution is one of a continuum, whose free coordinate the seed gave."""
        return self._report[2] == CONTINUUM

    @property
    def code(self) -> str:
        """`ok`, `unreachable`, `limits`, `inconsistent` or `not_converged`."""
        return CODES.get(self._report[2], "unreachable")

    @property
    def reason(self) -> str:
        """Which leg or limit failed, and by how much; empty if nothing did."""
        reason = self._describe()
        return f"{reason}; {self._advice}" if reason and self._advice else reason

    def _describe(self) -> str:
        mechanism, (_, _, status, index, amount) = self._first._mechanism, self._report
        if status in (SOLVED, CONTINUUM):
            return ""
        if status == PAST_LIMIT:
            return describe_past_limit(mechanism.design.actuators[index], amount)
        return mechanism.explain(self._report)

    def reordered(self, order: NDArray[np.intp]) -> Solutions:
        """For this package's own use: those at these indices."""
        rows, first = self.states[order], self[int(order[0])]
        return Solutions(first, rows, len(rows), self._report, self.exhaustive)

    def __repr__(self) -> str:
        return f"Solutions({len(self)} found{': ' if self.reason else ''}{self.reason})"


class Explained(Solutions):
    """With `advice` as the whole reason: why there are none, or why there may be more."""

    __slots__ = ()

    @property
    def reason(self) -> str:
        return self._advice

    def reordered(self, order: NDArray[np.intp]) -> Solutions:
        rows, first = self.states[order], self[int(order[0])]
        return Explained(first, rows, len(rows), self._report, self.exhaustive, self._advice)


@dataclass(frozen=True, eq=False)
class IkBatch:
    """Each pose's solutions, ordered as `ik` orders them, and then NaN."""

    joints: Array
    """(N, B, n)"""
    valid: NDArray[np.bool_]
    """(N, B)"""
    exhaustive: bool


@dataclass(frozen=True, eq=False)
class FkBatch:
    """Each joint vector's assemblies, ordered as `fk` orders them, and then NaN."""

    poses: Array
    """(N, B, 4, 4)"""
    valid: NDArray[np.bool_]
    """(N, B)"""
    exhaustive: bool
