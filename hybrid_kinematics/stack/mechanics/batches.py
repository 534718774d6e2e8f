"""The mechanics of one stack, over arrays of states."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence
from functools import cached_property, lru_cache
from pathlib import Path
from typing import Any, NamedTuple, Protocol

import numpy as np
from numpy.typing import ArrayLike

from hybrid_kinematics.arguments import as_floats, as_rows
from hybrid_kinematics.geometry.frames import to_matrix
from hybrid_kinematics.geometry.kernels import entry_point, pack
from hybrid_kinematics.geometry.vectors import Array
from hybrid_kinematics.mechanism.loads import Load
from hybrid_kinematics.stack.mechanics import survey
from hybrid_kinematics.stack.mechanics.dynamics import Setting, drive
from hybrid_kinematics.stack.mechanics.screws import NODE_COLUMNS, RATE
from hybrid_kinematics.stack.mechanics.singularities import ON_SINGULARITY, list_indicators
from hybrid_kinematics.stack.mechanics.tables import AIMED, Mass, tabulate
from hybrid_kinematics.stack.model.robot_file import parse_stack
from hybrid_kinematics.stack.model.stack import STATE_JOINTS, Stack

_NO_ANGLES = np.empty(0)


class Motion(NamedTuple):
    """The actuators along a motion, a row for each sample. A row is NaN where it is singular."""

    rates: Array
    accelerations: Array
    efforts: Array
    twists: Array

    @property
    def powers(self) -> Array:
        return self.efforts * self.rates


class _HasAllJoints(Protocol):
    @property
    def all_joints(self) -> Mapping[str, float]: ...


class Mechanics:
    def __init__(self, stack: Stack) -> None:
        self.stack = stack
        tables = tabulate(stack)
        listed = list_indicators(stack, tables)
        self.indicators = tuple(indicator for indicator, _ in listed)
        self.joint_names = tuple(joint.name for joint in stack.tree.movable)
        self.joint_nodes = np.array([tables.joint_nodes[name] for name in self.joint_names])
        self.node_count = len(tables.nodes)
        self.joint_columns = slice(STATE_JOINTS, STATE_JOINTS + len(stack.actuators))
        self.joint_indices = np.arange(stack.state_size)[self.joint_columns]
        signed = [(self.node_count + k, i) for k, i in enumerate(self.indicators) if i.signed]
        self._modes = [(at, i.part or i.module) for at, i in signed if i.kind != "constraint"]
        self._assemblies = [at for at, indicator in signed if indicator.kind == "gain"]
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

    def __reduce__(self) -> tuple[Any, ...]:
        return mechanics_from_text, (self.stack.source, self.stack.file)

    def place(self, state: Array, near: Array) -> Array:
        """Each node's value, nearest to those in `near`; each measure; and the loop gap."""
        return self.place_each(as_floats(state, "state")[None], near)[0]  # type: ignore[no-any-return]

    def place_each(self, states: Array, near: Array) -> Array:
        return self._survey(states, survey.PLACES, self.node_count + len(self.indicators) + 1, near)

    @cached_property
    def home_places(self) -> Array:
        # A passive angle of ±π at home must not depend on rounding, so it is always −π.
        return self.place(self.stack.home_state(), np.where(self._aimed, -1e-6, 0.0))

    @cached_property
    def _signs(self) -> list[tuple[int, float, str, str]]:
        return [(at, float(self.home_places[at]), f"{n}+", f"{n}-") for at, n in self._modes]

    def branch(self, places: Sequence[float]) -> str:
        signs = [minus if places[at] * home < 0 else plus for at, home, plus, minus in self._signs]
        return " ".join(signs) or "+"

    def same_assembly(self, places: Array, other: Array) -> bool:
        """Whether no gain singularity parts the two. One that is on it matches both sides."""
        for at in self._assemblies:
            if places[at] * other[at] < 0 and min(abs(places[at]), abs(other[at])) > ON_SINGULARITY:
                return False
        return True

    def leeway(self, places: Array) -> float:
        """A travel of the platforms too short to cross a singularity or swing a leg far.

        A leg's line turns by about the travel over its loss measure, and a gain measure changes by
        about as much as the lines turn. The factor leaves a wide berth on both estimates.
        """
        sizes: list[float] = np.abs(places[self.node_count :]).tolist()
        gain = min([sizes[k] for k in self._gains] or [1.0])
        return 0.05 * gain * min([sizes[k] for k in self._leg_losses] or [1.0])

    def measures(self, states: Array) -> Array:
        """A column for each of `indicators`. The margin is the least absolute value in a row."""
        return self._survey(self._rows(states), survey.MEASURES, len(self.indicators))

    def reconcile(self, states: Array) -> Array:
        """The actuator values that close every loop at each state's platform frames."""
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

    def all_rates(self, state: Array, near: Array, twist: Array) -> Array:
        """The rate of each of `joint_names`. `near` picks a universal joint's pair of angles."""
        motion, work = self._drive(state[None], twist[None], np.zeros((1, 6)), Load(), True, near)
        singular = np.isnan(motion.rates).any()
        return (
            np.full(len(self.joint_nodes), math.nan) if singular else work[self.joint_nodes, RATE]
        )

    def link_poses(self, configuration: _HasAllJoints) -> dict[str, Array]:
        frames = self.stack.tree.link_frames(configuration.all_joints)
        return {link: to_matrix(frame) for link, frame in frames.items()}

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
        shape = (len(states), 6 if from_tool else count)
        inputs = (
            as_rows(velocities, shape, "velocities"),
            as_rows(accelerations, shape, "accelerations"),
        )
        wrenches = np.zeros((1, 6))
        if load.wrench is not None:
            rows = len(states) if as_floats(load.wrench, "wrench").ndim > 1 else 1
            wrenches = as_rows(load.wrench, (rows, 6), "wrench")
        setting = Setting(self.stack.gravity, Mass.of(load.body), float(load.preload), from_tool)
        out = np.empty((len(states), 3 * count + 6))
        work = np.zeros((self.node_count, NODE_COLUMNS))
        spare = np.zeros(self._matrix_shape)
        self._run(
            drive, *self._tables, pack(setting), states, near, *inputs, wrenches, out, work, spare
        )
        rates, changes, efforts, twists = np.split(out, [count, 2 * count, 3 * count], axis=1)
        return Motion(rates, changes, efforts, twists), work


@lru_cache(maxsize=8)
def mechanics_from_text(text: str, file: Path) -> Mechanics:
    """How robots and configurations are unpickled, sharing one model in each process."""
    return Mechanics(parse_stack(text, file))
