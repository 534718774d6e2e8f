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

LEAST_STEP = 0.004
B_SPLINE = np.array([[1, 4, 1, 0], [-3, 0, 3, 0], [3, -6, 3, 0], [-1, 3, -3, 1]]) / 6
"""From four points to a cubic's coefficients. Its derivatives stay within their differences."""


def usable_acceleration(limits: Limits) -> Array:
    """More than this would lose more time to a longer window than it gains."""
    return np.minimum(limits.acceleration, np.sqrt(limits.speed * limits.jerk / 2))


def window(acceleration: Array, jerk: Array) -> float:
    """Seconds to average over, for accelerations that may leap between their two limits."""
    return float((2 * acceleration / jerk).max())


def rate_caps(knots: Array, slack: Array, window: float) -> Array:
    """The squared rates at which an average cuts the bends of a curve by each actuator's slack."""
    slopes, bends = knots[:, 1] / slack, knots[:, 2] / slack
    along = (slopes * bends).sum(axis=1) / np.maximum((slopes**2).sum(axis=1), 1e-100)
    across = np.abs(bends - along[:, None] * slopes).max(axis=1)
    return 24 / (max(window, LEAST_STEP) ** 2 + 4 * LEAST_STEP**2) / np.maximum(across, 1e-100)
