"""The compiled loop behind a linkage's IK and FK: single, batch, or along a path.

Each input is reached from its seed by continuation: the way between the two is cut into steps
so short that Newton's method cannot leave the seed's assembly.
"""

from __future__ import annotations

import math

from hybrid_kinematics.files.units import LARGEST
from hybrid_kinematics.geometry.frames import (
    IDENTITY,
    Frame,
    compose,
    frame,
    invert,
    load_frame,
    nudge,
    separation,
    store_frame,
)
from hybrid_kinematics.geometry.kernels import kernel
from hybrid_kinematics.geometry.vectors import TURN, Array, Z, scale, subtract, unwrap
from hybrid_kinematics.linkage.kernels.blocks import (
    DAMPED,
    EXACT,
    LONGEST_STEP,
    ORIENT,
    ROUGH,
    Verdict,
    solve_closed,
    solve_newton,
)
from hybrid_kinematics.linkage.kernels.equations import turn_between
from hybrid_kinematics.linkage.kernels.placing import place
from hybrid_kinematics.linkage.kernels.tables import (
    FRAME,
    GIVEN,
    GOOD,
    NEWTON,
    TRIAL,
    Program,
    Scratch,
    System,
)
from hybrid_kinematics.mechanism.design import STATE_JOINTS
from hybrid_kinematics.mechanism.inputs import read_pose, store_pose
from hybrid_kinematics.mechanism.outcomes import (
    LEG_MISSES,
    LIMIT_SLACK,
    NOT_CONVERGED,
    NOT_FINITE,
    OTHER_ASSEMBLY,
    PAST_LIMIT,
    SOLVED,
    Report,
)

# Options, as bits.
INVERSE = 1
LIMITS = 2
FOLLOW = 4  # seed each input with the one before, and stop at the first failure
TRACK = 8  # give only what is continuous with the seed, and on its side of every singularity
JOINTS_ONLY = 16
UNSEEDED = 32  # prefer a solution that meets the uncontrolled part of the pose too

_SHORTEST_SHARE = 1e-4
_LONGEST_SWING = 0.5  # radians of an actuator in one step
_MOST_PASSES = 400


@kernel
def _copy(to: Array, source: Array, start: int, count: int) -> None:
    for k in range(count):
        to[k] = source[start + k]


@kernel
def _pose_in(m: Array) -> Frame:
    return (m[0], m[4], m[8]), (m[1], m[5], m[9]), (m[2], m[6], m[10]), (m[3], m[7], m[11])


@kernel
def _pass(
    s: System, program: Program, mode: int, options: int, tolerance: float, w: Scratch
) -> Verdict:
    """Solve every block in turn, in the TRIAL state."""
    state = w.states[TRIAL]
    # A planner follows a path through a singularity, and then says which one it crossed.
    keep_sign = mode != DAMPED and mode != ORIENT and (options & TRACK != 0 or not options & FOLLOW)
    for index in range(program.first_block, program.stop_block):
        block = s.blocks[index]
        for k in range(block.first_node, block.first_moving):
            place(s.nodes[s.order[k].node], s.order[k].node, state, w)
        if block.form == NEWTON or (mode == ORIENT and block.sign_at >= 0):
            verdict = solve_newton(s, block, mode, keep_sign, tolerance, state, w)
        else:
            verdict = solve_closed(s, block, options & LIMITS != 0 and mode >= EXACT, state, w)
        if verdict[0] != SOLVED:
            return verdict
    return SOLVED, 0, 0.0


@kernel
def _set_inputs(
    s: System,
    turns: int,
    inverse: bool,
    seed: Array,
    joints: Array,
    pose: Frame,
    share: float,
    w: Scratch,
) -> None:
    """The actuator values and the tool's target, `share` of the way from the seed's."""
    header, given = s.headers[0], w.states[GIVEN]
    for j in range(len(s.drives)):
        drive = s.drives[j]
        start = given[j] = seed[s.nodes[drive.node].at]
        if not inverse:
            end = joints[j]
            inside = drive.lower <= min(start, end) and max(start, end) <= drive.upper
            if drive.periodic and (drive.upper == math.inf or not inside):
                start = unwrap(start, end, TURN)
            given[j] = end if share == 1.0 else start + share * (end - start)
            at = s.nodes[drive.node].at
            if drive.periodic and abs(given[j] - w.states[TRIAL, at]) > math.pi:
                w.states[TRIAL, at] = unwrap(w.states[TRIAL, at], given[j], TURN)
    if inverse:
        if share < 1.0:
            start_pose = _pose_in(seed)
            turn = turn_between(start_pose, pose, turns, Z)[0]
            shift = subtract(pose[3], start_pose[3])
            pose = nudge(start_pose, scale(shift, share), scale(turn, share))
        store_frame(w.nodes[len(s.nodes)], FRAME, compose(pose, invert(frame(header.home_tool))))


@kernel
def _longest_share(s: System, seed: Array, joints: Array) -> float:
    """A crank that swings far may end at the same distance, which no Newton step would notice."""
    swing = _LONGEST_SWING
    for j in range(len(s.drives)):
        if s.drives[j].periodic:
            swing = max(swing, min(abs(joints[j] - seed[s.nodes[s.drives[j].node].at]), 4.0 * TURN))
    return _LONGEST_SWING / swing


@kernel
def _reach(
    s: System,
    whole: bool,
    seed: Array,
    joints: Array,
    pose: Frame,
    options: int,
    tolerance: float,
    w: Scratch,
) -> Verdict:
    """Leave the solution in the TRIAL state."""
    header, trial, good = s.headers[0], w.states[TRIAL], w.states[GOOD]
    inverse = options & INVERSE != 0
    program = header.whole if whole else (header.ik if inverse else header.fk)
    _copy(good, seed, 0, header.width)
    mode = EXACT if good[program.first_sign] != 0.0 else ORIENT
    good[header.fk.first_sign] = good[header.ik.first_sign] = good[header.whole.first_sign] = 0.0
    good[program.first_sign] = 1.0
    longest = 1.0 if inverse or program.closed else _longest_share(s, seed, joints)
    done, stride, verdict = 0.0, longest, (SOLVED, 0, 0.0)
    mode = ROUGH if mode == EXACT and stride < 1.0 else mode
    for passes in range(_MOST_PASSES + 1):
        share = 0.0 if mode == ORIENT else (done + stride if mode == ROUGH else 1.0)
        _copy(trial, good, 0, header.width)
        _set_inputs(s, program.turns, inverse, seed, joints, pose, share, w)
        verdict = _pass(s, program, mode, options, tolerance, w)
        status = verdict[0]
        if mode == DAMPED:
            # It may have closed, but not on a way from the seed.
            return (
                (OTHER_ASSEMBLY, 0, 0.0)
                if status == SOLVED and options & (TRACK | FOLLOW)
                else verdict
            )
        stuck = status in (NOT_CONVERGED, OTHER_ASSEMBLY, LEG_MISSES)
        if mode == EXACT and (program.closed or not stuck):
            break
        if status == SOLVED:
            _copy(good, trial, 0, header.width)
            done, stride = share, min(stride * (1.0 if mode == ORIENT else 1.5), longest)
        else:
            cut = 0.8 * LONGEST_STEP / max(verdict[2], 1e-9) if status == NOT_CONVERGED else 0.5
            stride = (share - done) * max(0.02, min(0.5, cut))
        mode = ROUGH if done + stride < 1.0 else EXACT
        if stride < _SHORTEST_SHARE or passes == (
            _MOST_PASSES // 10 if whole else _MOST_PASSES - 1
        ):
            mode = DAMPED
    return verdict


@kernel
def take_joints(s: System, seed: Array, limits: bool, state: Array) -> Verdict:
    """After IK: the actuators' values, each by the shortest way that its limits allow."""
    for j in range(len(s.drives)):
        drive = s.drives[j]
        at, lower, upper = s.nodes[drive.node].at, drive.lower, drive.upper
        value = state[at]
        if drive.periodic and upper == math.inf:
            value = unwrap(value, seed[STATE_JOINTS + j], TURN)
        if limits and not lower - LIMIT_SLACK <= value <= upper + LIMIT_SLACK:
            if drive.periodic:
                inside = min(math.pi - LIMIT_SLACK, 0.5 * (upper - lower))
                value = unwrap(value, upper - inside if value > upper else lower + inside, TURN)
            if not lower - LIMIT_SLACK <= value <= upper + LIMIT_SLACK:
                return PAST_LIMIT, j, value
        state[at] = state[STATE_JOINTS + j] = value
    return SOLVED, 0, 0.0


@kernel
def check_joints(s: System, joints: Array, limits: bool) -> Verdict:
    for j in range(len(s.drives)):
        if not abs(joints[j]) <= LARGEST:
            return NOT_FINITE, 0, 0.0
    for j in range(len(s.drives) if limits else 0):
        if not s.drives[j].lower - LIMIT_SLACK <= joints[j] <= s.drives[j].upper + LIMIT_SLACK:
            return PAST_LIMIT, j, joints[j]
    return SOLVED, 0, 0.0


@kernel
def sweep(
    s: System, inputs: Array, seeds: Array, options: int, tolerance: float, out: Array, w: Scratch
) -> Report:
    """Write each input's solution to its row of `out`, or NaN. There is one seed, or one for each.

    An input is a row of actuator values, or the four rows of a pose.
    A row of `out` is the start of a state, or with JOINTS_ONLY its actuator values.
    """
    header, state, limits = s.headers[0], w.states[TRIAL], options & LIMITS != 0
    verdict = (SOLVED, 0, 0.0)
    for i in range(len(out)):
        seed = out[i - 1] if i and options & FOLLOW else seeds[i % len(seeds)]
        given, pose = inputs[i], IDENTITY
        if options & INVERSE:
            status, pose = read_pose(inputs[4 * i : 4 * i + 4])
            verdict = (status, 0, 0.0)
        else:
            verdict = check_joints(s, given, limits)
        for whole in range(2 if verdict[0] == SOLVED else 0):
            found = _reach(s, whole == 1, seed, given, pose, options, tolerance, w)
            if found[0] == SOLVED and options & INVERSE:
                found = take_joints(s, seed, limits, state)
            verdict = verdict if whole else found
            if found[0] != SOLVED:
                break
            if not options & INVERSE:
                _copy(state[STATE_JOINTS:], given, 0, len(s.drives))
            reached = compose(load_frame(w.nodes[header.tool], FRAME), frame(header.home_tool))
            store_pose(state, reached)
            _copy(out[i], state, STATE_JOINTS if options & JOINTS_ONLY else 0, out.shape[1])
            partial = header.whole.stop_block > 0 and options & UNSEEDED != 0
            if not partial or separation(reached, pose, s.ties[header.tool_tie].length) < 1e-10:
                break
        if verdict[0] >= NOT_FINITE or (verdict[0] != SOLVED and options & FOLLOW):
            return i, 0, verdict[0], verdict[1], verdict[2]
        if verdict[0] != SOLVED:
            out[i] = math.nan
    return len(out), int(verdict[0] == SOLVED), verdict[0], verdict[1], verdict[2]
