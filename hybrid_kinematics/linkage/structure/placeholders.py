"""Telling an exporter's default effort limit from a motor's real one."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from hybrid_kinematics.geometry.frames import transform
from hybrid_kinematics.geometry.vectors import Array, Vector
from hybrid_kinematics.linkage.model import Model
from hybrid_kinematics.linkage.structure.actuation import Actuation
from hybrid_kinematics.linkage.structure.chain import Chain


def without_placeholders(
    model: Model, chain: Chain, actuation: Actuation, gravity: Vector
) -> Actuation:
    """Drop a limit that joints with no motor have too, if it cannot even hold the robot still."""
    actuators, given = actuation.actuators, {joint.name: joint.effort for joint in model.joints}
    names = [actuator.name for actuator in actuators]
    looped = chain.named(np.any([chain.mask(()), *chain.loops], axis=0))
    passive = {j.effort for j in model.joints if j.name in {*looped} - {*names} and not j.driven}
    passive.discard(math.inf)
    doubted = [a for a in actuators if a.effort in passive and a.effort == given[a.name]]
    if not doubted:
        return actuation
    holding = dict(zip(names, np.abs(_holding(chain, actuation, gravity))))
    false = {actuator.effort for actuator in doubted if holding[actuator.name] > actuator.effort}
    freed = [actuator.name for actuator in doubted if actuator.effort in false]
    if not freed:
        return actuation
    note = (
        f"the model gives {', '.join(freed)} the effort limit of its passive joints, which cannot "
        f"hold the robot at home (that takes {max(holding[name] for name in freed):.3g}), so they "
        "have none; check the masses, and give each joint its 'effort'"
    )
    actuators = tuple(replace(a, effort=math.inf) if a.name in freed else a for a in actuators)
    return replace(actuation, actuators=actuators, notes=(*actuation.notes, note))


def _holding(chain: Chain, actuation: Actuation, gravity: Vector) -> Array:
    """The actuators' efforts against gravity at home, by virtual work."""
    home, work = actuation.home, np.zeros(len(chain.names))
    for name, link in chain.tree.links.items():
        center = np.divide(transform(home.frames[name], link.body.center), chain.size)
        wrench = link.body.mass * chain.size * np.r_[gravity, np.cross(center, gravity)]
        work += (wrench @ home.screws) * chain.paths[name]
    motions = chain.motions(home, ~actuation.still)
    driven = [chain.names.index(actuator.name) for actuator in actuation.actuators]
    efforts = np.linalg.lstsq(motions[driven].T, -work @ motions, rcond=1e-6)[0]
    return np.asarray(efforts / chain.scales[driven])
