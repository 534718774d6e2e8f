"""Calling one compiled search, IK or FK: its input's shape, its arrays and its errors."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from numpy import empty  # Python cannot speed up `np.empty`, as NumPy has a `__getattr__`
from numpy.typing import ArrayLike

from hybrid_kinematics.arguments import as_batch, as_floats, wrong_shape
from hybrid_kinematics.geometry.kernels import entry_point, pack
from hybrid_kinematics.geometry.vectors import Array
from hybrid_kinematics.mechanism.inputs import bad_input
from hybrid_kinematics.mechanism.outcomes import CONTINUUM, NOT_FINITE, Report
from hybrid_kinematics.mechanism.results import Configuration, Placing, Solutions, Start
from hybrid_kinematics.stack.model.stack import Stack
from hybrid_kinematics.stack.modules.solutions import COLUMNS, ROWS
from hybrid_kinematics.stack.solver.blueprint import PRUNE, TRAVEL, Kernel, make_plan
from hybrid_kinematics.stack.solver.sweep import sweeper


class Runner:
    def __init__(
        self,
        mechanism: Placing,
        stack: Stack,
        search: Kernel,
        branches: int,
        exhaustive: bool,
        shape: tuple[int, ...],
        name: str,
        advice: str = "",
    ) -> None:
        """`shape` and `name` are those of one input. `advice` ends the reason for a failure."""
        self.branches = branches
        self.exhaustive = exhaustive
        self.advice = advice
        self._mechanism, self._search, self._shape, self._name = mechanism, search, shape, name
        self._width = stack.state_size
        self._modules = [layer.module for layer in stack.layers]
        self._plan = pack(make_plan(stack, branches, shape[0]))
        self._geometries = pack(tuple(module.geometry for module in self._modules))
        rows = branches + ROWS * (len(self._modules) + 2) + 1
        self._scratch = (rows, max(self._width + 1, COLUMNS))
        self._idle: list[Array] = []
        self._sweep: Callable[..., Report] | None = None

    def one(self, given: ArrayLike, start: Start, options: int, slots: int) -> Solutions:
        """The nearest `slots` solutions for one input."""
        values = as_floats(given, self._name)
        if values.shape != self._shape:
            raise wrong_shape(self._name, str(self._shape), values)
        state, near, leeway = start
        out = empty((1, slots, self._width))
        try:  # a list's pop is atomic, so each thread gets an array of its own
            scratch = self._idle.pop()
        except IndexError:
            scratch = empty(self._scratch)
        if leeway:
            options |= TRAVEL
        sweep = self._sweep or self._compile()
        report = sweep(self._plan, self._geometries, values, state, options, out, scratch)
        self._idle.append(scratch)
        _, count, status, _, travel = report
        if not count:
            if status >= NOT_FINITE:
                raise bad_input(self._name, values, status)
            if options & PRUNE and status != CONTINUUM:  # again in full, for the reason
                return self.one(values, start, options & ~PRUNE, slots)
        first = Configuration(self._mechanism, out[0, 0], near, leeway - travel)
        return Solutions(first, out, count, report, self.exhaustive, self.advice)

    def many(
        self,
        given: ArrayLike,
        state: Array,
        options: int,
        slots: int,
        width: int,
        tolerance: float | None = None,
    ) -> tuple[Array, Report]:
        """(N, slots, width) for N inputs. `tolerance` replaces the one for redundant actuators."""
        values = as_batch(given, self._shape)
        rows = values.reshape(-1, *self._shape[1:])
        geometries: Any = self._geometries
        if tolerance is not None:
            geometries = pack(tuple(module.with_tolerance(tolerance) for module in self._modules))
        out, scratch = empty((len(values), slots or self.branches, width)), empty(self._scratch)
        sweep = self._sweep or self._compile()
        report = sweep(self._plan, geometries, rows, state, options, out, scratch)
        if report[2] >= NOT_FINITE:
            raise bad_input(f"item {report[0]} of the batch", values[report[0]], report[2])
        return out, report

    def _compile(self) -> Callable[..., Report]:
        # Not a cached_property, which would slow every attribute of this object.
        state, out, scratch = empty(2), empty((2, 2, 2)), empty((2, 2))
        example = self._plan, self._geometries, empty(self._shape), state, 0, out, scratch
        self._sweep = entry_point(sweeper(self._search), *example, checked=False)
        return self._sweep
