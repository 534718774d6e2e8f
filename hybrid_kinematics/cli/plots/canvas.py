"""What every figure has in common."""

from __future__ import annotations

import textwrap
from typing import Any

from matplotlib.figure import Figure


def literal(text: str) -> str:
    """Matplotlib would read what lies between two dollar signs of a name as TeX."""
    return text.replace("$", r"\$")


def label(name: str, unit: str) -> str:
    return literal(f"{name} ({unit})")


def new_figure(title: str, width: float, height: float) -> Figure:
    figure = Figure((width, height), dpi=100, layout="constrained")
    figure.suptitle(literal(textwrap.fill(title, int(12 * width))), fontsize="medium")
    return figure


def panels(
    title: str, count: int, columns: int, width: float, height: float
) -> tuple[Figure, list[Any]]:
    """A figure with `count` panels of about this size, in inches, row by row."""
    columns = min(columns, count)
    rows = -(-count // columns)
    figure = new_figure(title, columns * width + 1, rows * height + 0.4)
    return figure, [figure.add_subplot(rows, columns, index + 1) for index in range(count)]
