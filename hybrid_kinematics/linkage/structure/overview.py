"""What a model is made of, and which links could be its tool."""

from __future__ import annotations

import re
from collections import Counter
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from hybrid_kinematics.errors import InputError
from hybrid_kinematics.linkage.model import Model
from hybrid_kinematics.linkage.structure.actuation import DRAWN_OPEN, close_loops, hanging_ends
from hybrid_kinematics.linkage.structure.analysis import Linkage
from hybrid_kinematics.linkage.structure.chain import Chain, Stance
from hybrid_kinematics.linkage.structure.graph import Graph
from hybrid_kinematics.linkage.structure.homing import best_closing
from hybrid_kinematics.linkage.structure.rooting import Place, rooted, tree_of
from hybrid_kinematics.linkage.structure.sets import components, rank
from hybrid_kinematics.mechanism.design import Design
from hybrid_kinematics.tree.parts import Gearing, Loop

_MOST_CANDIDATES = 6
# The likelier words come first.
_TOOL_WORDS = (
    *("tool", "tcp", "effector", "endeffector", "eef", "ee", "flange", "head", "foot", "sole"),
    *("platform", "plate", "tip", "gripper", "hand", "palm", "pad", "ankle", "top"),
)


class Candidate(NamedTuple):
    """A rigid part that could be the tool."""

    link: str
    freedoms: int
    frames: tuple[str, ...]
    """Its other links and sites."""


@dataclass(frozen=True)
class Overview:
    base: str
    loops: list[Loop]
    gearings: list[Gearing]
    freedoms: int
    """Without the idle spins."""
    idle_spins: int
    driven: tuple[str, ...]
    """The joints to which the model gives a motor."""
    notes: tuple[str, ...]
    still: tuple[str, ...] = ()
    tool_freedoms: int | None = None
    """Both only once there is a tool."""
    candidates: tuple[Candidate, ...] = ()
    hanging: str = ""
    """Both only while there is none. `hanging` says why loops seem to be missing."""

    def tried_with(self, design: Design) -> Overview:
        """With the notes and the idle spins that only a choice of actuators shows."""
        spins = max(self.idle_spins, design.idle_spins if isinstance(design, Linkage) else 0)
        freedoms = self.freedoms + self.idle_spins - spins
        return replace(self, freedoms=freedoms, idle_spins=spins, notes=design.notes)


def overview_of_linkage(linkage: Linkage) -> Overview:
    """Of what the actuators move."""
    model, counts = linkage.model, (len(linkage.slopes), linkage.idle_spins)
    facts = model.root, model.loops, model.gearings, *counts, _driven(model), linkage.notes
    return Overview(*facts, linkage.still, linkage.tool_freedoms)


def overview_of_model(model: Model) -> Overview:
    """Of the part with the most joints; the rest is scenery."""
    ties = [(j.parent, j.child) for j in model.joints if j.kind != "free"]
    parts = components(model.links, [*ties, *(loop.links for loop in model.loops)])
    moved = {joint.child for joint in model.joints if joint.kind not in ("fixed", "free")}
    if not moved:
        raise InputError("the model has no joint that moves")
    largest = max(parts, key=lambda part: len(moved.intersection(part)))
    model, _ = rooted(model, Place(largest[0]), None)
    rest = np.array([joint.rest for joint in model.joints if joint.kind != "fixed"])
    chain, driven = Chain(tree_of(model, model.root), model.gearings, rest), _driven(model)
    nothing = chain.mask(())
    closing = chain, rest, chain.mask(driven), nothing
    found = best_closing(*closing) if chain.at(rest).gap > DRAWN_OPEN else None
    home = found or close_loops(*closing)
    graph = Graph(chain, home, nothing, [*driven, *(n for g in model.gearings for n in g[:2])])
    (stance,) = chain.wander(home, ~nothing, 1)
    spinning = _spinning(chain, stance, graph)
    spins = len(spinning) + sum(len(rod.foot) == 1 for rod in graph.rods)
    freedoms = chain.motions(stance, ~nothing).shape[1] - spins
    candidates = _candidates(model, chain, stance, graph, spinning)
    if candidates:
        chain.tree = replace(chain.tree, tool=candidates[0].link)
    facts = model.root, model.loops, model.gearings, freedoms, spins, driven, tuple(model.notes)
    return Overview(*facts, candidates=candidates, hanging=hanging_ends(chain))


def _driven(model: Model) -> tuple[str, ...]:
    return tuple(joint.name for joint in model.joints if joint.driven)


def _spinning(chain: Chain, stance: Stance, graph: Graph) -> set[str]:
    """The bodies that can turn between their two joints while all else stands still."""
    found = set()
    for body in graph.links.keys() - {graph.base}:
        edges = [edge for edge in graph.edges if body in (edge.a, edge.b)]
        own = chain.mask([axis.joint for edge in edges for axis in edge.axes])
        if len(edges) == 2 and not any(edge.needed for edge in edges):
            motions = chain.motions(stance, own)
            beside = (graph.links[edge.leaving(body).b][0] for edge in edges)
            if motions.size and not any(rank(chain.twists(stance, b) @ motions) for b in beside):
                found.add(body)
    return found


def _candidates(
    model: Model, chain: Chain, stance: Stance, graph: Graph, spinning: set[str]
) -> tuple[Candidate, ...]:
    """The freest parts first; of those, one named like a tool, or else where most legs meet."""
    meeting = Counter(end for edge in graph.edges for end in (edge.a, edge.b))
    meeting.update(end for rod in graph.rods for end in (rod.a, rod.b))
    motions, parents = chain.motions(stance, ~chain.mask(())), {j.parent for j in model.joints}
    ranked = []
    for body in (body for body in graph.links if meeting[body] and body not in spinning):
        links = graph.links[body]
        link = min(links, key=lambda name: (_likeness(name), name in parents))
        link = link if _likeness(link) < len(_TOOL_WORDS) else links[0]
        if freedoms := rank(chain.twists(stance, link) @ motions):
            candidate = Candidate(link, freedoms, tuple(name for name in links if name != link))
            is_inside = meeting[body] == 2
            ranked.append(((-freedoms, _likeness(link), is_inside, -meeting[body]), candidate))
    ranked.sort(key=lambda pair: pair[0])
    return tuple(candidate for _, candidate in ranked[:_MOST_CANDIDATES])


def _likeness(name: str) -> int:
    """Less for a name that is more like a tool's."""
    words = {word.lower() for word in re.findall("[A-Z]?[a-z]+|[A-Z]+(?![a-z])", name)}
    if words & {"closing", "closedloop", "cut", "rod", "bar", "crank"}:
        return len(_TOOL_WORDS)
    return next((i for i, word in enumerate(_TOOL_WORDS) if word in words), len(_TOOL_WORDS))
