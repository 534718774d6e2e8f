"""Tool paths from files: YAML, or a table of waypoints. docs/paths.md has the formats."""

from __future__ import annotations

import os
from pathlib import Path

import numpy as np

from hybrid_kinematics.errors import FileError, InputError
from hybrid_kinematics.files.document import Section, Value, check_format, read_document, suggest
from hybrid_kinematics.files.units import ANGLE, LENGTH, SPEED, TIME, Dimension
from hybrid_kinematics.motion.paths import quaternions
from hybrid_kinematics.motion.paths.poses import MAX_WAYPOINTS, Array, Poses
from hybrid_kinematics.motion.paths.segments import (
    PROFILES,
    Arc,
    Line,
    Segment,
    ToolPath,
    Waypoints,
)
from hybrid_kinematics.motion.paths.stroke import plane_stroke
from hybrid_kinematics.motion.paths.table_header import GROUPS
from hybrid_kinematics.motion.paths.waypoint_table import problem_in_rows, read_waypoints
from hybrid_kinematics.resources import data_directory

MAX_YAML_BYTES = 10_000_000
_TABLES = (".csv", ".tsv", ".txt")
_ORIENTATIONS = ("rpy", "quaternion", "axis")
_POSE = ("position", *_ORIENTATIONS)
_TIMING = ("duration", "speed", "profile")
_SEGMENTS = ("line", "arc", "waypoints", "wait")


def shipped_paths() -> tuple[str, ...]:
    """The names that `load_path` takes in place of a file."""
    return tuple(sorted(file.stem for file in _shipped().glob("*.yaml")))


def load_path(name_or_file: str | os.PathLike[str]) -> ToolPath:
    """Read a shipped path, a YAML path file, or a waypoint table (.csv, .tsv or .txt)."""
    if not isinstance(name_or_file, str | os.PathLike):
        raise InputError(f"expected a path's name or file, not {type(name_or_file).__name__}")
    file = Path(os.path.expanduser(name_or_file))
    if isinstance(name_or_file, str) and name_or_file in shipped_paths():
        file = _shipped() / f"{name_or_file}.yaml"
    elif str(file) == file.stem and not os.path.exists(file):
        hint = suggest(str(file), shipped_paths())
        raise FileError(f"'{file}' is neither a file nor a shipped path; {hint}")
    if file.suffix.lower() in _TABLES:
        return ToolPath(Waypoints(*read_waypoints(file)))
    document = read_document(file, MAX_YAML_BYTES)
    check_format(document, 1)
    if "stroke" in document:
        return _stroke(document.section("format", "stroke")["stroke"])
    document.allow("format", "start", "segments", "stroke")
    start = _pose(document["start"].section(*_POSE)) if "start" in document else None
    segments, points = [], 0
    for entry in document["segments"].items():
        segments.append(_segment(entry, file.parent))
        points += len(ToolPath(segments[-1]))
        if points > MAX_WAYPOINTS:
            raise entry.error(f"the path has more than the limit of {MAX_WAYPOINTS:,} waypoints")
    with document["segments"].blamed():
        return ToolPath(segments, start)


def _shipped() -> Path:
    return data_directory("config") / "paths"


def _optional(section: Section, key: str, dimension: Dimension) -> float | None:
    return section[key].positive(dimension) if key in section else None


def _parts(section: Section) -> dict[str, tuple[float, ...]]:
    """A pose's numbers, by their keys."""
    given = [key for key in _ORIENTATIONS if key in section]
    if len(given) > 1:
        raise section[given[1]].error(f"'{given[0]}' gives the orientation already; keep one")
    present = (key for key in _POSE if key in section)
    return {key: section[key].numbers(len(GROUPS[key][0]), GROUPS[key][1]) for key in present}


def _poses(columns: dict[str, Array], places: list[Section]) -> Poses:
    if problem := problem_in_rows(columns):
        row, key, text = problem
        raise places[row][key].error(text)
    turns = quaternions.from_rpy(columns["rpy"]) if "rpy" in columns else columns.get("quaternion")
    return Poses(columns.get("position"), turns, columns.get("axis"))


def _pose(section: Section) -> Poses:
    parts = _parts(section)
    if not parts:
        raise section.error(f"a pose needs at least one of: {', '.join(_POSE)}")
    return _poses({key: np.array([numbers]) for key, numbers in parts.items()}, [section])


def _segment(entry: Value, folder: Path) -> Segment:
    keys = entry.section().keys()
    if len(keys) > 1 and keys[0] in _SEGMENTS:
        raise entry.section()[keys[1]].error(
            f"indent this under '{keys[0]}', or begin a new segment with '- '"
        )
    if not entry.section(*_SEGMENTS).keys():
        raise entry.error(f"a segment is one of: {', '.join(_SEGMENTS)}")
    kind, body = keys[0], entry.section()[keys[0]]
    with body.blamed():
        if kind == "wait":
            return Line(Poses(), body.positive(TIME))
        if kind == "waypoints":
            return _waypoints(body, folder)
        move = body.section(*_POSE, *_TIMING, *(["via"] if kind == "arc" else []))
        duration, speed = _optional(move, "duration", TIME), _optional(move, "speed", SPEED)
        if "profile" in move and duration is None:
            raise move["profile"].error("a profile needs a duration")
        profile = move["profile"].choice(PROFILES) if "profile" in move else PROFILES[0]
        if kind == "line":
            return Line(_pose(move), duration, speed=speed, profile=profile)
        return Arc(move["via"].vector(LENGTH), _pose(move), duration, speed=speed, profile=profile)


def _waypoints(body: Value, folder: Path) -> Waypoints:
    if body.is_list:
        return Waypoints(*_listed(body))
    section = body.section("points", "file", "speed", "straight", "blend")
    if ("points" in section) == ("file" in section):
        raise section.error("give either 'points' or a 'file' of them")
    if "points" in section:
        poses, times = _listed(section["points"])
    else:
        poses, times = read_waypoints(folder / os.path.expanduser(section["file"].text()))
    return Waypoints(
        poses,
        times,
        speed=_optional(section, "speed", SPEED),
        straight="straight" in section and section["straight"].flag(),
        blend=section["blend"].non_negative(LENGTH) if "blend" in section else 0.0,
    )


def _listed(points: Value) -> tuple[Poses, Array | None]:
    places = [item.section(*_POSE, "time") for item in points.items()]
    if not places:
        raise points.error("there are no waypoints")
    rows = [_parts(place) for place in places]
    if not rows[0]:
        raise places[0].error(f"a waypoint needs at least one of: {', '.join(_POSE)}")
    keys = sorted(places[0].keys())
    for place, row in zip(places, rows):
        if sorted(place.keys()) != keys:
            raise place.error(f"every waypoint needs the keys of the first: {', '.join(keys)}")
        if "time" in place:
            row["time"] = (place["time"].number(TIME),)
    columns = {key: np.array([row[key] for row in rows]) for key in keys}
    return _poses(columns, places), columns["time"][:, 0] if "time" in columns else None


def _stroke(value: Value) -> ToolPath:
    stroke = value.section("plane", "distance", "direction", "length", "speed")
    with stroke["plane"].blamed():
        return plane_stroke(
            _pose(stroke["plane"].section(*_POSE)),
            stroke["distance"].number(LENGTH),
            stroke["direction"].number(ANGLE),
            stroke["length"].positive(LENGTH),
            _optional(stroke, "speed", SPEED),
        )
