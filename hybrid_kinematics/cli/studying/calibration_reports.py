"""What `calibrate` prints."""

from __future__ import annotations

import math
import textwrap
from collections.abc import Iterator
from functools import partial
from itertools import groupby
from pathlib import Path
from typing import Any

import numpy as np

from hybrid_kinematics.analysis.calibration.results import Calibration
from hybrid_kinematics.cli import tables
from hybrid_kinematics.cli.output import Report
from hybrid_kinematics.geometry.vectors import Array
from hybrid_kinematics.mechanism.results import Configuration
from hybrid_kinematics.motion.paths.table_header import GROUPS, joint_column
from hybrid_kinematics.robot import Robot
from hybrid_kinematics.tree.markup import roll_pitch_yaw

_POSE = (*GROUPS["position"][0], *GROUPS["rpy"][0])
_POSE_UNITS = (*[tables.MILLIMETRES] * 3, *[tables.DEGREES] * 3)
_PARTS = {"position": tables.MILLIMETRES, "orientation": tables.DEGREES}


def of_suggestion(robot: Robot, configurations: list[Configuration]) -> Report:
    names = [*map(joint_column, robot.joint_names), *_POSE]
    units = [*map(tables.unit_of, robot.design.revolute), *_POSE_UNITS]
    rows = [[*each.joints.tolist(), *_numbers(each.pose)] for each in configurations]
    text = tables.table(
        [f"{name}\n{unit.name}" for name, unit in zip(names, units)],
        ([unit.show(value) for value, unit in zip(row, units)] for row in rows),
    )
    text += "\n\nThe poses are the robot file's. Put the measured ones in their place."
    poses = [{"joints": each.joints, "pose": each.pose} for each in configurations]
    data = {"robot": robot.name, "joint_names": robot.joint_names, "poses": poses}
    return Report(text, data, [f"{name} ({unit.si})" for name, unit in zip(names, units)], rows)


def of_calibration(robot: Robot, result: Calibration, output: Path | None) -> Report:
    files = result.files(output) if output else {}
    errors = {
        when: {part: _summary(values[result.kept]) for part, values in both._asdict().items()}
        for when, both in (("before", result.before), ("after", result.after))
    }
    paragraphs = [_changes(result), *_left_alone(result), *_frames(result), _errors(result, errors)]
    if files:
        paragraphs.append(f"Wrote {' and '.join(map(str, files))}.")
    else:
        paragraphs.append("Nothing was written; --output saves the fitted robot.")
    data = {
        "robot": robot.name,
        "rows": len(result.lines),
        **errors,
        "outliers": result.outliers,
        "doubt": result.doubt,
        "changes": [change._asdict() for change in result.changes],
        "left_alone": result.left_alone,
        "device": result.device,
        "target": result.target,
        "files": list(map(str, files)),
    }
    header = ["line", "outlier", *(f"{part}_{when}" for when in errors for part in _PARTS)]
    rows = zip(result.lines, ~result.kept, *result.before, *result.after)
    document = files.pop(output) if output else ""
    draw = partial(_draw, robot.name, result)
    return Report("\n\n".join(paragraphs), data, header, rows, draw, document, files)


def _draw(name: str, result: Calibration) -> Any:
    from hybrid_kinematics.cli.plots.calibration import draw_errors

    return draw_errors(name, result)


def _numbers(pose: Array) -> list[float]:
    return [*pose[:3, 3].tolist(), *roll_pitch_yaw(pose[:3].T.tolist())]


def _summary(values: Array) -> dict[str, float]:
    return {"rms": float(np.sqrt(np.mean(values**2))), "largest": float(values.max())}


def _changes(result: Calibration) -> str:
    rows = [
        [x.name, *(tables.Figure(f"{unit.show(v):.4f}") for v in x[1:3]), unit.name]
        for x in result.changes
        for unit in [tables.unit_of(x.angular)]
    ]
    return tables.table(["dimension", "change", "+/-", ""], rows)


def _left_alone(result: Calibration) -> Iterator[str]:
    for reason in dict.fromkeys(result.left_alone.values()):
        names = (name.rpartition(".") for name, why in result.left_alone.items() if why == reason)
        groups = [(stem, [x[2] for x in alike]) for stem, alike in groupby(names, lambda x: x[0])]
        listed = ", ".join(f"{stem}.{'/'.join(ends)}" for stem, ends in groups)
        yield textwrap.fill(f"Left alone ({reason}): {listed}", 100, subsequent_indent="  ")


def _frames(result: Calibration) -> Iterator[str]:
    told = {
        "The base, as the device sees it": result.device,
        "The target, on the tool": result.target,
    }
    for what, pose in told.items():
        if pose is not None:
            shown = [unit.text(value) for value, unit in zip(_numbers(pose), _POSE_UNITS)]
            yield (
                f"{what}: xyz [{', '.join(shown[:3])}], rpy [{', '.join(shown[3:])}].\n"
                "That is kept out of the robot file; '--frames measured' puts it in."
            )


def _errors(result: Calibration, errors: dict[str, dict[str, dict[str, float]]]) -> str:
    parts = {
        part: unit for part, unit in _PARTS.items() if not math.isnan(errors["after"][part]["rms"])
    }
    rows = [
        [f"{part} ({unit.name})"]
        + [tables.Figure(f"{unit.show(v):.4f}") for x in errors.values() for v in x[part].values()]
        for part, unit in parts.items()
    ]
    header = ["error on held-out rows", "before\nrms", "\nlargest", "after\nrms", "\nlargest"]
    lines = [tables.table(header, rows), ""]
    if math.isfinite(result.doubt):
        lines.append(
            f"Over the whole workspace, the fit is good to about {1e3 * result.doubt:.2g} mm rms."
        )
    for part in _PARTS.keys() - parts.keys():
        lines.append(f"No {part} was measured, so nothing checks the fitted robot's.")
    if all(errors["after"][part]["rms"] >= errors["before"][part]["rms"] for part in parts):
        lines.append("The robot file was as good as these measurements already; keep it.")
    lines.append(
        f"Outliers, left out: {len(result.outliers) or 'none'} of {len(result.lines)} rows."
    )
    for row in np.flatnonzero(~result.kept):
        misses = [(getattr(result.after, part)[row], unit) for part, unit in parts.items()]
        off = " and ".join(unit.text(value) for value, unit in misses) + " off"
        fault = "does not assemble" if math.isnan(misses[0][0]) else off
        lines.append(f"  line {result.lines[row]}: {fault}")
    return "\n".join(lines)
