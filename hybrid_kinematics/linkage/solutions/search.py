"""Every solution of a linkage's FK or IK: each block's solutions, for each of those before it."""

from __future__ import annotations

import math
import threading
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from hybrid_kinematics.geometry.frames import rotate
from hybrid_kinematics.geometry.vectors import Array, dot
from hybrid_kinematics.linkage.kernels.sweep import LIMITS
from hybrid_kinematics.linkage.kernels.tables import (
    CRANK,
    DISTANCE,
    FREE,
    NEWTON,
    SLIDER,
    Block,
    Scratch,
)
from hybrid_kinematics.linkage.solutions import branching, monodromy
from hybrid_kinematics.linkage.solutions.branching import CONTINUOUS, NEXT, OWNER, PARENT, RADIUS
from hybrid_kinematics.linkage.solutions.circuits import Circuits
from hybrid_kinematics.linkage.solutions.family import Family
from hybrid_kinematics.linkage.solutions.gearing import Gearing
from hybrid_kinematics.linkage.solutions.planting import plant
from hybrid_kinematics.linkage.solutions.roots import find_roots
from hybrid_kinematics.linkage.solutions.running import run
from hybrid_kinematics.linkage.solver import Solver
from hybrid_kinematics.linkage.structure.analysis import Linkage
from hybrid_kinematics.mechanism.inputs import bad_input
from hybrid_kinematics.mechanism.outcomes import NO_ASSEMBLY, SOLVED

MOST_SOLUTIONS = 4096
"""For one input, and at any block on the way."""

_PAIRS = 2**20
"""How many pairs of paths are compared at once."""
_CONTINUUM = "{} can move with its inputs held: the solutions form a continuum"


class Found(NamedTuple):
    twigs: Array
    """By input, and then nearest the seed first."""
    notes: Array
    doubts: dict[int, str]
    """For each input that may have other solutions, why."""


@dataclass
class _Stage:
    """A block without a closed form, if there is one, and then the blocks that have one."""

    first: int
    stop: int
    name: str = ""
    gearing: Gearing | None = None
    family: Family | None = None
    starts: monodromy.Starts | None = None
    nearly_real: float = 1e-4
    doubt: str = ""
    """Why the block is only solved from the seed."""
    forks: list[int] = field(default_factory=list)


def name_of(linkage: Linkage, tie: int) -> str:
    """Of the block that starts with this tie."""
    name = linkage.tie_names[tie]
    return "the chain to the tool" if name == "the tool" else f"the loop at {name}"


class Search:
    def __init__(self, linkage: Linkage, solver: Solver, inverse: bool) -> None:
        self._linkage, self._solver, self._inverse = linkage, solver, inverse
        self._stages: list[_Stage] = []
        self._lock = threading.Lock()
        self._strokes = _strokes(linkage) if linkage.of_modules else []

    def __call__(self, rows: Array, name: str, first: int, seed: Array, options: int) -> Found:
        """An error calls the input `name`, or else an item of a batch, counted from `first`."""
        linkage, system, height = self._linkage, self._solver.system, 4 if self._inverse else 1
        inputs, doubts = len(rows) // height, dict[int, str]()
        ends, notes = np.array([seed, linkage.home_state]), np.empty((inputs, branching.NOTE_WIDTH))
        twigs = np.empty((inputs, len(seed) + branching.EXTRA))
        count, status = run(plant, system, rows, ends[0], options, twigs, notes)
        if status != SOLVED:
            name = name or f"item {first + count} of the batch"
            raise bad_input(name, rows[height * count :][:height].squeeze(), status)
        twigs, stages, scratch = (
            twigs[:count],
            self._stages or self.prepare(),
            self._solver.scratch(),
        )
        for stage in stages:
            if stage.gearing and len(twigs):
                twigs = self._solve(stage, stage.gearing, twigs, notes, doubts, scratch)
            span = stage.first, stage.stop, stage is stages[-1]
            room = min(len(twigs) * 2 ** len(stage.forks), inputs * MOST_SOLUTIONS)
            stack, out = (np.empty((n, twigs.shape[1])) for n in (len(stage.forks) + 2, room))
            arguments = span, twigs, ends, options, linkage.size, stack, out, notes, scratch
            count = run(branching.branch, system, *arguments)
            twigs = out if count < 0 else out[:count]
            for owner in range(inputs if count < 0 else 0):
                doubts[owner] = f"there are more than {MOST_SOLUTIONS} solutions"
        self._solver.idle.append(scratch)
        for at, zero, sign in self._strokes:
            twigs = twigs[sign * (twigs[:, at] - zero) >= 0.0]
        for owner in twigs[twigs[:, CONTINUOUS] > 0, OWNER].tolist():
            doubts.setdefault(int(owner), _CONTINUUM.format("a leg"))
        for owner in (
            np.flatnonzero(notes[:, branching.REWOUND]).tolist() if options & LIMITS else ()
        ):
            doubts.setdefault(owner, "a geared actuator may fit its limits on another turn")
        return Found(
            twigs[np.lexsort((twigs[:, branching.DISTANCE], twigs[:, OWNER]))], notes, doubts
        )

    def _solve(
        self,
        stage: _Stage,
        gearing: Gearing,
        twigs: Array,
        notes: Array,
        doubts: dict[int, str],
        scratch: Scratch,
    ) -> Array:
        twigs[:, PARENT], twigs[:, NEXT] = np.arange(len(twigs)), 0.0
        for rule in gearing.before:
            rule.apply(twigs)
        for owner in twigs[:, OWNER].tolist() if stage.doubt else ():
            doubts.setdefault(int(owner), stage.doubt)
        if stage.family and stage.starts:
            size = max(1, _PAIRS // stage.starts.points.shape[1] ** 2)
            parts = [twigs[k : k + size] for k in range(0, len(twigs), size)]
            first_tie = self._linkage.system.blocks[stage.first - 1].first_tie
            owners = twigs[:, OWNER].astype(np.intp)
            unnoted = owners[np.isinf(notes[owners, branching.AMOUNT])]
            notes[unnoted, : branching.AMOUNT] = NO_ASSEMBLY, first_tie
            twigs = np.concatenate(
                [_roots(stage, stage.family, stage.starts, x, doubts) for x in parts]
            )
            for rule in gearing.after:
                rule.apply(twigs)
        arguments = stage.first - 1, twigs, self._linkage.tolerance, notes, scratch
        return twigs[: run(branching.close_roots, self._solver.system, *arguments)]

    def prepare(self) -> list[_Stage]:
        system = self._linkage.system
        program = system.headers[0].ik if self._inverse else system.headers[0].fk
        with self._lock:
            if not self._stages:
                stages, wound = [_Stage(program.first_block, program.first_block)], set[int]()
                for index in range(program.first_block, program.stop_block - 1):
                    block = system.blocks[index]
                    if block.form == NEWTON:
                        stages.append(self._stage(index, block, wound))
                    elif block.form in (CRANK, SLIDER):
                        stages[-1].forks.append(index)
                        wound |= (
                            {system.locals[block.first_local].node}
                            if block.form == CRANK
                            else set()
                        )
                    stages[-1].stop = index + 1
                self._stages = [s for s in stages if s.gearing or s.stop > s.first]
        return self._stages

    def _stage(self, index: int, block: Block, wound: set[int]) -> _Stage:
        linkage, gearing = self._linkage, Gearing(self._linkage.system, block, wound)
        name = name_of(linkage, block.first_tie)
        stage = _Stage(index + 1, index + 1, name, gearing)
        ties = linkage.system.ties[block.first_tie : block.stop_tie]
        strokes = {gearing.root(tie.first)[0] for tie in ties if tie.kind == DISTANCE}
        if not gearing.algebraic:
            stage.doubt = f"a gearing at {name} is not a small whole ratio, so whole turns matter"
        if strokes & gearing.unknown:
            stage.doubt = f"a strut's stroke at {name} is tied to other unknowns"
        elif gearing.unknown and gearing.solvable:
            circuits = Circuits(linkage.system, block, gearing)
            family = Family(linkage, circuits, self._is_tight(circuits))
            subject = f"{linkage.name}, {'IK' if self._inverse else 'FK'} of {name}"
            starts = monodromy.starts_of(family, subject) if family.firmness > 1e-6 else None
            if starts and starts.verdict == monodromy.WHOLE:
                stage.family, stage.starts = family, starts
                # Equations that are left out may be met better at a point that is not quite real.
                stage.nearly_real = 0.2 if block.rows > block.unknowns else stage.nearly_real
            elif starts and starts.verdict == monodromy.TOO_MANY:
                stage.doubt = f"{name} has more than {monodromy.MOST_PATHS} complex solutions"
            else:
                stage.doubt = f"the complex solutions of {name} could not be counted"
        return stage

    def _is_tight(self, circuits: Circuits) -> bool:
        """A module's type rules out its other ways of moving, such as a delta's with a tilt."""
        samples = self._linkage.samples
        turns = (samples[:, at : at + 9] for kind, at, *_ in circuits.coordinates if kind == FREE)
        translates = any(np.ptp(turn, axis=0).max() < 1e-9 for turn in turns)
        return (
            self._linkage.of_modules and len(circuits.spans) > 1 and (self._inverse or translates)
        )


def _strokes(linkage: Linkage) -> list[tuple[int, float, float]]:
    """A module's legs cannot pass through their own pivots: where each is, that value, its side."""
    names, joints = linkage.all_joint_names, linkage.model.joints
    nodes = {names[node.slot]: node for node in linkage.system.nodes if 0 <= node.slot < len(names)}
    swung = {j.child for j in joints if j.kind == "revolute" and j.name not in linkage.joint_names}
    strokes = []
    for joint in (j for j in joints if j.kind == "prismatic" and j.parent in swung):
        zero, node = -dot(joint.origin[3], rotate(joint.origin, joint.axis)), nodes.get(joint.name)
        strokes += [(node.at, zero, math.copysign(1.0, node.home - zero))] if node else []
    return strokes


def _roots(
    stage: _Stage, family: Family, starts: monodromy.Starts, twigs: Array, doubts: dict[int, str]
) -> Array:
    roots = find_roots(family, starts, family.settings(twigs), stage.nearly_real)
    grown = twigs[roots.owners]
    family.write(roots.points, grown)
    grown[:, RADIUS] = np.maximum(grown[:, RADIUS], 20 * roots.errors * ~roots.on_continuum)
    if roots.certain.all():
        return grown
    for twig, continuum in zip(twigs[~roots.certain], roots.continuum[~roots.certain]):
        doubt = _CONTINUUM if continuum else "a path to a solution of {} was lost"
        doubts.setdefault(int(twig[OWNER]), doubt.format(stage.name))
    # The seed is a start too. Only the first twig that closes on a continuum is kept.
    seeds = twigs[~roots.certain]
    grown[:, NEXT], seeds[:, NEXT] = roots.on_continuum, roots.continuum[~roots.certain]
    grown = np.concatenate([grown[~roots.on_continuum], seeds, grown[roots.on_continuum]])
    grown[:, CONTINUOUS] += grown[:, NEXT]
    return np.asarray(grown[np.argsort(grown[:, PARENT], kind="stable")])
