"""Refusing measurements that cannot be this robot's, with the likely cause."""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import combinations

import numpy as np
from numpy.typing import ArrayLike

from hybrid_kinematics.analysis.calibration.comparing import Comparison, Gauge
from hybrid_kinematics.analysis.calibration.estimating import Estimate, Mask
from hybrid_kinematics.analysis.calibration.registering import (
    BETTER,
    NEAR,
    register,
    spread_of,
    typical,
)
from hybrid_kinematics.dimensions.interface import ZEROS
from hybrid_kinematics.errors import InputError
from hybrid_kinematics.geometry.vectors import Array
from hybrid_kinematics.mechanism.design import Design

_SPARE = 1.8  # measured numbers for each unknown: enough to hold some out, and to see the noise
_MOST_OUTLIERS = 0.25
_MOST_CHANGE = 0.25


def check_count(places: int, unknowns: int, width: int) -> None:
    needed = max(math.ceil(_SPARE * unknowns / width), 5)
    if places < needed:
        raise InputError(
            f"{places} different poses are too few: such measurements show {unknowns} dimensions "
            f"of this robot, which takes at least {needed}, and {3 * needed} are better; "
            f"`--suggest {3 * needed}` chooses them"
        )


def check_share(good: Mask, lines: ArrayLike, fault: str) -> None:
    if 1 - good.mean() > _MOST_OUTLIERS:
        some = ", ".join(map(str, np.asarray(lines)[~good][:5]))
        raise InputError(
            f"{fault} {(~good).sum()} of the {len(good)} rows, such as those on lines {some}; "
            "check the units, the joints' 'zero' and 'reversed', and that the device stood still"
        )


def check_fit(comparison: Comparison, estimate: Estimate, after: Array, spread: float) -> None:
    changes = np.abs(estimate.changes) * [x.order != ZEROS for x in comparison.unknowns]
    miss, largest = typical(after), int(changes[:-12].argmax())
    unknown, change = comparison.unknowns[largest], changes[largest]
    advice = "check the columns' names and units, and that the robot file is roughly right"
    if not miss < spread / 10:
        raise InputError(
            f"the measurements do not fit this robot: the best fit misses by "
            f"{miss / max(spread, 1e-9):.0%} of the distance between the poses; {advice}"
        )
    if change > _MOST_CHANGE:
        amount = f"{change * comparison.units[largest]:.3g} {'rad' if unknown.angular else 'm'}"
        raise InputError(f"the measurements would move {unknown.name} by {amount}; {advice}")


def check_ranges(design: Design, joints: Array, gauge: Gauge) -> None:
    """Refuse a column that is in another unit, or counts from elsewhere."""
    for actuator, values in zip(design.actuators, joints.T):
        room = 0.1 * min(actuator.upper - actuator.lower, 3 if actuator.revolute else design.size)
        lower, upper = actuator.lower - room, actuator.upper + room
        if np.mean((values < lower) | (values > upper)) > 0.25:
            si, usual = ("rad", "deg") if actuator.revolute else ("m", "mm")
            raise InputError(
                f"{actuator.name} runs from {values.min():.4g} to {values.max():.4g} {si}, but its "
                f"limits are {actuator.lower:.4g} and {actuator.upper:.4g}; give its column a "
                f"unit, as in '{actuator.name} ({usual})', or the joint its 'zero' and 'reversed'"
            )
    if gauge.positions is not None:
        reach = np.median(np.linalg.norm(gauge.positions - np.median(gauge.positions, 0), axis=1))
        travel = np.ptp(joints[:, ~design.revolute], axis=0).sum() / design.size
        if reach > 3 * (1 + travel):
            raise InputError(
                f"the positions lie {reach * design.size:.4g} m about their middle, which is more "
                "than this robot moves; give their columns a unit, as in 'x (mm)'"
            )


def check_columns(comparison: Comparison, joints: Array, poses: Array) -> None:
    """Refuse a table that agrees far better with two actuators swapped, or one reversed."""
    gauge = comparison.gauge
    miss = typical(gauge.misses(comparison.base @ poses @ comparison.tool))
    if miss < spread_of(poses, gauge) / 10:
        return
    miss = _least_miss(poses, gauge)
    rig, tried = comparison.rig(comparison.nominal), []
    for mistake, mended in _mistakes(comparison.design, joints):
        stances, closed = rig.assemble(mended)
        poses = np.where(closed[:, None, None], stances.frames[rig.tool], np.nan)
        tried.append((_aligned(poses, gauge), mistake, poses))
    _, mistake, poses = min(tried, key=lambda each: each[0])
    if BETTER * max(_least_miss(poses, gauge), NEAR / BETTER) < miss:
        raise InputError(mistake)


def _least_miss(poses: Array, gauge: Gauge) -> float:
    base, tool = register(poses, gauge, better=1.0)
    return typical(gauge.misses(base @ poses @ tool))


def _aligned(poses: Array, gauge: Gauge) -> float:
    """The typical miss, in the robot's base or after the best turn and shift of the positions."""
    plain, good = typical(gauge.misses(poses)), np.isfinite(poses[:, 0, 0])
    if gauge.positions is None or not np.isfinite(plain):
        return plain
    ours, theirs = (x[good] - x[good].mean(axis=0) for x in (poses[:, :3, 3], gauge.positions))
    left, _, right = np.linalg.svd(ours.T @ theirs)
    left[:, 2] *= np.linalg.det(left @ right)
    return min(plain, 2 * typical(ours @ left @ right - theirs))


def _mistakes(design: Design, joints: Array) -> Iterator[tuple[str, Array]]:
    names = design.joint_names
    for i, k in combinations(range(len(names)), 2):
        if design.revolute[i] == design.revolute[k]:
            swapped = joints.copy()
            swapped[:, [i, k]] = joints[:, [k, i]]
            yield f"the columns of {names[i]} and {names[k]} seem to be swapped", swapped
    for i, name in enumerate(names):
        flipped = joints * np.where(np.arange(len(names)) == i, -1, 1)
        yield f"{name} seems to count the other way; give the joint 'reversed'", flipped
