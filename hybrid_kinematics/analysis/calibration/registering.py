"""Finding the device's frame and its target before the fit."""

from __future__ import annotations

import numpy as np
from scipy.optimize import least_squares
from scipy.spatial.transform import Rotation

from hybrid_kinematics.analysis.calibration.comparing import Gauge, pose_of
from hybrid_kinematics.geometry.vectors import Array

NEAR = 0.03
"""In sizes and radians: a smaller miss needs no frame to explain it."""
_FAR, _FAR_METRES = 0.1, 0.01
BETTER = 3.0


def typical(misses: Array) -> float:
    return float(np.median(np.nan_to_num(np.linalg.norm(misses, axis=1), nan=np.inf)))


def spread_of(poses: Array, gauge: Gauge) -> float:
    """How far the measured parts typically move from one row to another."""
    misses = gauge.misses(poses) - gauge.misses(np.roll(poses, len(poses) // 2, axis=0))
    sizes = np.linalg.norm(misses, axis=1)
    return float(np.median(sizes[np.isfinite(sizes)])) if np.isfinite(sizes).any() else 0.0


def is_far(frame: Array, size: float) -> bool:
    """Farther off than a base or a tool is ever built."""
    shift, turn = np.linalg.norm(frame[:3, 3]), Rotation.from_matrix(frame[:3, :3]).magnitude()
    return bool(shift > max(_FAR, _FAR_METRES / size) or turn > _FAR)


def register(poses: Array, gauge: Gauge, better: float = BETTER) -> tuple[Array, Array]:
    """The base and the tool that bring the robot's poses to the measured ones, if much `better`."""
    plain = typical(gauge.misses(poses))
    if not NEAR < plain < np.inf:
        return np.eye(4), np.eye(4)
    tried = [_registered(poses, gauge, *free) for free in ((1, 0), (0, 1), (1, 1))]
    best = min(miss for miss, _, _ in tried)
    if better * best > plain:
        return np.eye(4), np.eye(4)
    return next((base, tool) for miss, base, tool in tried if miss <= max(2 * best, 1e-6))


def _registered(poses: Array, gauge: Gauge, *free: int) -> tuple[float, Array, Array]:
    moves = np.repeat(free, 6)
    moves[9:] *= gauge.turns is not None or gauge.axes is not None

    def misses(both: Array) -> Array:
        return gauge.misses(pose_of((both * moves)[:6]) @ poses @ pose_of((both * moves)[6:]))

    def residuals(both: Array) -> Array:  # what the poses cannot show stays near zero
        return np.r_[np.nan_to_num(misses(both)).ravel(), 1e-3 * both]

    def started(turn: Array) -> Array:
        both = np.r_[0.0, 0, 0, turn, np.zeros(6)] if free[0] else np.r_[np.zeros(9), turn]
        if gauge.turns is not None and all(free):
            seen = (pose_of(both[:6]) @ poses)[:, :3, :3].swapaxes(1, 2) @ gauge.turns
            both[9:] = Rotation.from_matrix(seen[np.isfinite(seen[:, 0, 0])][0]).as_rotvec()
        if gauge.positions is not None and free[0]:
            both[:3] = -np.nanmedian(misses(both)[:, :3], axis=0)
        return both

    starts = map(started, Rotation.create_group("O").as_rotvec())
    best = sorted(starts, key=lambda both: typical(misses(both)))[:2]
    settings = {"loss": "soft_l1", "f_scale": NEAR / 3, "ftol": 1e-4, "max_nfev": 40}
    fits = (least_squares(residuals, start, **settings).x * moves for start in best)
    both = min(fits, key=lambda both: typical(misses(both)))
    return typical(misses(both)), pose_of(both[:6]), pose_of(both[6:])
