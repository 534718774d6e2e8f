"""Changing values in a robot file's text, so that its comments and aliases survive."""

from __future__ import annotations

import json
import os
import re
from collections import Counter
from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple

from hybrid_kinematics import motion
from hybrid_kinematics.errors import FileError, InputError
from hybrid_kinematics.files.document import Value, parse_document, suggest
from hybrid_kinematics.files.text import legible
from hybrid_kinematics.robot import Robot
from hybrid_kinematics.robot_file import parse_mechanism

_LINE_BREAK = re.compile("[\n\x85\u2028\u2029]")  # as YAML counts lines
_ANCHOR_OR_TAG = re.compile(r"(?:[&!]\S*\s+)*")


class Place(NamedTuple):
    """Where one value is written."""

    start: int
    end: int
    text: str


def build(text: str, file: Path) -> Robot:
    return Robot(parse_mechanism(text, file))


def locate(text: str, file: Path, address: str) -> Place:
    """The single value at an address such as `upper.anchors.radius` or `lower.feet.0.1`.

    An address begins with a module's name or a top-level key. A list's item is its number, from
    0, or its name. The address of an alias gives the place of the value that it stands for.
    """
    document = parse_document(text, str(file))
    modules = _children(document["modules"], numbered=False) if "modules" in document else {}
    choices = modules | _children(document)
    rest = address
    while True:
        # Names may hold dots themselves, so take the longest that fits.
        fitting = [name for name in choices if f"{rest}.".startswith(f"{name}.")]
        if not fitting:
            step = rest.partition(".")[0]
            hint = suggest(step, choices) if choices else "a single value comes before it"
            raise InputError(f"{address}: {file.name} has no '{step}' there; {hint}")
        name = max(fitting, key=len)
        value, rest = choices[name], rest[len(name) + 1 :]
        choices = _children(value)
        if not rest:
            break
    if value.is_list or value.is_section:
        raise InputError(f"{address} is not a single value; add one of: {', '.join(choices)}")
    start, end = _span(text, value.node)
    properties = _ANCHOR_OR_TAG.match(text, start, end)
    return Place(properties.end() if properties else start, end, value.text())


def rewrite(text: str, values: Mapping[Place, str]) -> str:
    for place in sorted(values, reverse=True):
        text = text[: place.start] + values[place] + text[place.end :]
    return text


def with_values(text: str, file: Path, values: Mapping[str, str]) -> str:
    """The text with the value at each address replaced."""
    places: dict[Place, str] = {}
    for address, value in values.items():
        place = locate(text, file, address)
        if place in places:
            raise InputError(f"{address} is an alias of a value that is already set")
        places[place] = as_scalar(value)
    return rewrite(text, places)


def with_path(text: str, file: Path, name: str, path: Path | None) -> str:
    """The text, to be saved as `file`, with the key `name` led to `path` or taken out."""
    for key, value in parse_document(text, str(file)).node.value:
        if key.value != name:
            continue
        start, end = _span(text, value)
        if path is None:
            return text[: _span(text, key)[0]] + re.sub(r"^[ \t]*(,|\n(?! ))", "", text[end:])
        folder, path = file.absolute().parent.resolve(), path.resolve()
        nearby = path.is_relative_to(folder.parent) and folder.parent != Path(folder.anchor)
        written = Path(os.path.relpath(path, folder)) if nearby or path.parent == folder else path
        scalar = as_scalar(written.as_posix())
        if not scalar.isascii() and legible(text) != text:
            scalar = json.dumps(written.as_posix())  # in a code page, only escapes are certain
        return text[:start] + scalar + text[end:]
    return text


def runs_demonstration(robot: Robot, path: Path | None) -> bool:
    try:
        return path is not None and bool(motion.plan(robot, motion.load_path(path), robot.home))
    except (FileError, InputError):
        return False


def as_scalar(text: str) -> str:
    plain = re.fullmatch(r"-?[\w./+°][\w./+°^ -]*", text)
    return text if plain else json.dumps(text, ensure_ascii=False)


def _children(value: Value, numbered: bool = True) -> dict[str, Value]:
    if value.is_section:
        section = value.section()
        return {key: section[key] for key in section.keys()}  # noqa: SIM118
    items = value.items() if value.is_list else []
    found = {str(index): item for index, item in enumerate(items) if numbered}
    unnamed: Counter[str] = Counter()
    for item in (item.section() for item in items if item.is_section):
        if name := item.get("name") or item.get("type"):
            found.setdefault(name.text(), item)
            if "name" not in item:  # `type: Delta` makes a module named delta, and another delta_2
                unnamed[kind := name.text().lower()] += 1
                found.setdefault(kind if unnamed[kind] == 1 else f"{kind}_{unnamed[kind]}", item)
    return found


def _span(text: str, node: Any) -> tuple[int, int]:
    # A mark's index counts bytes in some builds of libyaml; its line and column never do.
    starts = [0, *(match.end() for match in _LINE_BREAK.finditer(text))]
    first, last = node.start_mark, node.end_mark
    return starts[first.line] + first.column, starts[last.line] + last.column
