"""What is known of a robot without solving anything, whichever kind it is."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from hybrid_kinematics.geometry.vectors import Array, Vector
from hybrid_kinematics.tree.parts import Actuator, Tree

STATE_JOINTS = 16
"""A state is a row: the tool's 4x4 pose, the actuator values, and then the mechanism's own part."""

TASKS = ("pose", "pointing", "position", "orientation", "planar", "tilt", "height_and_tilt")
AXIS_TASKS = ("pointing", "tilt", "height_and_tilt")
"""Of the orientation, these control the direction of the tool's Z axis alone."""


def shifts_of(task: str) -> list[int]:
    """The coordinates of the tool's position that a task controls."""
    return {"orientation": [], "tilt": [], "height_and_tilt": [2]}.get(task, [0, 1, 2])


ANGULAR_SLACK, LINEAR_SLACK = 2e-3, 2e-4
"""In radians and metres: more than a count of a 12-bit encoder, and less than a goal tolerance."""


class _FiveLimits(NamedTuple):
    lower: Array
    upper: Array
    speed: Array
    acceleration: Array
    effort: Array


class Limits(_FiveLimits):
    """Each actuator's limits, in the order of `joint_names`. It unpacks without `jerk`."""

    jerk: Array

    def _replace(self, **changes: Array) -> Limits:  # type: ignore[misc, override, unused-ignore]
        jerk = changes.pop("jerk", self.jerk)
        limits = super()._replace(**changes)
        limits.jerk = jerk
        return limits


class Group(NamedTuple):
    """Actuators that work together, such as those of one module."""

    name: str
    actuators: tuple[int, ...]
    freedoms: int
    exhaustive_fk: bool
    held: bool
    """Its freedoms are spare, so IK keeps them at the seed."""

    @property
    def redundant(self) -> bool:
        return len(self.actuators) > self.freedoms


@dataclass(frozen=True, eq=False)
class Heading:
    """What a robot file says whatever its kind."""

    name: str
    description: str
    file: Path
    source: str
    """The text of the file."""
    gravity: Vector
    demonstration: Path | None
    notes: tuple[str, ...]
    inferred: tuple[str, ...] = field(default=(), kw_only=True)
    """Geometry that the file leaves out, and what was taken for it."""


@dataclass(frozen=True, eq=False)
class Design(Heading):
    tree: Tree
    actuators: tuple[Actuator, ...]
    groups: tuple[Group, ...]
    task: str
    size: float
    """A typical length, which makes a distance comparable to an angle."""
    ik_branches: int
    fk_branches: int
    """The most solutions that one call gives."""
    exhaustive_ik: bool

    @property
    def files(self) -> tuple[Path, ...]:
        """All that it was read from, which no output may replace."""
        return (self.file,)

    @cached_property
    def identity(self) -> object:
        """Equal for two loadings of one robot. A model may differ under the same robot file."""
        return self.source, self.tree.joints, self.tree.loops

    @cached_property
    def joint_names(self) -> tuple[str, ...]:
        return tuple(actuator.name for actuator in self.actuators)

    @cached_property
    def all_joint_names(self) -> tuple[str, ...]:
        return tuple(joint.name for joint in self.tree.movable)

    @cached_property
    def limits(self) -> Limits:
        keys = (*Limits._fields, "jerk")
        table = np.array([[getattr(a, key) for a in self.actuators] for key in keys])
        table.flags.writeable = False
        limits = Limits(*table[:-1])
        limits.jerk = table[-1]
        return limits

    @cached_property
    def revolute(self) -> NDArray[np.bool_]:
        return np.array([actuator.revolute for actuator in self.actuators])

    @cached_property
    def continuous(self) -> NDArray[np.bool_]:
        """Which actuators turn without end."""
        return self.revolute & np.isinf(self.limits.lower) & np.isinf(self.limits.upper)

    @cached_property
    def slack(self) -> Array:
        """How far each actuator's measured value may be off, past a limit too, and mean no harm."""
        return np.where(self.revolute, ANGULAR_SLACK, LINEAR_SLACK)

    @cached_property
    def redundant(self) -> bool:
        """Whether a group has more actuators than freedoms."""
        return any(group.redundant for group in self.groups)

    @cached_property
    def exhaustive_fk(self) -> bool:
        return all(group.exhaustive_fk for group in self.groups)

    @cached_property
    def joint_columns(self) -> slice:
        """Where a state holds the actuator values."""
        return slice(STATE_JOINTS, STATE_JOINTS + len(self.actuators))

    @cached_property
    def joint_indices(self) -> NDArray[np.intp]:
        return np.arange(self.joint_columns.start, self.joint_columns.stop)
