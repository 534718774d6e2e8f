"""A linkage as flat tables. docs/linkages.md explains the method.

Every point and axis is given in the base as it lies at home, and a node's frame is its body's
displacement from there. So joining two links, or walking a joint backwards, changes no number.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from hybrid_kinematics.geometry.frames import IDENTITY, Frame
from hybrid_kinematics.geometry.kernels import pack
from hybrid_kinematics.geometry.vectors import ZERO, Array, Vector
from hybrid_kinematics.mechanism.inertia import Mass
from hybrid_kinematics.tree.bodies import Body

HINGE, SLIDE, BALL, FREE = range(4)
"""Kinds of node. A free one has three slides along its parent's axes, and then a ball."""
FREEDOMS = (1, 1, 3, 6)

POSE, TOOL, DISTANCE, GEARING, DRIVE = range(5)
"""Kinds of tie."""
ANY_TURN, SAME_AXIS, SAME_TURN = range(3)
"""What a tie asks of its bodies' orientations."""
BY_SCREW, FIRST_JOINT, SECOND_JOINT = range(3)
"""How a column enters a tie: by moving a body, or as one of the tie's own joints."""
NEWTON, ASSIGN, PLACE, CRANK, SLIDER = range(5)
"""How a block is solved."""
TRANSMISSION, CONSTRAINT, GIMBAL = range(3)
"""Forms of gauge."""

# A node's row of working values.
FRAME, VELOCITY, BIAS, ACCELERATION, LOAD, NODE_WIDTH = 0, 12, 18, 24, 30, 36
# A column's: its twist at unit rate, and then single numbers.
AXIS, RATE, RATE_CHANGE, FORCE, COLUMN_WIDTH = 0, 6, 7, 8, 9
# An equation's: its unit wrench, and the value that it is to take.
WRENCH, WANTED, ROW_WIDTH = 0, 6, 7
# The working states.
TRIAL, GOOD, GIVEN = range(3)


class Node(NamedTuple):
    """A rigid body, and the joint by which the spanning tree reaches it. Node 0 is the base."""

    kind: int = HINGE
    parent: int = 0
    column: int = 0
    """The first of its freedoms."""
    at: int = 0
    """Where a state holds its value, or the frame of a ball or a free node in its parent."""
    slot: int = -1
    """Where a row of places holds its value."""
    point: Vector = ZERO
    axis: Vector = ZERO
    home: float = 0.0
    body: Mass = Mass.of(Body())


class Tie(NamedTuple):
    """What the tree leaves to be met: a cut joint, a rod's length, a gearing or an input."""

    kind: int
    a: int = 0
    b: int = 0
    on_a: Vector = ZERO
    on_b: Vector = ZERO
    joins: bool = False
    """The two points must meet."""
    turns: int = ANY_TURN
    partial: bool = False
    """Only its rows count, not the directions that they leave out. Of a drive: it is held still."""
    axis: Vector = ZERO
    """Of a cut hinge, of a pointing tool, or of a strut's stroke."""
    length: float = 1.0
    """A rod's at home, or else what makes an angle comparable to a distance."""
    first: int = 0
    second: int = 0
    """Its own joints' nodes: a stroke, a driven joint, or a follower and its leader."""
    curve: tuple[float, ...] = (0.0,) * 5
    actuator: int = -1
    """The one that a drive sets, or that a leg's closed form gives."""
    allowed: float = 0.0
    """The gap that still counts as closed."""
    first_row: int = 0
    stop_row: int = 0
    first_entry: int = 0
    first_input: int = 0
    stop_entry: int = 0


class Row(NamedTuple):
    """One equation of a tie: no motion along this force and moment, in the axes of its `a`."""

    force: Vector = ZERO
    moment: Vector = ZERO
    weight: float = 1.0
    """Far under one where an input must give way to the loops."""


class Entry(NamedTuple):
    """A column that a tie depends on. A tie's unknowns come before its inputs."""

    column: int
    role: int
    sign: float
    local: int = 0
    """Its place in the block's matrix."""
    scale: float = 1.0


class Local(NamedTuple):
    """A column of a block. Its rate is `scale` times the block's own, which is in metres."""

    column: int
    node: int
    scale: float
    stride: float
    """What makes a step of it comparable to an angle."""


class Block(NamedTuple):
    """Ties that decide some unknowns together, once the blocks before it are solved."""

    form: int
    first_tie: int
    stop_tie: int
    first_row: int
    rows: int
    hard_rows: int
    """Those of loops, which come first."""
    yields: bool
    """Some inputs say too much, and give way to the loops."""
    first_local: int
    unknowns: int
    inputs: int
    first_node: int
    first_moving: int
    stop_node: int
    """In `order`: the nodes to place before solving, and those that the unknowns move."""
    length: float
    sign_at: int
    """Where a state holds the sign of its determinant; -1 if it has none."""


class Program(NamedTuple):
    first_block: int
    stop_block: int
    first_sign: int = 0
    stop_sign: int = 0
    """In a state. The first says whether the others are known."""
    closed: bool = False
    """Every block has a closed form."""
    turns: int = ANY_TURN
    """What it asks of the tool's orientation."""


class Aimed(NamedTuple):
    """Hinges through one point that follow the other bodies: they aim a rod, or match a turn."""

    node: int
    hinges: int
    tie: int


class Drive(NamedTuple):
    node: int
    lower: float
    upper: float
    periodic: bool
    """A whole turn of it changes nothing."""


class Gauge(NamedTuple):
    form: int
    subject: int
    """Of a block, or of a rod's aimed hinges."""
    signed: bool = False


class Step(NamedTuple):
    node: int


class Header(NamedTuple):
    fk: Program
    ik: Program
    whole: Program
    """IK of the whole pose, where the task is only a part of it; else empty."""
    core: int
    """The nodes that ties depend on come first, and then the aimed ones."""
    aimed: int
    gauges: int
    """A table is never empty, so these count the rows that are meant."""
    tool: int
    tool_tie: int
    width: int
    """Of a state. The aimed nodes' values lie past it."""
    slots: int
    slop: float
    """How far the model's own numbers leave its loops open."""
    home_tool: Frame = IDENTITY


class System(NamedTuple):
    headers: Sequence[Header]
    nodes: Sequence[Node]
    blocks: Sequence[Block]
    ties: Sequence[Tie]
    rows: Sequence[Row]
    entries: Sequence[Entry]
    locals: Sequence[Local]
    order: Sequence[Step]
    drives: Sequence[Drive]
    aimed: Sequence[Aimed]
    gauges: Sequence[Gauge]


class Scratch(NamedTuple):
    nodes: Array
    """Its last row is the tool's target."""
    columns: Array
    rows: Array
    states: Array
    matrix: Array
    slopes: Array
    inverses: Array
    """For each row, its part of a factored block's matrix and of that one's pseudo-inverse."""


def packed(system: System) -> System:
    return System(*(pack(*table) for table in system))


def scratch_for(system: System) -> Scratch:
    """Working arrays for a system that is not packed."""
    side = max(max(block.rows, block.unknowns + block.inputs) for block in system.blocks) + 1
    columns = max(node.column + FREEDOMS[node.kind] for node in system.nodes)
    width = max(system.headers[0].width, *(node.at + 1 for node in system.nodes))
    nodes, rows = np.zeros((len(system.nodes) + 1, NODE_WIDTH)), len(system.rows)
    nodes[0, FRAME:VELOCITY] = np.ravel(IDENTITY)
    shapes = (columns, COLUMN_WIDTH), (rows, ROW_WIDTH), (3, width), (2 * side, 2 * side)
    return Scratch(nodes, *map(np.zeros, (*shapes, (rows, side), (rows, side))))
