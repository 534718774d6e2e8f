"""Keeping to jerk limits by a moving average.

An average keeps every limit on position, speed and acceleration that the motion had. Its jerk is
the change of acceleration across the window, divided by the window.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from hybrid_kinematics.motion.paths.poses import Array

if TYPE_CHECKING:
    from hybrid_kinematics.mechanism.design import Limits


def usable_acceleration(limits: Limits) -> Array:
    """More than this would lose more time to a longer window than it gains."""
    return np.minimum(limits.acceleration, np.sqrt(limits.speed * limits.jerk / 2))


def window(acceleration: Array, jerk: Array) -> float:
    """Seconds to average over, for accelerations that may leap between their two limits."""
    return float((2 * acceleration / jerk).max())
