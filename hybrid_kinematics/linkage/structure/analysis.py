"""From a rooted model and a robot file's choices to a Design and the kernels' tables."""

from __future__ import annotations

from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from hybrid_kinematics.errors import InputError
from hybrid_kinematics.geometry.frames import compose, invert, rotate
from hybrid_kinematics.geometry.vectors import Array, unit
from hybrid_kinematics.linkage.kernels.tables import DRIVE, System
from hybrid_kinematics.linkage.model import Model
from hybrid_kinematics.linkage.structure.actuation import Choices, actuate
from hybrid_kinematics.linkage.structure.branches import count_branches
from hybrid_kinematics.linkage.structure.chain import CLOSED, Chain, Mask, Stance
from hybrid_kinematics.linkage.structure.graph import Graph
from hybrid_kinematics.linkage.structure.placeholders import without_placeholders
from hybrid_kinematics.linkage.structure.programs import Programs
from hybrid_kinematics.linkage.structure.rooting import tree_of
from hybrid_kinematics.linkage.structure.sets import rank, rank_of
from hybrid_kinematics.linkage.structure.spanning import Skeleton
from hybrid_kinematics.linkage.structure.tasks import Reach
from hybrid_kinematics.mechanism.design import Design, Group, Heading
from hybrid_kinematics.mechanism.indicators import Indicator
from hybrid_kinematics.tree.parts import Actuator

MAX_JOINTS = 500
_SAMPLES = 3


@dataclass(frozen=True, eq=False)
class Linkage(Design):
    """After the actuator values, its states hold the core's nodes and the blocks' signs."""

    model: Model
    """On its base, with only hinges and slides."""
    system: System
    indicators: tuple[Indicator, ...]
    tie_names: tuple[str, ...]
    home_state: Array
    home_places: Array
    """The value at home for each slot."""
    massive: int
    """How many groups of aimed hinges dynamics must follow."""
    slopes: Array
    tool_freedoms: int
    """Within its task."""
    idle_spins: int
    still: tuple[str, ...]
    """The joints that stay as at home."""
    tolerance: float
    """How far redundant actuators may disagree, in metres."""
    samples: Array
    """The nodes' values at home and at some other stances, laid out as states."""
    of_modules: bool
    """It is made from modules, whose types say how it may move."""
    every_branch: bool
    """Plain IK gives every solution."""

    @property
    def files(self) -> tuple[Path, ...]:
        return self.file, *self.model.files


def analyse(
    heading: Heading,
    model: Model,
    tool: str,
    choices: Choices,
    task: str | None = None,
    tolerance: float | None = None,
    *,
    every_branch: bool = False,
    held: list[int] | None = None,
) -> Linkage:
    """`held` counts the actuators that IK is to leave alone. By default they are chosen here.

    `every_branch` is for modules. It holds unless IK has a large block, which would be slow.
    """
    tree = tree_of(model, tool)
    rest = np.array([joint.rest for joint in model.joints if joint.kind != "fixed"])
    if not len(rest):
        raise InputError("the model has no joint that moves")
    if len(rest) > MAX_JOINTS:
        raise InputError(f"the model has {len(rest):,} joints that move; the limit is {MAX_JOINTS}")
    chain = Chain(tree, model.gearings, rest)
    actuation = without_placeholders(model, chain, actuate(model, chain, choices), heading.gravity)
    home, actuators = actuation.home, actuation.actuators
    names = [actuator.name for actuator in actuators]
    driven = [chain.names.index(name) for name in names]

    graph, still = _without_idle_joints(chain, home, actuation.still, names)
    stances = [home, *chain.wander(home, ~still, _SAMPLES)]
    motions = [chain.motions(stance, ~still, _spins(chain, graph, stance)) for stance in stances]
    reach = Reach(chain, stances, motions)
    task = task or reach.natural_task()
    looped = np.any([chain.mask(()), *chain.loops], axis=0)
    if held is None:
        held = [driven.index(joint) for joint in reach.spare(task, driven, looped)]

    slop = graph.slop + chain.size * max(_slop(stance, ~still) for stance in stances)
    skeleton = Skeleton(chain, graph, stances[1:], model.translating)
    allowed = max(min(20 * slop, tolerance or CLOSED * chain.size), 1e-8 * chain.size)
    parts = skeleton, stances, actuators, held, task, home.frames[tool], chain.size, slop, allowed
    programs = Programs(heading.name, *parts)
    notes = [*model.notes, *actuation.notes]
    notes += [f"{names[j]} is spare, so IK holds it at its seed value while it can" for j in held]
    if slop > 1e-6 * chain.size:
        notes.append(
            f"the model's loops close only to about {slop:.1g} m, so a gap of up to "
            f"{allowed:.1g} m counts as closed"
        )
    spins = sum(len(rod.foot) == 1 for rod in graph.rods) + int((still & ~actuation.still).sum())
    branches = count_branches(programs.system) if every_branch else 0
    return Linkage(
        **vars(replace(heading, notes=(*notes, *heading.notes))),
        tree=tree,
        actuators=actuators,
        groups=_groups(programs, actuators, held, motions[-1][driven]),
        task=task,
        size=chain.size,
        ik_branches=branches or 1,
        fk_branches=1,
        exhaustive_ik=branches > 0,
        model=model,
        system=programs.system,
        indicators=tuple(programs.indicators),
        tie_names=tuple(bond.name for bond in programs.bonds),
        home_state=programs.home,
        home_places=np.r_[home.values, np.zeros(skeleton.slots - len(rest))],
        massive=skeleton.massive,
        slopes=motions[0].T * chain.scales,
        tool_freedoms=reach.freedoms(task),
        idle_spins=spins,
        still=tuple(chain.named(actuation.still)),
        tolerance=0.005 * chain.size if tolerance is None else tolerance,
        samples=programs.samples,
        of_modules=every_branch,
        every_branch=branches > 0,
    )


def _spins(chain: Chain, graph: Graph, stance: Stance) -> Array:
    """A row for each rod between two balls: how fast it spins about its length."""
    rows = [np.zeros(len(chain.names))]
    for rod in (rod for rod in graph.rods if len(rod.foot) == 1):
        body = rod.foot[0].b
        turn = compose(stance.frames[body], invert(graph.home.frames[body]))
        spin = chain.twists(stance, body)[3:] - chain.twists(stance, rod.a)[3:]
        rows.append(rotate(turn, unit(rod.span)) @ spin)
    return np.array(rows)


def _without_idle_joints(
    chain: Chain, home: Stance, still: Mask, names: list[str]
) -> tuple[Graph, Mask]:
    """Lock one joint for each motion that the actuators leave free, other than a rod's spin."""
    needed = [*names, *(name for gearing in chain.gearings for name in gearing[:2])]
    while True:
        graph = Graph(chain, home, still, needed)
        (stance,) = chain.wander(home, ~still, 1)
        idle = chain.motions(stance, ~still & ~chain.mask(names), _spins(chain, graph, stance))
        if not idle.shape[1]:
            return graph, still
        balls = [*graph.edges, *(edge for rod in graph.rods for edge in (*rod.foot, rod.tip))]
        in_balls = chain.mask([axis.joint for e in balls if e.kind == "ball" for axis in e.axes])
        still = still.copy()
        for _ in range(idle.shape[1]):
            joint = int(np.argmax(np.linalg.norm(idle, axis=1) * np.where(in_balls, 0.3, 1.0)))
            still[joint] = True
            idle -= np.outer(idle @ idle[joint], idle[joint]) / (idle[joint] @ idle[joint])


def _slop(stance: Stance, free: Mask) -> float:
    """The gap that rounded numbers leave, or would after a radian's travel, in sizes."""
    values = (
        np.linalg.svd(stance.slopes[:, free], compute_uv=False)
        if stance.errors.size
        else np.zeros(0)
    )
    return max(stance.gap, float(np.r_[values, 0.0][rank_of(values)]))


def _groups(
    programs: Programs, actuators: tuple[Actuator, ...], held: list[int], motions: Array
) -> tuple[Group, ...]:
    groups = []
    for piece in programs.forward:
        own = sorted(bond.tie.actuator for bond in piece.dependent if bond.tie.kind == DRIVE)
        if own and (freedoms := rank(motions[own])) < len(own):
            name = f"the group of {actuators[own[0]].name}"
            groups.append(Group(name, tuple(own), freedoms, False, False))
    rest = [j for j in range(len(actuators)) if not any(j in group.actuators for group in groups)]
    for name, is_held in (("drives", False), ("spare", True)):
        if own := [j for j in rest if (j in held) == is_held]:
            groups.append(Group(name, tuple(own), len(own), False, is_held))
    return tuple(groups)
