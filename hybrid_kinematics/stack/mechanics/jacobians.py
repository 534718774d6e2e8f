"""The two matrices that tie actuators to the tool, through the modules' freedoms u.

The tool's twist is `B u`. The actuators' rates obey `W u = D q̇`, where a row of W is an actuator's
unit force against each freedom and D is its leverage. So the Jacobian is `B W⁺ D`.
"""

from __future__ import annotations

import math
from collections.abc import Sequence

from hybrid_kinematics.geometry.frames import load_frame, rotate
from hybrid_kinematics.geometry.kernels import kernel
from hybrid_kinematics.geometry.matrices import least_squares, pseudo_invert
from hybrid_kinematics.geometry.screws import load, load_vector, power, velocity_at
from hybrid_kinematics.geometry.vectors import Array, Vector, dot, vector
from hybrid_kinematics.stack.mechanics.columns import AXIS, FRAME, LEVERAGE, PUSH
from hybrid_kinematics.stack.mechanics.tables import Drive, Freedom, Node, TaskRow

SINGULAR = 1e-9
"""Under this margin a matrix is not inverted."""


@kernel
def tool_point(work: Array) -> Vector:
    return load_vector(work[len(work) - 1], FRAME + 9)


@kernel
def task_component(row: TaskRow, angular: Vector, linear: Vector, work: Array) -> float:
    direction = rotate(load_frame(work[row.node], FRAME), vector(row.direction))
    return dot(direction, angular if row.angular else linear)


@kernel
def task_entry(row: TaskRow, freedom_node: int, work: Array) -> float:
    """An entry of B, for one controlled component of the twist."""
    axis = load(work[freedom_node], AXIS)
    return task_component(row, axis[0], velocity_at(axis, tool_point(work)), work)


@kernel
def fill_task(task: Sequence[TaskRow], freedoms: Sequence[Freedom], work: Array, out: Array) -> int:
    """Put in `out` the columns of B for the freedoms that IK moves, and return their number."""
    columns = 0
    for k in range(len(freedoms)):
        if freedoms[k].active:
            for row in range(len(task)):
                out[row, columns] = task_entry(task[row], freedoms[k].node, work)
            columns += 1
    return columns


@kernel
def drive_entry(nodes: Sequence[Node], drive: Drive, freedom_node: int, work: Array) -> float:
    """An entry of W."""
    if nodes[drive.node].freedom >= 0:
        return 1.0 if drive.node == freedom_node else 0.0
    if nodes[freedom_node].platform != nodes[drive.node].platform:
        return 0.0
    return power(load(work[drive.node], PUSH), load(work[freedom_node], AXIS))


@kernel
def leverage(nodes: Sequence[Node], drive: Drive, work: Array) -> float:
    """An entry of D."""
    return 1.0 if nodes[drive.node].freedom >= 0 else work[drive.node, LEVERAGE]


@kernel
def invert_drives(
    nodes: Sequence[Node],
    drives: Sequence[Drive],
    freedoms: Sequence[Freedom],
    work: Array,
    out: Array,
) -> bool:
    """Put `W⁺ D` to the right of W in `out`. False at a gain singularity."""
    rows, columns = len(drives), len(freedoms)
    for row in range(rows):
        for k in range(columns):
            out[row, k] = drive_entry(nodes, drives[row], freedoms[k].node, work)
    if abs(pseudo_invert(out, rows, columns)) < SINGULAR:
        return False
    for row in range(rows):
        for k in range(columns):
            out[k, columns + row] *= leverage(nodes, drives[row], work)
    return True


@kernel
def fill_jacobian(
    freedoms: Sequence[Freedom], actuators: int, inverse: Array, work: Array, out: Array
) -> None:
    """The 6 x n Jacobian, flat and linear rows first, from the result of `invert_drives`."""
    columns = len(freedoms)
    for k in range(columns):
        axis = load(work[freedoms[k].node], AXIS)
        twist = velocity_at(axis, tool_point(work)) + axis[0]
        for row in range(6):
            for j in range(actuators):
                at = row * actuators + j
                out[at] = (out[at] if k else 0.0) + twist[row] * inverse[k, columns + j]


@kernel
def ellipsoid_volume(
    task: Sequence[TaskRow],
    freedoms: Sequence[Freedom],
    actuators: int,
    inverse: Array,
    work: Array,
    spare: Array,
) -> float:
    """The product of the singular values of the controlled part of the Jacobian."""
    volume = least_squares(spare, len(task), fill_task(task, freedoms, work, spare), 0)
    columns = 0
    for k in range(len(freedoms)):
        if freedoms[k].active:
            for j in range(actuators):
                spare[j, columns] = inverse[k, len(freedoms) + j]
            columns += 1
    return math.fabs(volume * least_squares(spare, actuators, columns, 0))
