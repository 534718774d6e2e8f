"""What a calibration found."""

from __future__ import annotations

import os
from collections.abc import Callable
from contextlib import ExitStack
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from hybrid_kinematics.files.text import encoded, replacing
from hybrid_kinematics.geometry.vectors import Array


class Change(NamedTuple):
    name: str
    amount: float
    deviation: float
    """One standard deviation of the amount."""
    angular: bool
    """Both are in radians, and otherwise in metres."""


class Errors(NamedTuple):
    """Of each row, in metres and radians. NaN if not measured, or the robot does not assemble."""

    position: Array
    orientation: Array


@dataclass(frozen=True, eq=False)
class Calibration:
    changes: tuple[Change, ...]
    left_alone: dict[str, str]
    """Each other dimension, and why."""
    lines: NDArray[np.int_]
    kept: NDArray[np.bool_]
    """Which rows are no outliers."""
    before: Errors
    after: Errors
    """Each row's comes from a fit that it had no part in."""
    doubt: float
    """The error of position to expect over the workspace, as a root mean square in metres."""
    device: Array | None
    """The robot's base in the device's frame, 4 x 4, if that is kept out of the robot."""
    target: Array | None
    """Likewise the measured frame, in the tool."""
    files: Callable[[Path], dict[Path, str]] = field(repr=False)
    """Gives the texts that `save` would write."""

    @property
    def outliers(self) -> list[int]:
        """The lines that were left out."""
        return self.lines[~self.kept].tolist()  # type: ignore[no-any-return]

    def save(self, file: str | os.PathLike[str]) -> None:
        """Write the fitted robot file, and for a model a URDF of the same name beside it."""
        with ExitStack() as drafts:
            for path, text in self.files(Path(os.path.expanduser(file))).items():
                drafts.enter_context(replacing(path)).write_bytes(encoded(text))
