"""Every solution of a stack that has no closed form for them, by way of a general linkage."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from functools import cache
from itertools import product

import numpy as np
from numpy.typing import ArrayLike

from hybrid_kinematics.geometry.frames import (
    FRAME_SIZE,
    Frame,
    compose,
    load_frame,
    relative,
    separation,
    to_matrix,
)
from hybrid_kinematics.geometry.vectors import TURN, Array
from hybrid_kinematics.linkage.mechanism import LinkageMechanism
from hybrid_kinematics.linkage.structure.actuation import Choices
from hybrid_kinematics.linkage.structure.analysis import analyse
from hybrid_kinematics.linkage.structure.rooting import Place, rooted
from hybrid_kinematics.mechanism.design import STATE_JOINTS, Heading
from hybrid_kinematics.mechanism.interface import Mechanism
from hybrid_kinematics.mechanism.outcomes import (
    CONTINUUM,
    NO_ASSEMBLY,
    NOT_CONVERGED,
    PAST_LIMIT,
    SOLVED,
)
from hybrid_kinematics.mechanism.results import (
    Configuration,
    Explained,
    Solutions,
    near_of,
    state_of,
)
from hybrid_kinematics.stack.conversion import as_model
from hybrid_kinematics.stack.model.layers import solve_module, tool_frame
from hybrid_kinematics.stack.model.stack import Stack
from hybrid_kinematics.tree.parts import Actuator

_SAME = 1e-6


class Assemblies:
    def __init__(self, mechanism: Mechanism, stack: Stack) -> None:
        self._mechanism, self._stack = mechanism, stack
        self._linkage = cache(self._as_linkage)

    def fk(self, joints: ArrayLike, seed: Configuration, limits: bool) -> Solutions:
        """The modules assemble independently, so only those with no closed form are searched."""
        stack, plain = self._stack, self._mechanism.fk(joints, seed, limits)
        values = np.array(joints, float)
        if plain.code == "limits" or plain.code == "unreachable":
            plain.exhaustive = True  # a limit, a negative length, or a closed form that fails
            return plain
        searched = {i: list(g.actuators) for i, g in enumerate(stack.groups) if not g.exhaustive_fk}
        others, parts = values.copy(), []
        for i, own in searched.items():
            others[own] = self._mechanism.home.joints[own]
            parts.append(self._linkage(i).every(values[own], None, False, False))
        closed = self._mechanism.fk(others, self._with_home(seed, list(searched)), False)
        closed.exhaustive = True  # the searched modules stand at home there
        if not closed:
            return closed
        chosen = [[tuple(map(tuple, m[:3].T.tolist())) for m in x.poses] for x in parts]
        near, found = self._frames(state_of(seed)), []
        for state, *platforms in product(closed.states, *chosen):
            frames = self._frames(state)
            for i, platform in zip(searched, platforms):
                frames[i] = platform
            apart = sum(separation(a, b, stack.size) for a, b in zip(frames, near))
            found.append((apart, self._state(values, frames)))
        return self._solutions(found, seed, [*parts, closed])

    def ik(self, pose: ArrayLike, seed: Configuration, limits: bool) -> Solutions:
        stack, linkage = self._stack, self._linkage(None)
        start = state_of(linkage.home).copy()
        for drive, value in zip(linkage.linkage.system.drives, seed.joints):
            start[linkage.linkage.system.nodes[drive.node].at] = value
        start[stack.joint_columns] = seed.joints
        whole = linkage.every(pose, Configuration(linkage, start, None), limits, True)
        scales, found = np.where(stack.revolute, 1.0, 1 / stack.size), []
        for each in whole:
            links = linkage.design.tree.link_frames(each.all_joints)
            frames = [
                relative(compose(links[stage.base], stage.mount), links[stage.platform])
                for stage in stack.tree.stages
            ]
            if self._is_ours(each.joints, frames, seed):
                apart = float((((each.joints - seed.joints) * scales) ** 2).sum())
                found.append((apart, self._state(each.joints, frames)))
        return self._solutions(found, seed, [whole])

    def _is_ours(self, joints: Array, frames: list[Frame], seed: Configuration) -> bool:
        """A linkage may assemble in ways that a module rules out, such as a tilted delta."""
        stack, held = self._stack, self._frames(state_of(seed))
        for layer, group, frame, near in zip(stack.layers, stack.groups, frames, held):
            counted = zip(layer.counts, joints[list(group.actuators)])
            own = np.array([count.inverse.value(value) for count, value in counted])
            ways = (
                [(near, own)] if group.held else solve_module(layer.module, frame, own.tolist())[0]
            )
            if not any(
                separation(frame, other, stack.size) < _SAME**2
                and np.abs((own - values + 1) % TURN - 1).max() < 100 * _SAME
                for other, values in ways
            ):
                return False
        return True

    def _solutions(
        self, found: list[tuple[float, Array]], seed: Configuration, parts: list[Solutions]
    ) -> Solutions:
        """What was `found`, at its distance from the seed, is as certain as the searches were."""
        doubt = next((part.reason for part in parts if not part.exhaustive), "")
        if not found:
            failed = next((part for part in parts if not part), None)
            reason = "the modules allow none of the solutions" if failed is None else failed.reason
            status = PAST_LIMIT if failed is not None and failed.code == "limits" else NO_ASSEMBLY
            report = 1, 0, NOT_CONVERGED if doubt else status, 0, 0.0
            return Explained(seed, state_of(seed)[None], 0, report, not doubt, doubt or reason)
        states = np.array([state for _, state in sorted(found, key=lambda each: each[0])])
        report = 1, len(states), CONTINUUM if any(x.continuum for x in parts) else SOLVED, 0, 0.0
        first = Configuration(self._mechanism, states[0], near_of(seed))
        return Explained(first, states, len(states), report, not doubt, doubt)

    def _with_home(self, seed: Configuration, modules: list[int]) -> Configuration:
        frames = self._frames(state_of(seed))
        for i in modules:
            frames[i] = self._stack.layers[i].home
        return Configuration(
            self._mechanism, self._state(seed.joints, frames), near_of(self._mechanism.home)
        )

    def _frames(self, state: Array) -> list[Frame]:
        first = STATE_JOINTS + len(self._stack.actuators)
        return [load_frame(state, at) for at in range(first, len(state), FRAME_SIZE)]

    def _state(self, joints: Array, frames: list[Frame]) -> Array:
        pose = to_matrix(tool_frame(self._stack.layers, frames))
        return np.concatenate([pose.ravel(), joints, np.ravel(frames)])

    def _as_linkage(self, module: int | None) -> LinkageMechanism:
        """One module on its own base, or the whole stack."""
        stack = self._stack
        heading = Heading(**{name: getattr(stack, name) for name in Heading.__dataclass_fields__})
        model = as_model(heading, stack.geometric_tree, stack.layers)
        if module is None:
            held = [j for group in stack.groups if group.held for j in group.actuators]
            choices = Choices(self._actuators(range(len(stack.actuators))), (), {})
            model, tool = rooted(model, Place(stack.tree.tool, None), None)
            whole = analyse(heading, model, tool, choices, stack.task, every_branch=True, held=held)
            return LinkageMechanism(whole)
        stage = stack.tree.stages[module]
        model, tool = rooted(model, Place(stage.platform, None), Place(stage.base, stage.mount))
        choices = Choices(self._actuators(stack.groups[module].actuators), (), {})
        return LinkageMechanism(analyse(heading, model, tool, choices))

    def _actuators(self, indices: Iterable[int]) -> tuple[Actuator, ...]:
        home = self._mechanism.home.joints.tolist()
        return tuple(replace(self._stack.actuators[j], home=home[j]) for j in indices)
