"""Every solution of a linkage's FK or IK: each block's solutions, for each of those before it."""

from __future__ import annotations

import threading
from typing import NamedTuple

import numpy as np

from hybrid_kinematics.geometry.vectors import Array
from hybrid_kinematics.linkage.kernels.sweep import LIMITS
from hybrid_kinematics.linkage.kernels.tables import Scratch
from hybrid_kinematics.linkage.solutions import branching
from hybrid_kinematics.linkage.solutions.branching import CONTINUOUS, NEXT, OWNER, PARENT, RADIUS
from hybrid_kinematics.linkage.solutions.family import Family
from hybrid_kinematics.linkage.solutions.monodromy import Starts
from hybrid_kinematics.linkage.solutions.planting import plant
from hybrid_kinematics.linkage.solutions.roots import find_roots
from hybrid_kinematics.linkage.solutions.running import run
from hybrid_kinematics.linkage.solutions.stages import Opening, Plan
from hybrid_kinematics.linkage.solver import Solver
from hybrid_kinematics.linkage.structure.analysis import Linkage
from hybrid_kinematics.mechanism.design import STATE_JOINTS
from hybrid_kinematics.mechanism.inputs import bad_input
from hybrid_kinematics.mechanism.outcomes import NO_ASSEMBLY, SOLVED

MOST_SOLUTIONS = 4096
"""For one input, and at any block on the way."""
MOST_FOLLOWED = 8192
"""Paths, for one input at one block."""

_PAIRS = 2**20
"""How many pairs of paths are compared at once."""
_AGREED = 1e-9
_CONTINUUM = "{} can move with its inputs held: the solutions form a continuum"


class Found(NamedTuple):
    twigs: Array
    """By input, and then nearest the seed first."""
    notes: Array
    doubts: dict[int, str]
    """For each input that may have other solutions, why."""


class Search:
    def __init__(self, linkage: Linkage, solver: Solver, inverse: bool) -> None:
        self._linkage, self._solver, self._inverse = linkage, solver, inverse
        self._plan: Plan | None = None
        self._lock = threading.Lock()

    def __call__(self, rows: Array, name: str, first: int, seed: Array, options: int) -> Found:
        """An error calls the input `name`, or else an item of a batch, counted from `first`."""
        linkage, height = self._linkage, 4 if self._inverse else 1
        inputs, doubts = len(rows) // height, dict[int, str]()
        ends, notes = np.array([seed, linkage.home_state]), np.empty((inputs, branching.NOTE_WIDTH))
        twigs = np.empty((inputs, len(seed) + branching.EXTRA))
        count, status = run(plant, self._solver.system, rows, ends[0], options, twigs, notes)
        if status != SOLVED:
            name = name or f"item {first + count} of the batch"
            raise bad_input(name, rows[height * count :][:height].squeeze(), status)
        twigs, plan, scratch = twigs[:count], self._plan or self._prepare(), self._solver.scratch()
        for stage in plan.stages:
            if stage.opening and len(twigs):
                twigs = self._solve(stage.opening, Found(twigs, notes, doubts), scratch)
            span = stage.first, stage.stop, stage is plan.stages[-1]
            room = min(len(twigs) * 2**stage.forks, inputs * MOST_SOLUTIONS)
            stack, out = (np.empty((n, twigs.shape[1])) for n in (stage.forks + 2, room))
            arguments = span, twigs, ends, options, linkage.size, stack, out, notes, scratch
            count = run(branching.branch, self._solver.system, *arguments)
            twigs = out if count < 0 else out[:count]
            for owner in range(inputs if count < 0 else 0):
                doubts[owner] = f"there are more than {MOST_SOLUTIONS} solutions"
        self._solver.idle.append(scratch)
        for at, zero, sign in plan.strokes:
            twigs = twigs[sign * (twigs[:, at] - zero) >= 0.0]
        for owner in twigs[twigs[:, CONTINUOUS] > 0, OWNER].tolist():
            doubts.setdefault(int(owner), _CONTINUUM.format("a leg"))
        rewound = np.flatnonzero(notes[:, branching.REWOUND]).tolist() if options & LIMITS else ()
        for owner in rewound:
            doubts.setdefault(owner, "a geared actuator may fit its limits on another turn")
        order = np.lexsort((twigs[:, branching.DISTANCE], twigs[:, OWNER]))
        return Found(twigs[order], notes, doubts)

    def _prepare(self) -> Plan:
        with self._lock:
            self._plan = self._plan or Plan(self._linkage, self._inverse)
        return self._plan

    def _solve(self, opening: Opening, so_far: Found, scratch: Scratch) -> Array:
        (twigs, notes, doubts), system = so_far, self._linkage.system
        twigs[:, PARENT], twigs[:, NEXT] = np.arange(len(twigs)), 0.0
        owners = twigs[:, OWNER].astype(np.intp)
        for rule in opening.gearing.before:
            rule.apply(twigs)
        for owner in owners.tolist() if opening.doubt else ():
            doubts.setdefault(owner, opening.doubt)
        if (family := opening.family) and (starts := opening.starts):
            crowded = np.bincount(owners) * starts.points.shape[1] > MOST_FOLLOWED
            for owner in np.flatnonzero(crowded).tolist():
                doubts[owner] = f"{opening.name} would need more than {MOST_FOLLOWED} paths"
            if not len(twigs := twigs[~crowded[owners]]):
                return twigs
            unnoted = owners[np.isinf(notes[owners, branching.AMOUNT])]
            notes[unnoted, : branching.AMOUNT] = NO_ASSEMBLY, system.blocks[opening.index].first_tie
            size = max(1, _PAIRS // starts.points.shape[1] ** 2)
            parts = (twigs[k : k + size] for k in range(0, len(twigs), size))
            twigs = np.concatenate([_roots(opening, family, starts, x, doubts) for x in parts])
            for rule in opening.gearing.after:
                rule.apply(twigs)
        arguments = opening.index, twigs, self._linkage.tolerance, notes, scratch
        twigs = twigs[: run(branching.close_roots, self._solver.system, *arguments)]
        return self._without_misfits(opening.redundant, twigs) if opening.redundant else twigs

    def _without_misfits(self, actuators: list[int], twigs: Array) -> Array:
        """Values that close exactly carry no noise, so what only nearly closes is not theirs."""
        system = self._linkage.system
        fitted = twigs[:, [system.nodes[system.drives[j].node].at for j in actuators]]
        exact = np.abs(fitted - twigs[:, STATE_JOINTS:][:, actuators]).max(axis=1) < _AGREED
        return np.asarray(twigs[exact | ~np.isin(twigs[:, PARENT], twigs[exact, PARENT])])


def _roots(
    opening: Opening, family: Family, starts: Starts, twigs: Array, doubts: dict[int, str]
) -> Array:
    roots = find_roots(family, starts, family.settings(twigs), opening.nearly_real)
    grown = twigs[roots.owners]
    family.write(roots.points, grown)
    grown[:, RADIUS] = np.maximum(grown[:, RADIUS], 20 * roots.errors * ~roots.on_continuum)
    if roots.certain.all():
        return grown
    seeds, continuum = twigs[~roots.certain], roots.continuum[~roots.certain]
    for owner, moves in zip(seeds[:, OWNER].tolist(), continuum):
        doubt = _CONTINUUM if moves else "a path to a solution of {} was lost"
        doubts.setdefault(int(owner), doubt.format(opening.name))
    # The seed is a start too. Of those marked in NEXT, only the first that closes is kept.
    grown[:, NEXT], seeds[:, NEXT] = roots.on_continuum, continuum
    grown = np.concatenate([grown[~roots.on_continuum], seeds, grown[roots.on_continuum]])
    grown[:, CONTINUOUS] += grown[:, NEXT]
    return np.asarray(grown[np.argsort(grown[:, PARENT], kind="stable")])
