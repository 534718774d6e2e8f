"""Poses from CSV as people and spreadsheets save it. What is ambiguous is refused."""

from __future__ import annotations

import csv
import itertools
import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

from hybrid_kinematics.errors import FileError, InputError
from hybrid_kinematics.files.text import DOUBTFUL, read_text
from hybrid_kinematics.files.units import LARGEST, parse_quantity
from hybrid_kinematics.motion.paths import quaternions
from hybrid_kinematics.motion.paths.poses import MAX_WAYPOINTS, UNIT_TOLERANCE, Array, Poses
from hybrid_kinematics.motion.paths.segments import SHORTEST_STEP
from hybrid_kinematics.motion.paths.table_header import (
    GROUPS,
    JOINT,
    Column,
    Joints,
    joint_column,
    known_columns,
    read_header,
    with_units,
)

MAX_BYTES = 256_000_000
_HEADER_LINES = 50
_CHUNK = 8192
_LINE = re.compile(r".*\n|.+")
_FILLED_LINE = re.compile(r"^[^\w\n#]*\w", re.MULTILINE)
_PLAIN = re.compile(r"[0-9eE+\-.,\n ]*")
_SUMMARY = re.compile(r"\s*((grand |sub)?totals?|sum|summe|gesamt|mean|average)\W*", re.IGNORECASE)
_GROUPED = re.compile(r"\s*[+-]?[1-9]\d{0,2}[.,]\d{3}\s*")


class Table(NamedTuple):
    poses: Poses
    times: Array | None
    joints: Array
    """(rows, actuators)"""
    lines: list[int]


def read_waypoints(file: Path) -> tuple[Poses, Array | None]:
    """The poses in the table, and their times if it has any."""
    return read_table(file, {})[:2]


def read_table(file: Path, joints: Joints) -> Table:
    """With `joints`, each row is a measurement: their values, and the pose that they gave."""
    noun = "measurement" if joints else "waypoint"
    text = read_text(file, MAX_BYTES, legacy=True)
    header_line, delimiter, cells, body = _find_header(text, file, joints)
    if delimiter == "|" and f"{DOUBTFUL}|" in text:  # in Shift JIS it may be half of a letter
        raise FileError(f"{file}: a '|' may be part of the letter before it; save it as UTF-8")
    if text.count("\n") > MAX_WAYPOINTS:
        filled = _FILLED_LINE.finditer(text, body)
        if next(itertools.islice(filled, MAX_WAYPOINTS, None), None):
            raise FileError(f"{file}: more than the limit of {MAX_WAYPOINTS:,} {noun}s")

    rows = _rows(text, body, delimiter, header_line, cells, file, joints)
    chunk = list(itertools.islice(rows, _CHUNK))
    if chunk and (merged := with_units(cells, chunk[0][1], joints)):
        cells, chunk = merged, chunk[1:]
    if not chunk:
        raise FileError(f"{file}:{header_line}: there are no {noun}s under the header")
    try:
        columns = read_header(cells, chunk[0][1], joints)
    except InputError as error:
        raise FileError(f"{file}:{header_line}: {error}") from None

    numbers = _Numbers(file, columns, delimiter)
    line_blocks, blocks = [], []
    while chunk:
        line_blocks.append(np.array([line for line, _ in chunk]))
        blocks.append(numbers.read(chunk))
        (last_line, last), chunk = chunk[-1], list(itertools.islice(rows, _CHUNK))
    if label := next(filter(_SUMMARY.fullmatch, last), None):
        raise FileError(f"{file}:{last_line}: the row '{label}' is no {noun}; take it out")
    numbers.check_separators()
    table, lines, order = np.concatenate(blocks), np.concatenate(line_blocks), list(columns)
    groups = {
        key: table[:, [order.index(name) for name in names]]
        for key, (names, _) in GROUPS.items()
        if names[0] in columns
    }
    if problem := problem_in_rows(groups):
        raise FileError(f"{file}:{lines[problem[0]]}: {problem[1]}: {problem[2]}")
    turns = quaternions.from_rpy(groups["rpy"]) if "rpy" in groups else groups.get("quaternion")
    poses = Poses(groups.get("position"), turns, groups.get("axis"))
    times = groups["time"][:, 0] if "time" in groups else None
    values = table[:, [order.index(JOINT + name) for name in joints]]
    return Table(poses, times, values, lines.tolist())


def problem_in_rows(groups: dict[str, Array]) -> tuple[int, str, str] | None:
    """The first row that is no waypoint, the group of numbers at fault, and the cause."""
    for key, rows in groups.items():
        if key == "time":
            bad = np.r_[rows[0] < 0, np.diff(rows[:, 0]) < 0.999 * SHORTEST_STEP]
            text = "times start at zero or later and must increase, but this one is {first:g} s"
        elif key == "quaternion":
            bad = np.abs(np.linalg.norm(rows, axis=1) - 1) > UNIT_TOLERANCE
            text = "its length is {length:.4g}, not 1"
        elif key == "axis":
            bad, text = np.linalg.norm(rows, axis=1) < 1e-9, "it is zero, so it has no direction"
        else:
            continue
        if bad.any():
            row = int(bad.argmax())
            return row, key, text.format(first=rows[row, 0], length=np.linalg.norm(rows[row]))
    return None


def _find_header(text: str, file: Path, joints: Joints) -> tuple[int, str, list[str], int]:
    """The header's line number, delimiter and cells, and where the text after it begins."""
    best: tuple[int, tuple[int, str, list[str], int] | None] = (1, None)
    for number, match in enumerate(itertools.islice(_LINE.finditer(text), _HEADER_LINES), 1):
        line = match[0][:4096].strip("\n").removeprefix("#")
        for delimiter in ",;\t| ":
            try:
                cells = next(_reader(iter([line.strip() if delimiter == " " else line]), delimiter))
            except csv.Error:
                continue
            known = known_columns(cells, joints)
            # Words of a title can look like column names, but most of them will not.
            if known > best[0] and (delimiter != " " or 2 * known > len(cells)):
                best = known, (number, delimiter, cells, match.end())
    if best[1] is None:
        recode = "save the file as UTF-8, and " if DOUBTFUL in text[:4096] else ""
        first = ", ".join(map(joint_column, joints)) or "time (s)"
        raise FileError(
            f"{file}:1: found no header; {recode}name the columns in a line such as "
            f"'{first}, x (mm), y (mm), z (mm), roll (deg), pitch (deg), yaw (deg)'"
        )
    return best[1]


def _reader(lines: Iterator[str], delimiter: str) -> Iterator[list[str]]:
    return csv.reader(lines, delimiter=delimiter, skipinitialspace=True)


def _rows(
    text: str,
    body: int,
    delimiter: str,
    number: int,
    header: Sequence[str],
    file: Path,
    joints: Joints,
) -> Iterator[tuple[int, list[str]]]:
    """Rows that are neither blank nor comments, each with its line number."""

    def is_comment(line: str) -> bool:
        """A spreadsheet's '#DIV/0!' and a label such as '#3' are cells, not comments."""
        if not line.lstrip().startswith("#"):
            return False
        struck_out = known_columns(header[:1], joints) and re.match(r"\s*#[\d.+-]", line)
        return bool(struck_out or delimiter not in line or re.match(r"\s*#+\s", line))

    def lines() -> Iterator[str]:
        nonlocal number
        for match in _LINE.finditer(text, body):
            number += 1
            line = match[0]
            if "#" not in line or not is_comment(line):
                yield line.strip() if delimiter == " " else line

    named = max(index for index, cell in enumerate(header) if cell.strip()) + 1
    try:
        for cells in _reader(lines(), delimiter):
            if len(cells) > named and "".join(cells[named:]).strip():
                hint = "; with decimal commas, separate cells by semicolons" * (delimiter == ",")
                cause = f"{len(cells)} cells under {named} column names{hint}"
                raise FileError(f"{file}:{number}: {cause}")
            whole = "".join(cells)
            if "\n" in whole and _swallows_rows(cells, delimiter, named):
                raise csv.Error("a quoted cell runs over whole rows")
            if whole.strip():
                yield number, cells + [""] * (named - len(cells))
    except csv.Error as error:
        raise FileError(f"{file}:{number}: {error}; is a quotation mark left open?") from None


def _swallows_rows(cells: Sequence[str], delimiter: str, columns: int) -> bool:
    later_lines = (line for cell in cells for line in cell.split("\n")[1:])
    return any(line.count(delimiter) >= columns - 1 for line in later_lines)


class _Numbers:
    """Turns cells into SI values, and watches which decimal separator the file uses."""

    def __init__(self, file: Path, columns: dict[str, Column], delimiter: str) -> None:
        self._file, self._columns, self._delimiter = file, columns, delimiter
        self._first: dict[str, tuple[int, str]] = {}  # separator -> where it first stands
        self._decimal: set[str] = set()  # separators seen where they cannot group thousands

    def read(self, rows: list[tuple[int, list[str]]]) -> Array:
        values = np.empty((len(rows), len(self._columns)))
        by_column = list(zip(*(row for _, row in rows)))
        for place, (name, column) in enumerate(self._columns.items()):
            cells = by_column[column.index]
            joined = "\n".join(cells)
            for mark in {".", ","} - self._decimal:
                if mark in joined:
                    self._note(mark, rows, cells)
            try:
                if not _PLAIN.fullmatch(joined):
                    raise ValueError
                values[:, place] = list(map(float, joined.replace(",", ".").split("\n")))
                if not np.abs(values[:, place]).max() <= LARGEST:
                    raise ValueError
                values[:, place] *= column.dimension.scale(column.unit)
            except ValueError:
                values[:, place] = [self._one(line, name, row[column.index]) for line, row in rows]
        return values

    def check_separators(self) -> None:
        if len(self._first) == 2:
            (_, early), (line, late) = sorted(self._first.values())
            raise FileError(
                f"{self._file}:{line}: '{late}' and '{early}' differ in their decimal separator; "
                "use one throughout, and no thousands separators"
            )
        native = {",": ".", " ": ".", ";": ","}.get(self._delimiter, ".")
        for mark in self._first.keys() - self._decimal - {native}:
            line, cell = self._first[mark]
            raise FileError(
                f"{self._file}:{line}: in '{cell}', the '{mark}' may mark decimals or thousands; "
                "write one such number with another digit after it, or drop the separators"
            )

    def _note(self, mark: str, rows: list[tuple[int, list[str]]], cells: Sequence[str]) -> None:
        for (line, _), cell in zip(rows, cells):
            if mark in cell:
                self._first.setdefault(mark, (line, cell.strip()[:40]))
                if not _GROUPED.fullmatch(re.sub(r"[^\d\s]*\s*$", "", cell[:40])):
                    self._decimal.add(mark)
                    return

    def _one(self, line: int, name: str, cell: str) -> float:
        """A cell that is more than a plain number: it has a unit, or something is wrong with it."""
        column, text = self._columns[name], cell.strip().removeprefix("'")
        try:
            if not text:
                raise InputError("the cell is empty")
            if text.count(",") == 1 and "." not in text:
                text = text.replace(",", ".")
            value = parse_quantity(text, column.dimension)
            if text[-1].isdigit() or text[-1] == ".":
                return value * column.dimension.scale(column.unit)
            return value
        except InputError as error:
            raise FileError(f"{self._file}:{line}: {name}: {error}") from None
