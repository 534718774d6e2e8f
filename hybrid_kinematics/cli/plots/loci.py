"""Singular points, curves and surfaces in actuator space."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import numpy as np
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from hybrid_kinematics.analysis.actuator_space import Ranges
from hybrid_kinematics.cli.plots.canvas import label, literal, new_figure
from hybrid_kinematics.cli.tables import Unit
from hybrid_kinematics.geometry.vectors import Array
from hybrid_kinematics.mechanism.indicators import Indicator

_FEW = 30


def draw_loci(
    loci: Mapping[Indicator, Array],
    ranges: Ranges,
    units: Mapping[str, Unit],
    flat: bool,
    title: str,
) -> Figure:
    names = list(ranges)[: 2 if flat else 3]
    solid = len(names) == 3
    figure = new_figure(title, 6.8, (1.8, 4.2, 5.8)[len(names) - 1] + 0.25 * len(loci))
    axis: Any = figure.add_subplot(projection="3d" if solid else None)
    for letter, name in zip("xyz", names):
        limits = [units[name].show(end) for end in ranges[name]]
        axis.set(**{f"{letter}label": label(name, units[name].name), f"{letter}lim": limits})
    if solid:
        axis.set_box_aspect(None, zoom=0.9)
        axis.view_init(22, -62)
        axis.locator_params(nbins=5)
    else:
        axis.grid(alpha=0.3)
    if len(names) == 1:
        axis.set(yticks=[], ylim=(-1, len(loci)))

    handles = []
    for index, points in enumerate(loci.values()):
        columns = [units[name].per_si * column for name, column in zip(names, points.T)]
        if len(names) == 1:
            columns.append(np.full(len(points), index))
        # One surface is easier to read when its colour gives the height.
        graded = solid and len(loci) == 1
        colour = {"c": columns[2], "cmap": "viridis"} if graded else {"color": f"C{index}"}
        axis.scatter(*columns, s=30 if len(points) < _FEW else 3, lw=0, rasterized=True, **colour)
        handles.append(Line2D([], [], marker="o", ls="", color="teal" if graded else f"C{index}"))
    if loci:
        room = (0.15 + 0.22 * len(loci)) / figure.get_figheight()
        figure.set_layout_engine("constrained", rect=(0, room, 1, 1 - room))
        figure.legend(handles, [literal(str(i)) for i in loci], loc="lower center", frameon=False)
    return figure
