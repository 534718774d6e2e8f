"""One rigid part that holds given points together: plates, and the bars that reach from them."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from hybrid_kinematics.geometry.vectors import (
    Array,
    Vector,
    across,
    advance,
    cross,
    distance,
    dot,
    norm,
    scale,
    subtract,
    unit,
)
from hybrid_kinematics.tree.shapes import Finish, Shape, ball, beam, drum, trim, tube

# No design favours this direction, so rounding never decides which side of a plate it is on.
_ASKEW: Vector = (0.137, 0.291, 0.947)
_PAD = 2.0  # gauges of plate around a joint's centre


class Plane(NamedTuple):
    center: Vector
    normal: Vector

    def height(self, point: Vector) -> float:
        return dot(subtract(point, self.center), self.normal)

    def project(self, point: Vector) -> Vector:
        return advance(point, self.normal, -self.height(point))


class Rail(NamedTuple):
    start: Vector
    end: Vector
    face: Vector
    """The direction from the rail towards what its carriage carries."""
    gauge: float

    def runs_in(self, plane: Plane) -> bool:
        """Whether the carriage stays so near the plane that it would hit a plate there."""
        return all(abs(plane.height(p)) < 5 * self.gauge for p in (self.start, self.end))


def fit_plane(points: Sequence[Vector], gauge: float) -> Plane | None:
    """The plane nearest to the points, unless they nearly lie on a line."""
    if len(points) < 3:
        return None
    center = np.mean(points, axis=0)
    _, spreads, axes = np.linalg.svd(points - center)
    if spreads[1] < gauge:
        return None
    normal = _vector(axes[2])
    return Plane(_vector(center), normal if dot(normal, _ASKEW) > 0 else scale(normal, -1.0))


class Chassis:
    """Grows in one piece: whatever is added is joined to the nearest part of what is there."""

    def __init__(self, finish: Finish, gauge: float) -> None:
        self.shapes: list[Shape] = []
        self._finish, self.gauge = finish, gauge
        self._bones: list[tuple[Vector, Vector]] = []
        self._has_open_rim = False

    def reach(self, point: Vector, finish: Finish | None = None, slimness: float = 1.0) -> None:
        """Hold one more point."""
        start = self._nearest(point)
        finish, radius = finish or self._finish, slimness * self.gauge
        if distance(start, point) > self.gauge / 10:
            if any(start == bone[1] for bone in self._bones):  # round the bend between two bars
                self.shapes.append(trim(ball(start, radius, finish)))
            self.shapes.append(tube(start, point, radius, finish))
        self._bones.append((start, point))

    def bear(self, rail: Rail) -> None:
        """Hold a rail by its ends inside a rim, or else on a bed behind it."""
        if self._has_open_rim:
            self.reach(rail.start)
            self.reach(rail.end)
            return
        gauge = rail.gauge
        start, end = (advance(p, rail.face, -1.5 * gauge) for p in (rail.start, rail.end))
        if self._bones:
            self.reach(_nearest_on((start, end), self._bones[0][0]))
        self.shapes.append(beam(start, end, rail.face, gauge, 6 * gauge, self._finish))
        self._bones.append((start, end))

    def plate(self, points: Sequence[Vector], plane: Plane, *, hollow: bool = False) -> None:
        """Hold points by a rim around them in `plane`, with spokes and a hub unless `hollow`."""
        gauge, finish, normal = self.gauge, self._finish, plane.normal
        flat = [plane.project(point) for point in points]
        corners = _outline(flat, plane, gauge)
        center = _vector(np.mean(corners, axis=0))
        rim = list(zip(corners, corners[1:] + corners[:1]))
        self.reach(self._way_in(corners, center, hollow))
        self._bones += rim
        self._has_open_rim |= hollow
        self.shapes += [beam(a, b, normal, gauge, 2 * _PAD * gauge, finish) for a, b in rim]
        self.shapes += [drum(corner, normal, _PAD * gauge, gauge, finish) for corner in corners]
        if not hollow:
            spokes = [(center, corner) for corner in corners]
            self._bones += spokes
            self.shapes += [beam(a, b, normal, gauge, 3 * gauge, finish) for a, b in spokes]
            room = min(distance(center, _nearest_on(edge, center)) for edge in rim)
            inner = [p for p in flat if distance(p, center) < room - gauge / 10]
            hub = max([room / 2] + [distance(p, center) for p in inner]) + _PAD * gauge
            self.shapes.append(drum(center, normal, hub, gauge, finish))
            self._bones += [(center, point) for point in inner]
        for below, point in zip(flat, points):
            self.reach(below, slimness=0.5)
            self.reach(point)

    def _way_in(self, corners: list[Vector], center: Vector, hollow: bool) -> Vector:
        """Where a new plate is joined to the rest."""
        if not hollow:
            return center
        return _least([(distance(corner, self._nearest(corner)), corner) for corner in corners])

    def _nearest(self, point: Vector) -> Vector:
        candidates = [_nearest_on(bone, point) for bone in self._bones] or [point]
        return _least([(distance(point, candidate), candidate) for candidate in candidates])


def _least(scored: list[tuple[float, Vector]]) -> Vector:
    """The first point whose distance is least but for rounding."""
    least = min(score for score, _ in scored)
    return next(point for score, point in scored if score < least + 1e-9)


def _nearest_on(segment: tuple[Vector, Vector], point: Vector) -> Vector:
    start, end = segment
    direction, length = unit(subtract(end, start)), distance(start, end)
    along = dot(subtract(point, start), direction)
    return end if along > length - 1e-9 else advance(start, direction, max(along, 0.0))


def _outline(points: list[Vector], plane: Plane, gauge: float) -> list[Vector]:
    """The corners of the convex hull, in order from the first of them that is listed."""
    distinct: list[Vector] = []
    for point in points:
        if all(distance(point, other) > gauge / 10 for other in distinct):
            distinct.append(point)
    from scipy.spatial import ConvexHull  # slow to import, and a model file never draws a plate

    first = unit(across(subtract(distinct[1], distinct[0]), plane.normal))
    hull = ConvexHull(np.array(distinct) @ np.array([first, cross(plane.normal, first)]).T)
    order = hull.vertices.tolist()

    def turns(at: int) -> bool:
        before, here, after = (distinct[order[(at + k) % len(order)]] for k in (-1, 0, 1))
        return norm(cross(unit(subtract(here, before)), unit(subtract(after, here)))) > 1e-9

    order = [index for at, index in enumerate(order) if turns(at)]
    start = order.index(min(order))
    return [distinct[index] for index in order[start:] + order[:start]]


def _vector(values: Array) -> Vector:
    x, y, z = values.tolist()
    return x, y, z
