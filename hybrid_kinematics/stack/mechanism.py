"""A stack of modules as a Mechanism."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from hybrid_kinematics.geometry.vectors import Array
from hybrid_kinematics.mechanism.design import STATE_JOINTS
from hybrid_kinematics.mechanism.interface import Seed
from hybrid_kinematics.mechanism.outcomes import (
    CONTINUUM,
    NOT_CONVERGED,
    OTHER_ASSEMBLY,
    SOLVED,
    Report,
)
from hybrid_kinematics.mechanism.results import (
    Configuration,
    Solutions,
    Start,
    as_seed,
    owned_by,
    places_of,
    state_of,
    travel_of,
    within_leeway,
)
from hybrid_kinematics.mechanism.seeds import assemble, is_pose, seed_joints
from hybrid_kinematics.stack.assemblies import Assemblies
from hybrid_kinematics.stack.mechanics.batches import Mechanics
from hybrid_kinematics.stack.mechanics.slopes import module_slopes
from hybrid_kinematics.stack.model.reasons import describe_miss
from hybrid_kinematics.stack.model.stack import Stack
from hybrid_kinematics.stack.solver import closed_forms
from hybrid_kinematics.stack.solver.blueprint import (
    FOLLOW,
    JOINTS_ONLY,
    LIMITS,
    NEARBY,
    PRUNE,
    ROUGH_SEED,
)
from hybrid_kinematics.stack.solver.numeric import numeric
from hybrid_kinematics.stack.solver.runner import Runner
from hybrid_kinematics.stack.solver.searches import fk_search, ik_search
from hybrid_kinematics.tree.shapes import Shape

_PRUNING = LIMITS | PRUNE
_FOLLOWING = FOLLOW | NEARBY
_METHODS = {
    "single": closed_forms.single,
    "decoupled": closed_forms.decoupled,
    "pointing": closed_forms.pointing,
    "numeric": numeric,
}


class StackMechanism(Mechanics):
    """A Mechanism: the stack's mechanics, and the IK and FK put together from its modules'."""

    def __init__(self, stack: Stack) -> None:
        super().__init__(stack)
        self._home = stack.home_state()
        self._from_home: Start = (self._home, None, 0.0)
        self.home = Configuration(self, self._home, None)
        self._assemblies = Assemblies(self, stack)

        modules, method = [layer.module for layer in stack.layers], stack.method
        names, closed = stack.joint_names, stack.exhaustive_ik
        self._needs_seed_frames = not closed or len(method.active) < len(modules)
        solve = closed_forms.module_solver([type(module).ik for module in modules])
        search = ik_search(_METHODS[method.name](solve))
        held = [names[i] for group in stack.groups if group.held for i in group.actuators]
        advice = (
            f"IK holds {', '.join(held)} at the seed, so another seed may reach it" if held else ""
        )
        self._ik = Runner(
            self, stack, search, stack.ik_branches, closed, (4, 4), "the pose", advice
        )

        search = fk_search([type(m).fk for m in modules], [type(m).fk_nearby for m in modules])
        given = (len(names),), f"the joint vector ({', '.join(names)})"
        self._fk = Runner(self, stack, search, stack.fk_branches, stack.exhaustive_fk, *given)

    def ik(self, pose: ArrayLike, seed: Seed, limits: bool) -> Solutions:
        options = _PRUNING if limits else 0
        if seed is None:
            return self._ik.one(pose, self._from_home, options, self._ik.branches)
        if not (type(seed) is Configuration or self._needs_seed_frames or is_pose(seed)):
            # Ranking needs the actuator values alone. A continuum needs the seed assembled.
            state = self._home.copy()
            state[self.design.joint_columns] = seed_joints(self, seed)
            found = self._ik.one(pose, (state, None, 0.0), options | ROUGH_SEED, self._ik.branches)
            if not found.continuum:
                return found
        return self._ik.one(pose, self._start(seed), options, self._ik.branches)

    def fk(self, joints: ArrayLike, seed: Seed, limits: bool) -> Solutions:
        return self._fk.one(joints, self._start(seed), LIMITS if limits else 0, self._fk.branches)

    def every(self, given: ArrayLike, seed: Seed, limits: bool, inverse: bool) -> Solutions:
        if self.design.exhaustive_ik if inverse else self.design.exhaustive_fk:
            return (self.ik if inverse else self.fk)(given, seed, limits)
        search = self._assemblies.ik if inverse else self._assemblies.fk
        return search(given, assemble(self, seed, self._partly_assembled), limits)

    def track(self, joints: ArrayLike, previous: Configuration) -> Solutions:
        found = self._fk.one(joints, as_seed(owned_by(self, previous), self.leeway), NEARBY, 1)
        if found and not within_leeway(found):
            found = self._in_same_assembly(found, joints, previous)
        found.exhaustive = False
        return found

    def _in_same_assembly(
        self, nearest: Solutions, joints: ArrayLike, previous: Configuration
    ) -> Solutions:
        """A step past what was left of the leeway. If it is past a new one too, check the mode."""
        start = as_seed(previous, self.leeway, renew=True)
        if 0.0 < travel_of(nearest) < start[2]:
            return nearest
        found = self._fk.one(joints, start, 0, self._fk.branches)
        for other in found:
            if self.branches.same_assembly(places_of(other), places_of(previous)):
                status = CONTINUUM if found.continuum else SOLVED
                return Solutions(other, state_of(other), 1, (1, 1, status, 0, 0.0), False)
        if not found:
            return found
        return Solutions(previous, self._home, 0, (0, 0, OTHER_ASSEMBLY, 0, 0.0), False)

    def ik_states(
        self,
        poses: ArrayLike,
        seed: Seed = None,
        limits: bool = True,
        slots: int = 0,
        brief: bool = False,
    ) -> Array:
        options = (_PRUNING if limits else 0) | (JOINTS_ONLY if brief else 0)
        width = len(self.design.actuators if brief else self._home)
        return self._ik.many(poses, self._state(seed), options, slots, width)[0]

    def fk_states(
        self, joints: ArrayLike, seed: Seed = None, limits: bool = True, brief: bool = False
    ) -> Array:
        options, width = LIMITS if limits else 0, STATE_JOINTS if brief else len(self._home)
        return self._fk.many(joints, self._state(seed), options, 0, width)[0]

    def follow_poses(self, poses: ArrayLike, seed: Configuration) -> Solutions:
        return self._follow(self._ik, poses, seed, None)

    def follow_joints(
        self, joints: ArrayLike, seed: Configuration, tolerance: float | None = None
    ) -> Solutions:
        return self._follow(self._fk, joints, seed, tolerance)

    def explain(self, report: Report) -> str:
        stack, (_, _, status, index, _) = self.stack, report
        module = next(group.name for group in stack.groups if index in group.actuators)
        if status == NOT_CONVERGED and stack.method.name == "numeric" and index == 0:
            module = stack.name
        return describe_miss(report[1:], stack.joint_names, module)

    def shapes(self) -> dict[str, list[Shape]]:
        from hybrid_kinematics.stack.drawing.looks import draw  # it imports SciPy, which is slow

        return draw(self.stack.geometric_tree, self.stack.layers)

    def slopes(self) -> Array:
        return np.array([s for i in range(len(self.stack.layers)) for s in module_slopes(self, i)])

    def _follow(
        self, runner: Runner, inputs: ArrayLike, seed: Configuration, tolerance: float | None
    ) -> Solutions:
        out, report = runner.many(inputs, state_of(seed), _FOLLOWING, 1, len(self._home), tolerance)
        first = Configuration(self, out[0, 0], places_of(seed)) if len(out) else seed
        return Solutions(first, out, report[0], report, False, runner.advice)

    def _partly_assembled(self, wanted: Array) -> Configuration:
        """A seed that fits no assembly still ranks solutions, and still places spare modules."""
        best, groups = self.home, self.design.groups
        for own in (list(group.actuators) for group in groups):
            joints = best.joints
            joints[own] = wanted[own]
            best = next(iter(self.fk(joints, None, False)), best)
        state = state_of(best).copy()
        moved = [i for group in groups if not group.held for i in group.actuators]
        state[self.design.joint_columns][moved] = wanted[moved]
        return Configuration(self, state, None)

    def _state(self, seed: Seed) -> Array:
        return state_of(assemble(self, seed, self._partly_assembled))

    def _start(self, seed: Seed) -> Start:
        if seed is None:
            return self._from_home
        return as_seed(assemble(self, seed, self._partly_assembled), self.leeway)
