"""Placing every link of a solved configuration, which gives the passive joints."""

from __future__ import annotations

import math
from collections.abc import Sequence

from hybrid_kinematics.geometry.frames import (
    IDENTITY,
    Frame,
    compose,
    frame,
    load_frame,
    moved_to,
    rotate,
    rotation,
    store_frame,
    transform,
    unrotate,
    untransform,
)
from hybrid_kinematics.geometry.kernels import kernel
from hybrid_kinematics.geometry.screws import (
    REST,
    force_at,
    load,
    load_vector,
    power,
    store,
    store_vector,
    velocity_at,
)
from hybrid_kinematics.geometry.subproblems import ANY, turn_to_distance
from hybrid_kinematics.geometry.vectors import (
    TURN,
    ZERO,
    Array,
    Vector,
    across,
    advance,
    cross,
    distance,
    dot,
    duals,
    perpendicular,
    scale,
    subtract,
    unit,
    unwrap,
    vector,
)
from hybrid_kinematics.mechanism.design import STATE_JOINTS
from hybrid_kinematics.stack.mechanics.columns import (
    AXIS,
    DUAL,
    FRAME,
    LEVERAGE,
    POINT,
    PUSH,
    VALUE,
)
from hybrid_kinematics.stack.mechanics.tables import (
    AIMED,
    DRIVEN,
    PLATFORM,
    PRISMATIC,
    REVOLUTE,
    VIRTUAL,
    Node,
)


@kernel
def place(nodes: Sequence[Node], state: Array, near: Array, settle: bool, work: Array) -> float:
    """Fill each node's FRAME, VALUE and AXIS. Returns the widest gap of any loop, in metres.

    Passive angles are the ones nearest to `near`, a value for each node; if that is empty, only
    the links are placed. To `settle` is to replace redundant actuators' values by those that the
    platform's frame asks for.
    """
    store_frame(work[0], FRAME, IDENTITY)
    for i in range(1, len(nodes)):
        node = nodes[i]
        if node.source == PLATFORM:  # first, since the joints below a platform aim at it
            base = compose(load_frame(work[node.base], FRAME), frame(node.mount))
            store_frame(work[i], FRAME, compose(base, load_frame(state, node.frame_at)))

    gap = 0.0
    for i in range(1, len(nodes)):
        node, row = nodes[i], work[i]
        if node.source == PLATFORM:
            if nodes[node.parent].source != VIRTUAL:
                end = transform(load_frame(work[node.parent], FRAME), frame(node.origin)[3])
                gap = max(gap, distance(end, load_vector(row, FRAME + 9)))
            store(row, AXIS, REST)
            row[VALUE] = 0.0
            continue
        platform = load_frame(work[node.platform], FRAME)
        joint = compose(load_frame(work[node.carrier], FRAME), frame(node.origin))
        axis, value = vector(node.axis), 0.0
        if node.source == VIRTUAL:
            joint = moved_to(joint, platform[3])
        elif node.source == AIMED:
            value, cosine, sine = _aim(
                node, joint, platform, near[i] if len(near) else 0.0, len(near) > 0
            )
            joint = compose(joint, rotation(axis, cosine, sine))
        elif node.source == DRIVEN:
            value = state[STATE_JOINTS + node.actuator]
            if settle and node.settles:
                value = _settle(node, joint, platform, value)
            if node.kind == REVOLUTE:
                joint = compose(joint, rotation(axis, math.cos(value), math.sin(value)))
            else:
                joint = moved_to(joint, advance(joint[3], rotate(joint, axis), value))
        axis = rotate(joint, axis)
        store_frame(row, FRAME, joint)
        store(row, AXIS, (axis, cross(joint[3], axis)) if node.kind == REVOLUTE else (ZERO, axis))
        row[VALUE] = value
        if node.last == i and not node.angular:
            anchor = transform(platform, vector(node.anchor))
            store_vector(row, POINT, anchor)
            gap = max(gap, distance(transform(joint, vector(node.tip)), anchor))
    return gap


@kernel
def _aim(
    node: Node, joint: Frame, platform: Frame, near: float, wanted: bool
) -> tuple[float, float, float]:
    """A passive joint's angle, if that is `wanted`, and its cosine and sine."""
    target = vector(node.target)
    if node.is_direction:
        target = unrotate(joint, rotate(platform, target))
    else:
        target = untransform(joint, transform(platform, target))
    axis = vector(node.axis)
    pointer = across(vector(node.pointer), axis)
    cosine, sine = dot(pointer, target), dot(cross(axis, pointer), target)
    length = math.sqrt(cosine * cosine + sine * sine)
    if length < 1e-12:  # the target is on the axis, so the joint stays where it was
        return near, math.cos(near), math.sin(near)
    if node.square:
        cosine, sine = -sine, cosine
    if not wanted:
        length = -length if node.square and cosine < 0.0 else length
        return 0.0, cosine / length, sine / length
    angle = math.atan2(sine, cosine)
    half_turns = math.floor((near - angle) / math.pi + 0.5) if node.square else 0
    if half_turns % 2 == 1:
        angle, length = angle + math.pi, -length
    return unwrap(angle, near, TURN), cosine / length, sine / length


@kernel
def _settle(node: Node, joint: Frame, platform: Frame, given: float) -> float:
    target = untransform(joint, transform(platform, vector(node.target)))
    if node.kind == PRISMATIC:
        return dot(target, vector(node.axis))
    count, _, low, high = turn_to_distance(
        vector(node.axis), vector(node.pointer), target, node.size
    )
    if count == ANY:
        return given
    first = unwrap(math.atan2(low[1], low[0]), given, TURN)
    second = unwrap(math.atan2(high[1], high[0]), given, TURN)
    return first if abs(first - given) <= abs(second - given) else second


@kernel
def _column(nodes: Sequence[Node], i: int, work: Array) -> Vector:
    """What a unit rate of joint `i` adds to the velocity that its group must match."""
    axis = load(work[i], AXIS)
    return (
        axis[0] if nodes[i].angular else velocity_at(axis, load_vector(work[nodes[i].last], POINT))
    )


@kernel
def connect(nodes: Sequence[Node], passive: bool, work: Array) -> None:
    """Fill each leg actuator's PUSH and LEVERAGE and, if asked, every leg joint's DUAL.

    The duals are the rows of the inverse of Staicu's connectivity matrix (Eqs. 7 and 8).
    """
    for i in range(1, len(nodes)):
        node = nodes[i]
        if node.first < 0:
            continue
        point = load_vector(work[node.last], POINT)
        if passive and node.first == i:
            count, first = node.last - i + 1, _column(nodes, i, work)
            second = _column(nodes, i + 1, work) if count > 1 else perpendicular(unit(first))
            third = _column(nodes, i + 2, work) if count > 2 else cross(first, second)
            rows = duals(first, second, third)
            for k in range(count):
                store(
                    work[i + k], DUAL, (rows[k], ZERO) if node.angular else force_at(rows[k], point)
                )
        if node.source == DRIVEN:
            line = unit(subtract(point, load_vector(work[node.pivot], FRAME + 9)))
            push = force_at(line, point)
            leverage = power(push, load(work[i], AXIS))
            if node.kind == PRISMATIC:  # exactly, and at a length of zero too
                leverage = -1.0 if leverage < 0.0 else 1.0
            store(work[i], PUSH, push)
            work[i, LEVERAGE] = leverage
            # This form stays exact where the leg's passive joints are in gimbal lock.
            gain = 1.0 / leverage if abs(leverage) > 1e-9 else math.nan
            store(work[i], DUAL, (scale(push[0], gain), scale(push[1], gain)))
