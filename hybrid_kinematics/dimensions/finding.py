"""The dimensions of any robot."""

from __future__ import annotations

from hybrid_kinematics.dimensions.interface import Dimensions
from hybrid_kinematics.dimensions.of_model import ModelDimensions
from hybrid_kinematics.dimensions.of_modules import ModuleDimensions
from hybrid_kinematics.files.document import parse_document
from hybrid_kinematics.linkage.structure.analysis import Linkage
from hybrid_kinematics.mechanism.design import Design


def dimensions_of(design: Design) -> Dimensions:
    if isinstance(design, Linkage) and "model" in parse_document(design.source, str(design.file)):
        return ModelDimensions(design)
    return ModuleDimensions(design)
