"""How the shown robot answers a hand: it stays on its branch, and says what stops it."""

from __future__ import annotations

import math

import numpy as np
from scipy.spatial.transform import Rotation

from hybrid_kinematics.analysis.actuator_space import joint_gaps
from hybrid_kinematics.arguments import as_array
from hybrid_kinematics.files.display import unit_of
from hybrid_kinematics.geometry.vectors import Array
from hybrid_kinematics.mechanism.design import AXIS_TASKS, shifts_of
from hybrid_kinematics.mechanism.indicators import ON_SINGULARITY
from hybrid_kinematics.mechanism.outcomes import describe_past_limit
from hybrid_kinematics.mechanism.results import Configuration, Solutions, state_of
from hybrid_kinematics.robot import Robot
from hybrid_kinematics.tree.parts import Actuator

_HALVINGS = 8
_STRIDE = 0.05
"""An actuator's longest step, in radians or in sizes of the robot."""
_TOOL_STRIDE = 0.25
"""The tool's, likewise."""
_MOST_STEPS = 2000
_ARRIVED = 1e-9
_NEAR_ENOUGH = 1e-3
_MIN_MARGIN = 1e-3
"""As the planner's. A tool that was pressed onto a singularity could leave it on either side."""
_BEYOND = "this pose lies beyond a"


class Poser:
    """The configuration that is shown, and why it is not the one that was asked for."""

    def __init__(self, robot: Robot) -> None:
        self.robot = robot
        self.configuration = robot.home
        self.problem = ""
        self._scale = np.where(robot.design.revolute, 1.0, robot.design.size)
        slopes = self._slopes()
        rank = np.linalg.matrix_rank(slopes, 1e-6)
        self._confined = robot.task != "planar" and rank < len(slopes)
        """The tool keeps to a curve or a surface, which a hand never hits exactly."""

    def stand(self, configuration: Configuration, problem: str = "") -> None:
        self.configuration, self.problem = configuration, problem

    def drag(self, target: Array) -> None:
        """Bring the tool to a pose, or as far towards it as this branch goes."""
        if self._confined:
            self.problem = self._approach(target)
            return
        start = self.configuration.pose
        way = _twist(start, target)
        # In steps, since a far pose may lie in a part of the branch that has no way to it.
        length = max(np.linalg.norm(way[:3]) / self.robot.design.size, np.linalg.norm(way[3:]))
        share, stride, self.problem = 0.0, _TOOL_STRIDE / max(float(length), _TOOL_STRIDE), ""
        least = stride * 0.5**_HALVINGS
        for _ in range(_MOST_STEPS):
            ahead = min(share + stride, 1.0)
            if problem := self._reach(_moved(start, ahead * way)):
                self.problem, stride = problem, (ahead - share) / 2
            elif (share := ahead) == 1.0:
                self.problem = ""
            if share == 1.0 or stride < least:
                break
        if self.problem and not self.problem.startswith(_BEYOND):
            # The target's own reason says by how much it is out of reach.
            found = self.robot.ik(target, self.configuration)
            self.problem = found.reason or self.problem

    def slide(self, index: int, value: float) -> None:
        """Move one actuator in this assembly mode. Those that are redundant with it follow."""
        actuator, stride = self.robot.design.actuators[index], _STRIDE * self._scale[index]
        value = float(as_array(value, (), actuator.name))
        goal = min(max(value, actuator.lower), actuator.upper)
        self.problem = describe_past_limit(actuator, value) if abs(goal - value) > _ARRIVED else ""
        for _ in range(_MOST_STEPS):
            joints = self.configuration.joints
            left = goal - joints[index]
            if abs(left) <= _ARRIVED:
                return
            step = min(max(left, -stride), stride)
            if problem := self._assemble(joints + step * self._with_followers(index)):
                self.problem, stride = self.problem or problem, abs(step) / 2
                if stride < _STRIDE * self._scale[index] * 0.5**_HALVINGS:
                    return
        self.problem = self.problem or f"{actuator.name} does not get there in this assembly mode"

    def others(self, inverse: bool, exhaustive: bool) -> tuple[list[Configuration], bool]:
        """This configuration, then the rest with its pose or else its actuator values.

        Also whether those are known to be all.
        """
        here, robot = self.configuration, self.robot
        solve, given = (robot.ik, here.pose) if inverse else (robot.fk, here.joints)
        found = solve(given, here, exhaustive=exhaustive)
        return [here, *(c for c in found if not self._is_here(c))], found.exhaustive

    def _is_here(self, other: Configuration) -> bool:
        here = self.configuration
        gaps = joint_gaps(self.robot, state_of(other), here.joints)
        same = np.abs(gaps).max() < 1e-5 and np.allclose(other.pose, here.pose, atol=1e-5)
        return bool(same) and not self._crossed(other, 0.0)

    def _reach(self, pose: Array) -> str:
        found = self.robot.ik(pose, self.configuration)
        if not found:
            return found.reason
        for other in found:
            if not self._crossed(other):
                self.configuration = other
                return ""
        for other in self.robot.ik(pose, self.configuration, limits=False):
            if not self._crossed(other) and (past := self._past_limit(other.joints)):
                return f"{describe_past_limit(*past)}; only another branch reaches this pose"
        return f"{_BEYOND} {self._crossed(found[0])}"

    def _approach(self, target: Array) -> str:
        """Damped least squares on the actuators, since IK has no answer off the surface."""
        stride, problem = _STRIDE, ""
        for _ in range(_MOST_STEPS // 10):
            before, slopes, error = self.configuration, self._slopes(), self._error(target)
            square = slopes.T @ slopes + 1e-6 * np.eye(len(self._scale))
            step = np.linalg.solve(square, slopes.T @ error)
            length = min(float(np.abs(step).max()), stride)
            if length < 1e-6:
                break
            step *= length / np.abs(step).max()
            stopped = self._assemble(before.joints + step * self._scale)
            gain = np.linalg.norm(error) - np.linalg.norm(self._error(target))
            after, self.configuration = self.configuration, before
            if not stopped and (crossed := self._crossed(after)):
                stopped = f"{_BEYOND} {crossed}"
            if stopped or gain < 1e-9:
                stride, problem = length / 2, stopped or problem
            else:
                self.configuration = after
        if np.linalg.norm(self._error(target)) < _NEAR_ENOUGH:
            return ""
        return problem if problem and stride < 1e-5 else "the tool gets no nearer to this pose"

    def _assemble(self, joints: Array) -> str:
        found = self._fitted(joints)
        if not found:
            return found.reason
        there = self.robot.reconcile(found[0])
        if past := self._past_limit(there.joints):
            actuator, value = past
            limit = min(max(value, actuator.lower), actuator.upper)
            return (
                f"{actuator.name} has reached its limit of {unit_of(actuator.revolute).text(limit)}"
            )
        self.configuration = there
        return ""

    def _fitted(self, joints: Array) -> Solutions:
        robot, here = self.robot, self.configuration
        if robot.design.redundant:
            fitted = robot.mechanism.follow_joints([joints], here, tolerance=math.inf)
            if not fitted:
                return fitted
            joints = robot.reconcile(fitted[0]).joints
        return robot.track(joints, here)

    def _with_followers(self, index: int) -> Array:
        """How far each actuator moves for a unit of this one."""
        alone, joints = np.eye(len(self._scale))[index], self.configuration.joints
        if self.robot.design.redundant and (found := self._fitted(joints + 1e-6 * alone)):
            way = found[0].joints - joints
            if way[index] > 1e-10:
                return way / way[index]
        return alone

    def _past_limit(self, joints: Array) -> tuple[Actuator, float] | None:
        for actuator, value in zip(self.robot.design.actuators, joints.tolist()):
            if not actuator.lower - _ARRIVED <= value <= actuator.upper + _ARRIVED:
                return actuator, value
        return None

    def _crossed(self, other: Configuration, margin: float = _MIN_MARGIN) -> str:
        """The singularity that a move to `other` would cross, or approach within `margin`."""
        mechanism = self.robot.mechanism
        measures = mechanism.measures(np.stack([state_of(self.configuration), state_of(other)]))
        for indicator, here, there in zip(mechanism.indicators, *measures):
            through = here * there < 0 or abs(there) < min(margin, abs(here))
            if indicator.signed and through and abs(here) > ON_SINGULARITY:
                return str(indicator)
        return ""

    def _controlled(self) -> Array:
        """Rows that take the controlled part of a twist, with lengths in sizes of the robot."""
        rows = np.diag([1 / self.robot.design.size] * 3 + [1.0] * 3)
        rows[3:, 3:] = self.configuration.pose[:3, :3].T
        task = self.robot.task
        turns = [] if task == "position" else [3, 4] if task in AXIS_TASKS else [3, 4, 5]
        return rows[[*shifts_of(task), *turns]]

    def _slopes(self) -> Array:
        jacobian = self.robot.mechanism.jacobians(state_of(self.configuration))[0]
        return self._controlled() @ np.where(np.isfinite(jacobian), jacobian, 0.0) * self._scale

    def _error(self, target: Array) -> Array:
        pose = self.configuration.pose
        twist = _twist(pose, target)
        if self.robot.task in AXIS_TASKS:  # a spin about the axis must not count
            twist[3:] = np.cross(pose[:3, 2], target[:3, 2])
        return self._controlled() @ twist


def _twist(start: Array, end: Array) -> Array:
    turn = Rotation.from_matrix(end[:3, :3] @ start[:3, :3].T).as_rotvec()
    return np.r_[end[:3, 3] - start[:3, 3], turn]


def _moved(pose: Array, twist: Array) -> Array:
    moved = pose.copy()
    moved[:3, 3] += twist[:3]
    moved[:3, :3] = Rotation.from_rotvec(twist[3:]).as_matrix() @ pose[:3, :3]
    return moved
