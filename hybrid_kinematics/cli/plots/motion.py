"""A motion against time."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import cycle, groupby

import numpy as np
from matplotlib.figure import Figure

from hybrid_kinematics.cli.plots.canvas import label, literal, panels
from hybrid_kinematics.cli.solutions import roll_pitch_yaw
from hybrid_kinematics.cli.tables import MILLIMETRES, unit_of
from hybrid_kinematics.geometry.vectors import Array
from hybrid_kinematics.motion.timing.trajectory import Samples
from hybrid_kinematics.robot import Robot

Panel = tuple[str, str, Sequence[str], Array]
"""The title, the axis label, the curves' names, and a column for each."""

# Symmetric legs give equal curves, which one style would hide under each other.
_STYLES = ("-", "--", ":", "-.")
_FLAT = 1e-3


def draw_motion(robot: Robot, samples: Samples, show: Sequence[str], title: str) -> Figure:
    groups = [list(_panels(robot, samples, what)) for what in dict.fromkeys(show)]
    side_by_side = len(groups) > 1 and len({len(group) for group in groups}) == 1
    if side_by_side:
        drawn = [panel for row in zip(*groups) for panel in row]
    else:
        drawn = [panel for group in groups for panel in group]
    columns = len(groups) if side_by_side else 2
    size = (6.5, 3.4) if len(drawn) == 1 else (4.6, 2.6)
    figure, axes = panels(title, len(drawn), columns, *size)
    for axis, (heading, quantity, names, values) in zip(axes, drawn):
        lines = [axis.plot(samples.times, v, s)[0] for v, s in zip(values.T, cycle(_STYLES))]
        axis.set_title(literal(heading), fontsize="medium")
        axis.set(xlabel="time (s)", ylabel=quantity)
        axis.margins(x=0)
        axis.grid(alpha=0.3)
        axis.ticklabel_format(useOffset=False)
        if np.nanmax(values) - np.nanmin(values) < _FLAT:  # or rounding would fill the panel
            axis.set_ylim(np.nanmean(values) - 1, np.nanmean(values) + 1)
        if names:
            names = [literal(name) for name in names]
            axis.legend(lines, names, loc="upper left", bbox_to_anchor=(1, 1), frameon=False)
    return figure


def _panels(robot: Robot, samples: Samples, what: str) -> Iterator[Panel]:
    positions = MILLIMETRES.per_si * samples.poses[:, :3, 3]
    if what == "margin":
        yield "singularities", "margin", (), samples.margins[:, None]
    elif what == "travel":
        travel = (positions - positions[0]) @ samples.poses[0, :3, :3]
        yield "tool, along its own axes at the start", "travel (mm)", "xyz", travel
    elif what == "tool":
        angles = np.degrees(np.unwrap([roll_pitch_yaw(pose) for pose in samples.poses], axis=0))
        yield "tool", "position (mm)", "xyz", positions
        yield "tool", "orientation (deg)", ("roll", "pitch", "yaw"), angles
    else:
        for group in robot.design.groups:
            actuators = [robot.design.actuators[i] for i in group.actuators]
            actuators.sort(key=lambda actuator: not actuator.revolute)
            for revolute, alike in groupby(actuators, lambda actuator: actuator.revolute):
                names = [actuator.name for actuator in alike]
                values = getattr(samples, what)[:, [robot.joint_names.index(n) for n in names]]
                quantity, scale = _quantity(what, revolute)
                yield group.name, quantity, names, scale * values


def _quantity(what: str, revolute: bool) -> tuple[str, float]:
    unit = unit_of(revolute)
    return {
        "positions": (label("angle" if revolute else "length", unit.name), unit.per_si),
        "velocities": (label("velocity", f"{unit.name}/s"), unit.per_si),
        "accelerations": (label("acceleration", f"{unit.name}/s²"), unit.per_si),
        "efforts": (label("torque" if revolute else "force", unit.effort), 1.0),
        "powers": (label("power", "W"), 1.0),
    }[what]
