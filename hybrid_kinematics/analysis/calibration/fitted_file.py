"""The fitted robot's files. They are loaded, and held against the fit, before anyone has them."""

from __future__ import annotations

import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
import yaml

from hybrid_kinematics.analysis.calibration.comparing import Comparison
from hybrid_kinematics.analysis.calibration.estimating import Estimate, Mask
from hybrid_kinematics.analysis.calibration.registering import is_far
from hybrid_kinematics.analysis.editing import build, runs_demonstration, with_path
from hybrid_kinematics.analysis.revising import with_content
from hybrid_kinematics.errors import FileError, HybridKinematicsError, InputError
from hybrid_kinematics.geometry.frames import Frame, rotate
from hybrid_kinematics.geometry.vectors import Array
from hybrid_kinematics.model_guide import is_model_file
from hybrid_kinematics.robot import Robot

_HEADING = "# Fitted to measurements by `hybrid-kinematics calibrate`.\n"
_OURS = "<hybrid_kinematics"


def fitted_files(
    robot: Robot, comparison: Comparison, estimate: Estimate, separate: Mask, joints: Array
) -> Callable[[Path], dict[Path, str]]:
    """Of the base and the tool, those that are `separate` stay out of the files."""
    design, source = robot.design, robot.design.source
    base, tool = (
        np.eye(4) if far else x for x, far in zip(comparison.frames(estimate.changes), separate)
    )
    frames = _frame(base, design.size), _frame(tool, design.size)
    changes = (estimate.changes * comparison.units)[:-12]
    content, urdf = comparison.dimensions.revised(changes, *frames)
    if is_far(base, design.size):
        content["gravity"] = [f"{x:.6f}" for x in rotate(frames[0], design.gravity)]
    if is_model_file(design.file):
        source = yaml.safe_dump(yaml.safe_load(source), sort_keys=False, allow_unicode=True)
        content.setdefault("name", design.name)

    with tempfile.TemporaryDirectory() as folder:
        if urdf:
            content["model"] = str(Path(folder, "fitted.urdf"))
            Path(content["model"]).write_text(urdf, "utf-8")
        fitted = _loaded(source, content, design.file)
        if fitted.task != robot.task:
            content["controls"] = robot.task
            fitted = _loaded(source, content, design.file)
    joints = joints[:: 1 + len(joints) // 30]
    expected = base @ comparison.poses(estimate.changes, joints) @ tool
    _compare(fitted, joints, expected, design.size, 3 * estimate.noise.max())
    demonstration = (
        design.demonstration if runs_demonstration(fitted, design.demonstration) else None
    )

    def files(file: Path) -> dict[Path, str]:
        model = file.with_suffix(".urdf")
        if file.suffix.lower() not in (".yaml", ".yml"):
            raise InputError(f"{file} is to be a robot file, so end its name in .yaml")
        if urdf and model.exists():
            is_input = any(model.samefile(other) for other in design.files)
            if is_input or not model.is_file() or _OURS not in model.read_text("latin-1"):
                raise FileError(f"the fitted model would replace {model}; choose another name")
        text = with_content(source, content)
        if urdf:
            text = with_path(text, file, "model", model)
        text = _HEADING + with_path(text, file, "demonstration", demonstration).removeprefix(
            _HEADING
        )
        return {file: text} | ({model: urdf} if urdf else {})

    return files


def _frame(pose: Array, size: float) -> Frame:
    x, y, z, origin = map(tuple, (pose[:3] * (1, 1, 1, size)).T.tolist())
    return x, y, z, origin


def _loaded(source: str, content: dict[str, Any], file: Path) -> Robot:
    try:
        return build(with_content(source, content), file)
    except FileError as error:
        cause = str(error).removeprefix(str(file)).partition(": ")[2]
        raise HybridKinematicsError(f"the fitted robot would be refused: {cause}") from None


def _compare(fitted: Robot, joints: Array, expected: Array, size: float, noise: float) -> None:
    poses = fitted.fk_batch(joints, limits=False).poses[:, :, :3] / (1, 1, 1, size)
    gaps = np.nan_to_num(np.abs(poses - expected[:, None, :3]).max(axis=(2, 3)), nan=np.inf)
    if not np.median(gaps.min(axis=1)) < max(noise, 1e-4):
        raise HybridKinematicsError(
            "the fitted robot, once loaded, would not give the poses of the fit; its loops may "
            "close in another way. Give its passive joints a 'home'"
        )
