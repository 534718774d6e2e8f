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

_NAMES_SHOWN, _FRAMES_SHOWN = 16, 3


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
    tool = overview.candidates[0].link if overview.candidates else ""
    problem, trial, found = "", list[str](), dict[str, Any]()
    advice = f"{shlex.quote(arguments.robot)} --tool {shlex.quote(tool)} -o FOLDER"
    if not tool:
        problem = "no link can move: the loops hold every joint"
    elif overview.hanging:
        problem = f"{overview.hanging}. If it is a tree after all, list its 'joints'"
    else:
        try:
            design = load(file, tool=tool).design
        except FileError as error:
            found["needs"] = needs = str(error).removeprefix(f"{file}: ")
            trial.append(_wrapped(f"With '{tool}' as the tool, more must be said: {needs}."))
            advice += " [--joints NAME ...] [--locked NAME ...]"
        else:
            overview, found["actuators"] = overview.tried_with(design), design.joint_names
            title = f"With '{tool}' as the tool, the task is {design.task}. Actuators"
            trial.append(_listed(title, design.joint_names))

    lines, data = facts(overview)
    header = ["link", "freedoms", "frames"]
    rows = [[link, freedoms, " ".join(frames)] for link, freedoms, frames in overview.candidates]
    shown = [[c.link, c.freedoms, _few(c.frames, _FRAMES_SHOWN)] for c in overview.candidates]
    lines = [
        f"{file.name}, standing on '{overview.base}'",
        *lines,
        _listed("Actuators that the model names", overview.driven),
        "\nCandidates for the tool, the likeliest first:\n",
        tables.table(["link", "freedoms", "fixed to it"], shown) + "\n",
        *trial,
        *warning_lines(overview.notes),
    ]
    data |= {"file": str(file.absolute()), "candidates": [c._asdict() for c in overview.candidates]}
    data |= found | {"warnings": overview.notes}
    if problem:
        return output.fail(arguments, "loops", problem, "\n".join(lines), **data)
    text = "\n".join([*lines, f"\nNext: hybrid-kinematics import {advice}"])
    return output.succeed(arguments, output.Report(text, data, header, rows))


def _listed(title: str, names: Sequence[str]) -> str:
    return _wrapped(f"{title} ({len(names)}): {_few(names)}" if names else f"{title}: none")


def _wrapped(text: str) -> str:
    whole: dict[str, Any] = {"break_long_words": False, "break_on_hyphens": False}
    return textwrap.fill(text, 100, subsequent_indent="  ", **whole)


def _few(names: Sequence[str], most: int = _NAMES_SHOWN) -> str:
    more = f" and {len(names) - most} more" if len(names) > most else ""
    return ", ".join(names[:most]) + more
