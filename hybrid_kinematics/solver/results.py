"""What IK and FK return."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, overload

import numpy as np
from numpy.typing import NDArray

from hybrid_kinematics.geometry.vectors import Array
from hybrid_kinematics.mechanics.engine import Mechanics
from hybrid_kinematics.model.reasons import CODES, describe_miss, describe_past_limit
from hybrid_kinematics.model.stack import STATE_JOINTS
from hybrid_kinematics.modules.solutions import CONTINUUM, NOT_CONVERGED, PAST_LIMIT, SOLVED
from hybrid_kinematics.solver.sweep import Report


class Configuration:
    """One way in which the robot can stand. It never changes; the arrays it gives are copies."""

    __slots__ = ("_mechanics", "_near", "_places", "_state")

    def __init__(self, mechanics: Mechanics, state: Array, near: Array | None) -> None:
        self._mechanics = mechanics
        self._state = state
        self._near = near  # the seed's joint values, not the seed: a long motion keeps no history
        self._places: Array | None = None

    @property
    def joints(self) -> Array:
        """The actuator values, in the order of `robot.joint_names`."""
        return self._state[self._mechanics.joint_columns].copy()

    @property
    def pose(self) -> Array:
        """`tool0` in `base_link`, 4 x 4."""
        return self._state[:STATE_JOINTS].reshape(4, 4).copy()

    @property
    def all_joints(self) -> dict[str, float]:
        """Every movable joint of the URDF. Passive angles continue from the seed's."""
        mechanics = self._mechanics
        return dict(zip(mechanics.joint_names, places_of(self)[mechanics.joint_nodes].tolist()))

    @property
    def residual(self) -> float:
        """The widest gap, in metres, that these actuator values leave in any loop."""
        return float(places_of(self)[-1])

    @property
    def branch(self) -> str:
        """A label that only a singularity can change: `+` is home's side of each, `-` the other."""
        return self._mechanics.branch(places_of(self))

    def __repr__(self) -> str:
        joints = ", ".join(f"{value:.6g}" for value in self.joints)
        return f"Configuration(joints=[{joints}], branch='{self.branch}')"


def places_of(configuration: Configuration) -> Array:
    """The result of `Mechanics.place`, computed when it is first wanted."""
    if configuration._places is None:
        mechanics, near = configuration._mechanics, configuration._near
        near = mechanics.home_places if near is None else near
        configuration._places = mechanics.place(configuration._state, near)
    return configuration._places


def state_of(configuration: Configuration) -> Array:
    return configuration._state


def mechanics_of(configuration: Configuration) -> Mechanics:
    return configuration._mechanics


class Solutions(Sequence[Configuration]):
    """Distinct configurations, nearest the seed first. When there are none, `reason` says why."""

    __slots__ = ("_mechanics", "_near", "_report", "exhaustive", "states")

    def __init__(
        self,
        mechanics: Mechanics,
        states: Array,
        near: Array | None,
        report: Report,
        exhaustive: bool,
    ) -> None:
        self._mechanics = mechanics
        self._near = near
        self._report = report
        self.states = states
        self.exhaustive = exhaustive
        """False if the method is numerical, so that other solutions may exist."""

    def __len__(self) -> int:
        return len(self.states)

    @overload
    def __getitem__(self, index: int) -> Configuration: ...
    @overload
    def __getitem__(self, index: slice) -> list[Configuration]: ...
    def __getitem__(self, index: Any) -> Configuration | list[Configuration]:
        if type(index) is slice:
            return list(self)[index]
        try:
            return Configuration(self._mechanics, self.states[index], self._near)
        except IndexError:
            reason = f": {self.reason}" if self.reason else ""
            raise IndexError(f"there are {len(self)} solutions{reason}") from None

    def __iter__(self) -> Iterator[Configuration]:
        return (Configuration(self._mechanics, state, self._near) for state in self.states)

    @property
    def joints(self) -> Array:
        """Every solution's actuator values, (N, n)."""
        return self.states[:, self._mechanics.joint_columns].copy()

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
        _, count, status, index, amount = self._report
        stack = self._mechanics.stack
        if status in (SOLVED, CONTINUUM):
            return ""
        if status == PAST_LIMIT:
            return describe_past_limit(stack.actuators[index], amount)
        module = stack.layers[int(np.searchsorted(stack.first_joints, index, "right")) - 1].name
        if status == NOT_CONVERGED and stack.method.name == "numeric" and index == 0:
            module = stack.name
        return describe_miss((count, status, index, amount), stack.joint_names, module)

    def __repr__(self) -> str:
        return f"Solutions({len(self)} found{': ' if self.reason else ''}{self.reason})"


class Tracked(Solutions):
    """One of `found`, which keeps the passive joints that were computed to choose it."""

    __slots__ = ("_chosen",)

    def __init__(self, chosen: Configuration, found: Solutions) -> None:
        super().__init__(found._mechanics, chosen._state[None], found._near, found._report, False)
        self._chosen = chosen

    def __getitem__(self, index: Any) -> Any:
        return self._chosen if index == 0 else super().__getitem__(index)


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
