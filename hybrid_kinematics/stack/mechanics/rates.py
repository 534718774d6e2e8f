"""Every joint's rate and acceleration, from those of the modules' freedoms."""

from __future__ import annotations

from collections.abc import Sequence

from hybrid_kinematics.geometry.kernels import kernel
from hybrid_kinematics.geometry.matrices import pseudo_invert
from hybrid_kinematics.geometry.screws import (
    REST,
    Screw,
    combine,
    drift,
    load,
    load_vector,
    power,
    store,
    velocity_at,
)
from hybrid_kinematics.geometry.vectors import (
    Array,
    add,
    advance,
    cross,
    dot,
    subtract,
)
from hybrid_kinematics.stack.mechanics.columns import (
    ACCELERATION,
    AXIS,
    BIAS,
    DUAL,
    FRAME,
    POINT,
    RATE,
    RATE_CHANGE,
    VELOCITY,
)
from hybrid_kinematics.stack.mechanics.jacobians import (
    SINGULAR,
    fill_task,
    invert_drives,
    task_component,
    tool_point,
)
from hybrid_kinematics.stack.mechanics.tables import FIXED, Drive, Freedom, Node, TaskRow


@kernel
def _relative(node: Node, row: Array, column: int, work: Array) -> float:
    """This leg joint's share of how its platform moves relative to the leg's root."""
    motion = combine(load(work[node.platform], column), load(work[node.root], column), -1.0)
    return power(load(row, DUAL), motion)


@kernel
def move(nodes: Sequence[Node], work: Array) -> None:
    """From the freedoms' RATE, fill every other RATE, and each VELOCITY and BIAS."""
    store(work[0], VELOCITY, REST)
    store(work[0], BIAS, REST)
    for i in range(1, len(nodes)):
        node, row = nodes[i], work[i]
        velocity, bias = load(work[node.parent], VELOCITY), load(work[node.parent], BIAS)
        if node.kind != FIXED:
            if node.first >= 0:
                row[RATE] = _relative(node, row, VELOCITY, work)
            axis = load(row, AXIS)
            velocity = combine(velocity, axis, row[RATE])
            bias = combine(bias, drift(load(work[node.carrier], VELOCITY), axis), row[RATE])
        store(row, VELOCITY, velocity)
        store(row, BIAS, bias)


@kernel
def coast(node: Node, i: int, work: Array) -> float:
    """A leg joint's acceleration when no freedom accelerates."""
    platform, tip = work[node.platform], work[node.last]
    dual = load(work[i], DUAL)
    change = power(dual, combine(load(platform, BIAS), load(tip, BIAS), -1.0))
    if node.angular:
        return change
    # The leg and the platform share only a point, and turn differently about it.
    twist = load(platform, VELOCITY)
    spin = subtract(twist[0], load_vector(tip, VELOCITY))
    return change + dot(dual[1], cross(spin, velocity_at(twist, load_vector(tip, POINT))))


@kernel
def accelerate(nodes: Sequence[Node], work: Array) -> None:
    """From the freedoms' RATE_CHANGE, fill every other one, and each ACCELERATION."""
    store(work[0], ACCELERATION, REST)
    for i in range(1, len(nodes)):
        node, row = nodes[i], work[i]
        change = load(work[node.parent], ACCELERATION)
        if node.kind != FIXED:
            if node.first >= 0:
                row[RATE_CHANGE] = _relative(node, row, ACCELERATION, work) + coast(node, i, work)
            change = combine(change, load(row, AXIS), row[RATE_CHANGE])
        store(row, ACCELERATION, change)


@kernel
def _solve_task(
    task: Sequence[TaskRow],
    freedoms: Sequence[Freedom],
    wanted: Screw,
    column: int,
    inverse: Array,
    work: Array,
) -> None:
    """Set each freedom's `column` to `B⁺ wanted`; a held freedom gets zero."""
    active = 0
    for k in range(len(freedoms)):
        work[freedoms[k].node, column] = 0.0
        active += 1 if freedoms[k].active else 0
    for row in range(len(task)):
        component, at = task_component(task[row], wanted[0], wanted[1], work), 0
        for k in range(len(freedoms)):
            if freedoms[k].active:
                work[freedoms[k].node, column] += inverse[at, active + row] * component
                at += 1


@kernel
def follow_tool(
    nodes: Sequence[Node],
    freedoms: Sequence[Freedom],
    task: Sequence[TaskRow],
    twist: Array,
    change: Array,
    work: Array,
    inverse: Array,
) -> bool:
    """Set the freedoms' motion from the tool's. False at a loss singularity of the stack."""
    if abs(pseudo_invert(inverse, len(task), fill_task(task, freedoms, work, inverse))) < SINGULAR:
        return False
    spin = load_vector(twist, 3)
    _solve_task(task, freedoms, (spin, load_vector(twist, 0)), RATE, inverse, work)
    move(nodes, work)

    tool, point = work[len(nodes) - 1], tool_point(work)
    velocity, bias = load(tool, VELOCITY), load(tool, BIAS)
    coasting = add(velocity_at(bias, point), cross(velocity[0], velocity_at(velocity, point)))
    angular = subtract(load_vector(change, 3), bias[0])
    if task[len(task) - 1].node == len(nodes) - 1:
        # A pointing tool spins about its axis as the mechanism likes, and that axis is turning.
        axis = load_vector(tool, FRAME + 6)
        angular = advance(angular, cross(spin, axis), dot(subtract(velocity[0], spin), axis))
    linear = subtract(load_vector(change, 0), coasting)
    _solve_task(task, freedoms, (angular, linear), RATE_CHANGE, inverse, work)
    return True


@kernel
def follow_joints(
    nodes: Sequence[Node],
    drives: Sequence[Drive],
    freedoms: Sequence[Freedom],
    rates: Array,
    changes: Array,
    work: Array,
    inverse: Array,
) -> bool:
    """Set the freedoms' motion from the actuators'. False at a gain singularity."""
    if not invert_drives(nodes, drives, freedoms, work, inverse):
        return False
    columns = len(freedoms)
    for k in range(columns):
        rate = 0.0
        for j in range(len(drives)):
            rate += inverse[k, columns + j] * rates[j]
        work[freedoms[k].node, RATE], work[freedoms[k].node, RATE_CHANGE] = rate, 0.0
    move(nodes, work)
    for j in range(len(drives)):
        node = drives[j].node
        change = changes[j] - (coast(nodes[node], node, work) if nodes[node].first >= 0 else 0.0)
        for k in range(columns):
            work[freedoms[k].node, RATE_CHANGE] += inverse[k, columns + j] * change
    return True
