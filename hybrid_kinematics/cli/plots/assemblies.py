"""Solutions side by side, as stick figures seen from one place and at one scale."""

from __future__ import annotations

import math
from collections import defaultdict
from typing import Any

import numpy as np
from matplotlib.figure import Figure
from matplotlib.patches import Polygon

from hybrid_kinematics.cli.plots.canvas import new_figure
from hybrid_kinematics.geometry.vectors import ZERO, Array, Vector
from hybrid_kinematics.mechanism.design import Design
from hybrid_kinematics.mechanism.results import Configuration, Solutions, link_poses
from hybrid_kinematics.tree.shapes import COLOURS, Finish

MOST_PANELS = 100

_AZIMUTH, _ELEVATION = math.radians(-60), math.radians(22)
_RIGHT = np.array([-math.sin(_AZIMUTH), math.cos(_AZIMUTH), 0.0])
_NEAR = np.r_[math.cos(_ELEVATION) * np.cross(_RIGHT, (0, 0, 1))[:2], math.sin(_ELEVATION)]
_VIEW = np.array([_RIGHT, np.cross(_NEAR, _RIGHT), _NEAR])

Part = tuple[Finish, list[tuple[str, Vector]]]
"""A rigid part or a stroke, as the points where it meets others, each in some link."""


def draw_assemblies(design: Design, found: Solutions) -> Figure:
    parts, shown = _parts(design), found[:MOST_PANELS]
    views = [_seen(parts, each) for each in shown]
    flat = [np.vstack(view)[:, :2] for view in views]
    reach = np.max([np.ptp(points, axis=0) for points in flat], axis=0) / 2
    reach += 0.06 * reach.max() + 1e-9
    columns = min(len(shown), math.ceil(math.sqrt(2.4 * len(shown))))
    rows, width = -(-len(shown) // columns), max(1.3, min(3.5, 12 / columns))
    height = width * np.clip(reach[1] / reach[0], 0.5, 1.5)
    title = f"{design.name}: {len(found)} solution{'s' * (len(found) > 1)}, nearest the seed first"
    title += f"; the first {len(shown)}" if len(shown) < len(found) else ""
    figure = new_figure(title, max(columns * width, 5.0), rows * height + 0.4)
    figure.set_layout_engine("none")
    top = 1 - 0.4 / figure.get_figheight()
    for index, (view, points) in enumerate(zip(views, flat)):
        row, column = divmod(index, columns)
        box = column / columns, top * (1 - (row + 1) / rows), 1 / columns, top / rows
        middle = (points.min(axis=0) + points.max(axis=0)) / 2
        across, up = np.transpose([middle - reach, middle + reach])
        axis = figure.add_axes(box, aspect="equal", xlim=across, ylim=up)
        axis.set_axis_off()
        axis.text(
            0.04, 0.96, f"{index + 1}", transform=axis.transAxes, va="top", color="0.4", size=8
        )
        for k in np.argsort([points[:, 2].mean() for points in view]):
            _draw_part(axis, parts[k][0], view[k][:, :2])
    return figure


def _parts(design: Design) -> list[Part]:
    tree = design.tree
    owner, points, strokes = {tree.base: tree.base}, defaultdict(list), list[Part]()
    for joint in tree.joints:
        owner[joint.child] = owner[joint.parent] if joint.kind == "fixed" else joint.child
        ends = [(joint.parent, joint.origin[3]), (joint.child, ZERO)]
        for link, point in ends if joint.kind != "fixed" else ():
            points[owner[link]].append((link, point))
        if joint.kind == "prismatic":
            strokes.append(("actuator" if joint.name in design.joint_names else "link", ends))
    for loop in tree.loops:
        for link, frame in zip(loop.links, loop.frames):
            points[owner[link]].append((link, frame[3]))
    points[owner[tree.tool]].append((tree.tool, ZERO))
    finishes: dict[str, Finish] = {
        j.child: "actuator" for j in tree.joints if j.name in design.joint_names
    }
    finishes |= {owner[tree.tool]: "platform", tree.base: "base"}
    bodies = [(finishes.get(link, "link"), own) for link, own in points.items()]
    return [*bodies, *strokes, ("tool", [(tree.tool, ZERO)])]


def _seen(parts: list[Part], configuration: Configuration) -> list[Array]:
    poses = link_poses(configuration)
    return [
        np.array([poses[link][:3] @ (*point, 1.0) for link, point in points]) @ _VIEW.T
        for _, points in parts
    ]


def _draw_part(axis: Any, finish: Finish, points: Array) -> None:
    from scipy.spatial import ConvexHull, QhullError

    colour = np.array(COLOURS[finish])
    if finish == "tool":
        axis.plot(*points.T, "o", color=colour, ms=3, zorder=3)
        return
    try:
        outline = points[ConvexHull(points).vertices]
    except QhullError:  # they lie on a line
        order = np.argsort(points[:, np.ptp(points, axis=0).argmax()])
        axis.plot(*points[order].T, color=0.9 * colour, lw=1.2, zorder=1)
    else:
        axis.add_patch(Polygon(outline, fc=(*colour, 0.65), ec=0.65 * colour, lw=0.8, zorder=1))
    axis.plot(*points.T, "o", color=COLOURS["joint"], ms=1.3, zorder=1)
