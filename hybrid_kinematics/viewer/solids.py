"""Each link's shapes as triangles. The browser is never given a file, so it fetches nothing."""

from __future__ import annotations

import codecs
import io
import math
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np
import trimesh
from numpy.typing import NDArray

from hybrid_kinematics.geometry.frames import to_matrix
from hybrid_kinematics.geometry.vectors import Array
from hybrid_kinematics.model_guide import locate
from hybrid_kinematics.robot import Robot
from hybrid_kinematics.tree.shapes import COLOURS, Shape

Colour = tuple[float, ...]


class Solid(NamedTuple):
    """All of one colour in one link, in the link's frame."""

    link: str
    vertices: Array
    faces: NDArray[np.int64]
    colour: Colour
    """Red, green, blue and opacity, from 0 to 1."""
    faceted: bool


def solids_of(robot: Robot) -> tuple[list[Solid], list[str]]:
    """The solids, and a note on each mesh that cannot be shown."""
    read, notes = cache(_read_mesh), dict[str, None]()
    groups: dict[tuple[str, Colour, bool], list[tuple[Array, NDArray[np.int64]]]] = {}
    for link, shapes in robot.mechanism.shapes().items():
        for shape in (shape for shape in shapes if shape.visible):
            is_mesh = shape.kind == "mesh"
            parts = read(shape.mesh) if is_mesh else [(_unit_solid(shape.kind), None)]
            if isinstance(parts, str):
                notes[f"the mesh {shape.mesh} is not shown: {parts}"] = None
                continue
            for mesh, own_colour in parts:
                colour = own_colour or shape.colour or (*COLOURS[shape.finish], 1.0)
                groups.setdefault((link, colour, is_mesh), []).append(_placed(mesh, shape))
    solids = []
    for (link, colour, faceted), pieces in groups.items():
        vertices, faces = trimesh.util.append_faces(*zip(*pieces))
        solids.append(Solid(link, vertices.astype(float), faces.astype(np.int64), colour, faceted))
    return solids, list(notes)


def _placed(mesh: trimesh.Trimesh, shape: Shape) -> tuple[Array, NDArray[np.int64]]:
    size = (shape.size[0], *shape.size) if shape.kind == "cylinder" else shape.size
    scales, frame = np.broadcast_to(size, 3), to_matrix(shape.frame)
    vertices = (np.asarray(mesh.vertices) * scales) @ frame[:3, :3].T + frame[:3, 3]
    faces = np.asarray(mesh.faces)
    # A mirrored mesh would be inside out.
    return vertices, faces[:, ::-1] if scales.prod() < 0 else faces


@cache
def _unit_solid(kind: str) -> trimesh.Trimesh:
    if kind == "sphere":
        return trimesh.creation.icosphere(2)
    solid = trimesh.creation.box() if kind == "box" else trimesh.creation.cylinder(1, 1, 36)
    # Vertices are doubled along the edges, which keeps those sharp.
    return trimesh.graph.smooth_shade(solid, math.radians(30), facet_minarea=None)


def _read_mesh(address: str) -> list[tuple[trimesh.Trimesh, Colour | None]] | str:
    """Its parts, with the colours that the file gives them; or what is wrong with it."""
    file = locate(address, Path.cwd())
    if file is None:
        return "there is no such file"
    try:
        parts = list(_parts(file))
    except Exception as error:  # each of trimesh's readers fails in its own way
        return f"it cannot be read ({str(error) or type(error).__name__})"
    return parts or "it has no triangles"


def _parts(file: Path) -> Iterator[tuple[trimesh.Trimesh, Colour | None]]:
    data, kind = file.read_bytes(), file.suffix[1:].lower()
    if kind == "obj":  # trimesh would lose the first line, or all of them
        data = data.removeprefix(codecs.BOM_UTF8)
        data = data if b"\n" in data else data.replace(b"\r", b"\n")
    beside = trimesh.resolvers.FilePathResolver(str(file))
    scene = trimesh.load_scene(io.BytesIO(data), kind, beside)
    for node in scene.graph.nodes_geometry:
        placement, name = scene.graph[node]
        mesh = scene.geometry[name]
        if isinstance(mesh, trimesh.Trimesh) and len(mesh.faces):
            vertices = trimesh.transform_points(mesh.vertices, placement) * _metres(mesh)
            yield trimesh.Trimesh(vertices, mesh.faces, process=False), _colour_of(mesh)


def _metres(mesh: trimesh.Trimesh) -> float:
    """The length of the file's unit, where its format has one, as COLLADA does."""
    return float(trimesh.units.unit_conversion(mesh.units, "meters")) if mesh.units else 1.0


def _colour_of(mesh: trimesh.Trimesh) -> Colour | None:
    """As in RViz, a file's own material comes before the model's colour."""
    colour = getattr(getattr(mesh.visual, "material", None), "main_color", None)
    if colour is None or np.array_equal(colour, trimesh.visual.DEFAULT_COLOR):
        return None
    return (*(np.asarray(colour[:3]) / 255).tolist(), 1.0)
