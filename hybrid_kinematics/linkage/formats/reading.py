"""Read a URDF, xacro, MJCF or SDF file."""

from __future__ import annotations

import os
from dataclasses import replace
from pathlib import Path

from hybrid_kinematics.linkage.formats import urdf_loops, xacro_expansion
from hybrid_kinematics.linkage.formats.draft import Draft
from hybrid_kinematics.linkage.formats.locating import find_model
from hybrid_kinematics.linkage.formats.mjcf.body_tree import read_mjcf
from hybrid_kinematics.linkage.formats.plugins import read_plugins
from hybrid_kinematics.linkage.formats.sdf_joints import read_gazebo_joints
from hybrid_kinematics.linkage.formats.sdf_model import read_sdf
from hybrid_kinematics.linkage.formats.urdf_tree import read_tree
from hybrid_kinematics.linkage.formats.xml_tree import Sources, Tag
from hybrid_kinematics.linkage.model import Model, Unmodelled

__all__ = ["find_model", "is_model_file", "read_model"]

_SUFFIXES = (".urdf", ".xacro", ".xml", ".mjcf", ".sdf", ".world")


def is_model_file(path: str | os.PathLike[str]) -> bool:
    return os.fspath(path).lower().endswith(_SUFFIXES)


def read_model(file: Path) -> Model:
    """The format is told by the root element, whatever the file is called."""
    file, sources = Path(os.path.abspath(file)), Sources()
    top = sources.read(file)
    if file.suffix.lower() == ".xacro" or xacro_expansion.uses_xacro(top):
        top = xacro_expansion.expand(file, sources)
    readers = {"robot": _read_urdf, "mujoco": read_mjcf, "sdf": read_sdf}
    if top.kind not in readers:
        raise top.error("a model begins with <robot> (URDF), <mujoco> (MJCF) or <sdf>")
    try:
        return readers[top.kind](top, sources, file)
    except RecursionError:
        raise top.error("its models, includes and frames are nested too deeply") from None


def _read_urdf(robot: Tag, sources: Sources, file: Path) -> Model:
    draft = Draft(robot, sources, file)
    read_tree(draft, robot)
    urdf_loops.read_loops(draft, robot)
    # A file that we wrote declares everything, so its names and neighbours mean nothing more.
    if not (blocks := robot.every("hybrid_kinematics")):
        urdf_loops.read_companion(draft)
        urdf_loops.read_closing_frames(draft)
    read_gazebo_joints(draft, robot)
    read_plugins(draft, robot)
    ours = replace(robot, children=[tag for block in blocks for tag in block.children])
    urdf_loops.read_loops(draft, ours)
    for tag in ours.every("drive"):
        draft.drive(tag.need("joint"), "a drive")
    for tag in ours.every("rest"):
        draft.change(draft.joint(tag, tag.need("joint")).name, rest=tag.number("value"))
    for tag in ours.every("gearing"):
        tag.need("coefficients")
        coefficients = tag.numbers("coefficients", 2, 3, 4, 5)
        draft.gear(tag, tag.need("follower"), tag.need("leader"), *coefficients)
    for tag in ours.every("unmodelled"):
        joints = tuple(draft.joint(part, part.name).name for part in tag.every("joint"))
        links = tuple(draft.link(part, part.name) for part in tag.every("link"))
        draft.unmodelled.append(
            Unmodelled(tag.need("what"), joints, links, tag.flag("only_drives"))
        )
    gravity = ours.find("gravity")
    return draft.finish(robot.name, gravity=gravity.vector("xyz") if gravity else None)
