"""A general linkage as a Mechanism."""

from __future__ import annotations

import numpy as np
from numpy import empty
from numpy.typing import ArrayLike

from hybrid_kinematics.arguments import as_batch, as_floats, wrong_shape
from hybrid_kinematics.geometry.vectors import Array
from hybrid_kinematics.linkage.kernels.sweep import (
    FOLLOW,
    INVERSE,
    JOINTS_ONLY,
    LIMITS,
    TRACK,
    UNSEEDED,
)
from hybrid_kinematics.linkage.kernels.tables import DRIVE, GEARING, TOOL
from hybrid_kinematics.linkage.mechanics import Mechanics
from hybrid_kinematics.linkage.solutions.answers import Answers
from hybrid_kinematics.linkage.sticks import with_sticks
from hybrid_kinematics.linkage.structure.analysis import Linkage
from hybrid_kinematics.mechanism import outcomes
from hybrid_kinematics.mechanism.design import STATE_JOINTS
from hybrid_kinematics.mechanism.inputs import bad_input
from hybrid_kinematics.mechanism.interface import Seed
from hybrid_kinematics.mechanism.outcomes import NOT_FINITE, SOLVED, Report
from hybrid_kinematics.mechanism.results import (
    Configuration,
    Solutions,
    near_of,
    owned_by,
    places_of,
    state_of,
)
from hybrid_kinematics.mechanism.seeds import assemble
from hybrid_kinematics.tree.shapes import Shape

_FOUND: Report = (1, 1, SOLVED, 0, 0.0)


class LinkageMechanism(Mechanics):
    """Each call gives one solution: that which continues from the seed, if there is one."""

    def __init__(self, linkage: Linkage) -> None:
        super().__init__(linkage)
        self.home = Configuration(self, linkage.home_state, None)
        self._width = len(linkage.home_state)
        self._answers = Answers(self, linkage, self._solver)
        names = linkage.joint_names
        self._inputs = {
            INVERSE: ((4, 4), "the pose"),
            0: ((len(names),), f"the joint vector ({', '.join(names)})"),
        }
        held = [names[j] for group in linkage.groups if group.held for j in group.actuators]
        self._advice = f"along a path, IK holds {', '.join(held)} where it starts" if held else ""

    def ik(self, pose: ArrayLike, seed: Seed, limits: bool) -> Solutions:
        if self.linkage.every_branch:
            return self.every(pose, seed, limits, True)
        return self._one(pose, assemble(self, seed), _inverse(seed, limits))

    def fk(self, joints: ArrayLike, seed: Seed, limits: bool) -> Solutions:
        return self._one(joints, assemble(self, seed), LIMITS if limits else 0)

    def every(self, given: ArrayLike, seed: Seed, limits: bool, inverse: bool) -> Solutions:
        options = (INVERSE if inverse else 0) | (LIMITS if limits else 0)
        shape, name = self._inputs[options & INVERSE]
        rows = as_floats(given, name)
        if rows.shape != shape:
            raise wrong_shape(name, str(shape), rows)
        return self._answers.one(rows.reshape(-1, shape[-1]), name, assemble(self, seed), options)

    def track(self, joints: ArrayLike, previous: Configuration) -> Solutions:
        return self._one(joints, owned_by(self, previous), TRACK)

    def ik_states(
        self,
        poses: ArrayLike,
        seed: Seed = None,
        limits: bool = True,
        slots: int = 0,
        brief: bool = False,
    ) -> Array:
        options = _inverse(seed, limits) | (JOINTS_ONLY if brief else 0)
        if self.linkage.every_branch:
            start = state_of(assemble(self, seed))
            columns = self.design.joint_columns if brief else slice(None)
            return self._answers.many(as_batch(poses, (4, 4)), start, options, slots, columns)
        return self._many(
            poses, seed, options, len(self.design.actuators) if brief else self._width
        )

    def fk_states(
        self, joints: ArrayLike, seed: Seed = None, limits: bool = True, brief: bool = False
    ) -> Array:
        return self._many(
            joints, seed, LIMITS if limits else 0, STATE_JOINTS if brief else self._width
        )

    def follow_poses(self, poses: ArrayLike, seed: Configuration) -> Solutions:
        return self._follow(poses, seed, INVERSE, self.linkage.tolerance)

    def follow_joints(
        self, joints: ArrayLike, seed: Configuration, tolerance: float | None = None
    ) -> Solutions:
        return self._follow(
            joints, seed, 0, self.linkage.tolerance if tolerance is None else tolerance
        )

    def explain(self, report: Report) -> str:
        _, _, status, index, gap = report
        name, kind = self.linkage.tie_names[index], self.linkage.system.ties[index].kind
        tie = {TOOL: name, GEARING: f"the gearing of {name}", DRIVE: name}.get(
            kind, f"the loop at {name}"
        )
        if status == outcomes.LEG_MISSES:
            return f"{tie} is {abs(gap):.4g} m too {'short' if gap > 0 else 'long'} to close"
        miss = f"{gap:.4g} m from its target" if kind in (TOOL, DRIVE) else f"{gap:.4g} m open"
        return {
            outcomes.NO_ASSEMBLY: f"{tie} stays {miss}",
            outcomes.NO_DIRECTION: (
                f"with {self.linkage.tool_freedoms} freedoms, the tool stays {miss}"
            ),
            outcomes.ACTUATORS_DISAGREE: (
                f"the redundant actuators disagree: the best pose leaves {name} {gap:.4g} m off, "
                "which is past the 'tolerance' of the robot file"
            ),
            outcomes.OTHER_ASSEMBLY: "the loops close only past a singularity, in another mode",
            outcomes.NOT_CONVERGED: (
                f"the numerical solve stopped with {tie} {miss}; there may be no solution, or none "
                "near the seed"
            ),
        }[status]

    def shapes(self) -> dict[str, list[Shape]]:
        return with_sticks(self.linkage, self.home.all_joints)

    def slopes(self) -> Array:
        return self.linkage.slopes

    def _one(self, given: ArrayLike, seed: Configuration, options: int) -> Solutions:
        shape, name = self._inputs[options & INVERSE]
        values = as_floats(given, name)
        if values.shape != shape:
            raise wrong_shape(name, str(shape), values)
        state, out = state_of(seed), empty((1, self._width))
        rows = values if options & INVERSE else values[None]
        report = self._solver.run(rows, state[None], options, self.linkage.tolerance, out)
        if not report[1]:
            if report[2] >= NOT_FINITE:
                raise bad_input(name, values, report[2])
            if not options & TRACK:
                self._solver.retry(rows, state, options, out)
                report = report if np.isnan(out[0, 0]) else _FOUND
        return Solutions(Configuration(self, out[0], near_of(seed)), out, report[1], report, False)

    def _batch(
        self, given: ArrayLike, seed: Array, options: int, tolerance: float, width: int
    ) -> tuple[Array, Array, Report]:
        shape = self._inputs[options & INVERSE][0]
        values = as_batch(given, shape)
        rows, out = values.reshape(-1, shape[-1]), empty((len(values), width))
        report = self._solver.run(rows, seed[None], options, tolerance, out)
        if report[2] >= NOT_FINITE:
            raise bad_input(f"item {report[0]} of the batch", values[report[0]], report[2])
        return rows, out, report

    def _many(self, given: ArrayLike, seed: Seed, options: int, width: int) -> Array:
        state = state_of(assemble(self, seed))
        rows, out, _ = self._batch(given, state, options, self.linkage.tolerance, width)
        if len(out):
            self._solver.retry(rows, state, options, out)
        return out[:, None]

    def _follow(
        self, given: ArrayLike, seed: Configuration, options: int, tolerance: float
    ) -> Solutions:
        _, out, report = self._batch(
            given, state_of(seed), options | FOLLOW, tolerance, self._width
        )
        first = Configuration(self, out[0], places_of(seed)) if len(out) else seed
        return Solutions(first, out, report[0], report, False, self._advice if options else "")


def _inverse(seed: Seed, limits: bool) -> int:
    return INVERSE | (LIMITS if limits else 0) | (UNSEEDED if seed is None else 0)
