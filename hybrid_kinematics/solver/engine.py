"""The IK and FK of one stack."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from functools import cached_property
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from hybrid_kinematics.arguments import as_array, as_floats, not_finite, wrong_shape
from hybrid_kinematics.errors import InputError
from hybrid_kinematics.files.document import suggest
from hybrid_kinematics.geometry.kernels import entry_point, pack
from hybrid_kinematics.geometry.vectors import Array
from hybrid_kinematics.mechanics.engine import Mechanics
from hybrid_kinematics.model.stack import STATE_JOINTS
from hybrid_kinematics.modules.solutions import (
    COLUMNS,
    NOT_FINITE,
    OTHER_ASSEMBLY,
    ROWS,
    SOLVED,
)
from hybrid_kinematics.solver import closed_forms
from hybrid_kinematics.solver.numeric import numeric
from hybrid_kinematics.solver.plan import FOLLOW, JOINTS_ONLY, LIMITS, PRUNE, TRAVEL, make_plan
from hybrid_kinematics.solver.results import (
    Configuration,
    FkBatch,
    IkBatch,
    Solutions,
    as_seed,
    mechanics_of,
    places_of,
    state_of,
    within_leeway,
)
from hybrid_kinematics.solver.searches import RIGID_ENOUGH, fk_search, ik_search
from hybrid_kinematics.solver.sweep import Report, sweeper

Seed = Configuration | Mapping[str, float] | ArrayLike | None

Start = tuple[Array, Array | None, float]
"""A seed as `as_seed` gives it."""

_PRUNING = LIMITS | PRUNE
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
        self._modules = modules = [layer.module for layer in stack.layers]
        self._home = stack.home_state()
        self._from_home: Start = (self._home, None, 0.0)
        self.home = Configuration(mechanics, self._home, None)
        self._exhaustive_ik = stack.method.name != "numeric"
        self._exhaustive_fk = all(module.exhaustive_fk for module in modules)
        self._needs_seed_frames = not self._exhaustive_ik or len(stack.method.active) < len(modules)

        self.ik_branches = 1
        if self._exhaustive_ik:
            tilts = 2 if stack.method.name == "pointing" else 1
            self.ik_branches = tilts * math.prod(modules[i].max_ik for i in stack.method.active)
        self.fk_branches = math.prod(module.max_fk for module in modules)
        table_rows = max(self.ik_branches, self.fk_branches)
        self._plan = pack(make_plan(stack, table_rows))
        self._geometries = pack(tuple(module.geometry for module in modules))
        self._width, self._joint_shape = stack.state_size, (len(stack.actuators),)
        self._scratch = (table_rows + ROWS * (len(modules) + 2), max(self._width + 1, COLUMNS))
        self._idle: list[Array] = []

    def ik(self, pose: ArrayLike, seed: Seed, limits: bool) -> Solutions:
        pose = as_floats(pose, "the pose")
        if pose.shape != (4, 4):
            raise wrong_shape("the pose", "(4, 4)", pose)
        sweep, row, options = self._ik, pose.reshape(1, 16), _PRUNING if limits else 0
        if seed is None:
            start = self._from_home
        elif type(seed) is Configuration or self._needs_seed_frames:
            start = self._start(seed)
        else:
            start = self._with_joints(seed), None, 0.0
        found = self._one(sweep, row, start, options, self.ik_branches, self._exhaustive_ik)
        if limits and not found:
            return self._one(sweep, row, start, LIMITS, self.ik_branches, self._exhaustive_ik)
        if seed is not None and start[1] is None and found.continuum:
            # The free coordinate may be a passive one, which only the assembled seed has.
            return self.ik(pose, self.assemble(seed), limits)
        return found

    def fk(self, joints: ArrayLike, seed: Seed, limits: bool) -> Solutions:
        row, start, options = self._joint_row(joints), self._start(seed), LIMITS if limits else 0
        return self._one(self._fk, row, start, options, self.fk_branches, self._exhaustive_fk)

    def track(self, joints: ArrayLike, previous: Configuration) -> Solutions:
        row, start = self._joint_row(joints), as_seed(self.own(previous))
        found = self._one(self._fk, row, start, 0, 1, False)
        if not found or within_leeway(found[0]):
            return found
        before = places_of(previous)
        if self._mechanics.same_assembly(places_of(found[0]), before):
            return found
        for other in self._one(self._fk, row, start, 0, self.fk_branches, False):
            if self._mechanics.same_assembly(places_of(other), before):
                return Solutions(other, state_of(other), 1, (1, 1, SOLVED, 0, 0.0), False)
        return Solutions(previous, self._home, 0, (0, 0, OTHER_ASSEMBLY, 0, 0.0), False)

    def _one(
        self,
        sweep: Callable[..., Report],
        row: Array,
        start: Start,
        options: int,
        slots: int,
        exhaustive: bool,
    ) -> Solutions:
        state, near, leeway = start
        out = np.empty((1, slots, self._width))
        try:  # a list's pop is atomic, so each thread gets an array of its own
            scratch = self._idle.pop()
        except IndexError:
            scratch = np.empty(self._scratch)
        options |= TRAVEL if leeway else 0
        report = sweep(self._plan, self._geometries, row, state, options, out, scratch)
        self._idle.append(scratch)
        if report[2] >= NOT_FINITE:
            raise _bad_input("the pose" if row.size == 16 else "the joint vector", row, report[2])
        first = Configuration(self._mechanics, out[0, 0], near, leeway - report[4])
        return Solutions(first, out, report[1], report, exhaustive)

    def _joint_row(self, joints: ArrayLike) -> Array:
        joints = as_floats(joints, "the joint values")
        if joints.shape != self._joint_shape:
            names = ", ".join(self._stack.joint_names)
            raise wrong_shape("the joint values", f"{self._joint_shape}, for {names}", joints)
        return joints[None]

    def ik_batch(self, poses: ArrayLike, seed: Seed, limits: bool) -> IkBatch:
        options = JOINTS_ONLY | (_PRUNING if limits else 0)
        shape = self.ik_branches, self._joint_shape[0]
        joints, _ = self._sweep(self._ik, self._poses(poses), seed, options, shape)
        return IkBatch(joints, _filled(joints), self._exhaustive_ik)

    def fk_batch(self, joints: ArrayLike, seed: Seed, limits: bool) -> FkBatch:
        shape = self.fk_branches, STATE_JOINTS
        poses, _ = self._sweep(self._fk, self._joints(joints), seed, LIMITS if limits else 0, shape)
        return FkBatch(poses.reshape(*poses.shape[:2], 4, 4), _filled(poses), self._exhaustive_fk)

    def ik_states(
        self, poses: ArrayLike, seed: Seed = None, limits: bool = True, slots: int = 0
    ) -> Array:
        """Like `ik_batch`, but whole states for `Mechanics`: the nearest `slots`, or all."""
        shape = slots or self.ik_branches, self._width
        return self._sweep(self._ik, self._poses(poses), seed, LIMITS if limits else 0, shape)[0]

    def fk_states(
        self, joints: ArrayLike, seed: Seed = None, limits: bool = True, slots: int = 0
    ) -> Array:
        """Like `fk_batch`, but whole states for `Mechanics`: the nearest `slots`, or all."""
        shape = slots or self.fk_branches, self._width
        return self._sweep(self._fk, self._joints(joints), seed, LIMITS if limits else 0, shape)[0]

    def follow_poses(self, poses: ArrayLike, seed: Seed) -> Solutions:
        """A configuration for each pose, each the nearest to the last, until one fails."""
        return self._follow(self._ik, self._poses(poses), seed, self._geometries)

    def follow_joints(
        self, joints: ArrayLike, seed: Seed, tolerance: float | None = None
    ) -> Solutions:
        """The same for actuator values. `tolerance` replaces the one for redundant actuators."""
        geometries = self._geometries
        if tolerance is not None:
            geometries = pack(tuple(module.with_tolerance(tolerance) for module in self._modules))
        return self._follow(self._fk, self._joints(joints), seed, geometries)

    def reconcile(self, configuration: Configuration) -> Configuration:
        if not self._stack.redundant:
            return configuration
        state = state_of(configuration).copy()
        state[self._mechanics.joint_columns] = self._mechanics.reconcile(state)[0]
        return Configuration(self._mechanics, state, places_of(configuration))

    def own(self, configuration: Configuration) -> Configuration:
        """The argument, once it is known to be a configuration of this robot."""
        if type(configuration) is not Configuration:
            raise InputError(f"expected a Configuration, not {type(configuration).__name__}")
        other = mechanics_of(configuration)
        if other is not self._mechanics and other.stack.source != self._stack.source:
            raise InputError(f"this Configuration belongs to another robot, {other.stack.name}")
        return configuration

    def assemble(self, seed: Seed) -> Configuration:
        """The configuration that a seed stands for: of its assemblies, the one nearest home."""
        if seed is None or type(seed) is Configuration:
            return self.own(self.home if seed is None else seed)
        if not isinstance(seed, Mapping) and (array := as_floats(seed, "the seed")).shape == (4, 4):
            found = self.ik(array, None, False)
            return found[0] if found else self.home
        state = self._with_joints(seed)
        found = self.fk(state[self._mechanics.joint_columns], None, False)
        if found:
            return found[0]
        return Configuration(self._mechanics, self._partly_assembled(state), None)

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
        state[self._mechanics.joint_columns] = as_array(seed, self._joint_shape, "the seed")
        return state

    def _poses(self, poses: ArrayLike) -> Array:
        return _stacked(poses, (4, 4), "the poses").reshape(-1, 16)

    def _joints(self, joints: ArrayLike) -> Array:
        return _stacked(joints, self._joint_shape, "the joint values")

    def _sweep(
        self,
        sweep: Callable[..., Report],
        inputs: Array,
        seed: Seed,
        options: int,
        shape: tuple[int, int],
        geometries: Any = None,
    ) -> tuple[Array, Report]:
        out, scratch = np.empty((len(inputs), *shape)), np.empty(self._scratch)
        geometries = self._geometries if geometries is None else geometries
        state = state_of(self.assemble(seed))
        report = sweep(self._plan, geometries, inputs, state, options, out, scratch)
        if report[2] >= NOT_FINITE:
            raise _bad_input(f"item {report[0]} of the batch", inputs[report[0]], report[2])
        return out, report

    def _follow(
        self, sweep: Callable[..., Report], inputs: Array, seed: Seed, geometries: Any
    ) -> Solutions:
        seed = self.assemble(seed)
        out, report = self._sweep(sweep, inputs, seed, FOLLOW, (1, self._width), geometries)
        first = Configuration(self._mechanics, out[0, 0], places_of(seed)) if len(out) else seed
        return Solutions(first, out, report[0], report, False)

    @cached_property
    def _ik(self) -> Callable[..., Report]:
        solve = closed_forms.module_solver([type(module).ik for module in self._modules])
        return self._compile(ik_search(_METHODS[self._stack.method.name](solve)))

    @cached_property
    def _fk(self) -> Callable[..., Report]:
        return self._compile(fk_search([type(module).fk for module in self._modules]))

    def _compile(self, search: Callable[..., Any]) -> Callable[..., Report]:
        rows, out = np.empty((2, 2)), np.empty((2, 2, 2))
        return entry_point(
            sweeper(search),
            self._plan,
            self._geometries,
            rows,
            self._home,
            0,
            out,
            rows,
            checked=False,
        )


def _stacked(values: ArrayLike, shape: tuple[int, ...], name: str) -> Array:
    array = as_floats(values, name)
    if array.shape == (0,):
        return array.reshape(0, *shape)
    if array.shape[1:] != shape:
        raise wrong_shape(name, f"(N, {', '.join(map(str, shape))})", array)
    return array


def _filled(slots: Array) -> Any:
    return ~np.isnan(slots[:, :, 0])


def _bad_input(name: str, values: Array, status: int) -> InputError:
    if status == NOT_FINITE:
        return not_finite(name, values)
    return InputError(
        f"{name} is not a rigid transform: its last row must be (0, 0, 0, 1), and its rotation "
        f"right-handed and orthonormal to within {RIGID_ENOUGH:g}"
    )
