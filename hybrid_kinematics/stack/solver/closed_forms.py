"""The ways in which a stack's IK decouples into that of its modules.

Each takes `solve(plan, geometries, module, target, seed, scratch)`, which leaves a module's
solutions in its block, and gives a kernel that fills the table with every solution of the stack.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

from hybrid_kinematics.geometry.frames import (
    IDENTITY,
    Frame,
    compose,
    frame,
    invert,
    load_frame,
    moved_to,
    relative,
    rotate,
    rotation,
    rotation_by,
    store_frame,
    transform,
    unrotate,
    untransform,
)
from hybrid_kinematics.geometry.kernels import kernel
from hybrid_kinematics.geometry.subproblems import ANY, angle_about, two_turns
from hybrid_kinematics.geometry.vectors import (
    Array,
    Vector,
    X,
    advance,
    cross,
    dot,
    norm,
    scale,
    subtract,
    vector,
)
from hybrid_kinematics.mechanism.design import STATE_JOINTS
from hybrid_kinematics.mechanism.outcomes import CONTINUUM, NO_ASSEMBLY, NO_DIRECTION
from hybrid_kinematics.stack.modules.solutions import JOINTS, Outcome, failed, solved_with_seed
from hybrid_kinematics.stack.solver.blueprint import (
    JOINTS_ONLY,
    PRUNE,
    ROUGH_SEED,
    Kernel,
    Plan,
    between,
    blame,
    block,
    by_module,
    can_fit,
    frame_at,
    nearer_miss,
    readable,
    take_solution,
)

_UNTILTED = 1e-5  # radians: what rounding leaves in a pose that a single hinge can take


def module_solver(kernels: Sequence[Kernel]) -> Kernel:
    module_ik = by_module(kernels)

    @kernel
    def solve(
        plan: Plan, geometries: Any, module: int, target: Frame, seed: Array, scratch: Array
    ) -> Outcome:
        seed_frame = load_frame(seed, frame_at(plan, module))
        seed_joints = seed[STATE_JOINTS + plan.first_joints[module] :]
        out = scratch[block(plan, module) :]
        return blame(
            plan, module, module_ik(module, geometries, target, seed_frame, seed_joints, out)
        )

    return solve


def single(solve: Kernel) -> Kernel:
    @kernel
    def single_ik(
        plan: Plan, geometries: Any, tool: Frame, seed: Array, options: int, scratch: Array
    ) -> Outcome:
        """One module moves. The tool's offset is stripped with the rotation that it will have."""
        module = plan.active[0]
        tool = relative(between(plan, seed, 0, module), tool)
        above = between(plan, seed, module + 1, plan.modules)
        turned = IDENTITY if plan.translates else compose(tool, invert(above))
        if plan.planar:  # the nearest turn about X
            sine, cosine = turned[1][2] - turned[2][1], turned[1][1] + turned[2][2]
            turned = rotation_by(X, math.atan2(sine, cosine))
        target = moved_to(turned, subtract(tool[3], rotate(turned, above[3])))
        outcome = solve(plan, geometries, module, target, seed, scratch)
        for row in range(outcome[0]):
            take_solution(plan, scratch[row], module, scratch[block(plan, module) + row], options)
        return outcome

    return single_ik


@kernel
def _fits(plan: Plan, module: int, solution: Array) -> bool:
    first, stop = plan.first_joints[module], plan.first_joints[module + 1]
    values = readable(solution[JOINTS : JOINTS + stop - first])
    for k, value in enumerate(values):  # noqa: SIM110, as Numba has no generator expressions
        if not can_fit(plan, first + k, value):
            return False
    return True


def decoupled(solve: Kernel) -> Kernel:
    @kernel
    def decoupled_ik(
        plan: Plan, geometries: Any, tool: Frame, seed: Array, options: int, scratch: Array
    ) -> Outcome:
        """One module alone sets the rotation. Stripped of it, the pose is the other's to reach."""
        orienter, translator = plan.active[0], plan.active[1]
        lower, upper = min(orienter, translator), max(orienter, translator)
        middle = between(plan, seed, lower + 1, upper)
        pair = relative(between(plan, seed, 0, lower), tool)
        pair = compose(pair, invert(between(plan, seed, upper + 1, plan.modules)))
        turned = compose(pair, invert(middle)) if orienter == lower else relative(middle, pair)
        if plan.hinged:
            axis = vector(plan.hinge)
            moved = rotate(turned, axis)
            tilt = math.atan2(norm(cross(axis, moved)), dot(axis, moved))
            if tilt > _UNTILTED:
                return blame(plan, orienter, failed(NO_DIRECTION, tilt))
        outcome = solve(plan, geometries, orienter, turned, seed, scratch)
        if outcome[0] == 0:
            return outcome

        count, used_seed, miss = 0, outcome[1] == CONTINUUM, failed(NO_ASSEMBLY, math.inf)
        orientations, positions = (
            scratch[block(plan, orienter) :],
            scratch[block(plan, translator) :],
        )
        for i in range(outcome[0]):
            if options & PRUNE and outcome[0] > 1 and not _fits(plan, orienter, orientations[i]):
                continue
            platform = load_frame(orientations[i], 0)
            if orienter == lower:
                position = untransform(middle, untransform(platform, pair[3]))
            else:
                position = subtract(pair[3], transform(middle, platform[3]))
            found = solve(plan, geometries, translator, moved_to(IDENTITY, position), seed, scratch)
            if found[0] == 0:
                miss = nearer_miss(miss, found)
            used_seed = used_seed or found[1] == CONTINUUM
            for k in range(found[0]):
                take_solution(plan, scratch[count], orienter, orientations[i], options)
                take_solution(plan, scratch[count], translator, positions[k], options)
                count += 1
        return (
            solved_with_seed(count, used_seed)
            if count or (used_seed and options & ROUGH_SEED)
            else miss
        )

    return decoupled_ik


@kernel
def _turn_about_x(start: Vector, goal: Vector) -> Frame:
    cosine = start[1] * goal[1] + start[2] * goal[2]
    sine = start[1] * goal[2] - start[2] * goal[1]
    length = math.sqrt(cosine * cosine + sine * sine)
    return rotation(X, cosine / length, sine / length) if length > 0.0 else IDENTITY


def pointing(solve: Kernel) -> Kernel:
    @kernel
    def pointing_ik(
        plan: Plan, geometries: Any, tool: Frame, seed: Array, options: int, scratch: Array
    ) -> Outcome:
        """A planar platform under a slide and a hinge: Antonov and Fomin's Eqs. 7 to 11.

        The hinge and the platform's roll point the tool, the slide alone leaves the plane, and
        the platform's translation does the rest.
        """
        planar, slide, hinge = plan.active[0], plan.active[1], plan.active[2]
        base = between(plan, seed, 0, planar)
        goal, point = unrotate(base, tool[2]), untransform(base, tool[3])
        above = between(plan, seed, hinge + 1, plan.modules)
        rail = frame(plan.mounts[slide])
        seat = compose(rail, frame(plan.mounts[hinge]))
        slide_axis, hinge_axis = vector(plan.shifts[3]), vector(plan.spins[4])
        travel_axis, tilt_axis = rotate(rail, slide_axis), rotate(seat, hinge_axis)
        start = rotate(seat, above[2])
        tilts, gap, one_way, other_way = two_turns(X, tilt_axis, start, goal)
        if tilts == 0:
            return blame(plan, hinge, failed(NO_DIRECTION, gap))

        count, used_seed, miss = 0, tilts == ANY, failed(NO_ASSEMBLY, math.inf)
        for i in range(abs(tilts)):
            tilted = one_way if i == 0 else other_way
            tilt = angle_about(tilt_axis, start, tilted)
            if options & PRUNE and not can_fit(plan, plan.first_joints[hinge], tilt):
                continue
            if tilts == ANY:
                roll = load_frame(seed, frame_at(plan, planar))
            else:
                roll = _turn_about_x(tilted, goal)
            head = moved_to(rotation_by(hinge_axis, tilt), vector(plan.pivot))
            tip = transform(seat, transform(head, above[3]))
            travel = (point[0] - tip[0]) / travel_axis[0]
            origin = subtract(point, rotate(roll, advance(tip, travel_axis, travel)))
            found = solve(plan, geometries, planar, moved_to(roll, origin), seed, scratch)
            if found[0] == 0:
                miss = nearer_miss(miss, found)
            used_seed = used_seed or found[1] == CONTINUUM
            for k in range(found[0]):
                state = scratch[count]
                take_solution(plan, state, planar, scratch[block(plan, planar) + k], options)
                state[STATE_JOINTS + plan.first_joints[slide]] = travel
                state[STATE_JOINTS + plan.first_joints[hinge]] = tilt
                if not options & JOINTS_ONLY:
                    carriage = moved_to(IDENTITY, scale(slide_axis, travel))
                    store_frame(state, frame_at(plan, slide), carriage)
                    store_frame(state, frame_at(plan, hinge), head)
                count += 1
        return (
            solved_with_seed(count, used_seed)
            if count or (used_seed and options & ROUGH_SEED)
            else miss
        )

    return pointing_ik
