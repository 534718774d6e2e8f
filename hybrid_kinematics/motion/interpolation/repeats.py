"""Waypoints that nearly repeat. Left alone, the tiny step between them would steer the spline."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from hybrid_kinematics.motion.interpolation import curves, splines
from hybrid_kinematics.motion.interpolation.curves import SAME_POINT, Curve, Mask
from hybrid_kinematics.motion.paths.poses import Array

NEGLIGIBLE = 2e-5
"""In radians or robot sizes. Among much longer steps, points this near count as one."""
_SMALL = 0.1
"""A huddle of points spans less than this share of the steps into it and out of it."""
_SWING = 0.2
"""A spline leaves a step's chord by about this share of it, for each radian of slope."""


def distinct(points: Array, scale: Array) -> Mask:
    """Which points stay, once each negligible huddle is one point. The two ends always do."""
    return _leaders(len(points), _huddles(points / scale, NEGLIGIBLE))


def untimed_spline(edges: Array, points: Array, scale: Array) -> Curve:
    """Through every point. A huddle is entered and left as one point in its place would be."""
    huddles = list(_huddles(points / scale, np.inf))
    slopes = np.full_like(points, np.nan)
    if huddles:
        kept = _leaders(len(points), iter(huddles))
        free = splines.spline_slopes(edges, points, slopes)
        coarse = splines.spline_slopes(edges[kept], points[kept], slopes[kept])
        places, steps = np.cumsum(kept) - 1, np.r_[0.0, np.diff(edges), 0.0]
        for first, last in huddles:
            wanted = coarse[places[last]]
            span = np.linalg.norm((points[first : last + 1] - points[first]) / scale, axis=1).max()
            for end, step in ((first, steps[first]), (last, steps[last + 1])):
                if _SWING * step * np.linalg.norm((free[end] - wanted) / scale) > span:
                    slopes[end] = wanted
    return curves.spline(edges, points, slopes)


def timed_spline(times: Array, points: Array, scale: Array) -> Curve:
    """From rest to rest, and at rest wherever a point is repeated, exactly or nearly."""
    stutters = (
        (first, last)
        for first, last in _huddles(times[:, None], np.inf)
        if SAME_POINT < np.ptp(points[first : last + 1] / scale, axis=0).max() <= NEGLIGIBLE
    )
    kept = _leaders(len(times), stutters)
    times, points = times[kept], points[kept]
    steps = np.linalg.norm(np.diff(points, axis=0) / scale, axis=1)
    repeated = np.abs(np.diff(points, axis=0)).max(axis=1) <= SAME_POINT

    def resting(still: Mask) -> Array:
        at_rest = np.r_[True, still[:-1] | still[1:], True]
        return np.where(at_rest[:, None], np.zeros_like(points), np.nan)

    speeds = np.linalg.norm(splines.spline_slopes(times, points, resting(repeated)) / scale, axis=1)
    swings = _SWING * np.diff(times) * np.maximum(speeds[:-1], speeds[1:])
    # Two samples on either side of a turning point are near each other too, without any rest.
    chords = np.pad(np.diff(points, axis=0) / scale / np.diff(times)[:, None], ((1, 1), (0, 0)))
    before, after = chords[:-2], chords[2:]
    turning = np.linalg.norm(before + after, axis=1) < np.linalg.norm(before - after, axis=1) / 2
    nearly = swings > np.where(turning, 20, 2) * steps + NEGLIGIBLE
    return curves.spline(times, points, resting(repeated | nearly))


def _leaders(count: int, huddles: Iterator[tuple[int, int]]) -> Mask:
    kept = np.ones(count, dtype=bool)
    for first, last in huddles:
        kept[first : last + 1] = False
        kept[last if last == count - 1 else first] = True
    return kept


def _huddles(points: Array, widest: float) -> Iterator[tuple[int, int]]:
    """The first and last index of each run of points that lie close, for the steps around them."""
    steps = np.linalg.norm(np.diff(points, axis=0), axis=1)
    into, out = np.r_[steps.max(initial=0.0), steps], np.r_[steps, np.inf]
    reaches, last = np.minimum(_SMALL * into, widest), -1
    for first in np.flatnonzero(steps < reaches[:-1]).tolist():
        if first <= last:
            continue
        count = 8
        while True:
            away = np.linalg.norm(points[first : first + count] - points[first], axis=1)
            spans = np.maximum.accumulate(away)
            if spans[-1] >= reaches[first] or len(spans) < count:
                break
            count *= 4
        ends = np.flatnonzero(
            spans < np.minimum(reaches[first], _SMALL * out[first:][: len(spans)])
        )
        if len(ends) and 0 < ends[-1] < len(points) - 1:
            last = first + int(ends[-1])
            yield first, last
