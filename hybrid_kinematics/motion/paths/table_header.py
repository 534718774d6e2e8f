"""What the columns of a waypoint table mean."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence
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
_WITH_UNIT = re.compile(r"(.*?)\s*(?:[(\[]\s*(.*?)\s*[)\]]|(?:\s+in\s+|[\s_/]+)([^\s_/]+))")


@dataclass(frozen=True)
class Column:
    index: int
    dimension: Dimension
    unit: str
    """As the header gives it; empty if it does not."""


def _bare(text: str) -> str:
    return re.sub(r"[\W_]", "", text)


def _meaning(cell: str) -> tuple[str, str] | None:
    """A header cell's column name and unit."""
    if DOUBTFUL in cell:  # without its Greek letter, an angular rate would pass for x
        return None
    text = unicodedata.normalize("NFKC", cell[:80]).strip().lower()
    match = _WITH_UNIT.fullmatch(text)
    if match and _bare(match[1]) in _NAMES:
        unit = match[2] or match[3] or ""
        return _NAMES[_bare(match[1])], _UNIT_WORDS.get(unit, unit)
    if _bare(text) in _NAMES:
        return _NAMES[_bare(text)], "deg" if "°" in text else ""
    return None


def known_columns(cells: Sequence[str]) -> int:
    return sum(_meaning(cell) is not None for cell in cells)


def with_units(cells: Sequence[str], row: Sequence[str]) -> list[str] | None:
    """The header with the units from `row`, if that is what the row under it holds."""
    merged = list(cells)
    for index, (cell, below) in enumerate(zip(cells, row)):
        meaning, unit = _meaning(cell), below.strip().strip("()[]").lower()
        if meaning is None:
            continue
        name, given = meaning
        unit = _UNIT_WORDS.get(unit, unit) if unit != "1" else unit
        if unit and (unit not in _DIMENSIONS[name].units or given not in ("", unit)):
            return None
        merged[index] = f"{name} ({unit or given})"
    return merged


def read_header(cells: Sequence[str], first_row: Sequence[str]) -> dict[str, Column]:
    """The columns that hold numbers, by name. Raises InputError with the cause and the fix."""
    columns: dict[str, Column] = {}
    for index, cell in enumerate(cells):
        meaning = _meaning(cell)
        if meaning is None:
            # Passing over unknown numbers could drop the times, and run the path at full speed.
            numeric = index < len(first_row) and re.match(r"\W*\d", first_row[index])
            if numeric and _bare(certain(cell).lower()) not in _LABELS:
                raise InputError(
                    f"the column '{cell.strip()[:80]}' is unknown; call it 'comment' to have it "
                    f"passed over, or {suggest(cell.strip(), _DIMENSIONS)}"
                )
            continue
        name, unit = meaning
        if name in columns:
            raise InputError(f"columns {columns[name].index + 1} and {index + 1} both give {name}")
        columns[name] = Column(index, _DIMENSIONS[name], unit)
        try:
            _DIMENSIONS[name].scale(unit)
        except InputError as error:
            raise InputError(f"column '{cell.strip()}': {error}") from None
    _check_groups(columns)
    return columns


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
