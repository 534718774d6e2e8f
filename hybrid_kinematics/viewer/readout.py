"""The page's words and figures, as HTML. Whatever a file may have named is escaped here."""

from __future__ import annotations

import math
from collections.abc import Iterable
from html import escape

import numpy as np

from hybrid_kinematics.errors import SingularityError
from hybrid_kinematics.files.display import DEGREES, MILLIMETRES, unit_of
from hybrid_kinematics.mechanism.results import Configuration
from hybrid_kinematics.robot import Robot
from hybrid_kinematics.tree.markup import roll_pitch_yaw

_RED, _AMBER, _GREEN, _BLUE, _GREY = "#e03131", "#f08c00", "#2f9e44", "#228be6", "#687078"
_LOW_MARGIN = 0.05
_AT_REST = np.zeros(6)


def status(robot: Robot, configuration: Configuration, problem: str) -> str:
    """The tool's pose, the margin, and why the robot has stopped."""
    pose, singularity = configuration.pose, robot.singularity(configuration)
    margin = singularity.margin
    position = _figures(map(MILLIMETRES.show, pose[:3, 3]))
    angles = _figures(map(DEGREES.show, roll_pitch_yaw(pose[:3].T.tolist())))
    return _block(
        _row("Position", f"{position} mm", "position"),
        _row("Roll, pitch, yaw", f"{angles} deg", "angles"),
        _row("Margin", f"{margin:.3f}", "margin"),
        _bar(margin, _GREEN if margin > _LOW_MARGIN else _AMBER),
        # It keeps its height, so that the sliders below stay under the hand.
        f'<div id="reason" style="height:4.4em;overflow:auto;color:{_RED if problem else _GREY}">'
        f"{escape(problem or f'nearest: {singularity.nearest}')}</div>",
    )


def efforts(robot: Robot, configuration: Configuration) -> str:
    """What each actuator gives to hold the robot still, with a bar for the share of its limit."""
    try:
        held = robot.inverse_dynamics(configuration, _AT_REST, _AT_REST)
    except SingularityError as error:
        return notes([str(error)])
    rows = []
    for actuator, effort in zip(robot.design.actuators, held.tolist()):
        text = f"{round(effort, 6) + 0.0:.4g}"
        if limited := 0 < actuator.effort < math.inf:
            text += f" of {actuator.effort:.4g}"
        rows.append(_row(actuator.name, f"{text} {unit_of(actuator.revolute).effort}"))
        if limited:
            share = abs(effort) / actuator.effort
            rows.append(_bar(share, _RED if share > 1 else _BLUE))
    return _block(*rows)


def notes(lines: Iterable[str]) -> str:
    style = f"color:{_GREY};margin-bottom:0.3em"
    return _block(*(f'<div style="{style}">{escape(line)}</div>' for line in lines))


def _figures(values: Iterable[float]) -> str:
    return ", ".join(f"{round(value, 1) + 0.0:.1f}" for value in values)


def _row(name: str, value: str, key: str = "") -> str:
    marked = f' id="{key}"' if key else ""
    return (
        '<div style="display:flex;justify-content:space-between;gap:1em">'
        f'<span>{escape(name)}</span><span{marked} style="flex:none">{escape(value)}</span></div>'
    )


def _bar(share: float, colour: str) -> str:
    filled = f"height:3px;width:{min(share, 1):.0%};background:{colour}"
    return f'<div style="background:#dee2e6;margin-bottom:0.3em"><div style="{filled}"></div></div>'


def _block(*parts: str) -> str:
    style = "padding:0 1em 0.4em;font-size:0.75em;line-height:1.45;overflow-wrap:anywhere"
    return f'<div style="{style};font-variant-numeric:tabular-nums">{"".join(parts)}</div>'
