"""What `check` says of a model file."""

from __future__ import annotations

import shlex
import textwrap
from argparse import Namespace
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

from hybrid_kinematics.cli import output, tables
from hybrid_kinematics.errors import FileError
from hybrid_kinematics.model_guide import Overview, look_into
from hybrid_kinematics.robot import load

_FRAMES_SHOWN = 3


def facts(overview: Overview) -> tuple[list[str], dict[str, Any]]:
    """As lines, and for JSON."""
    loops = [f"{loop.name} ({loop.kind})" for loop in overview.loops]
    geared = [f"{gearing.follower} follows {gearing.leader}" for gearing in overview.gearings]
    tool = "" if overview.tool_freedoms is None else f"; the tool has {overview.tool_freedoms}"
    lines = [_listed("Loops", loops), *([_listed("Coupled joints", geared)] if geared else [])]
    lines.append(f"Freedoms: {overview.freedoms}{tool}. Idle spins: {overview.idle_spins}.")
    if overview.still:
        lines.append(_listed("Joints that stay at home", overview.still))
    return lines, {
        "base": overview.base,
        "loops": [{"name": x.name, "type": x.kind, "links": x.links} for x in overview.loops],
        "couplings": [gearing._asdict() for gearing in overview.gearings],
        "freedoms": overview.freedoms,
        "tool_freedoms": overview.tool_freedoms,
        "idle_spins": overview.idle_spins,
        "driven": overview.driven,
        "still": overview.still,
    }


def warning_lines(notes: Iterable[str]) -> list[str]:
    return [f"warning: {note.removeprefix('warning: ')}" for note in notes]


def check_model(arguments: Namespace, file: Path) -> int:
    """With no tool named, the likeliest is tried."""
    overview, files = look_into(file)
    output.check_outputs(arguments, *files)
    lines, data = facts(overview)
    lines = [f"{file.name}, standing on '{overview.base}'", *lines]
    lines.append(_listed("Actuators that the model names", overview.driven))
    header = ["link", "freedoms", "frames"]
    rows = [[link, freedoms, " ".join(frames)] for link, freedoms, frames in overview.candidates]
    shown = [[link, freedoms, _few(frames)] for link, freedoms, frames in overview.candidates]
    table = tables.table(["link", "freedoms", "fixed to it"], shown)
    lines.append(f"\nCandidates for the tool, the likeliest first:\n\n{table}\n")
    data |= {"file": str(file.absolute()), "candidates": [c._asdict() for c in overview.candidates]}

    notes, problem, advice = overview.notes, overview.hanging, []
    if not overview.candidates:
        problem = "no link can move: the loops hold every joint"
    elif problem:
        problem += ". If it is a tree after all, list its 'joints'"
    else:
        tool = overview.candidates[0].link
        named = f"{shlex.quote(arguments.robot)} --tool {shlex.quote(tool)}"
        advice = [f"\nNext: hybrid-kinematics import {named} -o FOLDER"]
        try:
            design = load(file, tool=tool).design
        except FileError as error:
            data["needs"] = needs = str(error).removeprefix(f"{file}: ")
            lines.append(_wrapped(f"With '{tool}' as the tool, more must be said: {needs}."))
            advice[0] += " [--joints NAME ...] [--locked NAME ...]"
        else:
            notes, data["actuators"] = design.notes, design.joint_names
            title = f"With '{tool}' as the tool, the task is {design.task}. Actuators"
            lines.append(_listed(title, design.joint_names))
    text, data["warnings"] = "\n".join([*lines, *warning_lines(notes), *advice]), notes
    if problem:
        return output.fail(arguments, "loops", problem, text, **data)
    return output.succeed(arguments, output.Report(text, data, header, rows))


def _listed(title: str, names: Sequence[str]) -> str:
    return _wrapped(f"{title} ({len(names)}): {', '.join(names)}" if names else f"{title}: none")


def _wrapped(text: str) -> str:
    whole: dict[str, Any] = {"break_long_words": False, "break_on_hyphens": False}
    return textwrap.fill(text, 100, subsequent_indent="  ", **whole)


def _few(names: Sequence[str]) -> str:
    more = f" and {len(names) - _FRAMES_SHOWN} more" if len(names) > _FRAMES_SHOWN else ""
    return ", ".join(names[:_FRAMES_SHOWN]) + more
