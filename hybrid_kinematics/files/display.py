"""Numbers for people: millimetres and degrees, which can be typed back with their units."""

from __future__ import annotations

import math
from typing import NamedTuple


class Unit(NamedTuple):
    """How one kind of actuator's values are shown, and their SI units."""

    name: str
    per_si: float
    si: str
    effort: str

    def show(self, value: float) -> float:
        return float(value) * self.per_si

    def text(self, value: float) -> str:
        return f"{number(self.show(value))} {self.name}"


MILLIMETRES = Unit("mm", 1e3, "m", "N")
DEGREES = Unit("deg", 180 / math.pi, "rad", "Nm")


def unit_of(revolute: bool) -> Unit:
    return DEGREES if revolute else MILLIMETRES


def number(value: float) -> str:
    """Three decimals at most; a dash where there is no value."""
    if not math.isfinite(value):
        return "-" if math.isnan(value) else "none"
    return f"{round(value, 3) + 0.0:.3f}".rstrip("0").rstrip(".")
