"""How far a robot's poses are from measured ones, and how each unknown changes that.

Lengths are in sizes here, so that they compare with radians. Poses are `base · pose · tool`, and
the last twelve unknowns move those two frames.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.spatial.transform import Rotation

from hybrid_kinematics.dimensions.finding import dimensions_of
from hybrid_kinematics.dimensions.interface import FRAMES, PARTS, Unknown
from hybrid_kinematics.dimensions.rig import Rig, Stances, at_points, moved_twists
from hybrid_kinematics.geometry.vectors import Array
from hybrid_kinematics.motion.paths import quaternions
from hybrid_kinematics.motion.paths.poses import Poses
from hybrid_kinematics.robot import Robot

POSITION, TURN, CONFLICT = range(3)
"""The kinds of residual, each with its own noise. The last is between redundant actuators."""

_CHUNK = 128


class Linear(NamedTuple):
    """The residuals (N, k) at some changes, and their slopes (N, k, P). Rows may be NaN."""

    changes: Array
    residuals: Array
    slopes: Array


def pose_of(six: Array) -> Array:
    pose = np.eye(4)
    pose[:3, :3], pose[:3, 3] = Rotation.from_rotvec(six[3:]).as_matrix(), six[:3]
    return pose


class Gauge:
    """The parts of a pose that a device measures."""

    def __init__(self, poses: Poses, size: float) -> None:
        self.positions = None if poses.position is None else poses.position / size
        self.turns = None if poses.quaternion is None else quaternions.to_matrices(poses.quaternion)
        self.axes = poses.axis
        turning = 3 if self.turns is not None else 2 * (self.axes is not None)
        self.kinds = np.repeat([POSITION, TURN], [3 * (self.positions is not None), turning])

    def misses(self, poses: Array) -> Array:
        parts = [] if self.positions is None else [poses[:, :3, 3] - self.positions]
        if self.turns is not None:
            between = np.nan_to_num(poses[:, :3, :3]) @ self.turns.swapaxes(1, 2)
            turns = Rotation.from_quat(quaternions.from_matrices(between)).as_rotvec()
            parts.append(turns + 0 * poses[:, 0, :1])
        elif self.axes is not None:
            x, y, z = np.einsum("nab,na->bn", poses[:, :3, :3], self.axes)
            across = np.maximum(np.hypot(x, y), 1e-300)
            parts.append(np.c_[y, -x] * (np.arctan2(across, z) / across)[:, None])
        return np.hstack(parts)

    def rows(self, poses: Array) -> Array:
        """(N, k, 6): from a twist to the change of the misses."""
        rows = at_points(poses[:, :3, 3])
        if self.axes is not None:
            rows[:, 3:, 3:] = poses[:, :3, :3].swapaxes(1, 2)
        first = 3 * (self.positions is None)
        return rows[:, first : first + len(self.kinds)]


class Comparison:
    def __init__(self, robot: Robot, gauge: Gauge) -> None:
        self._robot, design = robot, robot.design
        self.least_margin = min(robot.singularity(robot.home).margin / 3, 0.1)
        """Nearer to a singularity every error looks large, and a real machine is slack."""
        self.design, self.gauge, self.dimensions = design, gauge, dimensions_of(design)
        self.unknowns = self.dimensions.unknowns + [
            Unknown(f"{frame}.{part}", index > 2, FRAMES)
            for frame in ("base", "tool")
            for index, part in enumerate(PARTS)
        ]
        self.units = np.array([1.0 if x.angular else design.size for x in self.unknowns])
        self.nominal = np.zeros(len(self.unknowns))
        self.base, self.tool = np.eye(4), np.eye(4)
        """Where the two frames are when their unknowns are zero."""
        self._starts: dict[bytes, Array] = {}
        self._spare = sum(len(group.actuators) - group.freedoms for group in design.groups)
        self.kinds = np.r_[gauge.kinds, [CONFLICT] * self._spare].astype(int)

    def rig(self, changes: Array) -> Rig:
        return self.dimensions.rig((changes * self.units)[:-12])

    def frames(self, changes: Array) -> tuple[Array, Array]:
        return self.base @ pose_of(changes[-12:-6]), self.tool @ pose_of(changes[-6:])

    def poses(self, changes: Array, joints: Array) -> Array:
        """The robot's own, without the two frames."""
        stances, closed = self._assembled(rig := self.rig(changes), joints)
        return np.where(closed[:, None, None], stances.frames[rig.tool], np.nan)

    def residuals(self, changes: Array, joints: Array) -> Array:
        stances, closed = self._assembled(rig := self.rig(changes), joints)
        base, tool = self.frames(changes)
        conflicts = rig.conflicts(stances, self._spare) @ stances.errors[..., None]
        found = np.c_[self.gauge.misses(base @ stances.frames[rig.tool] @ tool), conflicts[..., 0]]
        return np.where(closed[:, None], found, np.nan)

    def slopes(self, changes: Array, joints: Array, wanted: NDArray[np.bool_]) -> Array:
        """Zero for the unknowns that are not wanted."""
        rig, (base, tool), blocks = self.rig(changes), self.frames(changes), []
        own, (assembled, closed) = np.flatnonzero(wanted[:-12]), self._assembled(rig, joints)
        moves = self.dimensions.moves((changes * self.units)[:-12], own.tolist()) * self.units[own]
        for start in range(0, len(joints), _CHUNK):
            stances = rig.at(assembled.values[start : start + _CHUNK])
            poses, (twists, errors) = (
                base @ stances.frames[rig.tool] @ tool,
                rig.effects(stances, moves),
            )
            block = np.zeros((len(poses), len(self.kinds), len(changes)))
            rows, count = self.gauge.rows(poses), len(self.gauge.kinds)
            block[:, :count, -12:-6] = rows @ moved_twists(base)
            block[:, :count, -6:] = rows @ moved_twists(poses)
            block[:, :count, own] = block[:, :count, -12:-6] @ twists
            block[:, count:, own] = rig.conflicts(stances, self._spare) @ errors
            blocks.append(block * wanted)
        return np.concatenate(blocks) * closed[:, None, None]

    def nominal_slopes(self, joints: Array) -> Array:
        """Taken a hair from the drawing, where no leg is exactly upright and no two are alike."""
        hair = np.random.default_rng(0).uniform(-1e-6, 1e-6, len(self.nominal))
        return self.slopes(hair, joints, np.ones(len(hair), bool))

    def sample(self, count: int, reach: float) -> Array:
        """Home, and those of `count` random actuator values that the robot can safely take."""
        mechanism, rig = self._robot.mechanism, self.rig(self.nominal)
        joints = np.r_[[mechanism.home.joints], rig.sample(*self.design.limits[:2], count, reach)]
        states = mechanism.fk_states(joints)[:, 0]
        own = states[:, :12].reshape(-1, 3, 4) / (1, 1, 1, self.design.size)
        same = np.abs(own - self.poses(self.nominal, joints)[:, :3]).max(axis=(1, 2)) < 2e-3
        clear = np.abs(mechanism.measures(states)).min(axis=1) > self.least_margin
        return np.asarray(joints[(same & clear) | (np.arange(len(joints)) == 0)])

    def reseat(self, joints: Array) -> None:
        """Where the way from home ends in the wrong assembly, start from the robot's own FK."""
        rig, scale = self.rig(self.nominal), np.array([1, 1, 1, self.design.size])
        poses = self.poses(self.nominal, joints)

        def misses() -> Array:
            found = np.linalg.norm(self.gauge.misses(self.base @ poses @ self.tool), axis=1)
            return np.asarray(np.nan_to_num(found, nan=np.inf))

        least = misses()
        for row in np.flatnonzero(least >= 3 * np.quantile(least, 0.25, method="lower")):
            for found in self._robot.fk(joints[row], limits=False):
                poses[row, :3], poses[row, 3] = found.pose[:3] / scale, (0, 0, 0, 1)
                if (miss := misses()[row]) < least[row] / 2:
                    values, least[row] = found.all_joints, miss
                    start = [values.get(*pair) for pair in zip(rig.names, rig.rest)]
                    self._starts[joints[row].tobytes()] = np.array(start)

    def _assembled(self, rig: Rig, joints: Array) -> tuple[Stances, NDArray[np.bool_]]:
        starts = {
            i: self._starts[key]
            for i, x in enumerate(joints)
            if (key := x.tobytes()) in self._starts
        }
        return rig.assemble(joints, starts=starts)
