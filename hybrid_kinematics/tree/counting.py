"""How a drive counts: from its own zero, and in its own direction."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

from hybrid_kinematics.geometry.vectors import scale
from hybrid_kinematics.tree.parts import Actuator, Joint, Tree


class Count(NamedTuple):
    """The drive's value is sign · (the geometric value − zero)."""

    zero: float = 0.0
    sign: float = 1.0

    @property
    def inverse(self) -> Count:
        """What turns the drive's values back into geometric ones."""
        return Count(-self.sign * self.zero, self.sign)

    def value(self, geometric: float) -> float:
        return self.sign * (geometric - self.zero) + 0.0  # never −0

    def limits(self, lower: float, upper: float) -> tuple[float, float]:
        ends = self.value(lower), self.value(upper)
        return min(ends), max(ends)

    def actuator(self, geometric: Actuator) -> Actuator:
        lower, upper = self.limits(geometric.lower, geometric.upper)
        return replace(geometric, lower=lower, upper=upper, home=self.value(geometric.home))

    def joint(self, geometric: Joint) -> Joint:
        """It places its child as before, but by the drive's value."""
        origin, axis = geometric.placement(self.zero), scale(geometric.axis, self.sign)
        return replace(geometric, origin=origin, axis=axis)


PLAIN = Count()


def counted_tree(tree: Tree, counts: Mapping[str, Count]) -> Tree:
    """The same links, with these joints as their drives count them."""
    new = {
        j.name: counts[j.name].joint(j) if counts.get(j.name, PLAIN) != PLAIN else j
        for j in tree.joints
    }
    stages = [
        replace(
            stage,
            trunk=[new[joint.name] for joint in stage.trunk],
            legs=[replace(x, joints=tuple(new[j.name] for j in x.joints)) for x in stage.legs],
        )
        for stage in tree.stages
    ]
    return replace(tree, joints=list(new.values()), stages=stages)
