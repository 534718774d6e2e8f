"""What part of the tool's pose IK controls, and which actuators it has no need of."""

from __future__ import annotations

import numpy as np

from hybrid_kinematics.errors import InputError
from hybrid_kinematics.geometry.frames import Frame
from hybrid_kinematics.geometry.vectors import Array
from hybrid_kinematics.linkage.structure.chain import Chain, Mask, Stance
from hybrid_kinematics.linkage.structure.sets import null_space, rank
from hybrid_kinematics.mechanism.design import AXIS_TASKS, shifts_of


def task_rows(task: str, tool: Frame | Array) -> Array:
    """The controlled components of a twist, for a tool with these X and Y axes."""
    turns = (
        np.array(tool[:2]) if task in AXIS_TASKS else np.eye(3)[: 0 if task == "position" else 3]
    )
    return np.vstack([np.eye(6)[shifts_of(task)], np.c_[np.zeros_like(turns), turns]])


class Reach:
    """The tool's twists at some stances, of which the first is home, over the robot's freedoms."""

    def __init__(self, chain: Chain, stances: list[Stance], motions: list[Array]) -> None:
        self._chain, self._motions = chain, motions
        self._tools = [stance.frames[chain.tree.tool] for stance in stances]
        self._twists = [chain.twists(s, chain.tree.tool) @ m for s, m in zip(stances, motions)]

    def freedoms(self, task: str) -> int:
        return max(self._ranks(task)[1:])

    def natural_task(self) -> str:
        """The most that the tool's freedoms allow."""
        whole, turns, shifts = map(self.freedoms, ("pose", "orientation", "position"))

        def covers(task: str) -> bool:
            # A part that is lost at home, such as a tripod's sideways drift, is of no use.
            return self._ranks(task) == self._ranks("pose")

        if whole == 5 and covers("pointing"):
            return "pointing"
        if whole == 2 and covers("tilt"):
            return "tilt"
        if whole > 1 and shifts < 3 and covers("orientation"):
            return "orientation"
        if covers("position"):
            return "position"
        if covers("orientation"):
            return "orientation"
        if whole == 3 and covers("height_and_tilt"):
            return "height_and_tilt"
        return "planar" if (whole, turns, shifts) == (3, 1, 2) else "pose"

    def spare(self, task: str, actuators: list[int], looped: Mask) -> list[int]:
        """Joints to hold until no motion leaves the task still: those outside loops if they can."""
        wanted, held = self.freedoms(task), list[int]()
        if not wanted or (task == "planar" and self.natural_task() != task):
            raise InputError(f"this robot cannot control '{task}'; leave 'controls' out")
        while self._left(held)[-1].shape[1] > wanted:
            count = self._left(held)[-1].shape[1]
            merits = {
                joint: self._merit(task, [*held, joint], wanted)
                for joint in actuators
                if self._left([*held, joint])[-1].shape[1] < count
            }
            good = [j for j, merit in merits.items() if merit > 0.2 * max(merits.values())]
            held.append(
                min(good, key=lambda joint: (looped[joint], -round(merits[joint], 2), joint))
            )
        return held

    def _ranks(self, task: str) -> list[int]:
        return [rank(task_rows(task, tool) @ t) for tool, t in zip(self._tools, self._twists)]

    def _left(self, held: list[int]) -> list[Array]:
        """At each stance, the freedoms that leave these joints still."""
        return [null_space(_unit_rows(motions[held])) for motions in self._motions]

    def _merit(self, task: str, held: list[int], wanted: int) -> float:
        least = []
        for tool, twists, left in zip(self._tools, self._twists, self._left(held)):
            values = np.linalg.svd(task_rows(task, tool) @ twists @ left, compute_uv=False)
            least.append(np.r_[values, np.zeros(6)][wanted - 1])
        return float(np.mean(least))


def _unit_rows(matrix: Array) -> Array:
    return np.asarray(matrix / np.maximum(np.linalg.norm(matrix, axis=1, keepdims=True), 1e-9))
