"""The link tree as flat tables for the kernels.

Each node is a link with the joint that leads to it. The order differs from the URDF's in one way:
a platform comes straight after its module's freedoms, and every leg, even the one that carries it
in the URDF, follows it. A platform without a trunk gets one virtual node for each freedom.
"""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any, NamedTuple

from hybrid_kinematics.geometry.frames import FRAME_SIZE, IDENTITY, Frame
from hybrid_kinematics.geometry.vectors import ZERO, Vector, X, Y, Z, norm
from hybrid_kinematics.mechanism.design import STATE_JOINTS
from hybrid_kinematics.mechanism.inertia import Mass
from hybrid_kinematics.stack.model.stack import Stack
from hybrid_kinematics.tree.bodies import Body
from hybrid_kinematics.tree.parts import BASE_LINK, TOOL_LINK, Joint, Leg, Stage

FIXED, REVOLUTE, PRISMATIC = range(3)
ROOT, RIGID, DRIVEN, AIMED, VIRTUAL, PLATFORM = range(6)

_KINDS = {"fixed": FIXED, "revolute": REVOLUTE, "prismatic": PRISMATIC}


class Node(NamedTuple):
    source: int
    """What decides its place."""
    body: Mass
    kind: int = FIXED
    parent: int = 0
    carrier: int = 0
    """The node in which the joint's axis is fixed."""
    origin: Frame = IDENTITY
    axis: Vector = X
    platform: int = 0
    actuator: int = -1
    freedom: int = -1
    size: float = 1.0

    # For a platform.
    frame_at: int = 0
    """Where the state holds its frame."""
    base: int = 0
    mount: Frame = IDENTITY

    # For an aimed joint. An actuator that settles uses `target`, and `pointer` as its elbow.
    pointer: Vector = ZERO
    target: Vector = ZERO
    is_direction: bool = False
    square: bool = False
    settles: bool = False

    # For a joint of a leg or a closure: nodes `first` to `last`, which stand on `root`.
    first: int = -1
    last: int = -1
    root: int = 0
    angular: bool = False
    """The group matches the platform's rotation, not the motion of a point."""
    anchor: Vector = ZERO
    tip: Vector = ZERO
    pivot: int = 0
    """The leg's first passive joint. The leg pushes along the line from it to the anchor."""


class Drive(NamedTuple):
    node: int
    strength: float
    """Its share of a redundant load."""
    first_freedom: int
    freedoms: int
    first_actuator: int
    actuators: int
    """These four describe its module."""


class Freedom(NamedTuple):
    node: int
    active: bool


class TaskRow(NamedTuple):
    """One component of the tool's twist that IK controls, along a direction fixed in a node."""

    angular: bool
    node: int
    direction: Vector


@dataclass
class Tables:
    nodes: list[Node] = field(default_factory=list)
    drives: list[Drive] = field(default_factory=list)
    freedoms: list[Freedom] = field(default_factory=list)
    task: list[TaskRow] = field(default_factory=list)
    joint_nodes: dict[str, int] = field(default_factory=dict)
    link_nodes: dict[str, int] = field(default_factory=dict)
    stage_freedoms: list[range] = field(default_factory=list)


def tabulate(stack: Stack) -> Tables:
    return _Tabulator(stack).tables


class _Tabulator:
    def __init__(self, stack: Stack) -> None:
        self._stack = stack
        self._by_child = {joint.child: joint for joint in stack.tree.joints}
        self.tables = tables = Tables([Node(ROOT, Mass.of(Body()))], link_nodes={BASE_LINK: 0})
        for index, stage in enumerate(stack.tree.stages):
            self._add_stage(index, stage)
        self._add_joint(self._by_child[TOOL_LINK], 0, source=RIGID)
        tables.task = self._task_rows()

    def _add_stage(self, index: int, stage: Stage) -> None:
        tables, layer = self.tables, self._stack.layers[index]
        first, base = len(tables.nodes), tables.link_nodes[stage.base]
        platform = first + layer.module.freedoms
        freedoms = range(len(tables.freedoms), len(tables.freedoms) + layer.module.freedoms)
        for joint, freedom in zip(stage.trunk, freedoms):
            self._add_joint(joint, platform, freedom=freedom, size=stage.size)
        virtual = [(PRISMATIC, axis) for axis in stage.translations]
        virtual += [(REVOLUTE, axis) for axis in stage.rotations]
        for (kind, axis), freedom in zip([] if stage.trunk else virtual, freedoms):
            parent = base if freedom == freedoms[0] else len(tables.nodes) - 1
            fields = kind, parent, base, stage.mount, axis, platform, -1, freedom, stage.size
            tables.nodes.append(Node(VIRTUAL, Mass.of(Body()), *fields))
        active = index in self._stack.method.active
        tables.freedoms += [Freedom(node, active) for node in range(first, platform)]
        tables.stage_freedoms.append(freedoms)

        tables.link_nodes[stage.platform] = platform
        tables.nodes.append(
            Node(
                PLATFORM,
                Mass.of(self._stack.tree.links[stage.platform].body),
                parent=platform - 1,
                origin=self._by_child[stage.platform].origin,
                frame_at=STATE_JOINTS + len(self._stack.actuators) + FRAME_SIZE * index,
                base=base,
                mount=stage.mount,
            )
        )
        for leg in stage.legs:
            self._add_leg(leg, platform, layer.redundant)
        self._add_group(stage.closure, platform, angular=True)
        self._add_drives(index, freedoms)

    def _add_leg(self, leg: Leg, platform: int, settles: bool) -> None:
        nodes, first = self.tables.nodes, len(self.tables.nodes)
        cranked = leg.joints[0].aim is None
        pivot = first + 1 if cranked else first
        self._add_group(leg.joints, platform, anchor=leg.anchor, tip=leg.tip, pivot=pivot)
        for i in range(first, len(nodes)):
            if settles and nodes[i].source == DRIVEN:
                elbow, coupler = nodes[pivot].origin[3], norm(leg.tip)
                nodes[i] = nodes[i]._replace(
                    settles=True, target=leg.anchor, pointer=elbow, size=coupler
                )

    def _add_group(self, joints: Any, platform: int, **fields: Any) -> None:
        first = len(self.tables.nodes)
        for joint in joints:
            root = self.tables.link_nodes[joints[0].parent]
            last = first + len(joints) - 1
            self._add_joint(joint, platform, first=first, last=last, root=root, **fields)

    def _add_joint(self, joint: Joint, platform: int, **fields: Any) -> None:
        tables = self.tables
        if joint.aim:
            fields |= {"source": AIMED, **vars(joint.aim)}
        elif joint.kind != "fixed":
            fields |= {"source": DRIVEN, "actuator": self._stack.joint_names.index(joint.name)}
        parent = tables.link_nodes[joint.parent]
        tables.joint_nodes[joint.name] = tables.link_nodes[joint.child] = len(tables.nodes)
        tables.nodes.append(
            Node(
                body=Mass.of(self._stack.tree.links[joint.child].body),
                kind=_KINDS[joint.kind],
                parent=parent,
                carrier=parent,
                origin=joint.origin,
                axis=joint.axis,
                platform=platform,
                **fields,
            )
        )

    def _add_drives(self, index: int, freedoms: range) -> None:
        layer = self._stack.layers[index]
        actuators = layer.module.actuators
        strengths = [a.effort for a in actuators]
        if not layer.redundant or float("inf") in strengths:
            strengths = [layer.module.size if a.revolute else 1.0 for a in actuators]
        module = freedoms[0], len(freedoms), self._stack.first_joints[index], len(actuators)
        for actuator, strength in zip(actuators, strengths):
            node = self.tables.joint_nodes[actuator.name]
            self.tables.drives.append(Drive(node, strength / max(strengths), *module))

    def _task_rows(self) -> list[TaskRow]:
        method, links = self._stack.method, self.tables.link_nodes
        if method.task == "planar":
            stage = self._stack.tree.stages[method.active[0]]
            base, (x, y, z, _) = links[stage.base], stage.mount
            return [TaskRow(False, base, y), TaskRow(False, base, z), TaskRow(True, base, x)]
        linear = [TaskRow(False, 0, axis) for axis in (X, Y, Z)]
        angular = [TaskRow(True, 0, axis) for axis in (X, Y, Z)]
        return {
            "pose": linear + angular,
            "pointing": linear + [TaskRow(True, links[TOOL_LINK], axis) for axis in (X, Y)],
            "position": linear,
            "orientation": angular,
        }[method.task]
