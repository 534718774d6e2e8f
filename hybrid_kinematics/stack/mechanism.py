"""The IK and FK of one stack."""

from __future__ import annotations

import math
from collections.abc import Mapping
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from hybrid_kinematics.arguments import as_array, as_floats
from hybrid_kinematics.errors import InputError
from hybrid_kinematics.files.document import suggest
from hybrid_kinematics.geometry.vectors import Array
from hybrid_kinematics.mechanism.results import (
    Configuration,
    FkBatch,
    IkBatch,
    Solutions,
    Start,
    as_seed,
    owned_by,
    places_of,
    state_of,
    within_leeway,
)
from hybrid_kinematics.stack.mechanics.batches import Mechanics
from hybrid_kinematics.stack.model.stack import STATE_JOINTS
from hybrid_kinematics.stack.modules.solutions import CONTINUUM, OTHER_ASSEMBLY, SOLVED
from hybrid_kinematics.stack.solver import closed_forms
from hybrid_kinematics.stack.solver.blueprint import FOLLOW, JOINTS_ONLY, LIMITS, NEARBY, PRUNE
from hybrid_kinematics.stack.solver.numeric import numeric
from hybrid_kinematics.stack.solver.runner import Runner
from hybrid_kinematics.stack.solver.searches import fk_search, ik_search

Seed = Configuration | Mapping[str, float] | ArrayLike | None

_PRUNING = LIMITS | PRUNE
_FOLLOWING = FOLLOW | NEARBY
_METHODS = {
    "single": closed_forms.single,
    "decoupled": closed_forms.decoupled,
    "pointing": closed_forms.pointing,
    "numeric": numeric,
}


class Solver:
    def __init__(self, mechanics: Mechanics) -> None:
        self._mechanics = mechanics
        self._stack = stack = mechanics.stack
        self._home = stack.home_state()
        self._from_home: Start = (self._home, None, 0.0)
        self.home = Configuration(mechanics, self._home, None)

        modules, method = [layer.module for layer in stack.layers], stack.method
        closed = method.name != "numeric"
        self._needs_seed_frames = not closed or len(method.active) < len(modules)
        tilts = 2 if method.name == "pointing" else 1
        self.ik_branches = (
            tilts * math.prod(modules[i].max_ik for i in method.active) if closed else 1
        )
        solve = closed_forms.module_solver([type(module).ik for module in modules])
        search = ik_search(_METHODS[method.name](solve))
        held = [
            a.name for i, m in enumerate(modules) if i not in method.active for a in m.actuators
        ]
        advice = (
            f"IK holds {', '.join(held)} at the seed, so another seed may reach it" if held else ""
        )
        self._ik = Runner(mechanics, search, self.ik_branches, closed, (4, 4), "the pose", advice)

        self.fk_branches = math.prod(module.max_fk for module in modules)
        search = fk_search([type(m).fk for m in modules], [type(m).fk_nearby for m in modules])
        closed, names = all(module.exhaustive_fk for module in modules), stack.joint_names
        vector = f"the joint vector ({', '.join(names)})"
        self._fk = Runner(mechanics, search, self.fk_branches, closed, (len(names),), vector)

    def ik(self, pose: ArrayLike, seed: Seed, limits: bool) -> Solutions:
        if seed is None:
            start = self._from_home
        elif type(seed) is Configuration or self._needs_seed_frames:
            start = self._start(seed)
        else:
            start = self._with_joints(seed), None, 0.0
        found = self._ik.one(pose, start, _PRUNING if limits else 0, self.ik_branches)
        if seed is not None and start[1] is None and (found.continuum or not found):
            # A continuum's free coordinate may be a passive one, which only an assembled seed has.
            return self.ik(pose, self.assemble(seed), limits)
        return found

    def fk(self, joints: ArrayLike, seed: Seed, limits: bool) -> Solutions:
        return self._fk.one(joints, self._start(seed), LIMITS if limits else 0, self.fk_branches)

    def track(self, joints: ArrayLike, previous: Configuration) -> Solutions:
        found = self._fk.one(joints, as_seed(owned_by(self._mechanics, previous)), NEARBY, 1)
        if not within_leeway(found):
            found = self._track_far(joints, previous)
        found.exhaustive = False
        return found

    def _track_far(self, joints: ArrayLike, previous: Configuration) -> Solutions:
        """A step past what was left of the leeway. If it is past a new one too, check the mode."""
        start = as_seed(previous, renew=True)
        found = self._fk.one(joints, start, NEARBY, 1)
        if not found or within_leeway(found):
            return found
        found = self._fk.one(joints, start, 0, self.fk_branches)
        for other in found:
            if self._mechanics.same_assembly(places_of(other), places_of(previous)):
                status = CONTINUUM if found.continuum else SOLVED
                return Solutions(other, state_of(other), 1, (1, 1, status, 0, 0.0), False)
        if not found:
            return found
        return Solutions(previous, self._home, 0, (0, 0, OTHER_ASSEMBLY, 0, 0.0), False)

    def ik_batch(self, poses: ArrayLike, seed: Seed, limits: bool) -> IkBatch:
        options, width = JOINTS_ONLY | (_PRUNING if limits else 0), len(self._stack.actuators)
        joints, _ = self._ik.many(poses, self._state(seed), options, 0, width)
        return IkBatch(joints, ~np.isnan(joints[:, :, 0]), self._ik.exhaustive)

    def fk_batch(self, joints: ArrayLike, seed: Seed, limits: bool) -> FkBatch:
        rows, _ = self._fk.many(joints, self._state(seed), LIMITS if limits else 0, 0, STATE_JOINTS)
        poses = rows.reshape(*rows.shape[:2], 4, 4)
        return FkBatch(poses, ~np.isnan(rows[:, :, 0]), self._fk.exhaustive)

    def ik_states(
        self, poses: ArrayLike, seed: Seed = None, limits: bool = True, slots: int = 0
    ) -> Array:
        """Like `ik_batch`, but whole states for `Mechanics`: the nearest `slots`, or all."""
        options = _PRUNING if limits else 0
        return self._ik.many(poses, self._state(seed), options, slots, len(self._home))[0]

    def fk_states(
        self, joints: ArrayLike, seed: Seed = None, limits: bool = True, slots: int = 0
    ) -> Array:
        """The same for `fk_batch`."""
        options, width = LIMITS if limits else 0, len(self._home)
        return self._fk.many(joints, self._state(seed), options, slots, width)[0]

    def follow_poses(self, poses: ArrayLike, seed: Seed) -> Solutions:
        """A configuration for each pose, each the nearest to the last, until one fails."""
        return self._follow(self._ik, poses, seed, None)

    def follow_joints(
        self, joints: ArrayLike, seed: Seed, tolerance: float | None = None
    ) -> Solutions:
        """The same for actuator values. `tolerance` replaces the one for redundant actuators."""
        return self._follow(self._fk, joints, seed, tolerance)

    def _follow(
        self, runner: Runner, inputs: ArrayLike, seed: Seed, tolerance: float | None
    ) -> Solutions:
        seed, width = self.assemble(seed), len(self._home)
        out, report = runner.many(inputs, state_of(seed), _FOLLOWING, 1, width, tolerance)
        first = Configuration(self._mechanics, out[0, 0], places_of(seed)) if len(out) else seed
        return Solutions(first, out, report[0], report, False, runner.advice)

    def reconcile(self, configuration: Configuration) -> Configuration:
        if not self._stack.redundant:
            return configuration
        state = state_of(configuration).copy()
        state[self._mechanics.joint_columns] = self._mechanics.reconcile(state)[0]
        return Configuration(self._mechanics, state, places_of(configuration))

    def assemble(self, seed: Seed) -> Configuration:
        """The configuration that a seed stands for: the assembly that its passive joints name,
        or else the one nearest home.
        """
        if seed is None or type(seed) is Configuration:
            return owned_by(self._mechanics, self.home if seed is None else seed)
        if not isinstance(seed, Mapping) and (array := as_floats(seed, "the seed")).shape == (4, 4):
            found = self.ik(array, None, False)
            return found[0] if found else self.home
        state = self._with_joints(seed)
        found = self.fk(state[self._mechanics.joint_columns], None, False)
        if found:
            return self.best_match(found, seed) if isinstance(seed, Mapping) else found[0]
        return Configuration(self._mechanics, self._partly_assembled(state), None)

    def best_match(self, found: Solutions, values: Mapping[str, float]) -> Configuration:
        """The assembly whose passive angles are nearest to those in `values`; the first if none."""
        names = [name for name in values if name not in self._stack.joint_names]
        if not names:
            return found[0]
        wanted = as_array([values[name] for name in names], (len(names),), "the seed")

        def mismatch(configuration: Configuration) -> float:
            joints = configuration.all_joints
            return float(-np.cos(wanted - [joints[name] for name in names]).sum())

        return min(found, key=mismatch)

    def _partly_assembled(self, state: Array) -> Array:
        """A seed that fits no assembly still ranks solutions, and still places spare modules."""
        columns, firsts = self._mechanics.joint_columns, self._stack.first_joints
        wanted, best = state[columns], self.home
        for start, stop in pairwise(firsts):
            joints = best.joints
            joints[start:stop] = wanted[start:stop]
            best = next(iter(self.fk(joints, None, False)), best)
        state = state_of(best).copy()
        for i in self._stack.method.active:
            state[columns][firsts[i] : firsts[i + 1]] = wanted[firsts[i] : firsts[i + 1]]
        return state

    def _state(self, seed: Seed) -> Array:
        return state_of(self.assemble(seed))

    def _start(self, seed: Seed) -> Start:
        return self._from_home if seed is None else as_seed(self.assemble(seed))

    def _with_joints(self, seed: Any) -> Array:
        """Home's state with the seed's actuator values, which is all that ranking needs."""
        state, names = self._home.copy(), self._stack.joint_names
        if isinstance(seed, Mapping):
            for name in seed:
                if name not in self._mechanics.joint_names:
                    raise InputError(f"the seed has no joint '{name}'; {suggest(str(name), names)}")
            seed = [seed.get(name, home) for name, home in zip(names, self.home.joints)]
        elif as_floats(seed, "the seed").shape == (4, 4):
            return state_of(self.assemble(seed))
        state[self._mechanics.joint_columns] = as_array(seed, (len(names),), "the seed")
        return state
