"""What a seed stands for: a Configuration, actuator values, a pose, or some joints by name."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from hybrid_kinematics.arguments import as_array, as_floats
from hybrid_kinematics.errors import InputError
from hybrid_kinematics.files.document import suggest
from hybrid_kinematics.geometry.vectors import Array
from hybrid_kinematics.mechanism.interface import Mechanism, Seed
from hybrid_kinematics.mechanism.results import Configuration, Solutions, owned_by


def is_pose(seed: Any) -> bool:
    return not isinstance(seed, Mapping) and as_floats(seed, "the seed").shape == (4, 4)


def seed_joints(mechanism: Mechanism, seed: Any) -> Array:
    """The actuator values in a list or a mapping. Those that are left out are home's."""
    design = mechanism.design
    names = design.joint_names
    if isinstance(seed, Mapping):
        for name in seed:
            if name not in design.all_joint_names:
                raise InputError(f"the seed has no joint '{name}'; {suggest(str(name), names)}")
        seed = [seed.get(name, home) for name, home in zip(names, mechanism.home.joints)]
    return as_array(seed, (len(names),), "the seed")


def assemble(
    mechanism: Mechanism, seed: Seed, otherwise: Callable[[Array], Configuration] | None = None
) -> Configuration:
    """The assembly that the seed's passive joints name, or else the one nearest home.

    `otherwise` stands in for actuator values that fit no assembly; by default home does.
    """
    if seed is None or type(seed) is Configuration:
        return owned_by(mechanism, mechanism.home if seed is None else seed)
    if is_pose(seed):
        return next(iter(mechanism.ik(as_floats(seed, "the seed"), None, False)), mechanism.home)
    joints = seed_joints(mechanism, seed)
    found = mechanism.fk(joints, None, False)
    if not found:
        return mechanism.home if otherwise is None else otherwise(joints)
    return by_likeness(mechanism, found, seed)[0] if isinstance(seed, Mapping) else found[0]


def by_likeness(mechanism: Mechanism, found: Solutions, values: Mapping[str, float]) -> Solutions:
    """The assemblies, those with passive angles nearest to the ones in `values` first."""
    names = [name for name in values if name not in mechanism.design.joint_names]
    if not names or len(found) < 2:
        return found
    wanted = as_array([values[name] for name in names], (len(names),), "the seed")
    angles = [[joints[name] for name in names] for joints in (c.all_joints for c in found)]
    return found.reordered(np.argsort(-np.cos(wanted - angles).sum(axis=1), kind="stable"))
