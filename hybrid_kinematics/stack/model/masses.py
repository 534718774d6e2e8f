"""A module's masses in a robot file."""

from __future__ import annotations

from hybrid_kinematics.files.document import Section
from hybrid_kinematics.tree.bodies import Body
from hybrid_kinematics.tree.entries import read_body


class Masses:
    """A module's `masses:`. A part that is not listed is massless."""

    def __init__(self, entry: Section, parts: tuple[str, ...]) -> None:
        self._listed = entry["masses"].section("platform", *parts) if "masses" in entry else None

    def __bool__(self) -> bool:
        return self._listed is not None

    def __call__(self, part: str, shape: Body) -> Body:
        if self._listed is None or part not in self._listed:
            return Body()
        return read_body(self._listed[part], shape)
