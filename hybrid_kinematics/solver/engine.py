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
    CONTINUUM,
    NOT_FINITE,
    OTHER_ASSEMBLY,
    ROWS,
)
from hybrid_kinematics.solver import closed_forms
from hybrid_kinematics.solver.numeric import numeric
from hybrid_kinematics.solver.plan import make_plan
from hybrid_kinematics.solver.results import (
    Configuration,
    FkBatch,
    IkBatch,
    Solutions,
    Tracked,
    mechanics_of,
    places_of,
    state_of,
)
from hybrid_kinematics.solver.searches import RIGID_ENOUGH, fk_search, ik_search
from hybrid_kinematics.solver.sweep import FOLLOW, JOINTS_ONLY, LIMITS, Report, sweeper

Seed = Configuration | Mapping[str, float] | ArrayLike | None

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

    def ik(self, pose: ArrayLike, seed: Seed, limits: bool) -> Solutions:
        pose = as_floats(pose, "the pose")
        if pose.shape != (4, 4):
            raise wrong_shape("the pose", "(4, 4)", pose)
        if seed is None:
            state, near = self._home, None
        elif type(seed) is Configuration or self._needs_seed_frames:
            state, near = self._start(seed)
        else:
            state, near = self._with_joints(seed), None
        out, scratch = np.empty((1, self.ik_branches, self._width)), np.empty(self._scratch)
        options = LIMITS if limits else 0
        report = self._ik(
            self._plan, self._geometries, pose.reshape(1, 16), state, options, out, scratch
        )
        if report[2] >= NOT_FINITE:
            raise _bad_input("the pose", pose, report[2])
        if report[2] == CONTINUUM and near is None and seed is not None:
            # The free coordinate may be a passive one, which only the assembled seed has.
            return self.ik(pose, self.assemble(seed), limits)
        return Solutions(self._mechanics, out[0, : report[1]], near, report, self._exhaustive_ik)

    def fk(self, joints: ArrayLike, seed: Seed, limits: bool, slots: int = 0) -> Solutions:
        joints = as_floats(joints, "the joint values")
        if joints.shape != self._joint_shape:
            names = ", ".join(self._stack.joint_names)
            raise wrong_shape("the joint values", f"{self._joint_shape}, for {names}", joints)
        state, near = self._start(seed)
        out = np.empty((1, slots or self.fk_branches, self._width))
        options, scratch = LIMITS if limits else 0, np.empty(self._scratch)
        report = self._fk(self._plan, self._geometries, joints[None], state, options, out, scratch)
        if report[2] >= NOT_FINITE:
            raise _bad_input("the joint values", joints, report[2])
        return Solutions(self._mechanics, out[0, : report[1]], near, report, self._exhaustive_fk)

    def track(self, joints: ArrayLike, previous: Configuration) -> Solutions:
        near = places_of(self.own(previous))
        for slots in (1, self.fk_branches):  # the nearest is nearly always the one
            found = self.fk(joints, previous, False, slots)
            for configuration in found:
                if self._mechanics.same_assembly(places_of(configuration), near):
                    return Tracked(configuration, found)
            if not found:
                return found
        return Solutions(
            self._mechanics, found.states[:0], near, (0, 0, OTHER_ASSEMBLY, 0, 0.0), False
        )

    def ik_batch(self, poses: ArrayLike, seed: Seed, limits: bool) -> IkBatch:
        options = JOINTS_ONLY | (LIMITS if limits else 0)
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
        if not isinstance(seed, Mapping) and as_floats(seed, "the seed").shape == (4, 4):
            found = self.ik(seed, None, False)
            return found[0] if found else self.home
        state = self._with_joints(seed)
        found = self.fk(state[self._mechanics.joint_columns], None, False, 1)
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
            best = next(iter(self.fk(joints, None, False, 1)), best)
        state = state_of(best).copy()
        for i in self._stack.method.active:
            state[columns][firsts[i] : firsts[i + 1]] = wanted[firsts[i] : firsts[i + 1]]
        return state

    def _start(self, seed: Seed) -> tuple[Array, Array | None]:
        if seed is None:
            return self._home, None
        configuration = self.assemble(seed)
        return state_of(configuration), places_of(configuration)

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
        return Solutions(self._mechanics, out[: report[0], 0], places_of(seed), report, False)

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
            sweeper(search), self._plan, self._geometries, rows, self._home, 0, out, rows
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
