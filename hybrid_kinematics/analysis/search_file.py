"""Reading the ranges of a design search. docs/analysis.md describes the format."""

from __future__ import annotations

import os
import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from hybrid_kinematics.analysis.actuator_space import ActuatorSpace, joint_index
from hybrid_kinematics.analysis.editing import Place, build, locate, rewrite
from hybrid_kinematics.errors import FileError, InputError
from hybrid_kinematics.files.document import Section, Value, check_format, read_document, suggest
from hybrid_kinematics.files.units import ANGLE, LENGTH, NUMBER, Dimension, parse_quantity
from hybrid_kinematics.resources import data_directory
from hybrid_kinematics.robot import Robot
from hybrid_kinematics.robot_file import MAX_BYTES

_MIN_MARGIN = 0.05
_MAX_PARAMETERS = 50


@dataclass(frozen=True)
class Parameter:
    """A number in the robot file that the search may change. Values are SI."""

    name: str
    place: Place
    lower: float
    upper: float
    original: float
    dimension: Dimension
    unit: str

    def written(self, value: float) -> str:
        return f"{value / self.dimension.scale(self.unit):.6g} {self.unit}".rstrip()


@dataclass(frozen=True, eq=False)
class Search:
    """What may change in one robot's file, and the motion over which each design is judged."""

    file: Path
    robot_file: Path
    source: str
    parameters: tuple[Parameter, ...]
    motion: dict[str, tuple[float, float]]
    min_margin: float
    designs: dict[str, tuple[float, ...]]
    """The designs to compare the result with."""

    def text(self, values: Sequence[float]) -> str:
        """The robot file of one design."""
        changed = [(p, value) for p, value in zip(self.parameters, values) if value != p.original]
        return rewrite(self.source, {p.place: p.written(value) for p, value in changed})


def load_search(robot: Robot, name_or_file: str | os.PathLike[str]) -> Search:
    """Read a search file, or a shipped one by its name, for this robot."""
    file = _find(name_or_file)
    document = read_document(file, MAX_BYTES)
    check_format(document, 1)
    document.allow("format", "parameters", "motion", "min_margin", "compare")
    entries = _entries(document["parameters"])
    if len(entries) > _MAX_PARAMETERS:
        raise document["parameters"].error(f"the limit is {_MAX_PARAMETERS} parameters")
    parameters: list[Parameter] = []
    for name, entry in entries:
        parameter = _parameter(robot, name, entry.section("at", "range"))
        for other in (other for other in parameters if other.place == parameter.place):
            raise entry.error(f"this is the same value as {other.name}; keep one of them")
        parameters.append(parameter)

    min_margin = _MIN_MARGIN
    if "min_margin" in document:
        min_margin = document["min_margin"].non_negative()
        if min_margin >= 1:
            raise document["min_margin"].error("a margin lies between 0 and 1")
    designs = {"original": tuple(parameter.original for parameter in parameters)}
    if "compare" in document:
        compared = {
            name: _design(entry, parameters) for name, entry in _entries(document["compare"])
        }
        designs = compared if designs["original"] in compared.values() else designs | compared
    motion, design = _motion(robot, document["motion"]), robot.design
    return Search(file, design.file, design.source, tuple(parameters), motion, min_margin, designs)


def _find(name_or_file: str | os.PathLike[str]) -> Path:
    shipped = {file.stem: file for file in sorted(data_directory("config").glob("searches/*.yaml"))}
    file = Path(os.path.expanduser(name_or_file))
    if isinstance(name_or_file, str) and name_or_file in shipped:
        return shipped[name_or_file]
    if str(file) == file.stem and not os.path.exists(file):
        hint = suggest(str(file), shipped)
        raise FileError(f"'{file}' is neither a file nor a shipped search; {hint}")
    return file


def _entries(value: Value) -> list[tuple[str, Value]]:
    section = value.section()
    names = section.keys()
    if not names:
        raise value.error("give at least one")
    return [(name, section[name]) for name in names]


def _range(value: Value, dimension: Dimension) -> tuple[float, float]:
    lower, upper = value.numbers(2, dimension)
    if lower >= upper:
        raise value.error("give the lower end first, then a greater upper one")
    return lower, upper


def _unit(text: str) -> str:
    return re.sub(r"^[-+−]?[\d.]*(?:[eE][-+]?\d+)?\s*", "", text)


def _parameter(robot: Robot, name: str, entry: Section) -> Parameter:
    design = robot.design
    try:
        place = locate(design.source, design.file, entry["at"].text())
        units = [_unit(item.text()) for item in entry["range"].items(2)]
        dimension = next(
            (d for unit in (_unit(place.text), *units) for d in (LENGTH, ANGLE) if unit in d.units),
            NUMBER,
        )
        original = parse_quantity(place.text, dimension)
    except InputError as error:
        raise entry["at"].error(str(error)) from None
    lower, upper = _range(entry["range"], dimension)
    parameter = Parameter(name, place, lower, upper, original, dimension, units[0] or units[1])
    if parameter.unit and not _unit(place.text):
        try:  # only the robot file's reader knows what kind of quantity a bare number is
            build(rewrite(design.source, {place: parameter.written(original)}), design.file)
        except FileError as error:
            raise entry["range"].error(f"this unit does not fit: {error}") from None
    return parameter


def _design(entry: Value, parameters: list[Parameter]) -> tuple[float, ...]:
    given = entry.section(*(parameter.name for parameter in parameters))
    return tuple(
        given[p.name].number(p.dimension) if p.name in given else p.original for p in parameters
    )


def _motion(robot: Robot, section: Value) -> dict[str, tuple[float, float]]:
    motion, place = {}, section
    try:
        for name, place in _entries(section):
            actuator = robot.design.actuators[joint_index(robot, name)]
            lower, upper = motion[name] = _range(place, ANGLE if actuator.revolute else LENGTH)
            if lower < actuator.lower - 1e-9 or upper > actuator.upper + 1e-9:
                raise place.error(
                    f"this range passes the joint's limits, {actuator.lower:.6g} to "
                    f"{actuator.upper:.6g} {'rad' if actuator.revolute else 'm'}"
                )
        place = section
        ActuatorSpace(robot, motion, None)
    except InputError as error:
        raise place.error(str(error)) from None
    return motion
