"""What a search finds, as Solutions or as the slots of a batch."""

from __future__ import annotations

import math

import numpy as np

from hybrid_kinematics.geometry.vectors import TURN, Array
from hybrid_kinematics.linkage.kernels.sweep import INVERSE, LIMITS
from hybrid_kinematics.linkage.solutions.branching import CONTINUOUS, EXTRA, OWNER, PRUNE
from hybrid_kinematics.linkage.solutions.search import Found, Search
from hybrid_kinematics.linkage.solutions.stages import name_of
from hybrid_kinematics.linkage.solver import Solver
from hybrid_kinematics.linkage.structure.analysis import Linkage
from hybrid_kinematics.mechanism.design import STATE_JOINTS
from hybrid_kinematics.mechanism.outcomes import CONTINUUM, NOT_CONVERGED, SOLVED
from hybrid_kinematics.mechanism.results import (
    Configuration,
    Explained,
    Placing,
    Solutions,
    near_of,
    state_of,
)

_CHUNK = 256
_SAME = 1e-5


class Answers:
    """Inputs are rows, as `sweep` takes them."""

    def __init__(self, mechanism: Placing, linkage: Linkage, solver: Solver) -> None:
        self._mechanism, self._linkage, self._solver = mechanism, linkage, solver
        self._searches = {way: Search(linkage, solver, way == INVERSE) for way in (0, INVERSE)}

    def one(self, given: Array, name: str, seed: Configuration, options: int) -> Solutions:
        found = self._find(given, name, state_of(seed), options, 0)
        if not len(found.twigs) and options & INVERSE and options & LIMITS:
            found = self._find(given, name, state_of(seed), options, 0, prune=False)  # the reason
        states, doubt = found.twigs[:, :-EXTRA].copy(), found.doubts.get(0, "")
        if len(states):
            first = Configuration(self._mechanism, states[0], near_of(seed))
            status = CONTINUUM if doubt and found.twigs[:, CONTINUOUS].any() else SOLVED
            report = 1, len(states), status, 0, 0.0
            return Explained(first, states, len(states), report, not doubt, doubt)
        status, culprit, amount, _ = found.notes[0].tolist()
        report = 1, 0, NOT_CONVERGED if doubt else int(status), int(culprit), amount
        if doubt or amount == math.inf:
            reason = doubt or f"every solution of {name_of(self._linkage, int(culprit))} is complex"
            if self._linkage.every_branch and not doubt:
                reason += self._miss(given, state_of(seed), options)
            return Explained(seed, states, 0, report, not doubt, reason)
        return Solutions(seed, states, 0, report, True)

    def many(self, given: Array, seed: Array, options: int, slots: int, columns: slice) -> Array:
        """IK of (N, 4, 4) poses: (N, slots, columns). With no `slots` set, all are kept."""
        parts = [np.empty((0, len(seed) + EXTRA))]
        for first in range(0, len(given), _CHUNK):
            rows = given[first : first + _CHUNK].reshape(-1, 4)
            parts.append(self._find(rows, "", seed, options, first).twigs)
            parts[-1][:, OWNER] += first
        twigs = np.concatenate(parts)
        owners = twigs[:, OWNER].astype(np.intp)
        places = np.arange(len(owners)) - np.searchsorted(owners, owners)
        slots = slots or max(self._linkage.ik_branches, places.max(initial=0) + 1)
        kept, values = places < slots, twigs[:, :-EXTRA][:, columns]
        out = np.full((len(given), slots, values.shape[1]), math.nan)
        out[owners[kept], places[kept]] = values[kept]
        return out

    def _miss(self, given: Array, seed: Array, options: int) -> str:
        """Complex roots do not say by how much, so ask a search from the seed."""
        out, tolerance = np.empty((1, len(seed))), self._linkage.tolerance
        _, count, _, _, gap = self._solver.run(given, seed[None], options & INVERSE, tolerance, out)
        return "" if count else f"; a search from the seed stops {abs(gap):.4g} m short"

    def _find(
        self, rows: Array, name: str, seed: Array, options: int, first: int, prune: bool = True
    ) -> Found:
        options &= INVERSE | LIMITS
        pruning = PRUNE if prune and options == INVERSE | LIMITS else 0
        found = self._searches[options & INVERSE](rows, name, first, seed, options | pruning)
        twigs = found.twigs
        for owner in found.doubts:
            given = (
                rows[4 * owner : 4 * owner + 4] if options & INVERSE else rows[owner : owner + 1]
            )
            twigs = self._with_plain(twigs, owner, given, seed, options)
        return found._replace(twigs=twigs)

    def _with_plain(
        self, twigs: Array, owner: int, given: Array, seed: Array, options: int
    ) -> Array:
        """A search that falls short still gives what continues from the seed."""
        own, plain = twigs[twigs[:, OWNER] == owner], np.empty((1, len(seed)))
        self._solver.run(given, seed[None], options, self._linkage.tolerance, plain)
        self._solver.retry(given, seed, options, plain)
        apart = (own[:, :-EXTRA] - plain)[:, : STATE_JOINTS + len(self._linkage.actuators)]
        known = (np.abs((apart + math.pi) % TURN - math.pi) < _SAME).all(axis=1)
        if np.isnan(plain[0, 0]) or known.any() or own[:, CONTINUOUS].any():
            return twigs
        twig = np.r_[plain[0], np.zeros(EXTRA)]
        twig[OWNER] = owner
        return np.insert(twigs, np.searchsorted(twigs[:, OWNER], owner), twig, axis=0)
