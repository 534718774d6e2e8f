"""Tables for people."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence

from hybrid_kinematics.files.display import DEGREES, MILLIMETRES, Unit, number, unit_of

__all__ = ["DEGREES", "MILLIMETRES", "Figure", "Unit", "figures", "number", "table", "unit_of"]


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
