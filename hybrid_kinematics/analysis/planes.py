"""The plane in which a robot with few freedoms moves its tool."""

from __future__ import annotations

import numpy as np
from scipy.linalg import null_space

from hybrid_kinematics.errors import InputError
from hybrid_kinematics.geometry.vectors import Array
from hybrid_kinematics.robot import Robot

_NEGLIGIBLE = 1e-4


def plane_of(robot: Robot, turning: bool) -> Array | None:
    """The normal of a flat workspace; None if it fills a volume. Refuses one that does neither."""
    design = robot.design
    freedoms = sum(group.freedoms for group in design.groups if not group.held)
    if robot.task != "planar" and freedoms >= {"pose": 6, "pointing": 5}.get(robot.task, 3):
        return None
    jacobian = robot.jacobian(robot.home)
    jacobian = jacobian[:, [j for g in design.groups if not g.held for j in g.actuators]]
    shifts, spins = jacobian[:3] / design.size, jacobian[3:]
    if robot.task == "planar":
        normal = spins[:, np.linalg.norm(spins, axis=0).argmax()]
        return np.asarray(normal / np.linalg.norm(normal))

    moved, kept = (spins, shifts) if turning else (shifts, spins)
    if robot.task == "pointing":
        kept = robot.home.pose[:3, :2].T @ spins
    if robot.task in ("pose", "pointing") and np.abs(kept).max() > _NEGLIGIBLE:
        moved = moved @ null_space(kept, _NEGLIGIBLE)
    directions, sizes, _ = np.linalg.svd(np.c_[moved, np.zeros(3)])
    count = int((sizes > _NEGLIGIBLE * np.abs(np.r_[shifts, spins]).max()).sum())
    if count == 3:
        return None
    if count == 2 and not turning and _is_flat(robot, directions[:, :2].T):
        return np.asarray(directions[:, 2])
    raise InputError(
        f"with {freedoms} freedom(s), {robot.name}'s tool keeps to a curve or a curved surface "
        "here, which no grid of cells can measure; study it over its actuators, with "
        "`manipulability` or `singularities`"
    )


def _is_flat(robot: Robot, tangents: Array) -> bool:
    """Whether the tool can go some way along each tangent, to one side at least."""
    steps = 0.03 * robot.design.size * np.array([*tangents, tangents.sum(axis=0)])
    poses = np.tile(robot.home.pose, (6, 1, 1))
    poses[:, :3, 3] += np.r_[steps, -steps]
    reached = robot.ik_batch(poses, limits=False).valid.any(axis=1)
    return bool(reached.reshape(2, 3).any(axis=0).all())


def plane_axes(normal: Array) -> tuple[tuple[str, ...], Array]:
    """Two named directions in a plane: axes of the base, if it lies along them."""
    kept = np.delete(np.arange(3), np.abs(normal).argmax())
    in_plane = np.eye(3)[kept] - np.outer(normal[kept], normal)
    directions = np.linalg.qr(in_plane.T)[0].T
    directions *= np.sign((directions * in_plane).sum(axis=1))[:, None]
    aligned = np.abs(normal).max() > 1 - 1e-9
    return tuple("xyz"[axis] for axis in kept) if aligned else ("u", "v"), directions
