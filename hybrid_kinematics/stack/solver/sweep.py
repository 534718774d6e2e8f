"""The compiled loop behind every IK and FK call: single, batch, or along a path."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from typing import Any

from hybrid_kinematics.geometry.frames import load_frame, separation
from hybrid_kinematics.geometry.kernels import compiled_as, kernel
from hybrid_kinematics.geometry.vectors import Array
from hybrid_kinematics.mechanism.design import STATE_JOINTS
from hybrid_kinematics.mechanism.inputs import store_pose
from hybrid_kinematics.mechanism.outcomes import CONTINUUM, NOT_FINITE, SOLVED, Report
from hybrid_kinematics.stack.solver.blueprint import (
    FOLLOW,
    JOINTS_ONLY,
    TRAVEL,
    Kernel,
    Plan,
    between,
    copy_values,
    frame_at,
    readable,
)

_TIE = 1e-9  # symmetric solutions keep their order, whatever the rounding


def _same_frames(plan: Plan, a: Array, b: Array) -> bool:
    column = plan.width - 1
    while column >= frame_at(plan, 0) and a[column] == b[column]:
        column -= 1
    return column < frame_at(plan, 0)


@compiled_as(_same_frames)
def same_frames(plan: Plan, a: Array, b: Array) -> bool:
    """Whether two states differ only in their legs, and so share a pose."""
    frames = slice(frame_at(plan, 0), plan.width)
    return a[frames].tobytes() == b[frames].tobytes()


@kernel
def nearest_row(scratch: Array, count: int, column: int) -> int:
    """The row with the least finite value in `column`, or -1."""
    nearest, to_beat = -1, math.inf
    for row, value in enumerate(readable(scratch[:count, column])):
        if value < to_beat:
            nearest, to_beat = row, value - _TIE * min(value, 1.0)
    return nearest


@kernel
def _travel(plan: Plan, start: Array, end: Array) -> float:
    """How far the platforms on legs have moved, in radians and in their own radii."""
    squares = 0.0
    for module in range(plan.modules):
        if plan.sizes[module] > 0.0:
            at = frame_at(plan, module)
            squares += separation(load_frame(start, at), load_frame(end, at), plan.sizes[module])
    return math.sqrt(squares)


def sweeper(search: Kernel) -> Callable[..., Report]:
    @kernel
    def sweep(
        plans: Sequence[Plan],
        geometries: Any,
        inputs: Array,
        seed: Array,
        options: int,
        out: Array,
        scratch: Array,
    ) -> Report:
        """Write each input's solutions to `out[input]`, nearest first, and NaN after them.

        A row of `out` is the start of a state, or with JOINTS_ONLY its actuator values. With
        TRAVEL, a success's amount is how far the nearest solution's platforms are from the seed's.
        """
        plan, whole = plans[0], not options & JOINTS_ONLY
        (total, slots, width), length = out.shape, plan.input_length
        written, status, index, amount, used_seed = 0, SOLVED, 0, 0.0, False
        for i in range(total):
            given = inputs[i * length : (i + 1) * length]
            count, status, index, amount = search(
                plan, geometries[0], given, seed, options, scratch
            )
            if status >= NOT_FINITE or (count == 0 and options & FOLLOW):
                return i, 0, status, index, amount
            used_seed = used_seed or status == CONTINUUM
            written = posed = 0
            while written < min(count, slots):
                row = nearest_row(scratch, count, plan.width)
                if row < 0:
                    break
                state = scratch[row]
                state[plan.width] = math.inf
                if whole and written and same_frames(plan, state, scratch[posed]):
                    copy_values(state, 0, scratch[posed], 0, STATE_JOINTS)
                elif whole:
                    store_pose(state, between(plan, state, 0, plan.modules))
                    posed = row
                copy_values(out[i, written], 0, state, 0 if whole else STATE_JOINTS, width)
                written += 1
            if written < slots:
                out[i, written:] = math.nan
            if written and options & TRAVEL:
                amount = _travel(plan, seed, out[i, 0])
            if options & FOLLOW:
                seed = out[i, 0]
        return total, written, (CONTINUUM if used_seed and written else status), index, amount

    return sweep
