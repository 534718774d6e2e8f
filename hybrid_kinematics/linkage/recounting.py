"""A model whose joints count as their drives do."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

from numpy.polynomial import Polynomial

from hybrid_kinematics.linkage.model import Gearing, Model, ModelJoint
from hybrid_kinematics.tree.counting import PLAIN, Count
from hybrid_kinematics.tree.parts import Joint


def recounted(model: Model, counts: Mapping[str, Count]) -> Model:
    """The same machine. The joints in `counts` are hinges or slides."""
    return replace(
        model,
        joints=[_joint(joint, counts.get(joint.name, PLAIN)) for joint in model.joints],
        gearings=[_gearing(gearing, counts) for gearing in model.gearings],
    )


def _joint(j: ModelJoint, count: Count) -> ModelJoint:
    if count == PLAIN:
        return j
    moved = count.joint(Joint(j.name, j.kind, j.parent, j.child, j.origin, j.axis))  # type: ignore[arg-type]
    (lower, upper), rest = count.limits(j.lower, j.upper), count.value(j.rest)
    return replace(j, origin=moved.origin, axis=moved.axis, rest=rest, lower=lower, upper=upper)


def _gearing(gearing: Gearing, counts: Mapping[str, Count]) -> Gearing:
    follower, leader = (counts.get(name, PLAIN) for name in gearing[:2])
    if follower == leader == PLAIN:
        return gearing
    law = Polynomial(gearing.coefficients)(Polynomial([leader.zero, leader.sign]))
    values = (follower.sign * (law - follower.zero)).coef.real.tolist()
    return gearing._replace(coefficients=(*values, 0.0)[: max(len(values), 2)])
