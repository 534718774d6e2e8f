"""A robot's joint and frame names as ROS knows them: with the URDF's prefix."""

from __future__ import annotations

import math
from collections.abc import Collection, Sequence
from typing import TYPE_CHECKING

from hybrid_kinematics.files.document import suggest
from hybrid_kinematics.serving.failure import RequestError

if TYPE_CHECKING:
    from hybrid_kinematics.robot import Robot


class Names:
    """Attributes have the prefix. Methods take names with it and give the library's, without."""

    def __init__(self, robot: Robot, prefix: str = "") -> None:
        self.prefix = prefix
        self.base = prefix + robot.design.tree.base
        self.tool = prefix + robot.design.tree.tool
        self.actuators = [prefix + name for name in robot.joint_names]
        self.movable = [prefix + name for name in robot.all_joint_names]
        self.slots = {name: slot for slot, name in enumerate(self.actuators)}
        self._bare = dict(zip(self.movable, robot.all_joint_names))

    def is_base(self, frame: str) -> bool:
        return frame.lstrip("/") in ("", self.base)

    def joint(self, name: str) -> str:
        if name not in self._bare:
            raise _unknown(name, "joint", self.actuators)
        return self._bare[name]

    def actuator(self, name: str) -> str:
        if name not in self.slots:
            raise _unknown(name, "actuator", self.actuators)
        return self._bare[name]

    def values(
        self, names: Sequence[str], positions: Sequence[float], foreign: Collection[str] = ()
    ) -> dict[str, float]:
        """Check a request's joint state. Positions without names are the actuators', in order.

        The joints in `foreign` belong to something else on the machine, and are passed over.
        """
        if not names and len(positions):
            names = self.actuators
        if len(names) != len(positions):
            raise RequestError(
                "invalid_joints", f"there are {len(positions)} positions for {len(names)} joints"
            )
        values: dict[str, float] = {}
        for name, position in zip(names, positions):
            if name in foreign and name not in self._bare:
                continue
            joint = self.joint(name)
            if joint in values:
                raise RequestError("invalid_joints", f"joint '{name}' is named twice")
            if not math.isfinite(position):
                raise RequestError("invalid_joints", f"joint '{name}' is {describe(position)}")
            values[joint] = position
        return values


def describe(value: float) -> str:
    """Name a value that is not finite."""
    return "NaN" if math.isnan(value) else "infinite"


def _unknown(name: str, kind: str, known: list[str]) -> RequestError:
    return RequestError("invalid_joints", f"unknown {kind} '{name[:80]}'; {suggest(name, known)}")
