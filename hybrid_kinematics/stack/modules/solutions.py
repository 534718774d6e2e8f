"""How a module's kernels hand back their solutions.

Each solution is a row of `out`: the platform's frame, then for IK the actuator values.
"""

from __future__ import annotations

import math

from hybrid_kinematics.geometry.frames import FRAME_SIZE, Frame, load_frame, separation, store_frame
from hybrid_kinematics.geometry.kernels import kernel
from hybrid_kinematics.geometry.subproblems import ANY, Angles
from hybrid_kinematics.geometry.vectors import Array
from hybrid_kinematics.mechanism.outcomes import CONTINUUM, LEG_MISSES, SOLVED

JOINTS = FRAME_SIZE
"""The column of a solution's first actuator."""
ERROR = FRAME_SIZE
"""Where FK, which has no actuators to write, may keep a solution's error."""
ROWS = 18
COLUMNS = 20
"""The size that `out` and `work` have at least."""

Outcome = tuple[int, int, int, float]
"""The number of solutions, a status, the actuator that the status is about, and an amount."""

_SAME = 1e-12  # two solutions with a smaller separation are one


@kernel
def solved(count: int) -> Outcome:
    """`count` rows are written. ANY is one row, whose free coordinate came from the seed."""
    return (1, CONTINUUM, 0, 0.0) if count == ANY else (count, SOLVED, 0, 0.0)


@kernel
def solved_with_seed(count: int, used_seed: bool) -> Outcome:
    """`count` rows are written, and `used_seed` says whether any lies on a continuum."""
    return count, (CONTINUUM if used_seed else SOLVED), 0, 0.0


@kernel
def leg_misses(actuator: int, gap: float) -> Outcome:
    """The leg of this actuator is `gap` metres too short, or too long if it is negative."""
    return 0, LEG_MISSES, actuator, gap


@kernel
def failed(status: int, amount: float) -> Outcome:
    """No solution, and no single leg is to blame."""
    return 0, status, 0, amount


@kernel
def keep_distinct(
    out: Array, count: int, platform: Frame, error: float, size: float, blur: float
) -> int:
    """Add an FK solution, or improve the one within `blur` of it. Returns the new count."""
    row = 0
    while row < count and separation(load_frame(out[row], 0), platform, size) > _SAME + blur * blur:
        row += 1
    if row == count or error < out[row, ERROR]:
        store_frame(out[row], 0, platform)
        out[row, ERROR] = error
    return max(count, row + 1)


@kernel
def fork(out: Array, count: int, actuator: int, angles: Angles, seed: float) -> int:
    """Give `count` rows an actuator's angle, doubling them if it has two. Returns the new count."""
    roots, _, first, second = angles
    value = seed if roots == ANY else math.atan2(first[1], first[0])
    for row in range(count):
        out[row, JOINTS + actuator] = value
    if roots < 2:
        return count
    value = math.atan2(second[1], second[0])
    for row in range(count):
        for column in range(JOINTS, JOINTS + actuator):
            out[count + row, column] = out[row, column]
        out[count + row, JOINTS + actuator] = value
    return 2 * count
