"""Connected sets, ranks and null spaces."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from hybrid_kinematics.geometry.vectors import Array

T = TypeVar("T", bound=Hashable)

_NOISE = 1e-5
_SIGNAL = 2e-3


def components(items: Iterable[T], joined: Iterable[Iterable[T]]) -> list[list[T]]:
    """The items in connected sets, where each of `joined` ties its members together."""
    leader = {item: item for item in items}

    def top(item: T) -> T:
        while leader[item] != item:
            item = leader[item]
        return item

    for members in map(list, joined):
        for other in members[1:]:
            leader[top(other)] = top(members[0])
    sets: dict[T, list[T]] = {}
    for item in leader:
        sets.setdefault(top(item), []).append(item)
    return list(sets.values())


def rank_of(singular_values: NDArray[np.floating[Any]]) -> int:
    """Cut at the widest gap, for a matrix whose entries are about one.

    Exported models have rounded numbers, so a redundant constraint is seldom exactly redundant.
    """
    above, below = np.r_[1.0, singular_values], np.r_[singular_values, 0.0]
    gaps = np.minimum(above, _SIGNAL * 10) / np.maximum(below, _NOISE)
    return int(np.argmax(np.where(below < _SIGNAL, gaps, 0.0)))


def rank(matrix: Array) -> int:
    return rank_of(np.linalg.svd(matrix, compute_uv=False)) if matrix.size else 0


def null_space(matrix: Array) -> Array:
    """Orthonormal columns."""
    if not matrix.size:
        return np.eye(matrix.shape[1])
    _, values, right = np.linalg.svd(matrix)
    return np.asarray(right[rank_of(values) :].T)
