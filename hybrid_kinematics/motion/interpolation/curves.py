"""Curves in a few coordinates, made of smooth pieces, with their first two derivatives.

A tool curve has seven coordinates: the position, then a point on the unit sphere in four
dimensions, which is a quaternion, or a pointing direction and a zero.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from hybrid_kinematics.errors import InputError
from hybrid_kinematics.motion.interpolation import splines
from hybrid_kinematics.motion.paths.poses import Array

Indices = NDArray[np.intp]
Mask = NDArray[np.bool_]

SAME_POINT = 1e-9
"""Points nearer than this are one point."""


class Curve(ABC):
    """Piece i runs from `edges[i]` to `edges[i + 1]`; the first edge is zero."""

    def __init__(self, edges: Array, smooth: Mask | bool = False) -> None:
        self.edges = edges
        self.smooth = np.broadcast_to(smooth, len(edges) - 2)
        """For each inner edge: whether the second derivative is continuous there."""
        self.corners: Array = np.empty(0)
        """Inner edges at which the direction may jump."""

    @property
    def length(self) -> float:
        return float(self.edges[-1])

    @abstractmethod
    def evaluate(self, pieces: Indices, at: Array) -> Array:
        """Value, first and second derivative (N, 3, coordinates)."""


@dataclass(frozen=True)
class Stretch:
    """A curve of the tool or of the actuators. If it is timed, its parameter is in seconds."""

    curve: Curve
    tool: bool
    timed: bool
    speed: float | None = None
    """A limit on the tool's speed."""
    elastic: bool = False
    """Its times may give a little where it overshoots a limit."""


class Polynomials(Curve):
    """`coefficients` are (pieces, coordinates) arrays, lowest power first."""

    def __init__(
        self, edges: Array, coefficients: tuple[Array, ...], smooth: Mask | bool = False
    ) -> None:
        super().__init__(edges, smooth)
        self._coefficients = coefficients

    def evaluate(self, pieces: Indices, at: Array) -> Array:
        chosen = [coefficient[pieces] for coefficient in self._coefficients]
        return np.stack(splines.evaluate(chosen, (at - self.edges[pieces])[:, None]), axis=1)


def still(point: Array, duration: float = 1e-3) -> Curve:
    return Polynomials(np.array([0.0, duration]), (point[None],))


def spline(edges: Array, points: Array, slopes: Array | None = None) -> Curve:
    """The cubic spline through `points`, with those rows of `slopes` that are not NaN."""
    given = np.full(points.shape, np.nan) if slopes is None else slopes
    found = splines.spline_slopes(edges, points, given)
    widths = np.diff(edges)[:, None]
    pieces = splines.cubic(widths, points[:-1], found[:-1], points[1:], found[1:])
    return Polynomials(edges, pieces, smooth=np.isnan(given[1:-1, 0]))


def spaced(points: Array, steps: Array) -> tuple[Array, Array]:
    """Edges at the distances `steps`, and the points for them, without the repeated ones."""
    moves = steps > SAME_POINT
    edges = np.r_[0.0, np.cumsum(steps[moves])]
    if not np.diff(edges).all():
        raise InputError(f"the path is {edges[-1]:.3g} m long, too long for its smallest step")
    return edges, points[np.r_[True, moves]]


def angles_between(first: Array, second: Array) -> Array:
    """Angles between rows of unit vectors, accurate when they are small too."""
    apart, together = (np.linalg.norm(v, axis=1) for v in (first - second, first + second))
    return 2 * np.arctan2(apart, together)


def _along_lines(starts: Array, ends: Array, shares: Array) -> Array:
    """Straight in position and along a great circle in orientation; derivatives are by share."""
    angle = np.maximum(angles_between(starts[:, 3:], ends[:, 3:]), 1e-12)[:, None]
    share = shares[:, None]
    first, second = starts[:, 3:] / np.sin(angle), ends[:, 3:] / np.sin(angle)
    left, gone = (1 - share) * angle, share * angle
    values = np.zeros((len(shares), 3, 7))
    values[:, 1, :3] = ends[:, :3] - starts[:, :3]
    values[:, 0, :3] = starts[:, :3] + share * values[:, 1, :3]
    values[:, 0, 3:] = np.sin(left) * first + np.sin(gone) * second
    values[:, 1, 3:] = angle * (np.cos(gone) * second - np.cos(left) * first)
    values[:, 2, 3:] = -(angle**2) * values[:, 0, 3:]
    return values


def _chained(values: Array, rate: Array | float, bend: Array | float = 0.0) -> Array:
    """Derivatives by an outer parameter, of which the inner one has this `rate` and `bend`."""
    rate, bend = np.reshape(rate, (-1, 1)), np.reshape(bend, (-1, 1))
    value, first, second = values.swapaxes(0, 1)
    return np.stack([value, first * rate, second * rate**2 + first * bend], axis=1)


class Polyline(Curve):
    """Straight tool moves between `points`, which lie at `stations`, with corners rounded."""

    def __init__(self, stations: Array, points: Array, blend: Array | float = 0.0) -> None:
        self._stations, self._points, self._lengths = stations, points, np.diff(stations)
        room = np.minimum(self._lengths[:-1], self._lengths[1:]) / 2
        self._blends = np.r_[0.0, np.minimum(blend, room), 0.0]
        # Even slots are straight; odd slot 2i - 1 is the blend about point i.
        edges = np.c_[stations - self._blends, stations + self._blends].ravel()[1:-1]
        self._slots = np.flatnonzero(np.diff(edges) > SAME_POINT / 10)
        if not len(self._slots):
            self._slots = np.array([0])
        super().__init__(np.r_[0.0, edges[self._slots[1:]], edges[-1]])
        self.corners = stations[1:-1][self._blends[1:-1] == 0]

    def evaluate(self, pieces: Indices, at: Array) -> Array:
        slots = self._slots[pieces]
        values = self._on_leg(slots // 2, at - self._stations[slots // 2])
        rounded = slots % 2 == 1
        if rounded.any():
            corner = slots[rounded] // 2 + 1
            reach, past = self._blends[corner], at[rounded] - self._stations[corner]
            # The move in slows to rest at the corner while the move out starts from rest there.
            gone, left, bend = reach + past, reach - past, 0.5 / reach
            arriving = self._on_leg(corner - 1, self._lengths[corner - 1] - bend * left**2 / 2)
            leaving = self._on_leg(corner, bend * gone**2 / 2)
            both = _chained(arriving, bend * left, -bend) + _chained(leaving, bend * gone, bend)
            both[:, 0] -= self._points[corner]
            values[rounded] = both
        return values

    def _on_leg(self, legs: Indices, distances: Array) -> Array:
        lengths = self._lengths[legs]
        values = _along_lines(self._points[legs], self._points[legs + 1], distances / lengths)
        return _chained(values, 1 / lengths)


class Circle(Curve):
    """The tool's circular move from `start` through the position `via` to `end`."""

    def __init__(self, start: Array, via: Array, end: Array, turn: float) -> None:
        """`turn` is the change of orientation, as a length."""
        to_via, to_end = via - start[:3], end[:3] - start[:3]
        normal = np.cross(to_via, to_end)
        area = np.linalg.norm(normal)
        if area <= 1e-6 * max(to_via @ to_via, to_end @ to_end) or area < SAME_POINT**2:
            raise InputError(
                "an arc's start, via point and end lie on one line; a full circle takes two arcs"
            )
        weighted = (to_via @ to_via) * to_end - (to_end @ to_end) * to_via
        self._radial = np.cross(normal, weighted) / (2 * area**2)
        self._tangent = np.cross(normal / area, self._radial)
        last = to_end + self._radial
        self._sweep = np.arctan2(last @ self._tangent, last @ self._radial) % (2 * np.pi)
        self._ends = np.array([start, end])
        length = np.hypot(self._sweep * np.linalg.norm(self._radial), turn)
        super().__init__(np.array([0.0, length]))

    def evaluate(self, pieces: Indices, at: Array) -> Array:
        shares = at / self.length
        values = _along_lines(self._ends[:1], self._ends[1:], shares)
        cos, sin = np.cos(self._sweep * shares)[:, None], np.sin(self._sweep * shares)[:, None]
        radial = cos * self._radial + sin * self._tangent
        values[:, 0, :3] = self._ends[0, :3] + (radial - self._radial)
        values[:, 1, :3] = self._sweep * (cos * self._tangent - sin * self._radial)
        values[:, 2, :3] = -(self._sweep**2) * radial
        return _chained(values, 1 / self.length)


class Profiled(Curve):
    """A curve of one piece, run from rest to rest in `duration`."""

    def __init__(self, curve: Curve, duration: float, profile: str) -> None:
        super().__init__(np.array([0.0, duration]))
        self._curve, self._profile = curve, profile

    def evaluate(self, pieces: Indices, at: Array) -> Array:
        phase = at / self.length
        if self._profile == "cosine":
            cos, sin = np.cos(np.pi * phase), np.sin(np.pi * phase)
            share, rate, bend = (1 - cos) / 2, np.pi * sin / 2, np.pi**2 * cos / 2
        else:
            share, rate, bend = splines.evaluate((0, 0, 0, 10, -15, 6), phase)  # least jerk
        values = self._curve.evaluate(pieces, share * self._curve.length)
        pace = self._curve.length / self.length
        return _chained(values, pace * rate, pace * bend / self.length)


class Slowed(Curve):
    """A timed curve with its times multiplied by `factor`."""

    def __init__(self, curve: Curve, factor: float) -> None:
        super().__init__(curve.edges * factor, curve.smooth)
        self._curve, self._factor = curve, factor

    def evaluate(self, pieces: Indices, at: Array) -> Array:
        return _chained(self._curve.evaluate(pieces, at / self._factor), 1 / self._factor)
