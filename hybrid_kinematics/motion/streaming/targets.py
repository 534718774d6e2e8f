"""What a stream asks for: a pose that moves, a twist, or velocities of the actuators."""

from __future__ import annotations

import itertools
import math
from collections import deque
from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from hybrid_kinematics.arguments import as_array
from hybrid_kinematics.errors import InputError
from hybrid_kinematics.mechanism.inputs import bad_input, read_pose
from hybrid_kinematics.mechanism.outcomes import SOLVED
from hybrid_kinematics.motion.interpolation.joint_curves import columns_of
from hybrid_kinematics.motion.paths.poses import Array
from hybrid_kinematics.motion.planning.refusal import Refusal

if TYPE_CHECKING:
    from hybrid_kinematics.robot import Robot

_BASELINE = 0.025
"""The least time over which a target's velocity is measured: stamps jitter."""
_OVERDUE = 2.0
"""In periods of the stream: for this long a target is taken to move on."""


@dataclass(frozen=True, eq=False)
class PoseTarget:
    pose: Array

    @classmethod
    def of(cls, pose: ArrayLike) -> PoseTarget:
        matrix = as_array(pose, (4, 4), "the pose").copy()
        status, frame = read_pose(matrix)
        if status != SOLVED:
            raise bad_input("the pose", matrix, status)
        matrix[:3] = np.transpose(frame)
        return cls(matrix)


@dataclass(frozen=True, eq=False)
class Twist:
    values: Array
    in_tool: bool

    @classmethod
    def of(cls, twist: ArrayLike, in_tool: bool = False) -> Twist:
        return cls(as_array(twist, (6,), "the twist").copy(), in_tool)


@dataclass(frozen=True, eq=False)
class Jog:
    values: Array

    @classmethod
    def of(cls, robot: Robot, velocities: Mapping[str, float] | ArrayLike) -> Jog:
        values, names = np.zeros(len(robot.joint_names)), robot.joint_names
        if isinstance(velocities, Mapping):
            names, velocities = tuple(velocities), list(velocities.values())
        columns = columns_of(names, robot.joint_names)
        values[columns] = as_array(velocities, (len(names),), "the velocities")
        return cls(values)


Target = PoseTarget | Twist | Jog


def is_neutral(target: Target) -> bool:
    """Whether it asks for no motion, like a joystick that is left alone."""
    return not isinstance(target, PoseTarget) and not target.values.any()


def untimely(stamp: float, now: float, timeout: float) -> Refusal | None:
    if not math.isfinite(stamp):
        raise InputError("the stamp must be a finite number")
    if abs(now - stamp) <= timeout:
        return None
    when = f"is {now - stamp:.3f} s old" if stamp < now else f"lies {stamp - now:.3f} s ahead"
    text = f"the stamp {when}, more than the timeout of {timeout:g} s; are the clocks the same?"
    return Refusal("old_stamp", text, value=now - stamp, limit=timeout)


def displacement(start: Array, end: Array) -> Array:
    """The twist that takes one pose to another in a second."""
    (xx, xy, xz), (yx, yy, yz), (zx, zy, zz) = turn = (end[:3, :3] @ start[:3, :3].T).tolist()
    axis, cosine = [zy - yz, xz - zx, yx - xy], xx + yy + zz - 1
    length = math.hypot(*axis)
    angle = math.atan2(length, cosine)
    if length < 1e-6 and cosine < 0:  # a half turn
        column = max(range(3), key=lambda i: turn[i][i])
        axis = [turn[i][column] + (i == column) for i in range(3)]
        length = math.hypot(*axis)
    shift = (end[:3, 3] - start[:3, 3]).tolist()
    return np.array(shift + [part * angle / (length or 1.0) for part in axis])


class Trend:
    """How a stream of poses moves. Following that removes most of the lag."""

    def __init__(self) -> None:
        self._poses: deque[tuple[float, Array]] = deque(maxlen=256)
        self._twist, self._period = np.zeros(6), 0.0

    def add(self, pose: Array, stamp: float) -> None:
        self._poses.append((stamp, pose))
        chosen = [self._poses[-1]]
        for count, earlier in enumerate(reversed(self._poses)):
            if chosen[-1][0] - earlier[0] >= _BASELINE:
                chosen.append(earlier)
                if len(chosen) == 3:
                    self._period = (stamp - earlier[0]) / count
                    break
        else:
            self._twist = np.zeros(6)
            return
        new, old = (
            displacement(start, end) / (ended - began)
            for (ended, end), (began, start) in itertools.pairwise(chosen)
        )
        # The lesser of two measurements: a leap or noise shows in one alone, and is no trend.
        self._twist = np.where(np.abs(new) < np.abs(old), new, old) * (new * old > 0)

    def twist(self, silence: float) -> Array:
        """The target's twist, this many seconds after the latest pose came."""
        return self._twist if silence <= _OVERDUE * self._period else np.zeros(6)
