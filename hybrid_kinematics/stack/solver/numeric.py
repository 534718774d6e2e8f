"""IK of a stack that does not decouple: Levenberg–Marquardt from the seed.

The unknowns are the modules' freedoms. Each module's own closed form turns them into actuator
values, so every iterate is a real configuration with its loops closed.
"""

from __future__ import annotations

import math
from typing import Any

from hybrid_kinematics.geometry.frames import Frame, frame_along, load_frame, nudge
from hybrid_kinematics.geometry.kernels import kernel
from hybrid_kinematics.geometry.matrices import least_squares
from hybrid_kinematics.geometry.vectors import TURN, ZERO, Array, advance, unwrap, vector
from hybrid_kinematics.mechanism.design import STATE_JOINTS
from hybrid_kinematics.mechanism.outcomes import NOT_CONVERGED
from hybrid_kinematics.stack.modules.solutions import JOINTS, Outcome, failed, solved
from hybrid_kinematics.stack.solver.blueprint import (
    Kernel,
    Plan,
    between,
    block,
    copy_values,
    frame_at,
    take_solution,
)

_ERRORS = 12
_PROBE = 1e-7
_LONGEST_STEP = 0.3
_CONVERGED = 1e-11


@kernel
def _errors(plan: Plan, state: Array, tool: Frame, out: Array) -> float:
    """The controlled entries of the tool's frame less their targets. Returns their norm."""
    reached, squares = between(plan, state, 0, plan.modules), 0.0
    for part in range(4):
        weight = plan.weights[part] / (plan.length if part == 3 else 1.0)
        for axis in range(3):
            out[3 * part + axis] = weight * (reached[part][axis] - tool[part][axis])
            squares += out[3 * part + axis] * out[3 * part + axis]
    return math.sqrt(squares)


@kernel
def _nearest(plan: Plan, state: Array, module: int, solutions: Array, count: int) -> int:
    first, nearest, least = plan.first_joints[module], 0, math.inf
    for row in range(count):
        total = 0.0
        for j in range(first, plan.first_joints[module + 1]):
            change = solutions[row, JOINTS + j - first] - state[STATE_JOINTS + j]
            total += abs(unwrap(change, 0.0, TURN) if plan.revolute[j] else change / plan.length)
        if total < least:
            nearest, least = row, total
    return nearest


def numeric(solve: Kernel) -> Kernel:
    @kernel
    def step(
        plan: Plan, geometries: Any, state: Array, amounts: Array, moved: Array, scratch: Array
    ) -> bool:
        """Put in `moved` the state after each freedom moves by its amount, if that is in reach."""
        copy_values(moved, 0, state, 0, plan.width)
        for i in range(plan.actives):
            module, shift, spin = plan.active[i], ZERO, ZERO
            for k in range(plan.freedoms):
                if plan.freedom_modules[k] == module:
                    shift = advance(shift, vector(plan.shifts[k]), amounts[k] * plan.length)
                    spin = advance(spin, vector(plan.spins[k]), amounts[k])
            now = load_frame(state, frame_at(plan, module))
            target = nudge(frame_along(now[2], now[0], now[3]), shift, spin)
            count = solve(plan, geometries, module, target, state, scratch)[0]
            if count == 0:
                return False
            solutions = scratch[block(plan, module) :]
            nearest = solutions[_nearest(plan, state, module, solutions, count)]
            take_solution(plan, moved, module, nearest, 0)
        return True

    @kernel
    def numeric_ik(
        plan: Plan, geometries: Any, tool: Frame, seed: Array, options: int, scratch: Array
    ) -> Outcome:
        state, unknowns = scratch[0], plan.freedoms
        matrix, spare = (
            scratch[block(plan, plan.modules) :],
            scratch[block(plan, plan.modules + 1) :],
        )
        trial, errors, trial_errors, amounts = spare[0], spare[1], spare[2], spare[3]
        amounts[:unknowns] = 0.0
        # A step of zero makes the seed's redundant actuators agree, or its errors would mislead.
        if not step(plan, geometries, seed, amounts, state, scratch):
            copy_values(state, 0, seed, 0, plan.width)
        error, damping = _errors(plan, state, tool, errors), 0.1
        for _ in range(200):
            if error < 1e-14 or damping > 1e4:
                break
            for k in range(unknowns):
                amounts[:unknowns] = 0.0
                amounts[k] = _PROBE
                if not step(plan, geometries, state, amounts, trial, scratch):
                    amounts[k] = -_PROBE
                    step(plan, geometries, state, amounts, trial, scratch)
                _errors(plan, trial, tool, trial_errors)
                for row in range(_ERRORS):
                    matrix[row, k] = (trial_errors[row] - errors[row]) / amounts[k]
                    matrix[row, unknowns] = -errors[row]
                matrix[_ERRORS + k, : unknowns + 1] = 0.0
                matrix[_ERRORS + k, k] = damping * math.sqrt(error)
            least_squares(matrix, _ERRORS + unknowns, unknowns, 1)
            longest = _LONGEST_STEP
            for k in range(unknowns):
                longest = max(longest, abs(matrix[k, unknowns]))
            for k in range(unknowns):
                amounts[k] = matrix[k, unknowns] * _LONGEST_STEP / longest
            in_reach = step(plan, geometries, state, amounts, trial, scratch)
            if in_reach and _errors(plan, trial, tool, trial_errors) < error:
                copy_values(state, 0, trial, 0, plan.width)
                error, damping = _errors(plan, state, tool, errors), max(0.3 * damping, 1e-4)
            else:
                damping *= 5.0
        return solved(1) if error < _CONVERGED else failed(NOT_CONVERGED, error * plan.length)

    return numeric_ik
