"""A box in actuator space, and the ways in which a robot assembles inside it."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from hybrid_kinematics.analysis.descent import descend, joint_gaps
from hybrid_kinematics.analysis.grids import check_size, chunks
from hybrid_kinematics.arguments import as_array
from hybrid_kinematics.errors import InputError
from hybrid_kinematics.files.document import suggest
from hybrid_kinematics.geometry.vectors import Array
from hybrid_kinematics.mechanism.results import state_of
from hybrid_kinematics.robot import Robot

Ranges = Mapping[str, tuple[float, float]]

_AGREED = 1e-11


def joint_index(robot: Robot, name: str) -> int:
    if name not in robot.joint_names:
        hint = suggest(name, robot.joint_names)
        raise InputError(f"{robot.name} has no actuator '{name}'; {hint}")
    return robot.joint_names.index(name)


def measures_from_home(robot: Robot, states: Array) -> Array:
    """Each indicator's measure, positive on home's side of its singularity."""
    home = robot.mechanism.measures(state_of(robot.home))
    measures = robot.mechanism.measures(states) * np.where(home < 0, -1.0, 1.0)
    return np.where([i.signed for i in robot.mechanism.indicators], measures, np.abs(measures))


def in_home_mode(robot: Robot, measures: Array) -> Any:
    """Which rows of `measures_from_home` no gain singularity parts from home."""
    gains = [indicator.kind == "gain" for indicator in robot.mechanism.indicators]
    return (measures[:, gains] >= 0).all(axis=1) & ~np.isnan(measures[:, 0])


class ActuatorSpace:
    """Some actuators vary, and the rest are held, by default at home.

    A redundant module cannot have all its actuators chosen. Its last ones that neither vary nor
    are named in `held` follow the others.
    """

    def __init__(self, robot: Robot, ranges: Ranges, held: Mapping[str, float] | None) -> None:
        held = held or {}
        if not ranges:
            raise InputError("give the range of at least one actuator")
        self.robot, self.names = robot, tuple(ranges)
        self.varied = [joint_index(robot, name) for name in ranges]
        self.bounds = np.array([as_array(ranges[n], (2,), f"the range of {n}") for n in ranges])
        for name, (lower, upper) in zip(ranges, self.bounds):
            if lower >= upper:
                raise InputError(f"give the lower end of the range of {name} first, then a greater")
            if name in held:
                raise InputError(f"{name} cannot both vary and be held")
        self.rest = robot.home.joints
        for name, value in held.items():
            self.rest[joint_index(robot, name)] = as_array(value, (), f"the value of {name}")
        self.following = _followers(robot, {*ranges, *held})
        self.held = [i for i in range(len(self.rest)) if i not in self.varied + self.following]

    def axes(self, resolution: int) -> list[Array]:
        check_size(resolution, len(self.varied))
        return [np.linspace(lower, upper, resolution) for lower, upper in self.bounds]

    def assemblies(self, points: Array) -> Array:
        """The states at values of the varied actuators, (N, slots, s), with limits ignored."""
        joints = np.tile(self.rest, (len(points), 1))
        joints[:, self.varied] = points
        if not self.following:
            return self.robot.mechanism.fk_states(joints, limits=False)
        agreed = self._make_agree(joints)
        states = self.robot.mechanism.fk_states(joints, limits=False)
        states[~agreed] = math.nan
        return states

    def assembles(self, resolution: int) -> bool:
        """Whether the robot assembles at any point of the grid."""
        return not all(np.isnan(self.assemblies(p)).all() for p in chunks(self.axes(resolution)))

    def home_mode(self, points: Array) -> tuple[Array, Array]:
        """The state in home's assembly mode at each point, and its measures; else NaN."""
        robot, assemblies = self.robot, self.assemblies(points)
        states = np.full_like(assemblies[:, 0], math.nan)
        measures = np.full((len(points), len(robot.mechanism.indicators)), math.nan)
        rows = np.arange(len(points))
        for slot in range(assemblies.shape[1]):  # the first, nearest home, nearly always fits
            found = measures_from_home(robot, assemblies[rows, slot])
            fits = in_home_mode(robot, found)
            states[rows[fits]], measures[rows[fits]] = assemblies[rows[fits], slot], found[fits]
            rows = rows[~fits & ~np.isnan(found[:, 0])]
            if not len(rows):
                break
        return states, measures

    def _make_agree(self, joints: Array) -> Any:
        """Set the following actuators as a move from home does. Returns where that worked."""
        robot, following = self.robot, set(self.following)
        shared = [i for g in robot.design.groups if following & {*g.actuators} for i in g.actuators]
        leading = [i for i in shared if i not in self.following]
        _, distinct, back = np.unique(
            joints[:, leading], axis=0, return_index=True, return_inverse=True
        )
        wanted = joints[distinct]

        def errors_of(states: Array, rows: Any) -> Array:
            return joint_gaps(robot, states, wanted[rows])[:, leading]

        starts = np.tile(state_of(robot.home), (len(wanted), 1))
        reached = descend(robot, starts, errors_of, _AGREED)[:, robot.design.joint_columns]
        followed = reached[back.ravel()][:, self.following]
        joints[:, self.following] = np.nan_to_num(followed)
        return ~np.isnan(followed[:, 0])


def _followers(robot: Robot, chosen: set[str]) -> list[int]:
    found = []
    for group in (group for group in robot.design.groups if group.redundant):
        names, freedoms = [robot.joint_names[i] for i in group.actuators], group.freedoms
        free = [name for name in reversed(names) if name not in chosen]
        if len(names) - len(free) > freedoms:
            raise InputError(
                f"{group.name} has {freedoms} freedoms, so choose at most {freedoms} of "
                f"{', '.join(names)}; the others follow"
            )
        found += [robot.joint_names.index(name) for name in free[: len(names) - freedoms]]
    return found
