"""Finding and reading a robot file. docs/robot-files.md describes the format."""

from __future__ import annotations

import copyreg
import json
import os
import re
from collections.abc import Mapping
from functools import lru_cache
from pathlib import Path
from typing import Any

from hybrid_kinematics.errors import FileError, InputError
from hybrid_kinematics.files.document import Section, check_format, parse_document, suggest
from hybrid_kinematics.files.text import read_text
from hybrid_kinematics.files.units import ACCELERATION
from hybrid_kinematics.linkage.formats.reading import is_model_file
from hybrid_kinematics.linkage.mechanism import LinkageMechanism
from hybrid_kinematics.linkage.model_file import KEYS, read_linkage
from hybrid_kinematics.mechanism.design import Heading
from hybrid_kinematics.mechanism.interface import Mechanism
from hybrid_kinematics.resources import data_directory
from hybrid_kinematics.stack.elbows import ElbowedMechanism, with_elbows
from hybrid_kinematics.stack.mechanism import StackMechanism
from hybrid_kinematics.stack.model.stack_file import as_stack, read_modules

FORMAT = 1
MAX_BYTES = 1_000_000

_FIRST = "antonov"
_GRAVITY = (0.0, 0.0, -9.81)
_SHIPPED = re.compile("^(modules|model):", re.MULTILINE)
_KEYS = (
    *("format", "name", "description", "assumed"),
    *("controls", "gravity", "payload", "demonstration"),
)


def shipped_robots() -> tuple[str, ...]:
    """The names that `load` knows. The first is what a demonstration shows by default."""
    files = sorted(data_directory("config").glob("*.yaml"), key=lambda f: (f.stem != _FIRST, f))
    # Controller and MoveIt settings share the folder.
    return tuple(file.stem for file in files if _SHIPPED.search(file.read_text("utf-8")))


def find_robot_file(robot: str | os.PathLike[str]) -> Path:
    """The file of a shipped robot's name, or the path given."""
    if not isinstance(robot, str | os.PathLike):
        raise InputError(f"a robot is a name or a path, not {type(robot).__name__}")
    if isinstance(robot, str) and not any(mark in robot for mark in "./\\"):
        shipped = shipped_robots()
        if robot in shipped:
            return data_directory("config") / f"{robot}.yaml"
        if not os.path.isfile(robot):
            raise FileError(
                f"'{robot}' is neither a shipped robot nor a file; {suggest(robot, shipped)}"
            )
    return Path(os.path.expanduser(robot))


def read_robot_text(file: Path) -> str:
    return read_text(file, MAX_BYTES, legacy=True, keep_bytes=True)


def read_mechanism(file: Path, keys: Mapping[str, Any]) -> Mechanism:
    """A robot file, or a model file with the `keys` that a robot file would have."""
    given = {key: value for key, value in keys.items() if value is not None}
    if not is_model_file(file):
        if given:
            raise InputError(f"'{next(iter(given))}' goes with a model file; write it into {file}")
        return parse_mechanism(read_robot_text(file), file)
    if "tool" not in given:
        raise InputError(
            f"{file} is a model, and needs a tool; `hybrid-kinematics check` lists candidates. "
            "Name one with `--tool`, or `tool=` in Python. Nodes and launch files take a robot "
            "file, which `hybrid-kinematics import` writes"
        )
    try:
        data = {"format": FORMAT, **given, "model": file.name}
        text = json.dumps(data, default=_plain, ensure_ascii=False)
    except (TypeError, ValueError) as error:
        raise InputError(f"the keywords must be text, numbers, lists or dicts: {error}") from None
    try:
        return parse_mechanism(text, file)
    except FileError as error:
        # The keywords stand on line 1 of no real file.
        cause = re.fullmatch(
            rf"{re.escape(str(file))}:1: ((?:[\w.-]+: |unknown key).*)", str(error), re.S
        )
        raise (
            FileError(f"{file}: {cause[1].removeprefix('model: ')}") if cause else error
        ) from None


def _plain(value: Any) -> Any:
    return value.tolist() if hasattr(value, "tolist") else os.fspath(value)


def parse_mechanism(text: str, file: Path) -> Mechanism:
    """The robot in `text`. Errors name `file`, and relative paths start from its folder."""
    document = parse_document(text, str(file))
    check_format(document, FORMAT)
    if "model" not in document:
        document.allow(*_KEYS, "modules", "model")
        modules = read_modules(document, _heading(document, text, file))
        if not modules.linked:
            return StackMechanism(as_stack(document, modules))
        from hybrid_kinematics.stack.conversion import as_linkage  # it imports SciPy, which is slow

        return with_elbows(as_linkage(document, modules), modules)
    if "modules" in document:
        raise document["model"].error("a robot file has 'modules' or a 'model', not both")
    document.allow(*_KEYS, *KEYS)
    return LinkageMechanism(read_linkage(document, _heading(document, text, file)))


def _heading(document: Section, text: str, file: Path) -> Heading:
    assumed = document["assumed"].items() if "assumed" in document else []
    path = document.get("demonstration")
    return Heading(
        name=document["name"].text() if "name" in document else file.stem,
        description=document["description"].prose() if "description" in document else "",
        file=file.absolute(),
        source=text,
        gravity=document["gravity"].vector(ACCELERATION) if "gravity" in document else _GRAVITY,
        demonstration=file.absolute().parent / path.text() if path else None,
        notes=tuple(f"assumed: {item.prose()}" for item in assumed),
    )


@lru_cache(maxsize=8)
def _unpickled(text: str, file: Path) -> Mechanism:
    """Robots and configurations that arrive in a process share one mechanism."""
    return parse_mechanism(text, file)


def _reduced(mechanism: Mechanism) -> tuple[Any, tuple[str, Path]]:
    return _unpickled, (mechanism.design.source, mechanism.design.file)


copyreg.pickle(StackMechanism, _reduced)
copyreg.pickle(LinkageMechanism, _reduced)
copyreg.pickle(ElbowedMechanism, _reduced)
