"""The dimensions of a robot that is stacked from modules, whatever their types.

They are what each module reads from its entry. A changed robot is built by reading the entries
again, so it keeps all that its modules take for granted.
"""

from __future__ import annotations

import copy
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from math import atan2
from typing import Any, NamedTuple

import numpy as np
import yaml

from hybrid_kinematics.dimensions.interface import (
    COSTLY,
    DIMENSIONS,
    OFFSETS,
    ZEROS,
    Added,
    Unknown,
    content_of,
    written,
    written_frame,
)
from hybrid_kinematics.dimensions.rig import Rig
from hybrid_kinematics.errors import FileError, InputError
from hybrid_kinematics.files.document import Section, parse_document
from hybrid_kinematics.files.units import ANGLE, LENGTH, NUMBER, Dimension, parse_quantity
from hybrid_kinematics.geometry.frames import IDENTITY, Frame
from hybrid_kinematics.geometry.vectors import Array, Vector
from hybrid_kinematics.mechanism.design import Design, Heading
from hybrid_kinematics.stack.conversion import as_model
from hybrid_kinematics.stack.model.stack_file import as_stack, read_modules
from hybrid_kinematics.stack.modules.entry import Entry
from hybrid_kinematics.stack.modules.registry import OFFSET, module_type, type_name

_NOT_GEOMETRY = ("type", "name", "joints", "masses", "mass", "home", "tolerance")
_PROBE, _STEP, _JUMP = 1e-3, 1e-8, 1e-4
_MARK = yaml.Mark("", 0, 0, 0, None, 0)
Address = tuple[Any, ...]


class _Place(NamedTuple):
    """One number among the modules."""

    address: Address
    dimension: Dimension
    value: float


class _Listener(Entry):
    """Spells out circles, shared lengths and defaults, so that each number may change alone."""

    def __init__(self, entry: Section, size: float) -> None:
        super().__init__(entry.node, entry.file, entry.label)
        self.spelled: dict[str, Any] = {}
        self.derived: dict[str, str] = {}
        """The keys whose defaults follow from other dimensions, and the key that each replaces."""
        self._size = size

    def points(self, key: str, count: int) -> tuple[Vector, ...]:
        return self._noted(key, super().points(key, count), LENGTH)

    def lengths(self, key: str, count: int) -> tuple[float, ...]:
        return self._noted(key, super().lengths(key, count), LENGTH)

    def point(self, key: str, default: Vector | None = None) -> Vector:
        return self._noted(key, super().point(key, default), LENGTH)

    def direction(self, key: str, default: Vector | None = None) -> Vector:
        return self._noted(key, super().direction(key, default), NUMBER)

    def axes(self, key: str, defaults: Sequence[Vector], short: str = "") -> tuple[Vector, ...]:
        self.derived[key] = short
        return self._noted(key, super().axes(key, defaults, short), NUMBER)

    def directions(self, feet: Sequence[Vector]) -> tuple[Vector, ...]:
        found, self.derived["directions"] = super().directions(feet), ""
        self._noted("directions", [atan2(y, x) for x, y, _ in found], ANGLE)
        return found

    def _noted(self, key: str, values: Any, dimension: Dimension) -> Any:
        if key not in self or not self[key].is_list:
            spell = np.vectorize(lambda x: _written(x, dimension, self._size), otypes=[object])
            self.spelled[key] = spell(values).tolist()
        return values


class ModuleDimensions:
    def __init__(self, design: Design) -> None:
        document = parse_document(design.source, str(design.file))
        self._design, self._content = design, content_of(document)
        self._modules = copy.deepcopy(self._content["modules"])
        self._heading = Heading(design.name, "", design.file, "", design.gravity, None, ())
        self.unknowns: list[Unknown] = []
        self.fixed: dict[str, str] = {}
        self._places: list[_Place] = []
        kinds = [type_name(item.section()["type"]) for item in document["modules"].items()]
        for kind, item, entry, own in zip(
            kinds, document["modules"].items(), self._modules, self._content["modules"]
        ):
            if kind == OFFSET:
                entry.setdefault("xyz", ["0"] * 3), entry.setdefault("rpy", ["0"] * 3)
                continue
            module_type(item.section()["type"])(listener := _Listener(item.section(), design.size))
            entry |= listener.spelled
            for key, short in listener.derived.items():  # or they would move with the others
                own[key] = copy.deepcopy(entry[key])
                own.pop(short, None), entry.pop(short, None)
            for joint in entry["joints"]:
                joint.setdefault("zero", "0")
        self._usual = self._behaviour(self._modules)

        layers = iter(read_modules(document, self._heading).layers)
        for index, (kind, entry) in enumerate(zip(kinds, self._modules)):
            if kind == OFFSET:
                label, order = entry.get("name", f"modules.{index}"), OFFSETS
            else:
                layer, order = next(layers), DIMENSIONS
                label = layer.name
                for j, actuator in enumerate(layer.module.actuators):
                    unit = ANGLE if actuator.revolute else LENGTH
                    self._add(f"{actuator.name}.zero", (index, "joints", j, "zero"), unit, ZEROS)
            for key in (key for key in entry if key not in _NOT_GEOMETRY):
                for address, dimension in self._numbers((index, key)):
                    self._add(".".join([label, *map(str, address[1:])]), address, dimension, order)

    def rig(self, changes: Array) -> Rig:
        design, modules = self._design, copy.deepcopy(self._modules)
        for place, change in zip(self._places, changes.tolist()):
            _put(modules, place.address, repr(place.value + change))
        heading, layers, tree = read_modules(self._document(modules), self._heading)
        model = as_model(heading, tree, layers, drawn=False)
        return Rig(model, tree.tool, design.joint_names, (), design.size, design.redundant)

    def moves(self, changes: Array, wanted: list[int]) -> Array:
        rig = self.rig(changes)
        moves = np.zeros((*rig.towards(rig).shape, len(wanted)))
        for column, index in enumerate(wanted):
            # A module may lay out a leg's frames anew on one side of a value, so try both.
            for way in (_STEP, -_STEP):
                step = way * (1.0 if self.unknowns[index].angular else rig.size)
                with suppress(FileError):
                    move = rig.towards(self.rig(changes + step * np.eye(len(changes))[index]))
                    if np.abs(move).max() < _JUMP:
                        moves[..., column] = move / step
                        break
        return moves

    def revised(self, changes: Array, base: Frame, tool: Frame) -> tuple[dict[str, Any], None]:
        content, full, size = (
            copy.deepcopy(self._content),
            copy.deepcopy(self._modules),
            self._design.size,
        )
        changed = [(place, change) for place, change in zip(self._places, changes) if change]
        for (address, dimension, value), change in changed:
            _put(full, address, _written(value + change, dimension, size))
        modules = content["modules"]
        for address in (place.address for place, _ in changed):
            whole = address if address[1] == "joints" else address[:2]
            _put(modules, whole, _get(full, whole))
        for frame, index in ((tool, len(modules)), (base, 0)):
            if frame != IDENTITY:
                modules.insert(index, Added(type=OFFSET, **written_frame(frame, size)))
        return content, None

    def _numbers(self, address: Address) -> Iterator[tuple[Address, Dimension]]:
        """Each length and angle there, and the two smaller parts of each direction."""
        value = _get(self._modules, address)
        if isinstance(value, str):
            if dimension := self._dimension(address):
                yield address, dimension
            return
        keys = list(value if isinstance(value, dict) else range(len(value)))
        found = [number for key in keys for number in self._numbers((*address, key))]
        plain = [a for a, dimension in found if dimension is NUMBER and a[:-1] == address]
        if len(plain) == 3:
            plain = [max(plain, key=lambda a: abs(parse_quantity(_get(self._modules, a), NUMBER)))]
        yield from (number for number in found if number[0] not in plain)

    def _dimension(self, address: Address) -> Dimension | None:
        """A bare number is of the kind whose unit the module's reader takes."""
        text = _get(self._modules, address)
        is_bare = re.search(r"[\d.]\s*$", text)
        for dimension, unit in ((LENGTH, "m"), (ANGLE, "rad"), (NUMBER, "")):
            try:
                parse_quantity(text, dimension)
            except InputError:
                continue
            if not is_bare or not unit or self._behaviour_with(address, f"{text} {unit}"):
                return dimension
        return None

    def _add(self, name: str, address: Address, dimension: Dimension, order: int) -> None:
        value = parse_quantity(_get(self._modules, address), dimension)
        step = _PROBE * (self._design.size if dimension is LENGTH else 1.0)
        moved = (self._behaviour_with(address, repr(value + way * step)) for way in (1, -1))
        behaviour = next(filter(None, moved), None)
        if behaviour is None or behaviour[1:] != self._usual[1:]:
            self.fixed[name] = "the robot would no longer be of its kind"
        else:
            order = order if behaviour == self._usual else COSTLY
            self.unknowns.append(Unknown(name, dimension is not LENGTH, order))
            self._places.append(_Place(address, dimension, value))

    def _behaviour_with(self, address: Address, text: str) -> tuple[Any, ...] | None:
        before = _get(self._modules, address)
        try:
            _put(self._modules, address, text)
            return self._behaviour(self._modules)
        except FileError:
            return None
        finally:
            _put(self._modules, address, before)

    def _behaviour(self, modules: list[Any]) -> tuple[Any, ...]:
        """Whether IK has a closed form, what it controls, and its joints and loops."""
        document = self._document(modules)
        read = read_modules(document, self._heading)
        parts = len(read.tree.joints), [leg.couple for x in read.tree.stages for leg in x.legs]
        if read.linked:
            return False, parts
        stack = as_stack(document, read)
        return stack.exhaustive_ik, parts, stack.task, [group.held for group in stack.groups]

    def _document(self, modules: list[Any]) -> Section:
        kept = {key: self._content[key] for key in ("controls",) if key in self._content}
        return Section(_node(kept | {"modules": modules}), str(self._design.file), "")


def _written(value: float, dimension: Dimension, size: float) -> str:
    if dimension is NUMBER:
        return f"{round(value, 8) + 0.0:.15g}"
    return written(value, dimension is ANGLE, size)


def _get(content: Any, address: Address) -> Any:
    for key in address:
        content = content[key]
    return content


def _put(content: Any, address: Address, value: Any) -> None:
    _get(content, address[:-1])[address[-1]] = value


def _node(content: Any) -> yaml.Node:
    """Ten times as quick as writing YAML and parsing it."""
    if isinstance(content, dict):
        return yaml.MappingNode("", [(_node(k), _node(v)) for k, v in content.items()], _MARK)
    if isinstance(content, list):
        return yaml.SequenceNode("", list(map(_node, content)), _MARK)
    return yaml.ScalarNode("", content, _MARK)
