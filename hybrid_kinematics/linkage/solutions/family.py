"""A block as one member of a family of polynomial systems, whose other members are complex.

The family is an affine space of settings. It holds all that the block's inputs can give, and its
loops end at arbitrary points, so that no symmetry of lengths splits the solutions into sets that
monodromy would not join.
"""

from __future__ import annotations

import hashlib
import math

import numpy as np

from hybrid_kinematics.geometry.frames import FRAME_SIZE, IDENTITY, nudge
from hybrid_kinematics.geometry.kernels import pack
from hybrid_kinematics.geometry.vectors import TURN as WHOLE_TURN
from hybrid_kinematics.geometry.vectors import Array
from hybrid_kinematics.linkage.kernels.placing import place_all
from hybrid_kinematics.linkage.kernels.tables import BALL, FREE, HINGE, SLIDE, scratch_for
from hybrid_kinematics.linkage.solutions.circuits import Circuits
from hybrid_kinematics.linkage.solutions.closure import (
    SPAN,
    SQUARED_LENGTH,
    TURN,
    Closure,
    Equation,
    Work,
    linearise,
    work_for,
)
from hybrid_kinematics.linkage.solutions.duals import DUAL_SIZE, Complexes
from hybrid_kinematics.linkage.solutions.homotopy import RESULT_WIDTH, follow_all, rechart
from hybrid_kinematics.linkage.solutions.running import run
from hybrid_kinematics.linkage.solutions.settings import TARGET, read_settings, write_points
from hybrid_kinematics.linkage.structure.analysis import Linkage

_ON_RODS: dict[tuple[int, ...], int] = {(FREE,): 40, (BALL,): 8, (HINGE,): 2, (SLIDE,): 2}
_INDEPENDENT = 0.02
_LOOSENESS = 0.3
_PROBE = 0.03
"""How far from a singular root to look for the rest of a continuum."""


class Family:
    def __init__(self, linkage: Linkage, circuits: Circuits, tight: bool) -> None:
        """A `tight` one varies with the inputs alone, which keeps to home's way of moving."""
        self._length = circuits.length
        self._pieces, self._coordinates = pack(*circuits.pieces), pack(*circuits.coordinates)
        self._width = DUAL_SIZE * (len(circuits.factors) + len(circuits.spans))
        states = _with_targets(linkage)
        self.examples = self.settings(states)
        """The settings at some of the robot's own stances."""
        points = [circuits.point_of(state) for state in states]
        choices = [_choose(circuits, *each) for each in zip(points, self.examples)]
        best = max(range(len(states)), key=lambda k: choices[k][0])
        self.firmness, chosen = choices[best]
        self.seed = self.examples[best], points[best]
        self.closure = circuits.closure(chosen)
        self._packed = Closure(*(pack(*table) for table in self.closure))
        self.proved = 0 if tight else _proved_count(circuits, self.closure)
        """How many solutions a general member has, where that is a theorem; else 0."""
        samples = self.settings(_scrambled(linkage, circuits, self._width + 16)).real
        self._center = samples.mean(axis=0)
        spread = (samples - self._center) / math.sqrt(len(samples))
        loose = np.diag(self._loose() * (0.0 if tight else _LOOSENESS))
        self._directions = np.vstack([spread, loose])

    @property
    def key(self) -> str:
        """Equal for equal families."""
        numbers = np.r_[self._center, self._directions.ravel(), self.seed[1].real].round(9) + 0.0
        return hashlib.sha256(repr(self.closure).encode() + numbers.tobytes()).hexdigest()[:24]

    def random(self, rng: np.random.Generator, width: float) -> Complexes:
        real, other = rng.normal(size=(2, len(self._directions))) @ self._directions
        return np.asarray(self._center + width * (real + 1j * other))

    def settings(self, states: Array) -> Complexes:
        out = np.empty((len(states), self._width), complex)
        run(read_settings, self._pieces, self._length, states, out)
        return out

    def write(self, points: Complexes, states: Array) -> None:
        run(write_points, self._coordinates, self._length, points, states)

    def follow(
        self, start: Complexes, points: Complexes, targets: Complexes, strain: float
    ) -> tuple[Complexes, Array]:
        """For each target, where the solutions at `start` end, and how."""
        ends = np.repeat(points[None], len(targets), axis=0)
        results = np.empty((len(targets), len(points), RESULT_WIDTH))
        work = work_for(self.closure)
        run(follow_all, self._packed, ends, targets, start - targets, strain, results, work)
        return ends, results

    def on_continuum(self, setting: Complexes, point: Complexes) -> bool:
        """Whether there is another solution a short way along the root's singular directions."""
        work, point = work_for(self.closure), point.copy()
        rechart(self.closure, point, work)
        _, values, right = np.linalg.svd(_slopes(self.closure, point, setting, work)[:, :-1])
        flat = right[values <= max(1e-3 * values[0], values[-1])]
        mix = np.exp(1j * np.arange(len(flat)) ** 2) / math.sqrt(len(flat))
        across = mix @ flat
        point[work.free] += _PROBE * across.conj()
        for _ in range(30):
            rows = _slopes(self.closure, point, setting, work)
            if np.abs(rows[:, -1]).max() < 1e-12:
                return True
            step = np.linalg.lstsq(np.vstack([rows[:, :-1], across]), np.r_[rows[:, -1], 0], 1e-9)[
                0
            ]
            if not 1e-13 < np.abs(step).max() < 10.0:
                break
            point[work.free] += step
        return False

    def _loose(self) -> Array:
        """The parts of a setting that take any value, whatever the inputs."""
        loose, closure = np.zeros((self._width // DUAL_SIZE, DUAL_SIZE)), self.closure
        for each in closure.circuits:
            last = each.first_known + each.stop_factor - each.first_factor
            alone = len(closure.circuits) == 1
            knowns = range(each.first_known, last + 1) if alone else (each.first_known, last)
            loose[list(knowns), SQUARED_LENGTH + 1 :] = 0.5
            loose[each.first_known, SQUARED_LENGTH] = closure.equations[each.first_row].form == SPAN
            # An arm's rounded right angles would leave some of its solutions almost at infinity.
            loose[list(knowns), :SQUARED_LENGTH] = alone and len(closure.equations) == 6
        return loose.ravel()


def _slopes(closure: Closure, point: Complexes, setting: Complexes, work: Work) -> Complexes:
    """And then minus the values."""
    linearise(closure, point, setting, np.zeros_like(setting), 0.0, work)
    return work.matrix[:, :-1]


def _choose(
    circuits: Circuits, point: Complexes, setting: Complexes
) -> tuple[float, list[tuple[int, Equation]]]:
    """As many independent equations as there are unknowns, and how independent the last one is.

    Those of orientation come first: they keep a parallelogram or a translating platform what it is.
    """
    candidates = sorted(circuits.candidates)
    closure = circuits.closure(candidates)
    work = work_for(closure)
    rechart(closure, point.copy(), work)
    rows = _slopes(closure, point, setting, work)[:, :-1].real.copy()
    turns = [k for k, (_, equation) in enumerate(candidates) if equation.form == TURN]
    taken, least = list[int](), math.inf
    for pool, enough in (
        (range(len(candidates), len(rows)), 0.0),
        (turns, _INDEPENDENT),
        (range(len(candidates)), 0.0),
    ):
        while pool and len(taken) < rows.shape[1]:
            sizes = np.linalg.norm(rows, axis=1)
            row = max(pool, key=lambda k, sizes=sizes: sizes[k])  # type: ignore[misc]
            if sizes[row] <= max(enough, 1e-12):
                break
            rows -= np.outer(rows @ rows[row], rows[row] / sizes[row] ** 2)
            taken, least = [*taken, row], min(least, float(sizes[row]))
    chosen = [candidates[k] for k in taken if k < len(candidates)]
    return (least, chosen) if len(taken) == rows.shape[1] else (0.0, candidates)


def _proved_count(circuits: Circuits, closure: Closure) -> int:
    """A Stewart platform's 40, a general arm's 16, and Bézout's bound for a joint held by rods."""
    kinds = tuple(coordinate.kind for coordinate in circuits.coordinates)
    if set(kinds) == {SLIDE} and all(equation.form != SPAN for equation in closure.equations):
        return 1
    if all(equation.form == SPAN for equation in closure.equations):
        plain = all(each.stop_factor == each.first_factor + 1 for each in closure.circuits)
        return plain * _ON_RODS.get(kinds, 0)
    return 16 * (
        kinds == (HINGE,) * len(closure.factors) == (HINGE,) * 6 and len(closure.circuits) == 1
    )


def _with_targets(linkage: Linkage) -> Array:
    states, scratch = linkage.samples.copy(), scratch_for(linkage.system)
    for state in states:
        place_all(linkage.system, state, state, 0, scratch)
        state[TARGET : TARGET + FRAME_SIZE] = scratch.nodes[-1, :FRAME_SIZE]
    return states


def _scrambled(linkage: Linkage, circuits: Circuits, count: int) -> Array:
    """States in which every input of the block is anywhere at all."""
    rng, length = np.random.default_rng(0), circuits.length
    states = np.tile(linkage.home_state, (count, 1))
    for piece in circuits.pieces:
        if piece.kind == HINGE:
            states[:, piece.at] += rng.uniform(-WHOLE_TURN, WHOLE_TURN, count)
        elif piece.kind == SLIDE or any(piece.stroke):
            states[:, piece.at] += rng.normal(0.0, 0.2 * length, count)
        elif piece.kind in (BALL, FREE):
            for state in states:
                shift, spin = rng.normal(0.0, 0.3 * length, 3), rng.normal(0.0, 1.5, 3)
                frame = nudge(IDENTITY, tuple(shift.tolist()), tuple(spin.tolist()))
                state[piece.at : piece.at + FRAME_SIZE] = np.ravel(frame)
    return states
