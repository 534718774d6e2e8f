"""Where along a curve to put knots. An edge that is not smooth has two, one for each side."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from hybrid_kinematics.motion.interpolation.curves import Indices, Stretch
from hybrid_kinematics.motion.paths.poses import Array

STEP = 0.02
"""The travel between knots, in radians or robot sizes."""
MAX_KNOTS = 5_000_000
_LEAST_CELLS = 48
_MOST_CELLS_A_PIECE = 512
_MOST_GRADED_STOPS = 2000
_CHUNK = 16384


class Grid(NamedTuple):
    """Knots: their parameters, and the pieces that the cells after them lie in."""

    at: Array
    pieces: Indices

    def cut(self, start: int, stop: int | None = None) -> Grid:
        return Grid(self.at[start:stop], self.pieces[start:stop])

    def then(self, other: Grid) -> Grid:
        return Grid(
            np.concatenate([self.at, other.at]), np.concatenate([self.pieces, other.pieces])
        )

    def divided(self, parts: Indices) -> Grid:
        """With each of the first cells split into that many `parts`."""
        cells, step = enumerated(parts)
        at = self.at[cells] + (self.at[cells + 1] - self.at[cells]) * step / parts[cells]
        return Grid(at, self.pieces[cells]).then(self.cut(len(parts)))


def enumerated(counts: Indices) -> tuple[Indices, Indices]:
    """For `counts[i]` items in each group i: every item's group, and its place in the group."""
    groups = np.repeat(np.arange(len(counts)), counts)
    return groups, np.arange(len(groups)) - (np.cumsum(counts) - counts)[groups]


def first_grid(stretch: Stretch, scale: Array) -> Grid | None:
    """Knots at every edge and about every STEP, or None if that is more than MAX_KNOTS."""
    curve = stretch.curve
    widths = np.diff(curve.edges)
    travel = np.empty_like(widths)
    for start in range(0, len(widths), _CHUNK):
        pieces = np.arange(start, min(start + _CHUNK, len(widths)))
        slopes = curve.evaluate(pieces, curve.edges[pieces] + widths[pieces] / 2)[:, 1]
        travel[pieces] = np.abs(slopes / scale).max(axis=1) * widths[pieces]
    wanted = np.maximum(travel / STEP, _LEAST_CELLS * widths / curve.length)
    # Between two stops there must be a knot at which to be moving.
    least = 1 if stretch.timed or curve.smooth.all() else 2
    cells = np.clip(np.ceil(wanted), least, _MOST_CELLS_A_PIECE).astype(np.intp)
    counts = cells + np.r_[~curve.smooth, True]
    if counts.sum() > MAX_KNOTS:
        return None
    pieces, step = enumerated(counts)
    at = curve.edges[pieces] + widths[pieces] * step / cells[pieces]
    grid = Grid(np.where(step == cells[pieces], curve.edges[pieces + 1], at), pieces)
    if stretch.timed or len(curve.corners) > _MOST_GRADED_STOPS:
        return grid
    return _graded(grid, np.r_[0.0, curve.corners, curve.length])


def _graded(grid: Grid, stops: Array) -> Grid:
    """Finer towards each stop: acceleration is constant in a cell, and may be over in a part."""
    shares = 0.5 ** np.arange(1, 7)
    after = np.searchsorted(grid.at, stops[:-1], side="right") - 1
    before = np.searchsorted(grid.at, stops[1:], side="left") - 1
    cells = np.repeat(np.r_[after, before], len(shares))
    along = np.r_[np.tile(shares, len(after)), np.tile(1 - shares, len(before))]
    widths = grid.at[cells + 1] - grid.at[cells]
    useful = widths > 1e-5
    at = np.r_[grid.at, (grid.at[cells] + along * widths)[useful]]
    order = np.argsort(at, kind="stable")
    return Grid(at[order], np.r_[grid.pieces, grid.pieces[cells[useful]]][order])
