"""Every IK branch of legs that are a crank and a hinged rod, where they are solved together.

A linkage finds one solution of such legs. Each leg's other is its mirror image in the line from
its foot to its ball joint, which leaves the rest of the robot where it is.
"""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from hybrid_kinematics.geometry.frames import FRAME_SIZE
from hybrid_kinematics.geometry.vectors import TURN, Array, norm
from hybrid_kinematics.linkage.kernels.tables import BALL, Node
from hybrid_kinematics.linkage.mechanism import LinkageMechanism
from hybrid_kinematics.linkage.structure.analysis import Linkage
from hybrid_kinematics.mechanism.design import STATE_JOINTS
from hybrid_kinematics.mechanism.interface import Seed
from hybrid_kinematics.mechanism.outcomes import LIMIT_SLACK, SOLVED
from hybrid_kinematics.mechanism.results import Configuration, Solutions, near_of
from hybrid_kinematics.mechanism.seeds import assemble
from hybrid_kinematics.stack.model.layers import counts_of
from hybrid_kinematics.stack.model.stack_file import Modules

_STRAIGHT = 1e-7  # radians: an elbow bent by less has one solution


class Elbow(NamedTuple):
    actuator: int
    sign: float
    lengths: tuple[float, float]
    crank: Node
    rod: Node
    balls: list[Node]
    """The ball joint, if the linkage's tree goes on through it."""


def with_elbows(linkage: Linkage, modules: Modules) -> LinkageMechanism:
    nodes, names, elbows = linkage.system.nodes, linkage.all_joint_names, []
    index_of = {names[node.slot]: i for i, node in enumerate(nodes) if 0 <= node.slot < len(names)}
    for stage in () if linkage.exhaustive_ik else modules.tree.stages:
        for leg in stage.legs:
            if (leg.coupling, stage.top_of(leg), leg.joints[-1].kind) != (
                "hinge",
                "ball",
                "revolute",
            ):
                continue
            crank, rod = (index_of[joint.name] for joint in leg.joints)
            if nodes[rod].parent == crank:
                sign = counts_of(modules.layers)[leg.name].sign
                lengths = norm(leg.joints[1].origin[3]), norm(leg.tip)
                balls = [node for node in nodes if node.kind == BALL and node.parent == rod]
                actuator = linkage.joint_names.index(leg.name)
                elbows.append(Elbow(actuator, sign, lengths, nodes[crank], nodes[rod], balls))
    return ElbowedMechanism(linkage, elbows) if elbows else LinkageMechanism(linkage)


class ElbowedMechanism(LinkageMechanism):
    def __init__(self, linkage: Linkage, elbows: list[Elbow]) -> None:
        super().__init__(replace(linkage, ik_branches=2 ** len(elbows)))
        self._elbows = elbows

    def ik(self, pose: ArrayLike, seed: Seed, limits: bool) -> Solutions:
        found, start = super().ik(pose, seed, False), assemble(self, seed)
        states = self._branches(found.states, start, limits).reshape(-1, self._width)
        states = states[~np.isnan(states[:, 0])]
        if not len(states):
            return super().ik(pose, seed, limits)  # for the reason
        first = Configuration(self, states[0], near_of(start))
        return Solutions(first, states, len(states), (1, len(states), SOLVED, 0, 0.0), False)

    def ik_states(
        self,
        poses: ArrayLike,
        seed: Seed = None,
        limits: bool = True,
        slots: int = 0,
        brief: bool = False,
    ) -> Array:
        found = super().ik_states(poses, seed, False)[:, 0]
        states = self._branches(found, assemble(self, seed), limits)[:, : slots or None]
        return np.ascontiguousarray(states[:, :, self.design.joint_columns] if brief else states)

    def _branches(self, found: Array, seed: Configuration, limits: bool) -> Array:
        """(N, branches, state), the nearest to the seed first, and then NaN."""
        design, header, states = self.design, self._header, found[:, None].copy()
        for elbow in self._elbows:
            mirrored = _mirrored(elbow, states.reshape(-1, self._width), seed.joints)
            # The signs of the blocks are no longer those that the state has noted.
            mirrored[:, header.fk.first_sign :] *= 0.0
            states = np.hstack([states, mirrored.reshape(states.shape)])
        joints = states[:, :, design.joint_columns]
        if limits:
            lower, upper = design.limits.lower - LIMIT_SLACK, design.limits.upper + LIMIT_SLACK
            turns = np.ceil(np.maximum(lower - joints, 0) / TURN)
            turns -= np.ceil(np.maximum(joints - upper, 0) / TURN)
            joints += TURN * turns * [drive.periodic for drive in self.linkage.system.drives]
            states[:, :, self._agreed] = joints
            states[((joints < lower) | (joints > upper)).any(axis=2)] = np.nan
        scales = np.where(design.revolute, 1.0, 1 / design.size)
        order = np.linalg.norm((joints - seed.joints) * scales, axis=2).argsort(1, kind="stable")
        return np.take_along_axis(states, order[:, :, None], axis=1)


def _mirrored(elbow: Elbow, states: Array, near: Array) -> Array:
    """A state holds an elbow's angle from straight."""
    (crank, rod), bend, out = elbow.lengths, states[:, elbow.rod.at], states.copy()
    chord = np.arctan2(rod * np.sin(bend), crank + rod * np.cos(bend))
    value = states[:, elbow.crank.at] + 2 * elbow.sign * chord
    value -= TURN * np.round((value - near[elbow.actuator]) / TURN)
    out[:, elbow.crank.at] = out[:, STATE_JOINTS + elbow.actuator] = value
    out[:, elbow.rod.at] = -bend
    for ball in elbow.balls:
        back, axis = 2 * (bend - chord)[:, None, None], np.array(elbow.rod.axis)
        at, center = slice(ball.at, ball.at + FRAME_SIZE), np.outer([0, 0, 0, 1], ball.point)
        frames = states[:, at].reshape(-1, 4, 3) - center
        along = (frames @ axis)[:, :, None] * axis
        turned = along + (frames - along) * np.cos(back) + np.cross(axis, frames) * np.sin(back)
        out[:, at] = (turned + center).reshape(-1, FRAME_SIZE)
    out[np.abs(np.sin(bend)) < _STRAIGHT] = np.nan
    return out
