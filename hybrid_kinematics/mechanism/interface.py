"""The one interface between a kind of robot and all that is built on robots."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple, Protocol

from numpy.typing import ArrayLike

from hybrid_kinematics.geometry.vectors import Array
from hybrid_kinematics.mechanism.loads import Load
from hybrid_kinematics.mechanism.results import Configuration, Placing, Solutions
from hybrid_kinematics.tree.shapes import Shape

Seed = Configuration | Mapping[str, float] | ArrayLike | None


class Motion(NamedTuple):
    """The actuators along a motion, a row for each sample. A row is NaN where it is singular."""

    rates: Array
    accelerations: Array
    efforts: Array
    twists: Array

    @property
    def powers(self) -> Array:
        return self.efforts * self.rates


class Mechanism(Placing, Protocol):
    """`test/mechanism` holds what every implementation must pass.

    Many configurations at once are states (see `STATE_JOINTS`), where a row of NaN stands for none
    and gives NaN. The single calls mean what `Robot`'s do.
    """

    home: Configuration

    def ik(self, pose: ArrayLike, seed: Seed, limits: bool) -> Solutions: ...

    def fk(self, joints: ArrayLike, seed: Seed, limits: bool) -> Solutions: ...

    def every(self, given: ArrayLike, seed: Seed, limits: bool, inverse: bool) -> Solutions:
        """`ik` or `fk`, with `exhaustive`."""

    def track(self, joints: ArrayLike, previous: Configuration) -> Solutions: ...

    def ik_states(
        self,
        poses: ArrayLike,
        seed: Seed = None,
        limits: bool = True,
        slots: int = 0,
        brief: bool = False,
    ) -> Array:
        """(N, slots, state): the nearest `slots` solutions, or all. `brief` keeps the joints."""

    def fk_states(
        self, joints: ArrayLike, seed: Seed = None, limits: bool = True, brief: bool = False
    ) -> Array:
        """Likewise. `brief` keeps the pose."""

    def follow_poses(self, poses: ArrayLike, seed: Configuration) -> Solutions:
        """A configuration for each pose, each continuing from the last, until one fails."""

    def follow_joints(
        self, joints: ArrayLike, seed: Configuration, tolerance: float | None = None
    ) -> Solutions:
        """Likewise. `tolerance` replaces the one for redundant actuators."""

    def reconcile(self, states: Array) -> Array:
        """The actuator values that agree exactly with the rest of each state."""

    def measures(self, states: Array) -> Array:
        """A column for each of `indicators`. The margin is the least absolute value in a row."""

    def jacobians(self, states: Array) -> Array:
        """(N, 6, n)"""

    def manipulability(self, states: Array) -> Array: ...

    def from_tool(
        self, states: Array, twists: ArrayLike, accelerations: ArrayLike, load: Load | None = None
    ) -> Motion: ...

    def from_joints(
        self, states: Array, rates: ArrayLike, accelerations: ArrayLike, load: Load | None = None
    ) -> Motion: ...

    def all_rates(self, state: Array, places: Array, twist: Array) -> Array:
        """The rate of every movable joint of the tree."""

    def shapes(self) -> Mapping[str, list[Shape]]:
        """What each link looks like, in its own frame."""

    def slopes(self) -> Array:
        """(freedoms, movable joints): how all joints change together over small steps from home."""
