"""What the columns of a table of poses mean."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from hybrid_kinematics.errors import InputError
from hybrid_kinematics.files.document import suggest
from hybrid_kinematics.files.text import DOUBTFUL, certain
from hybrid_kinematics.files.units import ANGLE, LENGTH, NUMBER, TIME, Dimension

GROUPS: dict[str, tuple[tuple[str, ...], Dimension]] = {
    "time": (("time",), TIME),
    "position": (("x", "y", "z"), LENGTH),
    "quaternion": (("qx", "qy", "qz", "qw"), NUMBER),
    "rpy": (("roll", "pitch", "yaw"), ANGLE),
    "axis": (("nx", "ny", "nz"), NUMBER),
}
_DIMENSIONS = {name: dimension for names, dimension in GROUPS.values() for name in names}
_PREFIXES = {"p": "", "pos": "", "position": "", "quat": "q", "quaternion": "q", "orientation": "q"}
_PREFIXES |= {"axis": "n", "toolaxis": "n"}
_NAMES = {name: name for name in _DIMENSIONS} | {"t": "time", "timefromstart": "time"}
_NAMES |= {
    prefix + letter: ours + letter
    for prefix, ours in _PREFIXES.items()
    for letter in "xyzw"
    if ours + letter in _DIMENSIONS
}
_LABELS = {"", "n", "id", "index", "no", "nr", "name", "label", "point", "waypoint", "unnamed0"}
_LABELS |= {"comment", "comments", "note", "notes", "description"}
_UNIT_WORDS = {"sec": "s", "seconds": "s", "degree": "deg", "degrees": "deg", "radians": "rad"}
_UNIT_WORDS |= {"inch": "in", "metres": "m", "meters": "m", "-": "", "1": ""}
_WITH_UNIT = re.compile(r"(?i)(.*?)\s*(?:[(\[]\s*(.*?)\s*[)\]]|(?:\s+in\s+|[\s_/]+)([^\s_/]+))")

JOINT = "joint "
"""Begins the name of an actuator's column, since an actuator may itself be called x or yaw."""
Joints = Mapping[str, Dimension]
"""The actuators that a table has columns for, besides the pose."""


@dataclass(frozen=True)
class Column:
    index: int
    dimension: Dimension
    unit: str
    """As the header gives it; empty if it does not."""


def _bare(text: str) -> str:
    return re.sub(r"[\W_]", "", text)


def _plain(text: str) -> str:
    return _bare(unicodedata.normalize("NFKC", text).lower())


def _joint(text: str, joints: Joints) -> str | None:
    for spelled in (str.strip, _plain):
        for prefix in ("", JOINT):
            alike = [name for name in joints if spelled(prefix + name) == spelled(text)]
            if len(alike) == 1 and _plain(text) not in _NAMES:
                return JOINT + alike[0]
    return None


def _dimension(name: str, joints: Joints) -> Dimension:
    return _DIMENSIONS.get(name) or joints[name.removeprefix(JOINT)]


def _meaning(cell: str, joints: Joints) -> tuple[str, str] | None:
    """A header cell's column name and unit."""
    if DOUBTFUL in cell:  # without its Greek letter, an angular rate would pass for x
        return None
    text = unicodedata.normalize("NFKC", cell[:120]).strip()
    if name := _joint(text, joints):
        return name, "deg" if "°" in text else ""
    match = _WITH_UNIT.fullmatch(text)
    if match and (name := _joint(match[1], joints) or _NAMES.get(_plain(match[1]))):
        unit = (match[2] or match[3] or "").lower()
        return name, _UNIT_WORDS.get(unit, unit)
    if name := _NAMES.get(_plain(text)):
        return name, "deg" if "°" in text else ""
    return None


def known_columns(cells: Sequence[str], joints: Joints) -> int:
    return sum(_meaning(cell, joints) is not None for cell in cells)


def with_units(cells: Sequence[str], row: Sequence[str], joints: Joints) -> list[str] | None:
    """The header with the units from `row`, if that is what the row under it holds."""
    merged = list(cells)
    for index, (cell, below) in enumerate(zip(cells, row)):
        meaning, unit = _meaning(cell, joints), below.strip().strip("()[]").lower()
        if meaning is None:
            continue
        name, given = meaning
        unit = _UNIT_WORDS.get(unit, unit) if unit != "1" else unit
        if unit and (unit not in _dimension(name, joints).units or given not in ("", unit)):
            return None
        merged[index] = f"{name} ({unit or given})"
    return merged


def read_header(
    cells: Sequence[str], first_row: Sequence[str], joints: Joints
) -> dict[str, Column]:
    """The columns that hold numbers, by name. Raises InputError with the cause and the fix."""
    columns: dict[str, Column] = {}
    for index, cell in enumerate(cells):
        meaning = _meaning(cell, joints)
        if meaning is None:
            # Passing over unknown numbers could drop the times, and run the path at full speed.
            numeric = index < len(first_row) and re.match(r"\W*\d", first_row[index])
            if numeric and _bare(certain(cell).lower()) not in _LABELS:
                raise InputError(
                    f"the column '{cell.strip()[:80]}' is unknown; call it 'comment' to have it "
                    f"passed over, or {suggest(cell.strip(), [*joints, *_DIMENSIONS])}"
                )
            continue
        name, unit = meaning
        if joints and name == "time":  # when a measurement was taken has no bearing on it
            continue
        if name in columns:
            hint = f"; call the actuator's '{JOINT}{name}'" * (name in joints)
            places = f"{columns[name].index + 1} and {index + 1}"
            raise InputError(f"columns {places} both give {name}{hint}")
        columns[name] = Column(index, _dimension(name, joints), unit)
        try:
            columns[name].dimension.scale(unit)
        except InputError as error:
            raise InputError(f"column '{cell.strip()}': {error}") from None
    for name in (name for name in joints if JOINT + name not in columns):
        raise InputError(f"the actuator {name} has no column; call one '{joint_column(name)}'")
    _check_groups(columns)
    return columns


def joint_column(name: str) -> str:
    return JOINT + name if _plain(name) in _NAMES else name


def _check_groups(columns: dict[str, Column]) -> None:
    present = [key for key, (names, _) in GROUPS.items() if any(n in columns for n in names)]
    for names in (GROUPS[key][0] for key in present):
        if missing := [name for name in names if name not in columns]:
            raise InputError(f"{', '.join(names)} go together, but {missing[0]} is missing")
        bare = [name for name in names if not columns[name].unit]
        if bare and any(columns[n].dimension.scale(columns[n].unit) != 1 for n in names):
            raise InputError(f"only some of {', '.join(names)} have a unit; give {bare[0]} one too")
    orientations = [key for key in present if key not in ("time", "position")]
    if len(orientations) > 1:
        raise InputError(f"the orientation is given as {' and as '.join(orientations)}; keep one")
    if present in ([], ["time"]):
        raise InputError("there are no columns for a position or an orientation")
