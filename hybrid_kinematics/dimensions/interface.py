"""What calibration needs of a robot, whichever kind it is."""

from __future__ import annotations

import math
from typing import Any, NamedTuple, Protocol

from hybrid_kinematics.dimensions.rig import Rig
from hybrid_kinematics.files.document import Value
from hybrid_kinematics.geometry.frames import Frame
from hybrid_kinematics.geometry.vectors import Array
from hybrid_kinematics.tree.markup import roll_pitch_yaw

ZEROS, DIMENSIONS, OFFSETS, FRAMES, COSTLY = range(5)
"""Of unknowns that have one effect, the earliest is fitted. A costly one ends a closed form."""
PARTS = ("x", "y", "z", "roll", "pitch", "yaw")


class Unknown(NamedTuple):
    name: str
    angular: bool
    """In radians, and otherwise in metres."""
    order: int = DIMENSIONS


class Added(dict[str, Any]):
    """A new item of a list in a robot file."""


class Dimensions(Protocol):
    """`changes` has a value for each unknown: how far it is from the robot file's."""

    unknowns: list[Unknown]
    fixed: dict[str, str]
    """Dimensions that cannot be changed, and why."""

    def rig(self, changes: Array) -> Rig: ...

    def moves(self, changes: Array, wanted: list[int]) -> Array:
        """(2, sites, 6, wanted): `Rig.towards` for a metre or a radian of each of these."""

    def revised(
        self, changes: Array, base: Frame, tool: Frame
    ) -> tuple[dict[str, Any], str | None]:
        """The robot file's content, with poses that are `base · pose · tool`; and its URDF."""


def content_of(value: Value) -> Any:
    """Dicts, lists and text, with aliases and merges spelled out."""
    if value.is_section:
        section = value.section()
        return {key: content_of(section[key]) for key in section.keys()}  # noqa: SIM118
    return [content_of(item) for item in value.items()] if value.is_list else value.node.value


def written(value: float, angular: bool, size: float) -> str:
    """In degrees or millimetres, to a ten-millionth of the machine's size."""
    shown, unit, whole = (
        (math.degrees(value), "deg", 57) if angular else (1e3 * value, "mm", 1e3 * size)
    )
    return f"{round(shown, math.ceil(7 - math.log10(whole))) + 0.0:.15g} {unit}"


def written_frame(frame: Frame, size: float) -> dict[str, list[str]]:
    return {
        "xyz": [written(value, False, size) for value in frame[3]],
        "rpy": [written(value, True, size) for value in roll_pitch_yaw(frame)],
    }
