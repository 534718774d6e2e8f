"""Calling the kernels of a linkage's mechanics, on batches of states."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from hybrid_kinematics.arguments import as_floats
from hybrid_kinematics.geometry.kernels import entry_point, pack
from hybrid_kinematics.geometry.vectors import Array
from hybrid_kinematics.linkage.kernels import survey
from hybrid_kinematics.linkage.kernels.dynamics import drive
from hybrid_kinematics.linkage.kernels.tables import DRIVE, RATE
from hybrid_kinematics.linkage.solver import Solver
from hybrid_kinematics.linkage.structure.analysis import Linkage
from hybrid_kinematics.linkage.structure.tasks import task_rows
from hybrid_kinematics.mechanism.design import AXIS_TASKS, STATE_JOINTS, Design, shifts_of
from hybrid_kinematics.mechanism.indicators import Branches
from hybrid_kinematics.mechanism.inertia import Mass, Setting
from hybrid_kinematics.mechanism.interface import Motion
from hybrid_kinematics.mechanism.loads import Load, motion_rows


class Mechanics:
    def __init__(self, linkage: Linkage) -> None:
        self.linkage = linkage
        self.design: Design = linkage
        self.indicators = linkage.indicators
        self.joint_slots = np.arange(len(linkage.all_joint_names))
        self._solver = Solver(linkage)
        self._header = linkage.system.headers[0]
        self._agreed = [linkage.system.nodes[each.node].at for each in linkage.system.drives]
        self._kernels: dict[Any, Callable[..., Any]] = {}

    def place(self, states: Array, near: Array) -> Array:
        return self._survey(
            states, survey.PLACES, self._header.slots + len(self.indicators) + 1, near
        )

    @cached_property
    def home_places(self) -> Array:
        return self.place(self.linkage.home_state, self.linkage.home_places)[0]  # type: ignore[no-any-return]

    @cached_property
    def branches(self) -> Branches:
        return Branches(self.indicators, self.home_places)

    def measures(self, states: Array) -> Array:
        return self._survey(states, survey.MEASURES, len(self.indicators), self.linkage.home_places)

    def reconcile(self, states: Array) -> Array:
        return self._rows(states)[:, self._agreed]

    def jacobians(self, states: Array) -> Array:
        count = len(self._agreed)
        rows = self._survey(states, survey.JACOBIAN, 6 * count, self.linkage.home_places)
        return rows.reshape(-1, 6, count)

    def manipulability(self, states: Array) -> Array:
        linkage, states = self.linkage, self._rows(states)
        moved = [j for group in linkage.groups if not group.held for j in group.actuators]
        jacobians = self.jacobians(states)[:, :, moved]
        if linkage.task in AXIS_TASKS:  # the spin about the tool's own axis does not count
            axes = states[:, :STATE_JOINTS].reshape(-1, 4, 4)[:, :3, :2].transpose(0, 2, 1)
            jacobians = np.hstack([jacobians[:, shifts_of(linkage.task)], axes @ jacobians[:, 3:]])
        else:
            jacobians = task_rows(linkage.task, np.eye(3)) @ jacobians
        values = np.linalg.svd(np.nan_to_num(jacobians), compute_uv=False)
        volumes = values[:, : linkage.tool_freedoms].prod(axis=1)
        volumes[np.isnan(jacobians[:, 0, 0])] = math.inf
        return np.where(np.isnan(states[:, 0]), math.nan, volumes)

    def from_tool(
        self, states: Array, twists: ArrayLike, accelerations: ArrayLike, load: Load | None = None
    ) -> Motion:
        return self._loaded(states, twists, accelerations, load or Load(), True)

    def from_joints(
        self, states: Array, rates: ArrayLike, accelerations: ArrayLike, load: Load | None = None
    ) -> Motion:
        return self._loaded(states, rates, accelerations, load or Load(), False)

    def all_rates(self, state: Array, places: Array, twist: Array) -> Array:
        motion, columns = self._drive(state, twist, np.zeros(6), Load(), True, places)
        rates = np.zeros(self._header.slots)
        for node in (node for node in self.linkage.system.nodes if node.slot >= 0):
            rates[node.slot] = columns[node.column]
        return np.asarray(rates[self.joint_slots] + 0.0 * motion.rates.sum())

    def _loaded(
        self,
        states: Array,
        velocities: ArrayLike,
        accelerations: ArrayLike,
        load: Load,
        from_tool: bool,
    ) -> Motion:
        motion = self._drive(states, velocities, accelerations, load, from_tool)[0]
        for group in self.linkage.groups if load.preload else ():
            if len(group.actuators) == group.freedoms + 1:
                own = list(group.actuators)
                motion.efforts[:, own] += load.preload * self._squeeze(states, own)
        return motion

    def _squeeze(self, states: Array, own: list[int]) -> Array:
        """Efforts that cancel each other, of one newton in root sum of squares at their levers."""
        levers = {t.actuator: t.length for t in self.linkage.system.ties if t.kind == DRIVE}
        scale, count = np.array([levers[j] for j in own]), len(self._agreed)
        states = np.vstack([self.linkage.home_state, self._rows(states)])
        rest, units = np.zeros(count), np.eye(count)[own]
        rates = np.stack(
            [self._drive(states, u, rest, Load(), False)[0].rates for u in units], axis=2
        )
        forces = np.linalg.svd(np.nan_to_num(rates[:, own]) * scale[:, None])[0][:, :, -1]
        home = forces[0] * np.sign(forces[0, np.abs(forces[0]).round(6).argmax()])
        return np.asarray(forces[1:] * np.where(forces[1:] @ home < 0, -1.0, 1.0)[:, None] * scale)

    def _rows(self, states: Array) -> Array:
        return as_floats(states, "states").reshape(-1, self._header.width)

    def _run(self, function: Callable[..., Any], *arguments: Any) -> Array:
        """Returns the columns' rates, as the kernel left them."""
        scratch = self._solver.scratch()
        arguments = self._solver.system, *arguments, scratch
        if function not in self._kernels:
            self._kernels[function] = entry_point(function, *arguments, checked=False)
        self._kernels[function](*arguments)
        rates = scratch.columns[:, RATE].copy()
        self._solver.idle.append(scratch)
        return rates

    def _survey(self, states: Array, wanted: int, width: int, near: Array) -> Array:
        states = self._rows(states)
        out, margins = np.empty((len(states), width)), np.empty(len(self.linkage.system.blocks))
        self._run(survey.survey, states, near, wanted, out, margins)
        return out

    def _drive(
        self,
        states: Array,
        velocities: ArrayLike,
        accelerations: ArrayLike,
        load: Load,
        from_tool: bool,
        near: Array | None = None,
    ) -> tuple[Motion, Array]:
        """With `near`, every aimed hinge takes part."""
        linkage, states, count = self.linkage, self._rows(states), len(self._agreed)
        inputs = motion_rows(
            len(states), 6 if from_tool else count, velocities, accelerations, load
        )
        payload = Mass.of(load.body.seen_from(self._header.home_tool))
        settings = pack(Setting(linkage.gravity, payload, 0.0, from_tool))
        groups = linkage.massive if near is None else self._header.aimed
        near = linkage.home_places if near is None else near
        out = np.empty((len(states), 3 * count + 6))
        columns = self._run(drive, settings, states, near, *inputs, groups, out)
        rates, changes, efforts, twists = np.split(out, [count, 2 * count, 3 * count], axis=1)
        return Motion(rates, changes, efforts, twists), columns
