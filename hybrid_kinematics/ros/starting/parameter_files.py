"""A user's ROS 2 parameter file, and keeping it from overriding their arguments."""

from __future__ import annotations

import json
import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from hybrid_kinematics.errors import FileError
from hybrid_kinematics.files.document import Section, read_document
from hybrid_kinematics.ros.starting.cached_files import cached_file

MAX_BYTES = 10_000_000
_PARAMETERS = "ros__parameters"


class ParameterFile:
    def __init__(self, path: str | os.PathLike[str], argument: str) -> None:
        self.path = Path(path).expanduser().absolute()
        if not self.path.is_file():  # launch_ros would only warn, and run on the defaults
            raise FileError(f"{argument}: there is no file {self.path}")
        self._document = read_document(self.path, MAX_BYTES)

    def under(self, values: Mapping[str, Any]) -> list[Path]:
        """The files to give a node, in order, so that `values` win over what this one says.

        ROS 2 ranks a value by its section, not by its file: a node's own section beats a later
        `/**`. So a second file repeats each section that sets one of these names.
        """
        corrections = _corrections(self._document, values)
        if not corrections:
            return [self.path]
        text = json.dumps(corrections, ensure_ascii=False, indent=2)
        return [self.path, cached_file("arguments", ".yaml", text)]


def _corrections(section: Section, values: Mapping[str, Any]) -> dict[str, Any]:
    found = {}
    for key in section.keys():  # noqa: SIM118
        if not section[key].is_section:
            continue
        inner = section[key].section()
        if key == _PARAMETERS:
            found[key] = {name: value for name, value in values.items() if name in inner}
        else:  # a node, or a namespace
            found[key] = _corrections(inner, values)
    return {key: entries for key, entries in found.items() if entries}
