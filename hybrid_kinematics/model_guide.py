"""What `check`, `import` and the viewer need to know of model files."""

from __future__ import annotations

from pathlib import Path

from hybrid_kinematics.errors import FileError, InputError
from hybrid_kinematics.linkage.formats.locating import locate
from hybrid_kinematics.linkage.formats.reading import is_model_file, read_model
from hybrid_kinematics.linkage.importing import imported_files
from hybrid_kinematics.linkage.structure.analysis import Linkage
from hybrid_kinematics.linkage.structure.overview import (
    Overview,
    overview_of_linkage,
    overview_of_model,
)
from hybrid_kinematics.mechanism.design import Design

__all__ = ["Overview", "import_model", "is_model_file", "locate", "look_into", "overview_of"]


def look_into(file: Path) -> tuple[Overview, tuple[Path, ...]]:
    """A model that has no tool yet, and the files that it was read from."""
    model = read_model(file)
    try:
        return overview_of_model(model), model.files
    except InputError as error:
        raise FileError(f"{file}: {error}") from None


def overview_of(design: Design) -> Overview | None:
    """None for a robot that comes from no model file."""
    if isinstance(design, Linkage) and design.model.files:
        return overview_of_linkage(design)
    return None


def import_model(design: Design, stem: str) -> dict[str, str]:
    """The texts of `stem.yaml` and `stem.urdf`, by their names, for a model file's robot."""
    assert isinstance(design, Linkage) and is_model_file(design.file)
    return imported_files(design, stem)
