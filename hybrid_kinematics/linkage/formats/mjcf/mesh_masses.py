"""The mass that MuJoCo gives a mesh, for a body that states none."""

from __future__ import annotations

import re
from itertools import pairwise
from pathlib import Path

import numpy as np

from hybrid_kinematics.geometry.vectors import Array, Vector
from hybrid_kinematics.tree.bodies import Body

_MAX_BYTES = 50_000_000
_STL_FACE = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("spare", "<u2")])


def weigh_mesh(file: Path, scales: Vector, method: str) -> Body | None:
    """An STL or OBJ file's solid, or its shell, at unit density. None if it cannot be read."""
    try:
        if file.stat().st_size > _MAX_BYTES:
            return None
        corners = _triangles(file) * scales
        if len(corners) == 0 or not abs(corners).max() < 1e9:
            return None
        return _weighed(_hull(corners) if method == "convex" else corners, method)
    except (OSError, ValueError, IndexError, RuntimeError):
        return None


def _triangles(file: Path) -> Array:
    data = file.read_bytes()
    if file.suffix.lower() == ".obj":
        points, faces = [], []
        for words in (line.split() for line in data.splitlines()):
            if words[:1] == [b"v"]:
                points.append([float(word) for word in words[1:4]])
            elif words[:1] == [b"f"]:
                counted = (int(word.partition(b"/")[0]) for word in words[1:])
                ring = [index - 1 if index > 0 else len(points) + index for index in counted]
                faces += [(ring[0], *pair) for pair in pairwise(ring[1:])]
        return np.array(points)[np.array(faces)]
    if len(data) == 84 + _STL_FACE.itemsize * int.from_bytes(data[80:84], "little"):
        return np.array(np.frombuffer(data, _STL_FACE, offset=84)["corners"], dtype=float)
    listed = re.findall(rb"vertex\s+(\S+)\s+(\S+)\s+(\S+)", data)
    return np.array(listed, dtype=float).reshape(-1, 3, 3)


def _hull(corners: Array) -> Array:
    from scipy.spatial import ConvexHull

    points = corners.reshape(-1, 3)
    return np.asarray(points[ConvexHull(points).simplices])


def _weighed(corners: Array, method: str) -> Body | None:
    """Sum over the faces, or over the pyramids that they make with a point inside."""

    def weights(apex: Array) -> Array:
        if method == "shell":
            return np.asarray(areas)
        volumes = np.linalg.det(corners - apex) / 6
        # Unsigned, as in MuJoCo's `legacy`, which so overweighs a mesh that is not convex.
        return np.asarray(volumes * np.sign(volumes.sum()) if method == "exact" else abs(volumes))

    sides = corners[:, 1:] - corners[:, :1]
    areas = np.linalg.norm(np.cross(sides[:, 0], sides[:, 1]), axis=1) / 2
    if not areas.any():
        return None
    middle = areas @ corners.mean(axis=1) / areas.sum()
    if not (parts := weights(middle)).any():
        return None
    count = 3 if method == "shell" else 4
    centre = middle + parts @ (corners - middle).sum(axis=1) / count / parts.sum()
    arms, parts = corners - centre, weights(centre)
    sums = arms.sum(axis=1)
    spread = np.einsum("f,fci,fcj->ij", parts, arms, arms) + (sums.T * parts) @ sums
    spread /= count * (count + 1)
    x, y, z = centre.tolist()
    return Body(float(parts.sum()), (x, y, z), np.trace(spread) * np.eye(3) - spread)
