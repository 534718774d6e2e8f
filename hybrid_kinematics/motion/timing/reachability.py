"""Kernels for timing a curve: reachability analysis (Pham and Pham, doi:10.1109/TRO.2018.2819195).

With x the squared rate of the curve's parameter and u its acceleration, an actuator's acceleration
is q' u + q'' x, and its effort is a u + b x + c. Over a cell of width h, u = (x1 - x0) / 2h. So
each limit at each end of a cell is a row (p, q, r), meaning p x0 + q x1 <= r.

`knots` is (N, 3, n): q, q', q''. `efforts` is (N, 3, n): a, b, c; it has no columns if effort is
unlimited. `limits` is (2, n): acceleration and effort. Only a `share` of each limit is used.
"""

from __future__ import annotations

import math

from hybrid_kinematics.geometry.kernels import kernel
from hybrid_kinematics.motion.paths.poses import Array

REST = 1e-12
"""A squared speed up to this is rest."""


@kernel
def _add_rows(
    knots: Array,
    efforts: Array,
    limits: Array,
    cell: int,
    along: float,
    at_end: bool,
    width: float,
    share: float,
    rows: Array,
    count: int,
) -> int:
    """Rows for the limits at `along` (0..1) in the cell, where x is x1 if `at_end`, else x0."""
    joints = knots.shape[2]
    for index in range(joints + efforts.shape[2]):
        if index < joints:
            table, joint, first, limit, c = knots, index, 1, limits[0, index], 0.0
        else:
            table, joint, first, limit = efforts, index - joints, 0, limits[1, index - joints]
            c = (1 - along) * efforts[cell, 2, joint] + along * efforts[cell + 1, 2, joint]
        if limit == math.inf:
            continue
        a = (1 - along) * table[cell, first, joint] + along * table[cell + 1, first, joint]
        b = (1 - along) * table[cell, first + 1, joint] + along * table[cell + 1, first + 1, joint]
        p, q = -a / (2 * width), a / (2 * width)
        if at_end:
            q += b
        else:
            p += b
        rows[count, 0], rows[count, 1], rows[count, 2] = p, q, share * (limit - c)
        rows[count + 1, 0], rows[count + 1, 1], rows[count + 1, 2] = -p, -q, share * (limit + c)
        count += 2
    return count


@kernel
def _cell_rows(
    knots: Array,
    efforts: Array,
    limits: Array,
    cell: int,
    along: float,
    width: float,
    share: float,
    rows: Array,
) -> int:
    """Rows for the last `width` of the cell, which begins at `along`."""
    count = _add_rows(knots, efforts, limits, cell, along, False, width, share, rows, 0)
    return _add_rows(knots, efforts, limits, cell, 1.0, True, width, share, rows, count)


@kernel
def _highest_start(rows: Array, count: int, cap: float, end_cap: float) -> float:
    """The largest x0 up to `cap` for which some x1 up to `end_cap` meets the rows."""
    x = cap
    for row in range(count):
        if rows[row, 0] > 0 and rows[row, 1] <= 0:
            x = min(x, (rows[row, 2] - rows[row, 1] * end_cap) / rows[row, 0])
    # While the floor on x1 is above its ceiling, go back to where those two lines cross.
    for _ in range(count):
        floor, ceiling, low, high = -math.inf, math.inf, 0, 0
        for row in range(count):
            p, q, r = rows[row, 0], rows[row, 1], rows[row, 2]
            if q < 0 < p and (r - p * x) / q > floor:
                floor, low = (r - p * x) / q, row
            elif p <= 0 < q and (r - p * x) / q < ceiling:
                ceiling, high = (r - p * x) / q, row
        slant = rows[low, 0] * rows[high, 1] - rows[high, 0] * rows[low, 1]
        if floor <= ceiling or slant <= 0:
            break
        crossing = (rows[low, 2] * rows[high, 1] - rows[high, 2] * rows[low, 1]) / slant
        if crossing >= x:
            break
        x = crossing
    return x


@kernel
def fastest(
    knots: Array,
    efforts: Array,
    limits: Array,
    widths: Array,
    ratios: Array,
    shares: Array,
    x: Array,
    rows: Array,
) -> None:
    """Lower `x` from its caps to the fastest timing. Across a cell of no width, x1 = ratio x0."""
    for cell in range(len(widths) - 1, -1, -1):
        if widths[cell] == 0:
            x[cell] = min(x[cell], x[cell + 1] / ratios[cell])
            continue
        count = _cell_rows(knots, efforts, limits, cell, 0.0, widths[cell], shares[cell], rows)
        # A row that trades x0 against x1 would let one starve the other, so it caps both alike.
        for row in range(count):
            if rows[row, 0] > 0 and rows[row, 1] > 0:
                both = rows[row, 2] / (rows[row, 0] + rows[row, 1])
                x[cell], x[cell + 1] = min(x[cell], both), min(x[cell + 1], both)
        x[cell] = _highest_start(rows, count, x[cell], x[cell + 1])
    for cell in range(len(widths)):
        if widths[cell] == 0:
            x[cell + 1] = min(x[cell + 1], x[cell] * ratios[cell])
            continue
        count = _cell_rows(knots, efforts, limits, cell, 0.0, widths[cell], shares[cell], rows)
        for row in range(count):
            if rows[row, 0] <= 0 < rows[row, 1]:
                ceiling = (rows[row, 2] - rows[row, 0] * x[cell]) / rows[row, 1]
                x[cell + 1] = min(x[cell + 1], ceiling)


@kernel
def brake(
    knots: Array,
    efforts: Array,
    limits: Array,
    widths: Array,
    planned: Array,
    first: int,
    offset: float,
    share: float,
    x: Array,
    rows: Array,
) -> tuple[int, float]:
    """Slow from `x[0]`, at `offset` into the cell `first`, as hard as the limits allow.

    Fills `x`, and returns the number of cells used and the distance run in the last of them.
    """
    run = 0.0
    for cell in range(first, len(widths)):
        step = cell - first
        skipped = offset if step == 0 else 0.0
        run = max(widths[cell] - skipped, 0.0)
        along = skipped / widths[cell] if run > 0 else 1.0
        speed = 0.0
        for joint in range(knots.shape[2]):
            slope = (1 - along) * knots[cell, 1, joint] + along * knots[cell + 1, 1, joint]
            speed = max(speed, abs(slope))
        if x[step] * speed**2 <= REST:
            x[step + 1] = 0.0
            return step + 1, 0.0
        # The plan, slowed by a constant factor, is always within the limits.
        here = planned[cell] + (planned[cell + 1] - planned[cell]) * (along if skipped else 0.0)
        lowest = x[step] * planned[cell + 1] / here if here > 0 else 0.0
        if run > 0:
            floor = -1e12 * x[step]
            for row in range(_cell_rows(knots, efforts, limits, cell, along, run, share, rows)):
                if rows[row, 1] < 0:
                    floor = max(floor, (rows[row, 2] - rows[row, 0] * x[step]) / rows[row, 1])
            lowest = min(lowest, floor)
        x[step + 1] = max(lowest, 0.0)
        if lowest <= 0:
            return step + 1, run * x[step] / (x[step] - lowest)
    return len(widths) - first, run
