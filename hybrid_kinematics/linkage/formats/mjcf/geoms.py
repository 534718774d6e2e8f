"""Geoms as shapes, and as the masses of bodies that state none."""

from __future__ import annotations

import math
import os
from dataclasses import replace
from pathlib import Path, PurePosixPath

import numpy as np

from hybrid_kinematics.geometry.frames import Frame, compose, invert, moved_to
from hybrid_kinematics.linkage.formats import solids
from hybrid_kinematics.linkage.formats.draft import Draft
from hybrid_kinematics.linkage.formats.mjcf.mesh_masses import weigh_mesh
from hybrid_kinematics.linkage.formats.mjcf.settings import Settings
from hybrid_kinematics.linkage.formats.xml_tree import Tag
from hybrid_kinematics.tree.bodies import Body
from hybrid_kinematics.tree.shapes import Shape

_SIZES = {"sphere": 1, "capsule": 2, "cylinder": 2, "box": 3, "ellipsoid": 3}


class Geoms:
    def __init__(self, draft: Draft, settings: Settings) -> None:
        self.draft, self.settings = draft, settings
        self.assets = {
            (tag.kind, tag.name or _file_of(tag).stem): settings.filled(tag, tag.kind)
            for tag in settings.section("asset")
            if tag.kind in ("mesh", "material")
        }
        self._meshes: dict[str, list[Shape]] = {}
        self._bodies: dict[str, Body | None] = {}

    def shapes(self, tag: Tag, link: str, within: Frame) -> list[Shape]:
        kind, size, frame = self._solid(tag, within)
        if kind == "mesh":
            shapes = [replace(s, frame=compose(frame, s.frame)) for s in self._mesh(tag)]
        elif tag.get("mesh"):
            self.draft.note("a shape that MuJoCo fits to a mesh is left out", link)
            shapes = []
        else:
            if kind == "box":
                size = [2 * half for half in size]
            elif len(size) == 2:
                size = [size[0], 2 * size[1]]
            shapes = solids.primitive(self.draft, link, kind, size, frame)
        material = self.assets.get(("material", tag.get("material")), tag)
        colour = solids.colour_of(tag, "rgba")
        if colour in (None, (0.5, 0.5, 0.5, 1.0)):
            colour = solids.colour_of(material, "rgba") or colour
        # MuJoCo's viewer shows the first three groups.
        visible = tag.number("group") < 3 and (colour is None or colour[3] > 0)
        collides = bool(tag.number("contype", 1) or tag.number("conaffinity", 1))
        looks = (replace(s, visible=visible, collides=collides) for s in shapes)
        return [
            replace(s, colour=colour if visible else None) for s in looks if visible or collides
        ]

    def body(self, tag: Tag, link: str, within: Frame) -> Body:
        low, high = self.settings.compiler.numbers("inertiagrouprange", 2) or (0, 5)
        mass, density = tag.numbers("mass", 1), tag.number("density", 1000.0)
        if not low <= tag.number("group") <= high or (mass[0] if mass else density) <= 0:
            return Body()
        kind, size, frame = self._solid(tag, within)
        if tag.get("mesh"):
            if (solid := self._mesh_body(tag)) is None:
                if not mass:
                    self.draft.note(
                        "warning: a mesh cannot be weighed, so its mass is left out", link
                    )
                    return Body()
                self.draft.note("warning: a mesh cannot be weighed, so its mass is a point", link)
                solid = Body(1.0)
        elif kind in _SIZES and min(size) > 0:
            solid = _unit_density(kind, size)
        else:
            return Body()
        if tag.flag("shellinertia"):
            self.draft.note("warning: a hollow geom is weighed as a solid one", link)
        factor = mass[0] / solid.mass if mass else density
        return Body(factor * solid.mass, solid.center, factor * solid.inertia).seen_from(frame)

    def _mesh_body(self, tag: Tag) -> Body | None:
        name = tag.need("mesh")
        if tag.get("type") not in ("mesh", "sdf") or not (shapes := self._mesh(tag)):
            return None
        if name not in self._bodies:
            asset = self.assets["mesh", name]
            exact = self.settings.compiler.flag("exactmeshinertia")
            method = asset.get("inertia", "exact" if exact else "legacy")
            body = weigh_mesh(Path(shapes[0].mesh), asset.vector("scale", (1.0, 1.0, 1.0)), method)
            self._bodies[name] = body.seen_from(shapes[0].frame) if body else None
        return self._bodies[name]

    def _solid(self, tag: Tag, within: Frame) -> tuple[str, list[float], Frame]:
        kind = "mesh" if tag.get("type") == "sdf" else tag.get("type", "sphere")
        frame, half = self.settings.spanning(tag)
        size = [*tag.numbers("size"), 0.0, 0.0, 0.0][: _SIZES.get(kind, 0)]
        if half is not None and len(size) > 1:
            size = [size[0]] * (len(size) - 1) + [half]
        return kind, size, compose(within, frame)

    def _mesh(self, tag: Tag) -> list[Shape]:
        """The geom's mesh, in the geom's frame, if its file is there."""
        name = tag.need("mesh")
        if name not in self._meshes:
            self._meshes[name] = []
            asset = self.assets.get(("mesh", name))
            if asset is None or not asset.get("file"):
                self.draft.note("warning: a mesh that has no file is left out", name)
                return []
            compiler, file = self.settings.compiler, _file_of(asset)
            folder = compiler.get("meshdir", compiler.get("assetdir")).replace("\\", "/")
            address = os.path.join(folder, file.name if compiler.flag("strippath") else file)
            home = self.settings.files[-1].parent
            beside = Path(asset.file).parent / file
            if not os.path.isfile(home / address) and os.path.isfile(beside):
                address = str(beside)
            scales = asset.vector("scale", (1.0, 1.0, 1.0))
            turned = solids.from_quaternion(asset, asset.numbers("refquat", 4) or (1, 0, 0, 0))
            x, y, z = (a * b for a, b in zip(asset.vector("refpos"), scales))
            frame = invert(moved_to(turned, (x, y, z)))
            found = solids.mesh(self.draft, address, home, scales, frame)
            self._meshes[name] = found
        return self._meshes[name]


def _file_of(asset: Tag) -> PurePosixPath:
    return PurePosixPath(asset.get("file").replace("\\", "/"))


def _unit_density(kind: str, size: list[float]) -> Body:
    """`size` holds radii and half lengths."""
    if kind in ("box", "sphere", "ellipsoid"):
        squares = np.square((size * 3)[:3])
        volume = math.sqrt(squares.prod()) * (8 if kind == "box" else 4 * math.pi / 3)
        moments = (squares.sum() - squares) / (3 if kind == "box" else 5)
        return Body(volume, inertia=volume * np.diag(moments))
    radius, half = size
    tube = 2 * math.pi * radius**2 * half
    caps = 4 * math.pi * radius**3 / 3 if kind == "capsule" else 0.0
    along = (tube / 2 + 0.4 * caps) * radius**2
    across = tube * (radius**2 / 4 + half**2 / 3)
    across += caps * (0.4 * radius**2 + half**2 + 0.75 * half * radius)
    return Body(tube + caps, inertia=np.diag([across, across, along]))
