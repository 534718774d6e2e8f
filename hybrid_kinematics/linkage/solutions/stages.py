"""The plan of a search: how each block of a linkage's FK or IK gives all of its solutions."""

from __future__ import annotations

import math
from dataclasses import dataclass

from hybrid_kinematics.geometry.frames import rotate
from hybrid_kinematics.geometry.vectors import dot
from hybrid_kinematics.linkage.kernels.tables import (
    CRANK,
    DISTANCE,
    DRIVE,
    NEWTON,
    SLIDER,
    Block,
)
from hybrid_kinematics.linkage.solutions import monodromy
from hybrid_kinematics.linkage.solutions.circuits import Circuits
from hybrid_kinematics.linkage.solutions.family import Family
from hybrid_kinematics.linkage.solutions.gearing import Gearing
from hybrid_kinematics.linkage.structure.analysis import Linkage


@dataclass
class Opening:
    """A block with no closed form."""

    index: int
    name: str
    gearing: Gearing
    redundant: list[int]
    """The actuators that it fits to each other."""
    nearly_real: float
    family: Family | None = None
    starts: monodromy.Starts | None = None
    doubt: str = ""
    """Why it may have other solutions, whatever the input."""


@dataclass
class Stage:
    """A span of blocks with closed forms, and the block before them that has none."""

    first: int
    stop: int
    opening: Opening | None = None
    forks: int = 0


class Plan:
    def __init__(self, linkage: Linkage, inverse: bool) -> None:
        self._linkage, self._inverse, system = linkage, inverse, linkage.system
        program = system.headers[0].ik if inverse else system.headers[0].fk
        stages, wound = [Stage(program.first_block, program.first_block)], set[int]()
        for index in range(program.first_block, program.stop_block):
            block = system.blocks[index]
            if block.form == NEWTON:
                tied = block.stop_tie > block.first_tie
                opening = self._open(index, block, wound) if tied else None
                stages.append(Stage(index + 1, index + 1, opening))
            elif block.form == CRANK:
                wound.add(system.locals[block.first_local].node)
            stages[-1].stop = index + 1
            stages[-1].forks += block.form in (CRANK, SLIDER)
        self.stages = [stage for stage in stages if stage.opening or stage.stop > stage.first]
        self.strokes = _strokes(linkage) if linkage.of_modules else []

    def _open(self, index: int, block: Block, wound: set[int]) -> Opening:
        linkage, gearing = self._linkage, Gearing(self._linkage.system, block, wound)
        name, ties = (
            name_of(linkage, block.first_tie),
            linkage.system.ties[block.first_tie : block.stop_tie],
        )
        drives = [tie.actuator for tie in ties if tie.kind == DRIVE and not tie.partial]
        # Equations that are left out may be met better at a point that is not quite real.
        opening = Opening(
            index, name, gearing, drives, 0.2 if block.rows > block.unknowns else 1e-4
        )
        if not gearing.algebraic:
            opening.doubt = f"a gearing at {name} is not a small whole ratio, so whole turns matter"
        if any(t.kind == DISTANCE and gearing.root(t.first)[0] in gearing.unknown for t in ties):
            opening.doubt = f"a strut's stroke at {name} is tied to other unknowns"
        elif gearing.unknown and gearing.solvable:
            circuits = Circuits(linkage.system, block, gearing)
            # A module's type rules out its other ways of moving, such as a 3-RPS's half turn.
            tight = linkage.of_modules and self._inverse and len(circuits.spans) > 1
            family = Family(linkage, circuits, tight)
            subject = f"{linkage.name}, {'IK' if self._inverse else 'FK'} of {name}"
            starts = monodromy.starts_of(family, subject) if family.firmness > 1e-6 else None
            if starts and starts.verdict == monodromy.WHOLE:
                opening.family, opening.starts = family, starts
            elif starts and starts.verdict == monodromy.TOO_MANY:
                opening.doubt = f"{name} has more than {monodromy.MOST_PATHS} complex solutions"
            else:
                opening.doubt = f"the complex solutions of {name} could not be counted"
        return opening


def name_of(linkage: Linkage, tie: int) -> str:
    """Of the block that starts with this tie."""
    name = linkage.tie_names[tie]
    return "the chain to the tool" if name == "the tool" else f"the loop at {name}"


def _strokes(linkage: Linkage) -> list[tuple[int, float, float]]:
    """A module's legs cannot pass through their own pivots: where each is, that value, its side."""
    names, joints = linkage.all_joint_names, linkage.model.joints
    nodes = {names[node.slot]: node for node in linkage.system.nodes if 0 <= node.slot < len(names)}
    swung = {j.child for j in joints if j.kind == "revolute" and j.name not in linkage.joint_names}
    strokes = []
    for joint in (j for j in joints if j.kind == "prismatic" and j.parent in swung):
        zero, node = -dot(joint.origin[3], rotate(joint.origin, joint.axis)), nodes.get(joint.name)
        strokes += [(node.at, zero, math.copysign(1.0, node.home - zero))] if node else []
    return strokes
