"""The first twig of each input's search: the seed, with that input written into it."""

from __future__ import annotations

import math

from hybrid_kinematics.geometry.frames import (
    IDENTITY,
    Frame,
    compose,
    frame,
    invert,
    moved_to,
    rotation_by,
    store_frame,
)
from hybrid_kinematics.geometry.kernels import kernel
from hybrid_kinematics.geometry.vectors import (
    ZERO,
    Array,
    across,
    add,
    dot,
    norm,
    subtract,
    unit,
    vector,
)
from hybrid_kinematics.linkage.kernels.sweep import INVERSE, LIMITS, check_joints
from hybrid_kinematics.linkage.kernels.tables import SAME_TURN, System
from hybrid_kinematics.linkage.solutions.branching import (
    AMOUNT,
    CULPRIT,
    OWNER,
    RADIUS,
    REWOUND,
    STATUS,
)
from hybrid_kinematics.linkage.solutions.duals import dual_of
from hybrid_kinematics.linkage.solutions.settings import TARGET
from hybrid_kinematics.mechanism.design import STATE_JOINTS
from hybrid_kinematics.mechanism.inputs import read_pose
from hybrid_kinematics.mechanism.outcomes import NOT_FINITE, SOLVED

APART = 1e-7
"""Solutions that are nearer than this, in radians and metres, are one."""


@kernel
def _in_plane(s: System, pose: Frame, home: Frame) -> Frame:
    """The part of a pose that a planar robot controls."""
    tie, normal = s.ties[s.headers[0].tool_tie], ZERO
    for row in range(tie.first_row, tie.stop_row):
        moment = vector(s.rows[row].moment)
        normal = moment if norm(moment) > norm(normal) else normal
    normal, (w, x, y, z) = unit(normal), dual_of(compose(pose, invert(home)), 1.0)[0]
    turn = rotation_by(normal, 2.0 * math.atan2(dot(normal, (x.real, y.real, z.real)), w.real))
    return moved_to(compose(turn, home), add(home[3], across(subtract(pose[3], home[3]), normal)))


@kernel
def plant(
    s: System, inputs: Array, seed: Array, options: int, twigs: Array, notes: Array
) -> tuple[int, int]:
    """Returns the count of twigs and SOLVED; or the index of a malformed input, and its status."""
    header, count = s.headers[0], 0
    for i in range(len(notes)):
        verdict, pose, twig = (SOLVED, 0, math.inf), IDENTITY, twigs[count]
        for k in range(len(twig)):
            twig[k] = seed[k] if k < len(seed) else 0.0
        twig[OWNER], twig[RADIUS] = i, APART
        for j in range(len(s.drives)):
            held = seed[s.nodes[s.drives[j].node].at]
            twig[STATE_JOINTS + j] = held if options & INVERSE else inputs[i, j]
        if options & INVERSE:
            status, pose = read_pose(inputs[4 * i : 4 * i + 4])
            verdict, home = (status, 0, math.inf), frame(header.home_tool)
            if s.ties[header.tool_tie].partial and header.ik.turns == SAME_TURN:
                pose = _in_plane(s, pose, home)
            store_frame(twig, TARGET, compose(pose, invert(home)))
        else:
            verdict = check_joints(s, inputs[i], options & LIMITS != 0)
        if verdict[0] >= NOT_FINITE:
            return i, verdict[0]
        notes[i, STATUS], notes[i, CULPRIT], notes[i, REWOUND] = verdict[0], verdict[1], 0.0
        notes[i, AMOUNT] = math.inf if verdict[0] == SOLVED else verdict[2]
        count += verdict[0] == SOLVED
    return count, SOLVED
