"""The tool's recent positions, in bounded memory."""

from __future__ import annotations

from collections import deque
from typing import Generic, TypeVar

import numpy as np

from hybrid_kinematics.motion.paths.poses import Array

T = TypeVar("T")
SMALLEST_MOVE = 2e-4
"""In metres or radians. A tool at rest must not push its last motion out of the trace."""


class Trace(Generic[T]):
    def __init__(self, length: int) -> None:
        self._items: deque[T] = deque(maxlen=length)
        self._last: Array | None = None
        self._changed = False

    def offer(self, pose: Array, item: T) -> None:
        """Keep `item` if its 4x4 `pose` differs from the last one kept."""
        if self._last is None or np.abs(pose - self._last).max() > SMALLEST_MOVE:
            self._items.append(item)
            self._last, self._changed = pose, True

    def news(self) -> list[T]:
        """Every item, if one was added since the last call; otherwise none."""
        changed, self._changed = self._changed, False
        return list(self._items) if changed else []
