"""The compiled part of the search: close a block's roots, and branch at each closed form after it.

A *twig* is a partly solved state, followed by a few numbers of its own.
"""

from __future__ import annotations

import math

from hybrid_kinematics.geometry.frames import (
    compose,
    frame,
    load_frame,
    rotate,
    separation,
    store_frame,
    transform,
)
from hybrid_kinematics.geometry.kernels import kernel
from hybrid_kinematics.geometry.vectors import TURN, ZERO, Array, across, dot, unwrap, vector
from hybrid_kinematics.linkage.kernels.blocks import DAMPED, solve_closed, solve_newton
from hybrid_kinematics.linkage.kernels.equations import fill
from hybrid_kinematics.linkage.kernels.placing import place
from hybrid_kinematics.linkage.kernels.sweep import INVERSE, LIMITS, take_joints
from hybrid_kinematics.linkage.kernels.tables import (
    BALL,
    CRANK,
    DRIVE,
    FRAME,
    GIVEN,
    HINGE,
    POSE,
    SAME_AXIS,
    SAME_TURN,
    SLIDE,
    SLIDER,
    Block,
    Scratch,
    System,
)
from hybrid_kinematics.linkage.solutions.settings import TARGET
from hybrid_kinematics.mechanism.design import STATE_JOINTS
from hybrid_kinematics.mechanism.inputs import store_pose
from hybrid_kinematics.mechanism.outcomes import LIMIT_SLACK, PAST_LIMIT, SOLVED

# From the end of a twig. Its owner is the input that it answers, and its parent the twig that it
# is a root of. Twigs within the radius of each other are one. The marks tell linkages apart that
# share their pose and their actuator values.
OWNER, PARENT, NEXT, RADIUS, CONTINUOUS, DISTANCE, MARK, OTHER_MARK = range(-8, 0)
EXTRA = 8

# An input's row of notes: its nearest miss, and whether a geared actuator might fit another turn.
STATUS, CULPRIT, AMOUNT, REWOUND, NOTE_WIDTH = range(5)

PRUNE = 64
"""An option: drop a twig at its first actuator past a limit. Quicker, but the reason is lost."""

_NUDGE = 1e-3


@kernel
def _copy(to: Array, source: Array) -> None:
    for k in range(len(to)):
        to[k] = source[k]


@kernel
def _stand(s: System, twig: Array, w: Scratch) -> None:
    for index in range(1, s.headers[0].core):
        place(s.nodes[index], index, twig, w)
    store_frame(w.nodes[len(s.nodes)], FRAME, load_frame(twig, TARGET))
    for j in range(len(s.drives)):
        w.states[GIVEN, j] = twig[STATE_JOINTS + j]


@kernel
def _note(notes: Array, twig: Array, status: int, culprit: int, amount: float) -> None:
    """A limit outranks a miss, and a near miss a wide one."""
    note = notes[int(twig[OWNER])]
    if note[STATUS] != PAST_LIMIT and (status == PAST_LIMIT or abs(amount) < abs(note[AMOUNT])):
        note[STATUS], note[CULPRIT], note[AMOUNT] = status, culprit, amount


@kernel
def _alike(a: Array, b: Array, start: int, stop: int, radius: float) -> bool:
    k = start
    while k < stop and abs(a[k] - b[k]) <= radius:
        k += 1
    return k == stop


@kernel
def close_roots(
    s: System, index: int, twigs: Array, tolerance: float, notes: Array, w: Scratch
) -> int:
    """Meet all of a block's ties, and move the twigs that do and that differ to the front."""
    block, count = s.blocks[index], 0
    for i in range(len(twigs)):
        twig, exact = twigs[i], 1e-10 * block.length
        _stand(s, twig, w)
        if not fill(s, block, False, True, twig, 1e-8, w)[2] <= 0.01 * exact:
            status, culprit, gap = solve_newton(s, block, DAMPED, False, tolerance, twig, w)
            # At a multiple root the steps never settle, though the loops are closed.
            if status != SOLVED and not (gap <= exact and s.ties[culprit].kind != DRIVE):
                _note(notes, twig, status, culprit, gap)
                continue
        other, new = count - 1, True
        while new and other >= 0 and twigs[other, PARENT] == twig[PARENT]:
            radius = max(twig[RADIUS], twigs[other, RADIUS])
            new = not _alike(twig, twigs[other], STATE_JOINTS, s.headers[0].width, radius)
            new, other = new and not (twig[NEXT] and twigs[other, NEXT]), other - 1
        if new:
            _copy(twigs[count], twig)
            count += 1
    return count


@kernel
def _past_limits(s: System, block: Block, twig: Array) -> bool:
    for j in range(len(s.drives)):
        drive = s.drives[j]
        value, turns = twig[s.nodes[drive.node].at], s.nodes[drive.node].kind == HINGE
        if turns and drive.lower > -math.inf:
            value -= TURN * math.floor((value - drive.lower + LIMIT_SLACK) / TURN)
        if not drive.lower - LIMIT_SLACK <= value <= drive.upper + LIMIT_SLACK:
            for k in range(block.first_local, block.first_local + block.unknowns):
                if s.locals[k].node == drive.node:
                    return True
    return False


@kernel
def _mark(s: System, twig: Array, size: float, w: Scratch) -> None:
    """Sums over the lines of the joints' axes, which a leg's half turn about itself keeps."""
    twig[MARK] = twig[OTHER_MARK] = 0.0
    core, fk = s.headers[0].core, s.headers[0].fk
    first, stop = s.blocks[fk.first_block].first_tie, s.blocks[fk.stop_block - 1].stop_tie
    for k in range(1, core + stop - first):
        if k < core:
            node = s.nodes[k]
            body, point, axis = k, vector(node.point), vector(node.axis)
            placed = node.kind == HINGE or node.kind == BALL
        else:
            tie = s.ties[first + k - core]
            body, point = tie.b, vector(tie.on_b)
            axis = vector(tie.axis) if tie.kind == POSE and tie.turns == SAME_AXIS else ZERO
            placed = tie.turns != SAME_TURN
        moved = load_frame(w.nodes[body], FRAME)
        axis = rotate(moved, axis)
        foot = across(transform(moved, point), axis) if placed else ZERO
        one = math.sin(k * k), math.sin(2.0 * k * k + 1.0), math.sin(3.0 * k * k + 2.0)
        other = one[1], -one[2], one[0]
        twig[MARK] += dot(foot, one) / size + dot(axis, other) ** 2
        twig[OTHER_MARK] += dot(foot, other) / size + dot(axis, one) ** 2


@kernel
def _finish(
    s: System, twig: Array, seed: Array, options: int, size: float, notes: Array, w: Scratch
) -> bool:
    """Make a solved twig a state, and measure how far it is from the seed."""
    header, apart = s.headers[0], 0.0
    reached = compose(load_frame(w.nodes[header.tool], FRAME), frame(header.home_tool))
    if options & INVERSE:
        status, j, value = take_joints(s, seed, options & LIMITS != 0, twig)
        if status != SOLVED:
            _note(notes, twig, status, j, value)
            drive = s.drives[j]
            if not drive.periodic and s.nodes[drive.node].kind == HINGE:
                fitted = unwrap(value, 0.5 * (drive.lower + drive.upper), TURN)
                notes[int(twig[OWNER]), REWOUND] += drive.lower <= fitted <= drive.upper
            return False
        for j in range(len(s.drives)):
            change = twig[STATE_JOINTS + j] - seed[STATE_JOINTS + j]
            apart += (change / (size if s.nodes[s.drives[j].node].kind == SLIDE else 1.0)) ** 2
    # In IK too, since the part of the pose that is not controlled may be far from the seed's.
    m = seed
    start = (m[0], m[4], m[8]), (m[1], m[5], m[9]), (m[2], m[6], m[10]), (m[3], m[7], m[11])
    apart += separation(reached, start, size)
    twig[header.fk.first_sign] = twig[header.ik.first_sign] = twig[header.whole.first_sign] = 0.0
    for k in range(STATE_JOINTS + len(s.drives), header.fk.first_sign):
        apart += 1e-9 * (twig[k] - seed[k]) ** 2  # passive joints only break ties
    twig[DISTANCE] = apart
    store_pose(twig, reached)
    _mark(s, twig, size, w)
    return True


@kernel
def _add_distinct(s: System, twig: Array, count: int, out: Array) -> int:
    """Of two that are one solution, the one nearer the seed stays."""
    other, known = count - 1, STATE_JOINTS + len(s.drives)
    while other >= 0 and out[other, OWNER] == twig[OWNER]:
        radius = max(twig[RADIUS], out[other, RADIUS]) + 20.0 * s.headers[0].slop
        marked = _alike(twig, out[other], MARK, 0, 10.0 * radius)
        if marked and _alike(twig, out[other], 0, known, radius):
            if twig[DISTANCE] < out[other, DISTANCE]:
                _copy(out[other], twig)
            return count
        other -= 1
    _copy(out[count], twig)
    return count + 1


@kernel
def _split(s: System, block: Block, home: Array, stack: Array, notes: Array, w: Scratch) -> int:
    """Replace the first twig of `stack` by those that a closed form gives. Returns how many."""
    index, twig = s.locals[block.first_local].node, stack[0]
    at, start = s.nodes[index].at, twig[s.nodes[index].at]
    # A strut's other root is the strut turned inside out.
    roots = 2 if block.form in (CRANK, SLIDER) and index != s.ties[block.first_tie].first else 1
    _copy(stack[1], twig)
    stack[1, at] += _NUDGE
    for k in range(roots):
        if block.sign_at >= 0:
            stack[k, block.sign_at] = home[block.sign_at] * (1 - 2 * k)
        status, culprit, gap = solve_closed(s, block, False, stack[k], w)
        if status != SOLVED:
            _note(notes, twig, status, culprit, gap)
            return 0
    if roots == 2 and twig[at] == start and stack[1, at] == start + _NUDGE:
        twig[CONTINUOUS] = 1.0  # any value will do, so each was left as it was
        return 1
    return 1 if roots == 2 and abs(stack[1, at] - twig[at]) < 1e-12 else roots


@kernel
def branch(
    s: System,
    span: tuple[int, int, bool],
    twigs: Array,
    ends: Array,
    options: int,
    size: float,
    stack: Array,
    out: Array,
    notes: Array,
    w: Scratch,
) -> int:
    """Take each twig through a span of blocks with closed forms, into `out`, depth first.

    The span is its first block, the one after its last, and whether it ends the program. `ends`
    holds the seed and home. Returns the count of twigs, or -1 if there are too many for `out`.
    """
    (first, stop, last), count, earliest = span, 0, s.headers[0].ik.first_block
    for i in range(len(twigs)):
        _copy(stack[0], twigs[i])
        stack[0, NEXT], depth = first, 1
        while depth:
            depth -= 1
            twig, index = stack[depth], int(stack[depth, NEXT])
            if options & PRUNE and index > earliest and _past_limits(s, s.blocks[index - 1], twig):
                continue
            if index < stop or last:
                _stand(s, twig, w)
            if index < stop:
                twig[NEXT] = index + 1
                depth += _split(s, s.blocks[index], ends[1], stack[depth:], notes, w)
            elif count == len(out):
                return -1
            elif not last:
                _copy(out[count], twig)
                count += 1
            elif _finish(s, twig, ends[0], options, size, notes, w):
                count = _add_distinct(s, twig, count, out)
    return count
