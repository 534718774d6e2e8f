"""Numbers with units, such as `300 mm` or `20 deg`. A bare number is SI."""

from __future__ import annotations

import math
import re
import unicodedata
from dataclasses import dataclass

from hybrid_kinematics.errors import InputError
from hybrid_kinematics.files.text import certain

LARGEST = 1e12
"""No real quantity is larger, and products of smaller ones cannot overflow."""


@dataclass(frozen=True)
class Dimension:
    """A kind of quantity, with the SI value of each unit that it may be written in."""

    name: str
    units: dict[str, float]

    def scale(self, unit: str) -> float:
        """The SI value of one `unit`; an empty unit is SI."""
        spelled = re.sub(r"[\s^*·⋅.]", "", unicodedata.normalize("NFKC", unit)).replace("μ", "u")
        if not spelled:
            return 1.0
        if spelled in self.units:
            return self.units[spelled]
        if not self.units:
            raise InputError(f"this number takes no unit, but has '{unit}'")
        raise InputError(f"'{unit}' is not a unit of {self.name}; use {', '.join(self.units)}")


def _per(name: str, dimension: Dimension, divisors: dict[str, float]) -> Dimension:
    units = {
        f"{unit}/{per}": scale / divisor
        for per, divisor in divisors.items()
        for unit, scale in dimension.units.items()
    }
    return Dimension(name, units)


_DEGREE = math.pi / 180
NUMBER = Dimension("number", {})
LENGTH = Dimension("length", {"m": 1.0, "cm": 1e-2, "mm": 1e-3, "um": 1e-6, "in": 0.0254})
ANGLE = Dimension("angle", {"rad": 1.0, "mrad": 1e-3, "deg": _DEGREE, "°": _DEGREE})
TIME = Dimension("time", {"s": 1.0, "ms": 1e-3, "min": 60.0})
MASS = Dimension("mass", {"kg": 1.0, "g": 1e-3})
INERTIA = Dimension("inertia", {"kgm2": 1.0, "kgcm2": 1e-4, "kgmm2": 1e-6, "gmm2": 1e-9})
FORCE = Dimension("force", {"N": 1.0, "kN": 1e3})
TORQUE = Dimension("torque", {"Nm": 1.0, "Ncm": 1e-2, "Nmm": 1e-3, "kNm": 1e3})
SPEED = _per("speed", LENGTH, {"s": 1.0, "min": 60.0})
ACCELERATION = _per("acceleration", LENGTH, {"s2": 1.0})
ANGULAR_SPEED = Dimension(
    "angular speed", _per("", ANGLE, {"s": 1.0}).units | {"rpm": math.pi / 30}
)
ANGULAR_ACCELERATION = _per("angular acceleration", ANGLE, {"s2": 1.0})
JERK = _per("jerk", LENGTH, {"s3": 1.0})
ANGULAR_JERK = _per("angular jerk", ANGLE, {"s3": 1.0})

_QUANTITY = re.compile(r"([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?)\s*(.*)", re.DOTALL)


def parse_quantity(text: str, dimension: Dimension) -> float:
    """The SI value of `text`. Raises InputError with the cause and the likely fix."""
    match = _QUANTITY.fullmatch(certain(text).replace("\u2212", "-").strip())
    if match is None:
        raise InputError(f"'{text[:40]}' is not a number")
    number, unit = match.groups()
    if re.match(r"[,.'’_]?\d", unit):
        raise InputError(f"write '{text[:40]}' with a decimal point and no separators")
    value = float(number) * dimension.scale(unit[:40])
    if abs(value) > LARGEST:
        raise InputError(f"'{text[:40]}' is too large; the limit is {LARGEST:g}")
    return value
