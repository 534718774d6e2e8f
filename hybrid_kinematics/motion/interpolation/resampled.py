"""Joint trajectories that are samples of another planner's motion, such as MoveIt's.

That motion rides the limits and switches its acceleration between the samples, so a polynomial
through them overshoots where the motion itself did not.
"""

from __future__ import annotations

import numpy as np

from hybrid_kinematics.mechanism.design import Limits
from hybrid_kinematics.motion.paths.poses import Array
from hybrid_kinematics.motion.paths.segments import REST_SPEED

LEAD = 1.5e-3
"""MoveIt gives each point the velocity of up to a millisecond later; this is that, with room."""
_LONGEST_STEP = 0.25
_EXCESS = 1.02
"""MoveIt's own integration passes the limits by a little."""


def starts_early(velocity: Array, limits: Limits) -> bool:
    """Whether a first point has MoveIt's trace of speed."""
    speed = np.abs(velocity)
    return bool(speed.max() > REST_SPEED and (speed <= LEAD * limits.acceleration).all())


def corrected(times: Array, points: Array, velocities: Array, accelerations: Array) -> Array:
    """MoveIt's velocities, taken back by as much of the lead as the positions bear out."""
    if len(times) < 3:
        return velocities
    earlier = velocities - LEAD * np.nan_to_num(accelerations)
    slopes = np.gradient(points, times, axis=0)
    return slopes.clip(np.minimum(velocities, earlier), np.maximum(velocities, earlier))


def keeps_limits(times: Array, points: Array, velocities: Array, limits: Limits) -> bool:
    """Whether these are close samples, and show no speed or acceleration above the limits."""
    widths = np.diff(times)[:, None]
    means = np.diff(points, axis=0) / widths
    return bool(
        widths.max() <= _LONGEST_STEP
        and (np.abs(np.r_[means, velocities]) <= _EXCESS * limits.speed).all()
        and (
            np.abs(np.diff(velocities, axis=0)) <= _EXCESS * limits.acceleration * (widths + LEAD)
        ).all()
    )
