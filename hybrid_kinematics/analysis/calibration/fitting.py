"""From measurements to a calibration."""

from __future__ import annotations

import math
from itertools import compress
from typing import Literal, NamedTuple, get_args

import numpy as np
from numpy.typing import ArrayLike

from hybrid_kinematics.analysis.calibration import checking, registering
from hybrid_kinematics.analysis.calibration.comparing import (
    POSITION,
    TURN,
    Comparison,
    Gauge,
    Linear,
)
from hybrid_kinematics.analysis.calibration.estimating import (
    FAINT,
    Estimate,
    Mask,
    Problem,
    identifiable,
    rank,
)
from hybrid_kinematics.analysis.calibration.fitted_file import fitted_files
from hybrid_kinematics.analysis.calibration.measurements import Measurements
from hybrid_kinematics.analysis.calibration.results import Calibration, Change, Errors
from hybrid_kinematics.dimensions.interface import COSTLY
from hybrid_kinematics.errors import FileError, InputError
from hybrid_kinematics.geometry.vectors import Array
from hybrid_kinematics.robot import Robot

TOLERANCE = 2e-3
"""In sizes and radians: how far off a built machine's dimensions are taken to be, at least."""
Frames = Literal["auto", "robot", "measured"]


class _Fit(NamedTuple):
    estimate: Estimate
    chosen: Mask
    before: Array
    after: Array
    reasons: list[str]
    doubt: float


def calibrate(robot: Robot, measured: Measurements, frames: Frames = "auto") -> Calibration:
    """Fit the robot's dimensions and zeros. Raises InputError if the data cannot be its own.

    With `frames="measured"`, the device's frame becomes the base and its target the tool. With
    "robot", both are fitted but kept out of the robot. "auto" keeps out those that are far off.
    """
    design, joints = robot.design, measured.joints
    if frames not in get_args(Frames):
        raise InputError(f"frames is one of {', '.join(get_args(Frames))}, not {frames!r}")
    if joints.shape[1] != len(design.actuators):
        raise InputError(f"give a value for each of {', '.join(design.joint_names)} in each row")
    gauge = Gauge(measured.poses, design.size)
    checking.check_ranges(design, joints, gauge)
    comparison = Comparison(robot, gauge)
    poses = comparison.poses(comparison.nominal, joints)
    comparison.base, comparison.tool = found = registering.register(poses, gauge)
    comparison.reseat(joints)
    apart = np.array([frames == "robot" or (x != np.eye(4)).any() for x in found])
    fit = _fit(comparison, joints, poses, apart, measured.lines)

    # A wrong zero, say, looks like a tilted base until it has been fitted.
    far = [registering.is_far(x, design.size) for x in comparison.frames(fit.estimate.changes)]
    if frames != "robot" and (apart & ~np.array(far)).any():
        apart &= far
        comparison.base, comparison.tool = np.where(apart[:, None, None], found, np.eye(4))
        fit = _fit(comparison, joints, poses, apart, measured.lines)

    estimate, size, kinds, units = fit.estimate, design.size, comparison.kinds, comparison.units
    before, after = (
        Errors(size * _norms(x, kinds == POSITION), _norms(x, kinds == TURN))
        for x in (fit.before, fit.after)
    )
    listed = np.r_[np.ones(len(units) - 12, bool), np.repeat(~apart, 6)]
    names, angular, _ = zip(*comparison.unknowns)
    amounts = (estimate.changes * units).tolist(), (estimate.deviations * units).tolist()
    left = dict(compress(zip(names, fit.reasons), listed & ~fit.chosen))
    separate = apart & (frames != "measured")
    device, target = (
        _in_metres(x, size) if is_separate else None
        for x, is_separate in zip(comparison.frames(estimate.changes), separate)
    )
    return Calibration(
        changes=tuple(compress(map(Change, names, *amounts, angular), listed & fit.chosen)),
        left_alone=left | comparison.dimensions.fixed,
        lines=measured.lines,
        kept=estimate.kept,
        before=before,
        after=after,
        doubt=size * fit.doubt,
        device=device,
        target=target,
        files=fitted_files(robot, comparison, estimate, separate, joints[estimate.kept]),
    )


def _fit(
    comparison: Comparison, joints: Array, poses: Array, apart: Mask, lines: ArrayLike
) -> _Fit:
    """Fit everything, to learn the noise; and then only what stands out of it."""
    nominal, orders = comparison.nominal, np.array([x.order for x in comparison.unknowns])
    orders[-12:][np.repeat(apart, 6)] = -1
    elsewhere = comparison.sample(100, 0.7)
    slopes, widely = np.split(comparison.nominal_slopes(np.r_[joints, elsewhere]), [len(joints)])
    places = np.unique(np.round(joints, 5), axis=0, return_inverse=True)[1].ravel()
    checking.check_count(int(places.max()) + 1, rank(np.r_[slopes, widely]), len(comparison.kinds))
    checking.check_columns(comparison, joints, poses)
    start = Linear(nominal, comparison.residuals(nominal, joints), slopes)
    checking.check_share(
        np.isfinite(start.residuals[:, 0]), lines, "the robot does not assemble at"
    )

    tolerance = max(TOLERANCE, registering.typical(start.residuals) / 2)
    _, rough = _settled(comparison, joints, start, np.ones(len(nominal), bool), tolerance, None)
    effects = (slopes[rough.kept] / rough.noise[:, None]).reshape(-1, len(nominal))
    chosen = identifiable(effects * tolerance, orders, effects @ rough.changes)
    problem, estimate = _settled(comparison, joints, start, chosen, tolerance, rough)
    after = problem.held_out(estimate, places)
    checking.check_fit(comparison, estimate, after, registering.spread_of(poses, comparison.gauge))
    # Errors that the model lacks have long tails; a device that was moved leaves a second crowd.
    astray = ~(np.linalg.norm(after / estimate.noise, axis=1) < 30)
    checking.check_share(estimate.kept | ~astray, lines, "no one robot explains")
    doubt = _doubt(effects, tolerance, widely[:, comparison.kinds == POSITION])
    return _Fit(
        estimate,
        chosen,
        start.residuals,
        after,
        _reasons(np.r_[slopes, widely], chosen, orders),
        doubt,
    )


def _settled(
    comparison: Comparison,
    joints: Array,
    linear: Linear,
    chosen: Mask,
    tolerance: float,
    guess: Estimate | None,
) -> tuple[Problem, Estimate]:
    """Linearise and solve, until a step moves no row by as much as its noise."""
    for turn in range(15 if guess else 8):
        problem = Problem(linear, chosen, comparison.kinds, 3 * tolerance)
        # Until the steps are short, the linearisation's own error hides small blunders.
        estimate = problem.estimate(guess if guess and turn else None)
        step = estimate.changes - linear.changes
        if np.abs(linear.slopes[estimate.kept] @ step / estimate.noise).max() < 0.5:
            break
        changes, residuals = _stepped(comparison, joints, linear, estimate)
        if changes is linear.changes:
            return problem, estimate._replace(changes=changes)
        linear = Linear(changes, residuals, comparison.slopes(changes, joints, chosen))
        guess = guess and estimate
    return problem, estimate


def _stepped(
    comparison: Comparison, joints: Array, linear: Linear, estimate: Estimate
) -> tuple[Array, Array]:
    def cost(residuals: Array) -> float:
        squares = ((residuals / estimate.noise)[estimate.kept] ** 2).sum(axis=1)
        return float(np.sqrt(np.nan_to_num(squares, nan=1e12)).sum())

    refusal = None
    for share in (1.0, 0.5, 0.2, 0.05):
        changes = linear.changes + share * (estimate.changes - linear.changes)
        try:
            residuals = comparison.residuals(changes, joints)
        except FileError as error:
            refusal = str(error).partition(":1: ")[2]
            continue
        if cost(residuals) < 1.05 * cost(linear.residuals):
            return changes, residuals
    if refusal:
        raise InputError(f"the measurements lead to a robot file that is refused: {refusal}")
    return linear.changes, linear.residuals


def _reasons(widely: Array, chosen: Mask, orders: Array) -> list[str]:
    effects = widely.reshape(-1, len(chosen))
    basis = np.linalg.qr(effects[:, chosen])[0]
    whole, own = (
        np.linalg.norm(x, axis=0) for x in (effects, effects - basis @ (basis.T @ effects))
    )
    tests = {
        "no effect on what was measured": whole < FAINT * whole.max(),
        "the same effect as others that were fitted": own < FAINT * whole.max(),
        "not clearly off, and a change would end the closed form of IK": orders == COSTLY,
    }
    return np.select(list(tests.values()), list(tests), "too faint in these measurements").tolist()


def _doubt(effects: Array, tolerance: float, widely: Array) -> float:
    """The root-mean-square error of position that the noise and the unknowns leave elsewhere."""
    if not widely.size:
        return math.nan
    triangle = np.linalg.qr(np.vstack([effects, np.eye(effects.shape[1]) / tolerance]), mode="r")
    return float(np.sqrt(((widely @ np.linalg.inv(triangle)) ** 2).sum() / len(widely)))


def _norms(residuals: Array, columns: Mask) -> Array:
    return np.linalg.norm(residuals[:, columns], axis=1) + (0.0 if columns.any() else np.nan)


def _in_metres(pose: Array, size: float) -> Array:
    return np.vstack([pose[:3] * (1, 1, 1, size), pose[3]])
