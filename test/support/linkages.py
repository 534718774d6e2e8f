"""Stacks, written as a URDF and read back as general linkages."""

import functools
import math
import tempfile
from pathlib import Path

import yaml
from machines import shipped

import hybrid_kinematics as hk
from hybrid_kinematics.linkage.formats.writing import write_model
from hybrid_kinematics.stack.conversion import as_model

_FOLDER = tempfile.TemporaryDirectory(prefix="linkages_")


def linkage_file(robot, folder=None):
    """The robot file, beside its URDF. By default they last as long as this process."""
    design, folder = robot.design, Path(folder or tempfile.mkdtemp(dir=_FOLDER.name))
    model = as_model(design, design.geometric_tree, design.layers)
    (folder / f"{robot.name}.urdf").write_text(write_model(model), "utf-8")
    joints = [
        {"name": a.name} | ({"acceleration": a.acceleration} if a.acceleration < math.inf else {})
        for a in design.actuators
    ]
    data = {"format": 1, "model": f"{robot.name}.urdf", "tool": design.tree.tool, "joints": joints}
    if design.demonstration:
        data["demonstration"] = str(design.demonstration)
    file = folder / f"{robot.name}.yaml"
    file.write_text(yaml.safe_dump(data), "utf-8")
    return file


@functools.cache
def as_linkage(name):
    """A shipped stack, with the same actuators, home and demonstration. See `.design.file` too."""
    return hk.load(linkage_file(shipped(name)))
