"""A linkage as a plain URDF and a commented robot file, which load as the same robot."""

from __future__ import annotations

import json
import math
import re
import tempfile
from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np

from hybrid_kinematics.errors import HybridKinematicsError
from hybrid_kinematics.files.document import parse_document
from hybrid_kinematics.files.text import write_folder
from hybrid_kinematics.linkage.formats.writing import write_model
from hybrid_kinematics.linkage.model_file import read_choices, read_linkage
from hybrid_kinematics.linkage.structure.analysis import Linkage
from hybrid_kinematics.mechanism.design import STATE_JOINTS, Heading
from hybrid_kinematics.tree.parts import Actuator

_TEMPLATE = """\
# Written by `hybrid-kinematics import`, for you to edit. `hybrid-kinematics check` tries it.
format: 1
name: {name}
model: {model}  # links, joints, loops and masses; it names the meshes where they lie now

# A link or a site, or a frame on one: {{link: NAME, xyz: [0, 0, 50 mm], rpy: [0, 0, 0]}}
tool: {tool}
# base: {base}  # the link that is held still
# controls: {task}  # the most that the tool's freedoms allow
# payload: 0.5 kg

# The actuators, in the order of commands. A bare number is SI, and any number may carry a unit.
# Compare these with your drives: models seldom give a true speed, and never an acceleration.
# If a drive counts from elsewhere, or the other way, add `zero: 20 deg` or `reversed: true`.
joints:
"""
_LOOPS = """
# A loop that the model does not declare is a ball, a hinge (about Z) or a weld between two frames.
# loops:
#   - {type: ball, between: [ROD_TIP, {link: PLATFORM, xyz: [40 mm, 0, 0]}]}
"""
_SAME_HOME = 1e-3


def imported_files(linkage: Linkage, stem: str) -> dict[str, str]:
    """The text of each file, by its name. They are read back, and compared at home."""
    urdf, robot = f"{stem}.urdf", f"{stem}.yaml"
    files = {urdf: write_model(linkage.model)}
    with tempfile.TemporaryDirectory() as folder:
        write_folder(Path(folder), files)
        heading = Heading(stem, "", Path(folder, robot), "", (0.0, 0.0, -9.81), None, ())
        for decimals in (4, 12):  # near a singularity, rough values may close another assembly
            text = "".join(_robot_file(linkage, urdf, decimals))
            again = read_linkage(parse_document(text, robot), heading)
            change = again.home_state[:STATE_JOINTS] - linkage.home_state[:STATE_JOINTS]
            if np.abs(change).max() < _SAME_HOME * min(linkage.size, 1.0):
                lost = [note for note in linkage.model.notes if note not in again.notes]
                return {robot: text + "".join(_assumed(lost)), **files}
    raise HybridKinematicsError(
        "the imported files would assemble in another way than the model; write a robot file "
        "that names the model itself"
    )


def _robot_file(linkage: Linkage, urdf: str, decimals: int) -> Iterator[str]:
    tree = linkage.tree
    names = {"name": linkage.name, "model": urdf, "tool": tree.tool, "base": tree.base}
    yield _TEMPLATE.format(**{key: _text(name) for key, name in names.items()}, task=linkage.task)
    yield from (f"  - {{{', '.join(_entries(a))}}}\n" for a in linkage.actuators)

    locked = read_choices(linkage.model, parse_document(linkage.source, "")).locked
    yield "\n# Joints that are held at home, such as springs.\n"
    yield f"locked: [{', '.join(map(_text, locked))}]\n" if locked else "# locked: [JOINT]\n"

    rest = {joint.name: joint.rest for joint in linkage.model.joints}
    moved = [
        f"  {_text(name)}: {round(value, decimals) + 0.0}\n"
        for name, value in zip(linkage.all_joint_names, linkage.home_places.tolist())
        if name not in linkage.joint_names and abs(value - rest[name]) > 10.0 ** (1 - decimals)
    ]
    yield "\n# Rough values of passive joints. The loops close from these, in their assembly.\n"
    yield from ("home:\n", *moved) if moved else ("# home: {JOINT: 30 deg}\n",)
    yield _LOOPS


def _entries(actuator: Actuator) -> Iterator[str]:
    yield f"name: {_text(actuator.name)}"
    if math.isfinite(actuator.upper - actuator.lower):
        ends = (_quantity(end, actuator.revolute) for end in (actuator.lower, actuator.upper))
        yield f"limits: [{', '.join(ends)}]"
    yield f"home: {_quantity(actuator.home, actuator.revolute)}"
    for key in ("speed", "acceleration", "jerk", "effort"):
        if math.isfinite(value := getattr(actuator, key)):
            yield f"{key}: {value:.10g}"


def _quantity(value: float, revolute: bool) -> str:
    """In degrees or millimetres, unless the model's author thought in radians."""
    if not revolute:
        return f"{round(1e3 * value, 8) + 0.0:.12g} mm"
    degrees = round(math.degrees(value), 2) + 0.0
    is_round = abs(math.radians(degrees) - value) < 1e-10
    return f"{degrees:.12g} deg" if is_round else f"{value:.12g} rad"


def _assumed(notes: Sequence[str]) -> Iterator[str]:
    if notes:
        yield "\n# Found in the original model. Delete each once it is dealt with.\nassumed:\n"
        yield from (f"  - {_text(note.removeprefix('warning: '))}\n" for note in notes)


def _text(text: str) -> str:
    is_plain = re.fullmatch(r"[A-Za-z_][\w./-]*", text, re.ASCII) and text.lower() != "null"
    return text if is_plain else json.dumps(text, ensure_ascii=not text.isprintable())
