"""Joint rates and inverse dynamics: Newton–Euler over the cut tree, then virtual work.

This is the method of Staicu and Craifaleanu (2017), for any stack and with the gyroscopic term.
"""

from __future__ import annotations

import math
from collections.abc import Sequence

from hybrid_kinematics.geometry.frames import load_frame
from hybrid_kinematics.geometry.kernels import kernel
from hybrid_kinematics.geometry.matrices import least_squares, pseudo_invert
from hybrid_kinematics.geometry.screws import (
    REST,
    Screw,
    combine,
    force_at,
    load,
    load_vector,
    power,
    store,
    velocity_at,
)
from hybrid_kinematics.geometry.vectors import (
    Array,
    Vector,
    add,
    vector,
)
from hybrid_kinematics.mechanism.inertia import Mass, Setting, inertial_wrench
from hybrid_kinematics.stack.mechanics.columns import (
    ACCELERATION,
    AXIS,
    BIAS,
    DUAL,
    EFFORT,
    FRAME,
    LOAD,
    RATE,
    RATE_CHANGE,
    VELOCITY,
)
from hybrid_kinematics.stack.mechanics.jacobians import (
    SINGULAR,
    drive_entry,
    leverage,
    tool_point,
)
from hybrid_kinematics.stack.mechanics.placement import connect, place
from hybrid_kinematics.stack.mechanics.rates import accelerate, follow_joints, follow_tool
from hybrid_kinematics.stack.mechanics.tables import FIXED, Drive, Freedom, Node, TaskRow


@kernel
def _inertial_wrench(body: Mass, gravity: Vector, row: Array) -> Screw:
    change = combine(load(row, ACCELERATION), load(row, BIAS), 1.0)
    return inertial_wrench(body, gravity, load_frame(row, FRAME), load(row, VELOCITY), change)


@kernel
def _gather_loads(nodes: Sequence[Node], setting: Setting, wrench: Array, work: Array) -> None:
    """Fill each freedom's EFFORT: Eq. 10 down each leg, and virtual work across each cut."""
    gravity, tool = vector(setting.gravity), len(nodes) - 1
    for i in range(len(nodes)):
        body = nodes[i].body
        store(work[i], LOAD, _inertial_wrench(body, gravity, work[i]) if body.present else REST)
    moment, force = force_at(load_vector(wrench, 0), tool_point(work))
    carried = combine(load(work[tool], LOAD), (add(moment, load_vector(wrench, 3)), force), -1.0)
    if setting.payload.present:
        carried = combine(carried, _inertial_wrench(setting.payload, gravity, work[tool]), 1.0)
    store(work[tool], LOAD, carried)

    for i in range(tool, 0, -1):
        node, carried = nodes[i], load(work[i], LOAD)
        store(work[node.parent], LOAD, combine(load(work[node.parent], LOAD), carried, 1.0))
        if node.kind == FIXED:
            continue
        effort = work[i, EFFORT] = power(carried, load(work[i], AXIS))
        if node.first >= 0:
            dual, platform, root = load(work[i], DUAL), work[node.platform], work[node.root]
            store(platform, LOAD, combine(load(platform, LOAD), dual, effort))
            store(root, LOAD, combine(load(root, LOAD), dual, -effort))


@kernel
def _share(
    nodes: Sequence[Node],
    drives: Sequence[Drive],
    freedoms: Sequence[Freedom],
    work: Array,
    spare: Array,
    efforts: Array,
) -> None:
    """The efforts that give each freedom its EFFORT, with the least Σ (effort / limit)²."""
    rows, columns = len(drives), len(freedoms)
    for j in range(rows):
        efforts[j] = 1.0  # for now, the weight of this actuator's force
        if drives[j].actuators > drives[j].freedoms:
            efforts[j] = drives[j].strength / max(abs(leverage(nodes, drives[j], work)), 1e-6)
        for k in range(columns):
            spare[j, k] = efforts[j] * drive_entry(nodes, drives[j], freedoms[k].node, work)
    holds = abs(pseudo_invert(spare, rows, columns)) >= SINGULAR
    for j in range(rows):
        force = 0.0 if holds else math.nan
        for k in range(columns):
            force += spare[k, columns + j] * work[freedoms[k].node, EFFORT]
        efforts[j] *= force * leverage(nodes, drives[j], work)


@kernel
def _add_preload(
    nodes: Sequence[Node],
    drives: Sequence[Drive],
    freedoms: Sequence[Freedom],
    preload: float,
    work: Array,
    spare: Array,
    efforts: Array,
) -> None:
    """Add leg forces that cancel each other, `preload` newtons in root sum of squares.

    They are the cofactors of W, whose sign, unlike a null space's, never flips along a motion.
    """
    for first in range(len(drives)):
        module = drives[first]
        if module.first_actuator != first or module.actuators != module.freedoms + 1:
            continue
        size, squares, cofactors = module.freedoms, 0.0, spare[len(spare) - 1]
        for left_out in range(size + 1):
            for row in range(size):
                drive = drives[first + row + (1 if row >= left_out else 0)]
                for k in range(size):
                    node = freedoms[module.first_freedom + k].node
                    spare[row, k] = drive_entry(nodes, drive, node, work)
            cofactors[left_out] = least_squares(spare, size, size, 0) * (1 - 2 * (left_out % 2))
            squares += cofactors[left_out] * cofactors[left_out]
        for j in range(size + 1):
            force = preload * cofactors[j] / max(math.sqrt(squares), 1e-100)
            efforts[first + j] += force * leverage(nodes, drives[first + j], work)


@kernel
def drive(
    nodes: Sequence[Node],
    drives: Sequence[Drive],
    freedoms: Sequence[Freedom],
    task: Sequence[TaskRow],
    settings: Sequence[Setting],
    states: Array,
    near: Array,
    velocities: Array,
    accelerations: Array,
    wrenches: Array,
    out: Array,
    work: Array,
    spare: Array,
) -> None:
    """A row for each sample: actuator rates, accelerations and efforts, then the tool's twist."""
    setting, count = settings[0], len(drives)
    for sample in range(len(states)):
        row, velocity, change = out[sample], velocities[sample], accelerations[sample]
        moves = not math.isnan(states[sample, 0])
        if moves:
            place(nodes, states[sample], near, False, work)
            connect(nodes, True, work)
            if setting.from_tool:
                moves = follow_tool(nodes, freedoms, task, velocity, change, work, spare)
            else:
                moves = follow_joints(nodes, drives, freedoms, velocity, change, work, spare)
        if not moves:
            row[:] = math.nan
            continue
        accelerate(nodes, work)
        for j in range(count):
            row[j], row[count + j] = work[drives[j].node, RATE], work[drives[j].node, RATE_CHANGE]
        _gather_loads(nodes, setting, wrenches[sample % len(wrenches)], work)
        efforts = row[2 * count :]
        _share(nodes, drives, freedoms, work, spare, efforts)
        if setting.preload != 0.0:
            _add_preload(nodes, drives, freedoms, setting.preload, work, spare, efforts)
        twist = load(work[len(nodes) - 1], VELOCITY)
        store(row, 3 * count, (velocity_at(twist, tool_point(work)), twist[0]))
