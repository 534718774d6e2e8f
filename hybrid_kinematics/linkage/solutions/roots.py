"""A block's real solutions for given inputs, and the checks behind the claim that they are all."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from hybrid_kinematics.geometry.vectors import Array
from hybrid_kinematics.linkage.solutions.duals import Complexes
from hybrid_kinematics.linkage.solutions.family import Family
from hybrid_kinematics.linkage.solutions.homotopy import (
    END,
    ERROR,
    FINITENESS,
    IMAGINARY,
    LOST,
    PRINT,
    REGULAR,
    REMOTE,
    SINGULAR,
)
from hybrid_kinematics.linkage.solutions.monodromy import STRAIN, Starts, count_remote

Mask = NDArray[np.bool_]

_ROUTES = ((0, 1.0), (1, 1.0), (2, 0.3), (3, 0.3), (0, 0.03), (1, 0.03))
"""Where each try starts, and its share of the usual strain."""
_MIRROR = np.array([1.0, 1.0, -1.0, -1.0])


class Roots(NamedTuple):
    """The ends that may be real, in their settings' order, and then what each setting gave."""

    owners: NDArray[np.intp]
    points: Complexes
    errors: Array
    on_continuum: Mask
    certain: Mask
    continuum: Mask


def find_roots(family: Family, starts: Starts, settings: Complexes, nearly_real: float) -> Roots:
    """An end is kept if its imaginary part is under `nearly_real`, or within its error."""
    pending, found = np.arange(len(settings)), []
    certain, continuum = np.zeros((2, len(settings)), bool)
    witnessed = np.full(len(settings), -1)
    for member, care in _ROUTES:
        start = starts.settings[member], starts.points[member]
        ends, results = family.follow(*start, settings[pending], care * STRAIN)
        singular, errors = results[..., END] == SINGULAR, results[..., ERROR]
        finite = singular | (results[..., END] == REGULAR)
        curved = np.zeros_like(singular)
        for i, j in zip(*np.nonzero(singular)):
            if curved[i].sum() < 4:  # enough to look for a real point from
                curved[i, j] = family.on_continuum(settings[pending[i]], ends[i, j])
        continuum[pending] |= curved.any(axis=1)
        real = finite & (results[..., IMAGINARY] <= nearly_real + 10 * errors)
        real &= ~(singular & continuum[pending, None])
        kept = real | curved
        found.append((pending[np.nonzero(kept)[0]], ends[kept], errors[kept], curved[kept]))

        # A path that has jumped to infinity leaves no twin, so then a second route must agree.
        accounted, reals = _accounted(results), real.sum(axis=1)
        ordinary = (count_remote(results) <= starts.remote) & ~singular.any(axis=1)
        certain[pending] = accounted & (ordinary | (witnessed[pending] == reals))
        witnessed[pending] = np.where(accounted, reals, witnessed[pending])
        pending = pending[~(certain | continuum)[pending]]
        if not len(pending):
            break
    owners, points, errors, curved = map(np.concatenate, zip(*found))
    order = np.lexsort((errors, curved, owners))
    certain &= ~continuum
    return Roots(owners[order], points[order], errors[order], curved[order], certain, continuum)


def _accounted(results: Array) -> Mask:
    """No path is lost, no two share a simple root, and each such root's conjugate is there too."""
    ends, prints, errors = results[..., END], results[..., PRINT:], results[..., ERROR]
    regular = ends == REGULAR
    room = 1e-9 + 100 * errors[:, None]
    apart = np.abs(prints[:, :, None] - prints[:, None]).max(axis=3)
    shared = ((apart < room) & regular[:, None]).sum(axis=2) > 1
    mirrored = np.abs(prints[:, :, None] * _MIRROR - prints[:, None]).max(axis=3)
    single = ~((mirrored < 10 * room) & (ends <= SINGULAR)[:, None]).any(axis=2)
    faulty = regular & (shared | (single & (results[..., FINITENESS] > 2 * REMOTE)))
    return np.asarray(~(faulty | (ends == LOST)).any(axis=1))
