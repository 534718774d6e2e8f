"""From joint values to the bodies' frames, and from frames back to the aimed hinges."""

from __future__ import annotations

import math

from hybrid_kinematics.geometry.frames import (
    Frame,
    compose,
    frame_along,
    load_frame,
    moved_to,
    relative,
    rotate,
    rotation,
    rotation_by,
    store_frame,
    transform,
    unrotate,
)
from hybrid_kinematics.geometry.kernels import kernel
from hybrid_kinematics.geometry.screws import store
from hybrid_kinematics.geometry.subproblems import ANY, angle_about, two_turns
from hybrid_kinematics.geometry.vectors import (
    TURN,
    ZERO,
    Array,
    Vector,
    add,
    advance,
    cross,
    dot,
    perpendicular,
    subtract,
    unit,
    unwrap,
    vector,
)
from hybrid_kinematics.linkage.kernels.tables import (
    AXIS,
    BALL,
    FRAME,
    FREE,
    HINGE,
    RATE,
    SLIDE,
    TRIAL,
    Aimed,
    Node,
    Scratch,
    System,
    Tie,
)


@kernel
def place(node: Node, index: int, state: Array, w: Scratch) -> None:
    """Fill a node's FRAME, and the AXIS of each of its columns."""
    parent, point = load_frame(w.nodes[node.parent], FRAME), vector(node.point)
    if node.kind == HINGE:
        axis, center = rotate(parent, vector(node.axis)), transform(parent, point)
        turned = compose(rotation_by(axis, state[node.at] - node.home), parent)
        placed = moved_to(turned, subtract(center, rotate(turned, point)))
        store(w.columns[node.column], AXIS, (axis, cross(center, axis)))
    elif node.kind == SLIDE:
        axis = rotate(parent, vector(node.axis))
        placed = moved_to(parent, advance(parent[3], axis, state[node.at] - node.home))
        store(w.columns[node.column], AXIS, (ZERO, axis))
    else:
        placed = compose(parent, load_frame(state, node.at))
        center, turns = transform(placed, point), node.column + (3 if node.kind == FREE else 0)
        for k in range(3):
            store(w.columns[node.column + k], AXIS, (ZERO, parent[k]))
            store(w.columns[turns + k], AXIS, (parent[k], cross(center, parent[k])))
    store_frame(w.nodes[index], FRAME, placed)


@kernel
def move(node: Node, state: Array, w: Scratch) -> None:
    """Advance a node by the RATE of its columns."""
    columns, first = w.columns, node.column
    if node.kind < BALL:
        state[node.at] += columns[first, RATE]
        return
    was, point, shift = load_frame(state, node.at), vector(node.point), ZERO
    if node.kind == FREE:
        shift = columns[first, RATE], columns[first + 1, RATE], columns[first + 2, RATE]
        first += 3
    spin = columns[first, RATE], columns[first + 1, RATE], columns[first + 2, RATE]
    half = 0.25 * dot(spin, spin)  # Cayley's rotation: right to second order, with no sine
    by = rotation(unit(spin), (1.0 - half) / (1.0 + half), 2.0 * math.sqrt(half) / (1.0 + half))
    turned = frame_along(rotate(by, was[2]), rotate(by, was[0]), ZERO)
    center = add(transform(was, point), shift) if node.kind == FREE else point
    store_frame(state, node.at, moved_to(turned, subtract(center, rotate(turned, point))))


@kernel
def rod_span(s: System, tie: Tie, state: Array) -> Vector:
    """From one end of a rod to the other as it lies at home, with a strut's present stroke."""
    span = subtract(vector(tie.on_b), vector(tie.on_a))
    if tie.first == 0:
        return span
    stroke = s.nodes[tie.first]
    return advance(span, vector(tie.axis), state[stroke.at] - stroke.home)


@kernel
def _nearest_pair(
    outer: Vector, inner: Vector, start: Vector, goal: Vector, first: float, second: float
) -> tuple[float, float]:
    """Of the turns about two axes that take `start` to `goal`, those nearest the two given."""
    count, _, one_way, other_way = two_turns(outer, inner, start, goal)
    best, least = (first, second), math.inf
    for k in range(2):
        bent = one_way if k == 0 else other_way
        a = first if count == ANY else unwrap(angle_about(outer, bent, goal), first, TURN)
        b = unwrap(angle_about(inner, start, bent), second, TURN)
        if abs(a - first) + abs(b - second) < least:
            best, least = (a, b), abs(a - first) + abs(b - second)
    return best


@kernel
def aim(s: System, aimed: Aimed, state: Array, w: Scratch) -> None:
    """Set a group's hinges to the angles nearest those that `state` holds."""
    first, last, tie = (
        s.nodes[aimed.node],
        s.nodes[aimed.node + aimed.hinges - 1],
        s.ties[aimed.tie],
    )
    carrier: Frame = load_frame(w.nodes[first.parent], FRAME)
    turn = relative(carrier, load_frame(w.nodes[tie.b], FRAME))
    axis, spoke = vector(last.axis), perpendicular(vector(last.axis))
    left = rotate(turn, spoke)
    if aimed.hinges > 1:
        second, start, goal = s.nodes[aimed.node + 1], axis, rotate(turn, axis)
        if aimed.hinges == 2:
            foot, tip = vector(first.point), vector(tie.on_b)
            start, goal = subtract(tip, foot), unit(subtract(transform(turn, tip), foot))
            if tie.a != aimed.node + 1:
                stroke = s.nodes[tie.a]
                start = advance(start, vector(stroke.axis), state[stroke.at] - stroke.home)
        outer, inner = vector(first.axis), vector(second.axis)
        near = state[first.at] - first.home, state[second.at] - second.home
        a, b = _nearest_pair(outer, inner, unit(start), goal, near[0], near[1])
        state[first.at], state[second.at] = first.home + a, second.home + b
        left = unrotate(rotation_by(inner, b), unrotate(rotation_by(outer, a), left))
    if aimed.hinges != 2:
        state[last.at] = unwrap(last.home + angle_about(axis, spoke, left), state[last.at], TURN)


@kernel
def place_all(s: System, given: Array, near: Array, groups: int, w: Scratch) -> None:
    """Place the core, and the first `groups` of aimed hinges. The TRIAL state gets their values.

    Those continue from `near`, a row of places.
    """
    header, state = s.headers[0], w.states[TRIAL]
    for k in range(header.width):
        state[k] = given[k]
    start, stop = 1, header.core
    for group in range(-1, groups):
        if group >= 0:
            aimed = s.aimed[group]
            start, stop = aimed.node, s.ties[aimed.tie].a + 1
            for i in range(start, start + aimed.hinges):
                state[s.nodes[i].at] = near[s.nodes[i].slot]
            aim(s, aimed, state, w)
        for i in range(start, stop):
            place(s.nodes[i], i, state, w)
    store_frame(w.nodes[len(s.nodes)], FRAME, load_frame(w.nodes[header.tool], FRAME))
