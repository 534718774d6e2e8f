"""A linkage's rates and inverse dynamics: Newton–Euler over the tree, then virtual work."""

from __future__ import annotations

import math
from collections.abc import Sequence

from hybrid_kinematics.geometry.frames import load_frame, rotate, transform
from hybrid_kinematics.geometry.kernels import kernel
from hybrid_kinematics.geometry.screws import (
    REST,
    Screw,
    combine,
    drift,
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
    advance,
    cross,
    dot,
    subtract,
    vector,
)
from hybrid_kinematics.linkage.kernels.equations import SINGULAR, backward, factor, forward, gear
from hybrid_kinematics.linkage.kernels.placing import place_all
from hybrid_kinematics.linkage.kernels.tables import (
    ACCELERATION,
    AXIS,
    BALL,
    BIAS,
    DISTANCE,
    DRIVE,
    FORCE,
    FRAME,
    FREE,
    GEARING,
    LOAD,
    POSE,
    RATE,
    RATE_CHANGE,
    SAME_AXIS,
    TOOL,
    TRIAL,
    VELOCITY,
    WANTED,
    WRENCH,
    Node,
    Scratch,
    System,
    Tie,
)
from hybrid_kinematics.mechanism.inertia import Setting, inertial_wrench


@kernel
def _freedoms(node: Node) -> int:
    return 1 if node.kind < BALL else (6 if node.kind == FREE else 3)


@kernel
def _spread(s: System, stop: int, w: Scratch) -> None:
    """From the columns' RATE and RATE_CHANGE, fill each node's VELOCITY, BIAS and ACCELERATION."""
    for i in range(1, stop):
        node, parent = s.nodes[i], w.nodes[s.nodes[i].parent]
        velocity, bias, change = (
            load(parent, VELOCITY),
            load(parent, BIAS),
            load(parent, ACCELERATION),
        )
        carrier = velocity
        for k in range(_freedoms(node)):
            column = w.columns[node.column + k]
            axis = load(column, AXIS)
            if k == 3:  # a free node's ball rides on its slides
                carrier = velocity
            velocity = combine(velocity, axis, column[RATE])
            bias = combine(bias, drift(carrier, axis), column[RATE])
            change = combine(change, axis, column[RATE_CHANGE])
        store(w.nodes[i], VELOCITY, velocity)
        store(w.nodes[i], BIAS, bias)
        store(w.nodes[i], ACCELERATION, change)


@kernel
def _coasting(row: Array, home: Vector) -> tuple[Vector, Vector, Vector]:
    """A body's point, its velocity, and its acceleration when no joint accelerates."""
    point, twist = transform(load_frame(row, FRAME), home), load(row, VELOCITY)
    velocity = velocity_at(twist, point)
    return point, velocity, add(velocity_at(load(row, BIAS), point), cross(twist[0], velocity))


@kernel
def _want(
    s: System, tie: Tie, field: int, given: Array, rates: Array, state: Array, w: Scratch
) -> None:
    """Fill WANTED for the tie's rows: their rates, or what the joints' accelerations must give."""
    a, b, second_order = w.nodes[tie.a], w.nodes[tie.b], field == RATE_CHANGE
    point, velocity, acceleration = _coasting(b, vector(tie.on_b))
    twist: Screw = REST
    value = 0.0
    if tie.kind == DRIVE:
        value = 0.0 if tie.partial else tie.length * given[tie.actuator]
    elif tie.kind == TOOL:
        linear, angular = load_vector(given, 0), load_vector(given, 3)
        if second_order:
            linear, angular = (
                subtract(linear, acceleration),
                subtract(angular, load_vector(b, BIAS)),
            )
        if second_order and tie.turns == SAME_AXIS:
            # A pointing tool spins about its axis as the mechanism likes, and that axis is turning.
            axis, spin = rotate(load_frame(b, FRAME), vector(tie.axis)), load_vector(rates, 3)
            added = dot(subtract(load_vector(b, VELOCITY), spin), axis)
            angular = advance(angular, cross(spin, axis), added)
        twist = angular, subtract(linear, cross(angular, point))
    elif second_order and tie.kind == POSE:
        twist = combine(drift(load(a, VELOCITY), load(b, VELOCITY)), load(b, BIAS), -1.0)
        twist = combine(twist, load(a, BIAS), 1.0)
    elif second_order and tie.kind == DISTANCE:
        foot, foot_velocity, foot_acceleration = _coasting(a, vector(tie.on_a))
        apart = subtract(velocity, foot_velocity)
        stroke = w.columns[s.nodes[tie.first].column, RATE] if tie.first else 0.0
        value = dot(subtract(point, foot), subtract(acceleration, foot_acceleration))
        value = (stroke * stroke - dot(apart, apart) - value) / tie.length
    elif second_order and tie.kind == GEARING:
        leader = s.nodes[tie.second]
        value = tie.length * gear(tie, state[leader.at])[2] * w.columns[leader.column, RATE] ** 2
    for r in range(tie.first_row, tie.stop_row):
        w.rows[r, WANTED] = value + power(load(w.rows[r], WRENCH), twist)


@kernel
def _gather_loads(s: System, stop: int, setting: Setting, wrench: Array, w: Scratch) -> None:
    """Fill each column's FORCE: what the tree's joints would need if no tie held them."""
    gravity, tool = vector(setting.gravity), s.ties[s.headers[0].tool_tie]
    point = transform(load_frame(w.nodes[tool.b], FRAME), vector(tool.on_b))
    for i in range(stop):
        store(w.nodes[i], LOAD, REST)
    for turn in range(stop, 0, -1):  # the payload, and then every node
        i = tool.b if turn == stop else turn
        node, row = s.nodes[i], w.nodes[i]
        body, carried = setting.payload if turn == stop else node.body, load(row, LOAD)
        if body.present:
            change = combine(load(row, ACCELERATION), load(row, BIAS), 1.0)
            own = inertial_wrench(
                body, gravity, load_frame(row, FRAME), load(row, VELOCITY), change
            )
            carried = combine(carried, own, 1.0)
        if turn == stop:
            moment, force = force_at(load_vector(wrench, 0), point)
            store(row, LOAD, combine(carried, (add(moment, load_vector(wrench, 3)), force), -1.0))
            continue
        store(w.nodes[node.parent], LOAD, combine(load(w.nodes[node.parent], LOAD), carried, 1.0))
        for column in range(node.column, node.column + _freedoms(node)):
            w.columns[column, FORCE] = power(carried, load(w.columns[column], AXIS))


@kernel
def drive(
    s: System,
    settings: Sequence[Setting],
    states: Array,
    near: Array,
    velocities: Array,
    accelerations: Array,
    wrenches: Array,
    groups: int,
    out: Array,
    w: Scratch,
) -> None:
    """A row for each sample: actuator rates, accelerations and efforts, then the tool's twist.

    Of the aimed hinges, the first `groups` take part. The payload is given as it lies at home.
    """
    header, setting, count = s.headers[0], settings[0], len(s.drives)
    state = w.states[TRIAL]
    program = header.ik if setting.from_tool else header.fk
    first_aimed, own = header.ik.stop_block, program.stop_block - program.first_block
    nodes = s.ties[s.aimed[groups - 1].tie].a + 1 if groups else header.core
    for sample in range(len(states)):
        row = out[sample]
        row[:] = math.nan
        if math.isnan(states[sample, 0]):
            continue
        place_all(s, states[sample], near, groups, w)
        holds = moves = True
        for index in range(first_aimed + groups):
            if setting.from_tool or not header.fk.stop_block <= index < first_aimed:
                regular = abs(factor(s, s.blocks[index], state, w)[0]) >= SINGULAR
                holds = holds and (regular or index >= header.fk.stop_block)
                moves = moves and (regular or not program.first_block <= index < program.stop_block)
        if not moves:
            continue
        for field in range(RATE, RATE_CHANGE + 1):
            given = velocities[sample] if field == RATE else accelerations[sample]
            for k in range(own + groups):
                block = s.blocks[program.first_block + k if k < own else first_aimed + k - own]
                for t in range(block.first_tie, block.stop_tie):
                    _want(s, s.ties[t], field, given, velocities[sample], state, w)
                forward(s, block, field, w)
            _spread(s, nodes, w)

        _gather_loads(s, nodes, setting, wrenches[sample % len(wrenches)], w)
        forward_blocks = header.fk.stop_block
        for k in range(forward_blocks + groups - 1, -1, -1):
            block = s.blocks[k if k < forward_blocks else first_aimed + k - forward_blocks]
            backward(s, block, FORCE, w)
            for t in range(block.first_tie, block.stop_tie):
                tie = s.ties[t]
                if tie.kind == DRIVE and holds:
                    row[2 * count + tie.actuator] = tie.length * w.rows[tie.first_row, WANTED]
        for j in range(count):
            column = w.columns[s.nodes[s.drives[j].node].column]
            row[j], row[count + j] = column[RATE], column[RATE_CHANGE]
        tool = s.ties[header.tool_tie]
        velocity = _coasting(w.nodes[tool.b], vector(tool.on_b))[1]
        store(row, 3 * count, (velocity, load_vector(w.nodes[tool.b], VELOCITY)))
