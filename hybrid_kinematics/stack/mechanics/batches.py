"""Calling the kernels of a stack's mechanics, on batches of states."""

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
from hybrid_kinematics.mechanism.design import Design
from hybrid_kinematics.mechanism.indicators import Branches
from hybrid_kinematics.mechanism.inertia import Mass, Setting
from hybrid_kinematics.mechanism.interface import Motion
from hybrid_kinematics.mechanism.loads import Load, motion_rows
from hybrid_kinematics.stack.mechanics import survey
from hybrid_kinematics.stack.mechanics.columns import NODE_COLUMNS, RATE
from hybrid_kinematics.stack.mechanics.dynamics import drive
from hybrid_kinematics.stack.mechanics.singularities import list_indicators
from hybrid_kinematics.stack.mechanics.tables import AIMED, tabulate
from hybrid_kinematics.stack.model.stack import Stack

_NO_ANGLES = np.empty(0)


class Mechanics:
    def __init__(self, stack: Stack) -> None:
        self.stack = stack
        self.design: Design = stack
        tables = tabulate(stack)
        listed = list_indicators(stack, tables)
        self.indicators = tuple(indicator for indicator, _ in listed)
        self.joint_slots = np.array([tables.joint_nodes[name] for name in stack.all_joint_names])
        self.node_count = len(tables.nodes)
        kinds = list(enumerate(self.indicators))
        self._gains = [k for k, indicator in kinds if indicator.kind == "gain"]
        self._leg_losses = [k for k, i in kinds if i.kind == "loss" and i.part]
        self._aimed = np.array([node.source == AIMED for node in tables.nodes])
        self._actuator_nodes = np.array([d.node for d in tables.drives])
        self._tables = tuple(
            pack(*table) for table in (tables.nodes, tables.drives, tables.freedoms, tables.task)
        )
        self._gauges = pack(*(gauge for _, gauge in listed))
        side = max(len(tables.drives), 6) + 1
        self._matrix_shape = (side, 2 * side)
        self._kernels: dict[Any, Callable[..., Any]] = {}

    def place(self, states: Array, near: Array) -> Array:
        return self._survey(states, survey.PLACES, self.node_count + len(self.indicators) + 1, near)

    @cached_property
    def home_places(self) -> Array:
        # A passive angle of ±π at home must not depend on rounding, so it is always −π.
        return self.place(self.stack.home_state()[None], np.where(self._aimed, -1e-6, 0.0))[0]

    @cached_property
    def branches(self) -> Branches:
        return Branches(self.indicators, self.home_places)

    def leeway(self, places: Array) -> float:
        """A travel of the platforms too short to cross a singularity or swing a leg far.

        A leg's line turns by about the travel over its loss measure, and a gain measure changes by
        about as much as the lines turn. The factor leaves a wide berth on both estimates.
        """
        sizes: list[float] = np.abs(places[self.node_count :]).tolist()
        gain = min([sizes[k] for k in self._gains] or [1.0])
        return 0.05 * gain * min([sizes[k] for k in self._leg_losses] or [1.0])

    def measures(self, states: Array) -> Array:
        return self._survey(self._rows(states), survey.MEASURES, len(self.indicators))

    def reconcile(self, states: Array) -> Array:
        values = self._survey(self._rows(states), survey.SETTLED, self.node_count)
        return values[:, self._actuator_nodes]

    def jacobians(self, states: Array) -> Array:
        count = len(self._actuator_nodes)
        return self._survey(self._rows(states), survey.JACOBIAN, 6 * count).reshape(-1, 6, count)

    def manipulability(self, states: Array) -> Array:
        return self._survey(self._rows(states), survey.VOLUME, 1)[:, 0]

    def from_tool(
        self, states: Array, twists: ArrayLike, accelerations: ArrayLike, load: Load | None = None
    ) -> Motion:
        return self._drive(states, twists, accelerations, load or Load(), True)[0]

    def from_joints(
        self, states: Array, rates: ArrayLike, accelerations: ArrayLike, load: Load | None = None
    ) -> Motion:
        return self._drive(states, rates, accelerations, load or Load(), False)[0]

    def all_rates(self, state: Array, places: Array, twist: Array) -> Array:
        motion, work = self._drive(state[None], twist[None], np.zeros((1, 6)), Load(), True, places)
        singular = np.isnan(motion.rates).any()
        return (
            np.full(len(self.joint_slots), math.nan) if singular else work[self.joint_slots, RATE]
        )

    def _rows(self, states: Array) -> Array:
        return as_floats(states, "states").reshape(-1, self.stack.state_size)

    def _run(self, function: Callable[..., Any], *arguments: Any) -> None:
        if function not in self._kernels:
            self._kernels[function] = entry_point(function, *arguments, checked=False)
        self._kernels[function](*arguments)

    def _survey(self, states: Array, wanted: int, width: int, near: Array = _NO_ANGLES) -> Array:
        out = np.empty((len(states), width))
        work = np.empty((self.node_count, NODE_COLUMNS))
        matrices = np.empty((2, *self._matrix_shape))
        self._run(
            survey.survey, *self._tables, self._gauges, states, near, wanted, out, work, matrices
        )
        return out

    def _drive(
        self,
        states: Array,
        velocities: ArrayLike,
        accelerations: ArrayLike,
        load: Load,
        from_tool: bool,
        near: Array = _NO_ANGLES,
    ) -> tuple[Motion, Array]:
        states, count = self._rows(states), len(self._actuator_nodes)
        inputs = motion_rows(
            len(states), 6 if from_tool else count, velocities, accelerations, load
        )
        setting = Setting(self.stack.gravity, Mass.of(load.body), float(load.preload), from_tool)
        out = np.empty((len(states), 3 * count + 6))
        work = np.zeros((self.node_count, NODE_COLUMNS))
        spare = np.zeros(self._matrix_shape)
        self._run(drive, *self._tables, pack(setting), states, near, *inputs, out, work, spare)
        rates, changes, efforts, twists = np.split(out, [count, 2 * count, 3 * count], axis=1)
        return Motion(rates, changes, efforts, twists), work
