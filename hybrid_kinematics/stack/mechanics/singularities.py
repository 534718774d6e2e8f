"""Every way in which a stack can be singular, each with a measure that vanishes there."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from hybrid_kinematics.geometry.kernels import kernel
from hybrid_kinematics.geometry.matrices import pseudo_invert
from hybrid_kinematics.geometry.screws import load, load_vector
from hybrid_kinematics.geometry.vectors import Array, X, across, cross, distance, norm, unit
from hybrid_kinematics.mechanism.indicators import Indicator
from hybrid_kinematics.stack.mechanics.columns import AXIS, FRAME, LEVERAGE, PUSH
from hybrid_kinematics.stack.mechanics.jacobians import drive_entry, task_entry
from hybrid_kinematics.stack.mechanics.tables import (
    PRISMATIC,
    Drive,
    Freedom,
    Node,
    Tables,
    TaskRow,
)
from hybrid_kinematics.stack.model.stack import Stack
from hybrid_kinematics.stack.modules.base import Role

DRIVE_BLOCK, TASK_BLOCK, CRANK, STRUT, GIMBAL_STRUT, UNIVERSAL, PARALLELOGRAM = range(7)


class Gauge(NamedTuple):
    """How to compute an indicator's measure. `rows` and `columns` are bit masks."""

    form: int
    rows: int = 0
    columns: int = 0
    node: int = 0
    length: float = 1.0


def list_indicators(stack: Stack, tables: Tables) -> list[tuple[Indicator, Gauge]]:
    found = []
    for index in range(len(stack.layers)):
        found += [*_gains(stack, tables, index), *_legs(stack, tables, index)]
    return found + list(_serial_loss(stack, tables))


def _mask(indices: Iterable[int]) -> int:
    return sum(1 << index for index in indices)


def _gains(stack: Stack, tables: Tables, index: int) -> Iterator[tuple[Indicator, Gauge]]:
    """Locked actuators no longer hold the platform: a block of W loses rank."""
    stage, nodes = stack.tree.stages[index], tables.nodes
    rows = set(range(stack.first_joints[index], stack.first_joints[index + 1]))
    columns = set(tables.stage_freedoms[index])
    for node in (nodes[tables.joint_nodes[joint.name]] for joint in stage.trunk if not joint.aim):
        rows.remove(node.actuator)
        columns.remove(node.freedom)
    for leg in stage.legs:
        if leg.controls:
            row, column = (
                stack.joint_names.index(leg.name),
                nodes[tables.joint_nodes[leg.controls]].freedom,
            )
            rows.remove(row)
            columns.remove(column)
            yield (
                Indicator("gain", stage.name, leg.name, True),
                Gauge(DRIVE_BLOCK, 1 << row, 1 << column),
            )
    if columns:
        indicator = Indicator("gain", stage.name, "", len(rows) == len(columns))
        yield indicator, Gauge(DRIVE_BLOCK, _mask(rows), _mask(columns))


def _legs(stack: Stack, tables: Tables, index: int) -> Iterator[tuple[Indicator, Gauge]]:
    """A leg cannot move its tip some way; or the legs' couples no longer stop a rotation."""
    stage = stack.tree.stages[index]
    couples: dict[int, str] = {}
    for leg in stage.legs:
        for joint in (joint for joint in leg.joints if not joint.aim):
            node = tables.joint_nodes[joint.name]
            if joint.kind == "revolute":
                crank = norm(across(leg.joints[1].origin[3], X))
                gauge = Gauge(CRANK, node=node, length=crank)
            else:
                form = GIMBAL_STRUT if leg.coupling == "universal" else STRUT
                gauge = Gauge(form, node=node, length=stage.size)
            yield Indicator("loss", stage.name, joint.name, gauge.form == CRANK), gauge
            if leg.couple:
                couples[tables.nodes[node].actuator] = leg.couple
    if couples:
        form = UNIVERSAL if "universal" in couples.values() else PARALLELOGRAM
        yield (
            Indicator("constraint", stage.name, "", len(couples) == 3),
            Gauge(form, _mask(couples)),
        )


def _serial_loss(stack: Stack, tables: Tables) -> Iterator[tuple[Indicator, Gauge]]:
    """Freedoms in series line up: B loses rank. A closed form confines that to its rotations."""
    method, stages = stack.method, stack.tree.stages
    rows = list(range(len(tables.task)))
    columns = [k for k, freedom in enumerate(tables.freedoms) if freedom.active]
    name = "stack"
    if method.name != "numeric":
        turning = [i for i in method.active if stages[i].trunk and stages[i].rotations]
        if not turning or stack.layers[turning[0]].module.role is Role.PLACES:
            return
        name = stages[turning[0]].name
        rows = [row for row in rows if tables.task[row].angular]
        columns = [k for k in columns if tables.nodes[tables.freedoms[k].node].kind != PRISMATIC]
    gauge = Gauge(TASK_BLOCK, _mask(rows), _mask(columns), length=stack.size)
    yield Indicator("loss", name, "", len(rows) == len(columns)), gauge


@kernel
def measure(
    gauge: Gauge,
    nodes: Sequence[Node],
    drives: Sequence[Drive],
    freedoms: Sequence[Freedom],
    task: Sequence[TaskRow],
    work: Array,
    spare: Array,
) -> float:
    """A unit-free number, at most 1 in size, that falls linearly to zero at the singularity."""
    row = work[gauge.node]
    if gauge.form == CRANK:
        return row[LEVERAGE] / gauge.length
    if gauge.form == STRUT or gauge.form == GIMBAL_STRUT:
        foot = load_vector(work[nodes[gauge.node].pivot], FRAME + 9)
        value = min(distance(foot, load_vector(row, FRAME + 9)) / gauge.length, 1.0)
        if gauge.form == GIMBAL_STRUT:
            first_axis = load(work[nodes[gauge.node].first], AXIS)[0]
            value *= norm(cross(first_axis, load(row, PUSH)[1]))
        return value

    rows = columns = 0
    for i in range(len(task) if gauge.form == TASK_BLOCK else len(drives)):
        if not gauge.rows >> i & 1:
            continue
        columns = 0
        if gauge.form >= UNIVERSAL:
            node = drives[i].node
            axis, line = load(work[nodes[node].first], AXIS)[0], load(work[node], PUSH)[1]
            couple = unit(across(line, axis)) if gauge.form == UNIVERSAL else cross(line, axis)
            spare[rows, 0], spare[rows, 1], spare[rows, 2] = couple
            columns = 3
        for k in range(len(freedoms)):
            if gauge.columns >> k & 1:
                node = freedoms[k].node
                slides = nodes[node].kind == PRISMATIC
                if gauge.form == DRIVE_BLOCK:
                    entry = drive_entry(nodes, drives[i], node, work)
                    entry /= 1.0 if slides else nodes[node].size
                else:
                    entry = task_entry(task[i], node, work)
                    entry /= 1.0 if slides or task[i].angular else gauge.length
                spare[rows, columns] = entry
                columns += 1
        rows += 1
    value = pseudo_invert(spare, rows, columns)
    return math.copysign(min(abs(value), 1.0), value)
