"""Why a motion may not run. Like an unreachable pose, this is an answer and not an exception."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from hybrid_kinematics.motion.timing.trajectory import Trajectory


@dataclass(frozen=True)
class Refusal:
    """What failed, where, and by how much. It is false in an `if`; docs/paths.md has the codes."""

    code: str
    message: str
    fraction: float = 0.0
    """How much of the path lies before the trouble, from 0 to 1."""
    time: float | None = None
    """Seconds into the path, if the path is timed up to there."""
    part: str = ""
    """The joint, or the singularity with its module and leg."""
    value: float | None = None
    limit: float | None = None
    slowdown: float | None = None
    """A timed path that is too fast passes with its own times multiplied by this."""
    approach: bool = False
    """The trouble is in the move to the path's start."""
    partial: Trajectory | None = field(default=None, repr=False, compare=False)
    """With `plan(..., partial=True)`: the motion up to `fraction`, ending at rest."""

    def __post_init__(self) -> None:
        for name in ("fraction", "time", "value", "limit"):  # plain floats, for JSON and messages
            if getattr(self, name) is not None:
                object.__setattr__(self, name, float(getattr(self, name)))

    def __bool__(self) -> bool:
        return False

    def __str__(self) -> str:
        return self.message
