"""Values over a plane: slices of a workspace, and maps of manipulability."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
from matplotlib.colors import LogNorm
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from hybrid_kinematics.cli.output import progress
from hybrid_kinematics.cli.plots.canvas import label, literal, panels
from hybrid_kinematics.cli.tables import Unit
from hybrid_kinematics.errors import InputError

if TYPE_CHECKING:
    from hybrid_kinematics.analysis.maps import ManipulabilityMap
    from hybrid_kinematics.analysis.workspace import Workspace


def draw_workspace(
    space: Workspace, cuts: Sequence[tuple[str, float]], resolution: int, unit: Unit, title: str
) -> Figure:
    slices: list[tuple[Any, ...]]
    if len(space.names) == 2:
        if cuts:
            raise InputError("a planar workspace is drawn whole, so leave out --slice")
        slices = [("", space.names, space.axes, space.margin)]
    else:
        slices = [
            (
                f"{name} = {unit.text(value)}",
                tuple(other for other in space.names if other != name),
                *space.slice(name, value, resolution, progress),
            )
            for name, value in cuts or list(zip(space.names, space.middle()))[::-1]
        ]
    figure, axes = panels(title, len(slices), 3, 3.6, 3.3)
    top = max(np.nanmax(np.abs(margin), initial=0.01) for *_, margin in slices)
    crossed = False
    for axis, (heading, names, coordinates, margin) in zip(axes, slices):
        x, y = (unit.per_si * values for values in coordinates)
        mesh = axis.pcolormesh(x, y, np.abs(margin).T, vmin=0, vmax=top, rasterized=True)
        if (margin < 0).any() and (margin > 0).any():
            axis.contour(x, y, margin.T, [0], colors="red", linewidths=1)
            crossed = True
        axis.set_title(heading, fontsize="medium")
        axis.set(xlabel=label(names[0], unit.name), ylabel=label(names[1], unit.name), aspect=1)
    figure.colorbar(mesh, ax=axes, label="singularity margin", shrink=0.85)
    if crossed:
        line, text = Line2D([], [], color="red"), "edge of home's branch"
        figure.legend([line], [text], loc="lower right", frameon=False)
    return figure


def draw_maps(
    maps: Sequence[ManipulabilityMap],
    headings: Sequence[str],
    units: Mapping[str, Unit],
    title: str,
) -> Figure:
    figure, axes = panels(title, len(maps), 3, 3.4, 3.3)
    values = np.concatenate([found.manipulability.ravel() for found in maps])
    values = values[np.isfinite(values) & (values > 0)]
    # It is unbounded at a gain singularity, and zero at a loss, so the extremes say little.
    low, high = np.percentile(values, [0.5, 99]) if len(values) else (1.0, 1.0)
    scale = LogNorm(low / 1.01, high * 1.01)
    for axis, heading, found in zip(axes, headings, maps):
        x, y = (units[name].per_si * values for name, values in zip(found.names, found.axes))
        shown = np.clip(found.manipulability.T, low / 2, 2 * high)
        mesh = axis.pcolormesh(x, y, shown, norm=scale, cmap="plasma", rasterized=True)
        across, up = (label(name, units[name].name) for name in found.names)
        axis.set(xlabel=across, ylabel=up)
        axis.set_title(literal(heading), fontsize="medium")
    figure.colorbar(mesh, ax=axes, label="manipulability (SI units)", extend="both")
    return figure
