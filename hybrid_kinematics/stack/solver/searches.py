"""One IK or FK: check the input, fill the table, apply the limits, and score each candidate."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

from hybrid_kinematics.files.units import LARGEST
from hybrid_kinematics.geometry.frames import (
    FRAME_SIZE,
    Frame,
    load_frame,
    separation,
)
from hybrid_kinematics.geometry.kernels import kernel
from hybrid_kinematics.geometry.vectors import TURN, Array, unwrap
from hybrid_kinematics.mechanism.design import STATE_JOINTS
from hybrid_kinematics.mechanism.inputs import read_pose
from hybrid_kinematics.mechanism.outcomes import (
    CONTINUUM,
    LIMIT_SLACK,
    NEGATIVE_LENGTH,
    NOT_FINITE,
    PAST_LIMIT,
    SOLVED,
)
from hybrid_kinematics.stack.modules.solutions import Outcome, failed, solved, solved_with_seed
from hybrid_kinematics.stack.solver.blueprint import (
    LIMITS,
    NEARBY,
    ROUGH_SEED,
    Kernel,
    Plan,
    blame,
    block,
    by_module,
    copy_values,
    frame_at,
    readable,
    to_counted,
    to_geometric,
)

_SHORT_STEP = 0.05  # in radians, and in the platform's radii


@kernel
def _score(plan: Plan, state: Array, near: Any, limits: bool) -> tuple[float, int, float]:
    """Unwrap a candidate to the seed. Gives its distance, its worst joint and that one's excess."""
    values = readable(state[STATE_JOINTS : STATE_JOINTS + plan.joints])
    total, worst, most = 0.0, 0, 0.0
    for j in range(plan.joints):
        value, lower, upper = values[j], plan.lower[j], plan.upper[j]
        turns = plan.revolute[j]
        if turns and abs(value - near[j]) > math.pi:
            value = state[STATE_JOINTS + j] = unwrap(value, near[j], TURN)
        if limits and not lower - LIMIT_SLACK <= value <= upper + LIMIT_SLACK:
            if turns:
                inside = min(math.pi - LIMIT_SLACK, 0.5 * (upper - lower))
                value = unwrap(value, upper - inside if value > upper else lower + inside, TURN)
                state[STATE_JOINTS + j] = value
            excess = max(lower - value, value - upper)
            if excess > LIMIT_SLACK and excess * plan.scales[j] > most:
                worst, most = j, excess * plan.scales[j]
        change = (value - near[j]) * plan.scales[j]
        total += change * change
    return total, worst, most


def ik_search(method: Kernel) -> Kernel:
    @kernel
    def search_ik(
        plan: Plan,
        geometries: Any,
        pose: Array,
        seed: Array,
        options: int,
        scratch: Array,
    ) -> Outcome:
        status, tool = read_pose(pose)
        if status != SOLVED:
            return failed(status, 0.0)
        start = seed
        if plan.counted:
            start = scratch[len(scratch) - 1]
            copy_values(start, 0, seed, 0, plan.width)
            to_geometric(plan, start[STATE_JOINTS:])
        if plan.actives < plan.modules:
            for row in range(plan.table_rows):
                copy_values(scratch[row], 0, start, 0, plan.width)
        outcome = method(plan, geometries, tool, start, options, scratch)
        if options & ROUGH_SEED and outcome[1] == CONTINUUM:
            return failed(CONTINUUM, 0.0)
        near = readable(seed[STATE_JOINTS : STATE_JOINTS + plan.joints])
        refusal, least = outcome, math.inf
        for row in range(outcome[0]):
            state = scratch[row]
            if plan.counted:
                to_counted(plan, state[STATE_JOINTS:])
            total, worst, excess = _score(plan, state, near, options & LIMITS != 0)
            state[plan.width] = math.inf if excess > 0.0 else total
            if excess < least:
                refusal, least = (0, PAST_LIMIT, worst, state[STATE_JOINTS + worst]), excess
        return refusal if least > 0.0 else outcome

    return search_ik


@kernel
def _is_nearby(plan: Plan, module: int, solution: Array, seed: Frame) -> bool:
    """Over so short a step, Newton's method finds the nearest root, even of a close pair."""
    return separation(load_frame(solution, 0), seed, plan.sizes[module]) < _SHORT_STEP**2


def fk_search(kernels: Sequence[Kernel], shortcuts: Sequence[Kernel]) -> Kernel:
    module_fk, module_fk_nearby = by_module(kernels), by_module(shortcuts)

    @kernel
    def search_fk(
        plan: Plan,
        geometries: Any,
        joints: Array,
        seed: Array,
        options: int,
        scratch: Array,
    ) -> Outcome:
        """The modules assemble independently, so the table is the product of their solutions."""
        for j in range(plan.joints):
            if not abs(joints[j]) <= LARGEST:
                return failed(NOT_FINITE, 0.0)
        geometric = joints
        if plan.counted:
            geometric = scratch[len(scratch) - 1]
            copy_values(geometric, 0, joints, 0, plan.joints)
            to_geometric(plan, geometric)
        for j in range(plan.joints):
            if (
                options & LIMITS
                and not plan.lower[j] - LIMIT_SLACK <= joints[j] <= plan.upper[j] + LIMIT_SLACK
            ):
                return 0, PAST_LIMIT, j, joints[j]
            if plan.strut[j] and geometric[j] < 0.0:
                return 0, NEGATIVE_LENGTH, j, geometric[j]

        count, used_seed, work = 1, False, scratch[block(plan, plan.modules) :]
        copy_values(scratch[0], STATE_JOINTS, joints, 0, plan.joints)
        scratch[0, plan.width] = 0.0
        for module in range(plan.modules):
            at, out = frame_at(plan, module), scratch[block(plan, module) :]
            near, own = load_frame(seed, at), geometric[plan.first_joints[module] :]
            found = solved(0)
            if options & NEARBY:
                found = module_fk_nearby(module, geometries, own, near, out, work)
            if found[0] == 0 or not _is_nearby(plan, module, out[0], near):
                found = module_fk(module, geometries, own, near, out, work)
            if found[0] == 0:
                return blame(plan, module, found)
            used_seed = used_seed or found[1] == CONTINUUM
            for k in range(found[0] - 1, -1, -1):  # the first rows are read until last
                apart = separation(load_frame(out[k], 0), near, plan.length)
                for row in range(count):
                    state = scratch[k * count + row]
                    copy_values(state, STATE_JOINTS, scratch[row], STATE_JOINTS, at - STATE_JOINTS)
                    copy_values(state, at, out[k], 0, FRAME_SIZE)
                    state[plan.width] = scratch[row, plan.width] + apart
            count *= found[0]
        return solved_with_seed(count, used_seed)

    return search_fk
