"""Choosing a stack's IK method, the part of the pose that it controls, and its spare modules."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from hybrid_kinematics.errors import InputError
from hybrid_kinematics.geometry.frames import Frame, compose, nudge, rotate, to_matrix
from hybrid_kinematics.geometry.vectors import ZERO, Array, Vector, X, cross, norm, scale
from hybrid_kinematics.stack.model.layers import Layer, solve_module, tool_frame
from hybrid_kinematics.stack.modules.base import Module, Role

_SINGLE_TASKS = {
    Role.TRANSLATES: "position",
    Role.ORIENTS: "orientation",
    Role.PLACES: "pose",
    Role.PLANAR: "planar",
}


@dataclass(frozen=True)
class Method:
    name: Literal["single", "decoupled", "pointing", "numeric"]
    task: str
    active: tuple[int, ...]
    """The modules that IK moves. The others are held where the seed has them."""


def choose_method(layers: Sequence[Layer], task: str | None) -> Method:
    """The method for the `task` that the file asks for, or else for all that the stack can do."""
    everything = tuple(range(len(layers)))
    is_axis = [layer.module.role is Role.AXIS for layer in layers]
    core = everything[is_axis.index(False) :] if False in is_axis else ()
    natural = _closed_form(layers, core)
    if natural and (task == natural.task or (task is None and core == everything)):
        return natural

    twists = _Twists(layers)
    if task is None:
        if natural and (natural.task == "pose" or twists.rank("pose", everything) < 6):
            return natural
        task = twists.natural_task(everything)
    rank = twists.rank(task, everything)
    if task in ("planar", "tilt", "height_and_tilt") or rank == 0:
        raise InputError(f"this stack cannot control '{task}'; leave 'controls' out")

    # Hold what adds nothing: single axes from the base up, then whole modules from the tool down.
    active = everything
    for spare in sorted(everything, key=lambda i: (0, i) if is_axis[i] else (1, -i)):
        rest = tuple(i for i in active if i != spare)
        if twists.rank(task, rest) == rank:
            active = rest
    freedoms = sum(layers[i].module.freedoms for i in active)
    if freedoms > rank:
        raise InputError(
            f"design singularity: the modules have {freedoms} freedoms but move the tool in only "
            f"{rank} ways, and no whole module is spare; change the axes or the stack"
        )
    closed = _closed_form(layers, active) or _with_one_hinge(layers, active)
    return closed if closed and closed.task == task else Method("numeric", task, active)


def _closed_form(layers: Sequence[Layer], active: tuple[int, ...]) -> Method | None:
    roles = [layers[i].module.role for i in active]
    if len(roles) == 1 and roles[0] in _SINGLE_TASKS:
        return Method("single", _SINGLE_TASKS[roles[0]], active)
    if len(roles) == 2 and set(roles) == {Role.TRANSLATES, Role.ORIENTS}:
        return Method("decoupled", "pose", active)
    if roles == [Role.PLANAR, Role.AXIS, Role.AXIS] and active[2] - active[0] == 2:
        return Method("pointing", "pointing", active) if _points(layers, active[0]) else None
    return None


def _with_one_hinge(layers: Sequence[Layer], active: tuple[int, ...]) -> Method | None:
    """A translating module and a hinge decouple too, for the poses that they can take."""
    kinds = {(layers[i].module.role, len(layers[i].module.rotations)) for i in active}
    fits = len(active) == 2 and kinds == {(Role.TRANSLATES, 0), (Role.AXIS, 1)}
    return Method("decoupled", "pose", active) if fits else None


def _points(layers: Sequence[Layer], planar: int) -> bool:
    """Whether a slide leaves the plane, and a hinge on it tilts the tool out of the plane."""
    slide, hinge = layers[planar + 1], layers[planar + 2]
    if not (slide.module.translations and hinge.module.rotations):
        return False
    axis = hinge.module.rotations[0]
    return (
        abs(rotate(slide.mount, slide.module.translations[0])[0]) > 1e-6
        and norm(cross(rotate(compose(slide.mount, hinge.mount), axis), X)) > 1e-6
        and norm(cross(axis, hinge.onward[2])) > 1e-6
    )


def freedoms_of(module: Module) -> list[tuple[Vector, Vector]]:
    """Each freedom of the module's IK target, as (shift, spin)."""
    return [(shift, ZERO) for shift in module.translations] + [(ZERO, s) for s in module.rotations]


class _Twists:
    """The tool's twist for each freedom, taken a little off home, which may itself be singular."""

    def __init__(self, layers: Sequence[Layer]) -> None:
        frames = [layer.home for layer in layers]
        for i, layer in enumerate(layers):
            for k, freedom in enumerate(freedoms_of(layer.module)):
                frames[i] = _moved(layer, frames[i], freedom, 0.05 + 0.01 * (i + 2 * k))
        tool = to_matrix(tool_frame(layers, frames))
        size = max(layer.module.size for layer in layers)
        self._columns: list[list[Array]] = []
        for i, layer in enumerate(layers):
            self._columns.append([])
            for freedom in freedoms_of(layer.module):
                moved = [*frames[:i], _moved(layer, frames[i], freedom, 1e-7), *frames[i + 1 :]]
                change = (to_matrix(tool_frame(layers, moved)) - tool)[:3] / 1e-7
                self._columns[i].append(change / (1, 1, 1, size))

    def rank(self, task: str, modules: tuple[int, ...]) -> int:
        parts = {"pointing": [2, 3], "position": [3], "orientation": [0, 1, 2]}.get(task, range(4))
        columns = [change[:, parts].ravel() for i in modules for change in self._columns[i]]
        return int(np.linalg.matrix_rank(np.array(columns), tol=1e-4)) if columns else 0

    def natural_task(self, modules: tuple[int, ...]) -> str:
        whole, turns = self.rank("pose", modules), self.rank("orientation", modules)
        if whole == 5 and self.rank("pointing", modules) == 5:
            return "pointing"
        if turns == 0 or whole == self.rank("position", modules) == 3:
            return "position"
        return "orientation" if whole == turns else "pose"


def _moved(layer: Layer, frame: Frame, freedom: tuple[Vector, Vector], amount: float) -> Frame:
    shift, spin = freedom
    target = nudge(frame, scale(shift, amount * layer.module.size), scale(spin, amount))
    solutions, _ = solve_module(layer.module, target, layer.home_joints)
    return solutions[0][0] if solutions else frame
