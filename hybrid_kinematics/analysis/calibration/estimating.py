"""The statistics of one linearised problem: noise, outliers, and which unknowns the data show."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import least_squares
from scipy.special import fdtri

from hybrid_kinematics.analysis.calibration.comparing import Linear
from hybrid_kinematics.dimensions.interface import COSTLY
from hybrid_kinematics.geometry.vectors import Array

Mask = NDArray[np.bool_]

FAINT = 1e-4
"""Of the strongest effect: less than this is rounding."""
_LEAST_NOISE = 1e-7
_FALSE_ALARM = 1e-3  # the chance that a table without blunders has an outlier named
_SIGNIFICANT = 4.0
_FOLDS = 5


class Estimate(NamedTuple):
    changes: Array
    deviations: Array
    noise: Array
    """The standard deviation of each column of the residuals."""
    kept: Mask
    """The rows that are no outliers."""


class Problem:
    """Least squares on the `chosen` unknowns. Each is held softly, to within `spread` of zero."""

    def __init__(
        self, linear: Linear, chosen: Mask, kinds: NDArray[np.int_], spread: float
    ) -> None:
        self._usable: Mask = np.asarray(np.isfinite(linear.residuals).all(axis=1))
        self._at_zero = np.nan_to_num(linear.residuals) - linear.slopes @ linear.changes
        self._slopes, self._start = linear.slopes[:, :, chosen], linear.changes[chosen]
        self._chosen, self._same = chosen, kinds[:, None] == kinds
        self._prior = np.eye(chosen.sum()) / spread

    def estimate(self, guess: Estimate | None = None) -> Estimate:
        """Outliers are the rows that a fit of the others cannot explain, by an F test."""
        noise, kept = (guess.noise, guess.kept & self._usable) if guess else self._robust_start()
        width = len(noise)
        for turn in range(60):
            values, covariance = self._solve(kept, noise)
            misses = (self._at_zero + self._slopes @ values) / noise
            slopes = self._slopes / noise[:, None]
            leverage = slopes @ covariance @ slopes.swapaxes(1, 2)
            freedom = np.maximum((1 - np.einsum("nkk->nk", leverage[kept])).sum(axis=0), 1e-3)
            squares = (misses[kept] ** 2).sum(axis=0)
            before, noise = (
                noise,
                _floored(noise * np.sqrt(self._same @ squares / (self._same @ freedom))),
            )
            if np.abs(noise / before - 1).max() > 0.05 and turn < 59:
                continue
            spread = (1 + 1e-9) * np.eye(width) + np.where(kept, -1, 1)[:, None, None] * leverage
            own = (misses * np.linalg.solve(spread, misses[..., None])[..., 0]).sum(axis=1)
            rest = np.maximum(freedom.sum() - width * kept, 1.0)
            # Where the noise is at its floor, the misses are rounding, and none is an outlier.
            others = np.maximum(max(squares.sum(), freedom.sum()) - own * kept, 1e-9) / rest
            excess = own / width / others / fdtri(width, rest, 1 - _FALSE_ALARM / len(kept))
            worst = excess[kept].max()
            judged = kept & (excess < worst / 1.5) if worst > 1 else (excess <= 1) & self._usable
            if (judged == kept).all() or 2 * judged.sum() < len(kept):
                break
            kept = judged
        changes, deviations = np.zeros((2, len(self._chosen)))
        changes[self._chosen], deviations[self._chosen] = values, np.sqrt(np.diag(covariance))
        return Estimate(changes, deviations, noise, kept)

    def held_out(self, estimate: Estimate, places: NDArray[np.intp]) -> Array:
        """Each row's residuals, from a fit without the fifth of the `places` that it is in."""
        folds = np.random.default_rng(0).permutation(places.max() + 1)[places] % _FOLDS
        found = np.empty_like(self._at_zero)
        for fold in range(_FOLDS):
            values, _ = self._solve(estimate.kept & (folds != fold), estimate.noise)
            found[folds == fold] = (self._at_zero + self._slopes @ values)[folds == fold]
        return np.where(self._usable[:, None], found, np.nan)

    def _weighted(self, rows: Mask, noise: Array) -> tuple[Array, Array]:
        slopes = (self._slopes[rows] / noise[:, None]).reshape(rows.sum() * len(noise), -1)
        at_zero = (self._at_zero[rows] / noise).ravel()
        return np.vstack([slopes, self._prior]), np.r_[at_zero, np.zeros(len(self._prior))]

    def _solve(self, rows: Mask, noise: Array) -> tuple[Array, Array]:
        slopes, at_zero = self._weighted(rows, noise)
        triangle = np.asarray(np.linalg.qr(np.c_[slopes, at_zero], mode="r"))[: slopes.shape[1]]
        root = np.linalg.inv(triangle[:, :-1])
        return -root @ triangle[:, -1], root @ root.T

    def _robust_start(self) -> tuple[Array, Mask]:
        """A convex loss finds the crowd, and one that falls off again lets go of the blunders."""
        values, usable = self._start, self._usable
        fitted = min(rank(self._slopes[usable]) / self._at_zero[usable].size, 0.7)
        for loss in ("soft_l1", "soft_l1", "soft_l1", "cauchy", None):
            misses = np.abs(self._at_zero + self._slopes @ values)
            # As many residuals as there are unknowns can be made zero, so they do not count.
            typical = [np.quantile(misses[usable][:, x], (1 + fitted) / 2) for x in self._same]
            noise = _floored(1.5 * np.array(typical))
            if loss and len(values):
                a, b = self._weighted(usable, noise)
                line, slope = (lambda x, a, b: a @ x + b), (lambda x, a, b: a)
                settings = {
                    "loss": loss,
                    "f_scale": 0.5,
                    "x_scale": "jac",
                    "ftol": 1e-3,
                    "max_nfev": 15,
                }
                values = least_squares(line, values, slope, args=(a, b), **settings).x
        worst = (misses / noise).max(axis=1)
        return noise, usable & (worst <= max(4.0, np.quantile(worst[usable], 0.7)))


def _floored(noise: Array) -> Array:
    return np.maximum(noise, max(_LEAST_NOISE, noise.max() / 100))


def rank(slopes: Array) -> int:
    if not slopes.size:
        return 0
    sizes = np.linalg.norm(slopes, axis=(1, 2), keepdims=True)
    slopes = slopes / np.maximum(sizes, 1e-9)  # or one row near a singularity would drown the rest
    strengths = np.linalg.svd(slopes.reshape(-1, slopes.shape[-1]), compute_uv=False)
    return int((strengths > FAINT * strengths[0]).sum())


def identifiable(effects: Array, orders: NDArray[np.int_], seen: Array) -> Mask:
    """QR with column pivoting, one order after another.

    `effects` are in units of the noise, for a likely error of each unknown. One is taken if it
    still stands out of the noise once those before it have been. A costly one must also explain
    some of what was `seen`.
    """
    rest, chosen = effects.copy(), np.zeros(len(orders), bool)
    least = max(1.0, FAINT / 3 * np.linalg.norm(effects, axis=0).max())
    earlier = 1 - 1e-5 * np.arange(len(orders))  # settles ties
    for order in np.unique(orders):
        while True:
            norms = np.linalg.norm(rest, axis=0)
            merits, is_open = norms * earlier, (orders == order) & (norms > least)
            if order == COSTLY:
                merits = np.abs(seen @ rest) / np.maximum(norms, least)
                is_open &= merits > _SIGNIFICANT
            if not is_open.any():
                break
            best = int(np.argmax(merits * is_open))
            way, chosen[best] = rest[:, best] / norms[best], True
            rest -= np.outer(way, way @ rest)
    return chosen
