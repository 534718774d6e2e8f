"""What an MJCF file says once for all its elements: includes, defaults and compiler options."""

from __future__ import annotations

import math
import os
from dataclasses import replace
from pathlib import Path

from hybrid_kinematics.files.document import suggest
from hybrid_kinematics.geometry.frames import IDENTITY, Frame, compose, moved_to, rotation_by
from hybrid_kinematics.geometry.vectors import Vector, X, Y, Z, cross, norm, scale, unit
from hybrid_kinematics.linkage.formats.draft import direction
from hybrid_kinematics.linkage.formats.solids import from_quaternion, z_along
from hybrid_kinematics.linkage.formats.xml_tree import MAX_DEPTH, Sources, Tag

_ORIENTATIONS = ("quat", "axisangle", "xyaxes", "zaxis", "euler")
_AXES = {"x": X, "y": Y, "z": Z}
_OWN_DEFAULTS = ("joint", "geom", "site", "mesh", "material", "equality", "tendon")
_NOT_ACTUATORS = (*_OWN_DEFAULTS, "default", "camera", "light", "pair")
_PARTIAL = ("size", "gear", "gainprm", "biasprm", "polycoef")

Defaults = dict[str, dict[str, str]]


def expand_includes(top: Tag, sources: Sources, file: Path) -> None:
    def contents(tag: Tag, within: tuple[Path, ...], depth: int) -> list[Tag]:
        if depth > MAX_DEPTH:
            raise tag.error(f"nested more than {MAX_DEPTH} levels deep")
        children = []
        for child in tag.children:
            if child.kind != "include":
                child.children = contents(child, within, depth + 1)
                children.append(child)
                continue
            name = child.need("file").replace("\\", "/")
            paths = (folder / name for folder in (file.parent, within[-1].parent))
            if (path := next(filter(os.path.isfile, paths), None)) is None:
                raise child.error(f"'{name}' is not found in {file.parent}")
            children += contents(sources.include(child, path, within), (*within, path), depth)
        return children

    top.children = contents(top, (file,), 0)


def _overlaid(below: dict[str, str], tag: Tag) -> dict[str, str]:
    """A short list of numbers replaces only the start of its default."""
    values = dict(below)
    if any(key in tag.attributes for key in _ORIENTATIONS):
        values = {key: value for key, value in below.items() if key not in _ORIENTATIONS}
    for key, value in tag.attributes.items():
        rest = below.get(key, "").split()[len(value.split()) :] if key in _PARTIAL else []
        values[key] = " ".join([value, *rest])
    return values


class Settings:
    def __init__(self, top: Tag, files: tuple[Path, ...]) -> None:
        """`files` ends with this model's, after those that attach it."""
        self.top, self.files = top, files
        self.compiler, self.option = self._joined("compiler"), self._joined("option")
        if self.compiler.get("coordinate") == "global":
            raise self.compiler.error("global coordinates are not read; save it with MuJoCo 2.3.3")
        if (angle := self.compiler.get("angle", "degree")) not in ("degree", "radian"):
            raise self.compiler.error(f"angle must be degree or radian, not '{angle}'")
        self.radians = math.pi / 180 if angle == "degree" else 1.0
        """In one of the file's angle units."""
        self.sequence = self.compiler.get("eulerseq", "xyz")
        if len(self.sequence) != 3 or set(self.sequence.lower()) - set(_AXES):
            raise self.compiler.error("eulerseq must be three of x, y, z, X, Y and Z")
        self._classes: dict[str, Defaults] = {"main": {}}
        for tag in top.every("default"):
            self._read_class(tag, "main", self._classes["main"])

    def _joined(self, kind: str) -> Tag:
        tags = self.top.every(kind) or [self.top.part(kind)]
        attributes = {key: value for tag in tags for key, value in tag.attributes.items()}
        return replace(tags[-1], attributes=attributes)

    def _read_class(self, tag: Tag, name: str, inherited: Defaults) -> None:
        own = self._classes[name] = self._classes[tag.get("class", name)] = dict(inherited)
        for child in tag.children:
            if child.kind in _OWN_DEFAULTS or child.kind not in _NOT_ACTUATORS:
                group = child.kind if child.kind in _OWN_DEFAULTS else "actuator"
                own[group] = _overlaid(own.get(group, {}), child)
                if group == "actuator" and child.kind != "general":
                    own[group]["biastype"] = "none" if child.kind == "motor" else "affine"
        for child in tag.every("default"):
            self._read_class(child, child.need("class"), own)

    def section(self, kind: str) -> list[Tag]:
        """The elements of every section of one kind."""
        return [child for tag in self.top.every(kind) for child in tag.children]

    def filled(self, tag: Tag, group: str, inherited_class: str = "main") -> Tag:
        """The element with its class's defaults."""
        name = tag.get("class", inherited_class)
        if name not in self._classes:
            raise tag.error(f"there is no class '{name}'; {suggest(name, self._classes)}")
        return replace(tag, attributes=_overlaid(self._classes[name].get(group, {}), tag))

    def bounds(self, tag: Tag, key: str, switch: str) -> tuple[float, ...]:
        """A range, or nothing if it is switched off."""
        values = tag.numbers(key, 2, infinite=True)
        if tag.get(switch, "auto") == "auto":
            return values if any(values) else ()
        return (values or (0.0, 0.0)) if tag.flag(switch) else ()

    def frame(self, tag: Tag) -> Frame:
        return moved_to(self._orientation(tag), tag.vector("pos"))

    def _orientation(self, tag: Tag) -> Frame:
        if values := tag.numbers("euler", 3):
            frame = IDENTITY
            for letter, angle in zip(self.sequence, values):
                turn = rotation_by(_AXES[letter.lower()], angle * self.radians)
                frame = compose(frame, turn) if letter.islower() else compose(turn, frame)
            return frame
        if values := tag.numbers("axisangle", 4):
            return rotation_by(_unit(tag, _first(values)), values[3] * self.radians)
        if values := tag.numbers("xyaxes", 6):
            x = _unit(tag, _first(values))
            z = _unit(tag, cross(x, _first(values[3:])))
            return x, unit(cross(z, x)), z, IDENTITY[3]
        if tag.get("zaxis"):
            return z_along(direction(tag, "zaxis", Z))
        return from_quaternion(tag, tag.numbers("quat", 4) or (1, 0, 0, 0))

    def spanning(self, tag: Tag) -> tuple[Frame, float | None]:
        """The frame of a geom or a site, and half its length if `fromto` gives that."""
        if not (ends := tag.numbers("fromto", 6)):
            return self.frame(tag), None
        span = _first([a - b for a, b in zip(ends, ends[3:])])
        middle = _first([(a + b) / 2 for a, b in zip(ends, ends[3:])])
        return moved_to(z_along(_unit(tag, span)), middle), norm(span) / 2


def _first(values: tuple[float, ...] | list[float]) -> Vector:
    return values[0], values[1], values[2]


def _unit(tag: Tag, vector: Vector) -> Vector:
    if norm(vector) < 1e-14:
        raise tag.error("an axis of its orientation has no length")
    return scale(vector, 1 / norm(vector))
