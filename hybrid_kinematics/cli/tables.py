"""Tables for people: millimetres and degrees, which can be typed back with their units."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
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


def figures(value: float) -> str:
    """Four significant figures, for values of any size."""
    return "-" if math.isnan(value) else f"{value:.4g}"


class Figure(str):
    """A number that is already written out, to be aligned like one."""


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    """Text to the left and numbers to the right. A header may have a second line."""
    body = [[_cell(value) for value in row] for row in rows]
    heads = [title.split("\n") for title in header]
    depth = max(map(len, heads))
    lines = [[head[line] if line < len(head) else "" for head in heads] for line in range(depth)]
    widths = [max(map(len, column)) for column in zip(*lines, *body)]
    numeric = [any(isinstance(row[i], Figure) for row in body) for i in range(len(header))]
    return "\n".join(
        "  ".join(
            cell.rjust(width) if right else cell.ljust(width)
            for cell, width, right in zip(row, widths, numeric)
        ).rstrip()
        for row in (*lines, ["-" * width for width in widths], *body)
    )


def _cell(value: object) -> str:
    if isinstance(value, int | float):
        return Figure(number(value))
    return value if isinstance(value, str) else str(value)
