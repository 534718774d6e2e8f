"""The joints of a block that need no search: those that are driven, and those that are geared."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from hybrid_kinematics.geometry.vectors import Array
from hybrid_kinematics.linkage.kernels.tables import DRIVE, GEARING, HINGE, Block, System
from hybrid_kinematics.mechanism.design import STATE_JOINTS

HIGHEST_RATIO = 4
"""Inside a loop, a joint geared n to 1 is n equal factors."""


class Rule(NamedTuple):
    """One place in a state, as a polynomial in another."""

    to: int
    source: int
    curve: tuple[float, ...]

    def apply(self, states: Array) -> None:
        states[:, self.to] = np.polyval(self.curve[::-1], states[:, self.source])


class Gearing:
    """`wound` holds the hinges known only to within whole turns. This block's are added to it."""

    def __init__(self, system: System, block: Block, wound: set[int]) -> None:
        self._nodes = nodes = system.nodes
        ties = system.ties[block.first_tie : block.stop_tie]
        own = system.locals[block.first_local : block.first_local + block.unknowns]
        self.unknown = {local.node for local in own}
        self.before: list[Rule] = []
        self.after: list[Rule] = []
        self.follows: dict[int, tuple[int, float, int]] = {}
        """An unknown that another one turns: that one, the offset, and the ratio."""
        self.algebraic = True
        """False if a gearing makes whole turns matter, or is no polynomial in its joints' turns."""
        for tie in (tie for tie in ties if tie.kind == DRIVE and tie.first in self.unknown):
            self.before.append(Rule(nodes[tie.first].at, STATE_JOINTS + tie.actuator, (0.0, 1.0)))
            self.unknown.remove(tie.first)

        gears = [(t.first, t.second, t.curve) for t in ties if t.kind == GEARING]
        gears += [(b, a, (-c[0] / c[1], 1 / c[1])) for a, b, c in gears if c[1] and not any(c[2:])]
        while ready := [g for g in gears if g[0] in self.unknown and g[1] not in self.unknown]:
            follower, leader, curve = ready[0]
            self.before.append(Rule(nodes[follower].at, nodes[leader].at, curve))
            self.unknown.remove(follower)
            if leader in wound:
                self.algebraic &= self._ratio(*ready[0]) is not None
                wound.add(follower)
        wound.update(node for node in self.unknown if nodes[node].kind == HINGE)
        gears = [gear for gear in gears if gear[0] in self.unknown or gear[1] in self.unknown]
        for follower, leader, curve in gears:
            ratio = self._ratio(follower, leader, curve)
            free = follower in self.unknown and self.root(leader)[0] != follower
            if free and ratio is not None and abs(ratio) <= HIGHEST_RATIO:
                self.follows[follower] = leader, curve[0], ratio
                self.unknown.remove(follower)
        for follower in self.follows:
            leader, offset, ratio = self.root(follower)
            self.after.append(Rule(nodes[follower].at, nodes[leader].at, (offset, float(ratio))))
        self.solvable = all(self.root(a)[0] == self.root(b)[0] for a, b, _ in gears)
        self.algebraic &= self.solvable

    def root(self, node: int) -> tuple[int, float, int]:
        """The node that this one follows in the end, which may be itself; the offset; the ratio."""
        if node not in self.follows:
            return node, 0.0, 1
        leader, offset, ratio = self.follows[node]
        root, first_offset, first_ratio = self.root(leader)
        return root, offset + ratio * first_offset, ratio * first_ratio

    def _ratio(self, follower: int, leader: int, curve: tuple[float, ...]) -> int | None:
        alike = self._nodes[follower].kind == self._nodes[leader].kind
        whole = abs(curve[1] - round(curve[1])) < 1e-12 and not any(curve[2:])
        return round(curve[1]) if alike and whole else None
