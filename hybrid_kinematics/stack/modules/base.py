"""What every module provides."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable
from enum import Enum
from typing import Any, ClassVar, NamedTuple

from hybrid_kinematics.geometry.frames import IDENTITY, Frame
from hybrid_kinematics.geometry.kernels import kernel
from hybrid_kinematics.geometry.vectors import Array, Vector
from hybrid_kinematics.stack.modules.builder import Linkage
from hybrid_kinematics.stack.modules.entry import Entry
from hybrid_kinematics.stack.modules.solutions import Outcome, solved
from hybrid_kinematics.tree.parts import Actuator


class Role(Enum):
    """What a module's IK reads from its target. The stack's method follows from the roles."""

    TRANSLATES = "the position; its platform never turns"
    ORIENTS = "the rotation; its platform's position follows from that"
    PLACES = "the whole frame"
    PLANAR = "the Y and Z of the position and the rotation about X"
    AXIS = "the motion along or about one axis"


class NoGeometry(NamedTuple):
    unused: float = 0.0


@kernel
def _no_shortcut(g: Any, joints: Array, seed: Frame, out: Array, work: Array) -> Outcome:
    return solved(0)


class Module(ABC):
    """One mechanism, which knows nothing of the robot around it.

    The constructor reads the module's entry in the robot file and sets the attributes below.
    Frames are those of the platform in the module's base.
    """

    role: ClassVar[Role]
    keys: ClassVar[tuple[str, ...]]
    """The keys of its entry, besides type, name, joints and masses."""
    parts: ClassVar[tuple[str, ...]] = ()
    """What `masses:` may list, besides the platform."""

    ik: ClassVar[Callable[..., Outcome]]
    """Kernel `(geometry, target, seed_frame, seed_joints, out)`."""
    fk: ClassVar[Callable[..., Outcome]]
    """Kernel `(geometry, joints, seed_frame, out, work)`."""
    fk_nearby: ClassVar[Callable[..., Outcome]] = _no_shortcut
    """For this package's own use: a quicker `fk` that tries for the assembly next to the seed."""
    max_ik: int = 1
    max_fk: int = 1
    exhaustive_fk: bool = True

    actuators: tuple[Actuator, ...]
    geometry: Any = NoGeometry()
    """A named tuple of floats, integers and tuples of them, for the kernels."""
    home: Frame = IDENTITY
    """The IK target that gives home."""
    size: float
    """The platform's radius, or another length that makes a moment comparable to a force."""
    translations: tuple[Vector, ...] = ()
    rotations: tuple[Vector, ...] = ()
    """The directions in which the IK target can move and turn."""
    output: Frame = IDENTITY
    """Where the next module stands, in the platform's frame."""
    notes: tuple[str, ...] = ()
    """Assumptions that `check` reports."""

    @abstractmethod
    def __init__(self, entry: Entry) -> None: ...

    @abstractmethod
    def build(self, linkage: Linkage) -> None:
        """Describe the mechanism's joints."""

    def with_tolerance(self, tolerance: float) -> Any:
        """The geometry, with another limit on how far redundant actuators may disagree."""
        return self.geometry

    @property
    def freedoms(self) -> int:
        return len(self.translations) + len(self.rotations)
