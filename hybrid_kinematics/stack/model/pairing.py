"""Noticing feet and anchors that are listed in different orders."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import permutations

import numpy as np

from hybrid_kinematics.geometry.frames import Frame, rotate
from hybrid_kinematics.geometry.vectors import Vector


def crosswise(feet: Sequence[Vector], anchors: Sequence[Vector], home: Frame) -> str:
    """A warning if each foot would be clearly nearer to its anchor in another order."""
    below, above = (
        np.array(ring) - np.mean(ring, axis=0)
        for ring in (feet, [rotate(home, anchor) for anchor in anchors])
    )
    orders = np.array(list(permutations(range(len(feet)))))
    # The greatest sum of these is the least sum of the legs' squared lengths.
    alignments = (below @ above.T)[range(len(feet)), orders].sum(axis=1)
    gain = alignments.max() - alignments[0]
    if gain <= 0.02 * np.linalg.norm(below) * np.linalg.norm(above) + 1e-12:
        return ""
    best = ", ".join(str(index + 1) for index in orders[alignments.argmax()])
    return (
        f"the legs are paired crosswise: the feet are nearest to anchors {best}, in that order. "
        "Unless the machine is built so, list the anchors in the order of the feet"
    )
