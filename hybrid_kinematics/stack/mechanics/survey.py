"""The compiled loop for all that depends on position alone."""

from __future__ import annotations

import math
from collections.abc import Sequence

from hybrid_kinematics.geometry.kernels import kernel
from hybrid_kinematics.geometry.vectors import Array
from hybrid_kinematics.stack.mechanics.columns import VALUE
from hybrid_kinematics.stack.mechanics.jacobians import (
    ellipsoid_volume,
    fill_jacobian,
    invert_drives,
)
from hybrid_kinematics.stack.mechanics.placement import connect, place
from hybrid_kinematics.stack.mechanics.singularities import Gauge, measure
from hybrid_kinematics.stack.mechanics.tables import Drive, Freedom, Node, TaskRow

# What a row of the result holds.
PLACES = 0  # each node's value, each measure, and then the loop gap
SETTLED = 1  # each node's value, with redundant actuators made to agree
MEASURES = 2
JACOBIAN = 3
VOLUME = 4


@kernel
def survey(
    nodes: Sequence[Node],
    drives: Sequence[Drive],
    freedoms: Sequence[Freedom],
    task: Sequence[TaskRow],
    gauges: Sequence[Gauge],
    states: Array,
    near: Array,
    wanted: int,
    out: Array,
    work: Array,
    matrices: Array,
) -> None:
    inverse, spare = matrices[0], matrices[1]
    for sample in range(len(states)):
        row = out[sample]
        if math.isnan(states[sample, 0]):  # an empty slot of a batch
            row[:] = math.nan
            continue
        gap = place(nodes, states[sample], near, wanted == SETTLED, work)
        if wanted <= SETTLED:
            for i in range(1, len(nodes)):
                row[i] = work[i, VALUE]
            row[0] = 0.0
        if wanted == SETTLED:
            continue
        connect(nodes, False, work)
        if wanted <= MEASURES:
            first = len(nodes) if wanted == PLACES else 0
            for k in range(len(gauges)):
                row[first + k] = measure(gauges[k], nodes, drives, freedoms, task, work, spare)
            if wanted == PLACES:
                row[first + len(gauges)] = gap
        elif not invert_drives(nodes, drives, freedoms, work, inverse):
            row[:] = math.nan if wanted == JACOBIAN else math.inf
        elif wanted == JACOBIAN:
            fill_jacobian(freedoms, len(drives), inverse, work, row)
        else:
            row[0] = ellipsoid_volume(task, freedoms, len(drives), inverse, work, spare)
