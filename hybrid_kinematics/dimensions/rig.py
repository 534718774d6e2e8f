"""A model at many actuator values at once, and how its geometry moves its tool there.

It is plain NumPy on the whole tree, so a changed model needs no analysis. Lengths are in sizes.
A twist is the velocity at the base's origin, and then the spin.
"""

from __future__ import annotations

import math
from collections.abc import Collection, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.polynomial import polynomial
from numpy.typing import NDArray

from hybrid_kinematics.geometry.vectors import Array
from hybrid_kinematics.linkage.model import Model
from hybrid_kinematics.linkage.structure.chain import CLOSED

_STRIDE, _LONGEST_STEP = 0.2, 0.4
_DAMPING = 1e-7  # passes over idle spins, and what rounded numbers leave of them
_DISAGREEMENT = 0.05
_TURN_ROWS = {"ball": 0, "hinge": 2, "weld": 3}


class Stances(NamedTuple):
    """A row for each set of actuator values."""

    values: Array
    frames: dict[str, Array]
    errors: Array
    """Of the loops and gearings."""
    gauges: list[Array]
    """For each loop, what turns a twist between its ends into a change of its errors."""
    slopes: Array
    """Of the errors, by each joint."""
    screws: Array


def skew(vectors: Array) -> Array:
    made = np.zeros((*vectors.shape, 3))
    made[..., 2, 1], made[..., 0, 2], made[..., 1, 0] = np.moveaxis(vectors, -1, 0)
    return made - made.swapaxes(-1, -2)


def moved_twists(poses: Array) -> Array:
    """(..., 6, 6): from a twist in each frame to the same in its parent."""
    made, turn = np.zeros((*poses.shape[:-2], 6, 6)), poses[..., :3, :3]
    made[..., :3, :3] = made[..., 3:, 3:] = turn
    made[..., :3, 3:] = skew(poses[..., :3, 3]) @ turn
    return made


def at_points(points: Array) -> Array:
    """(N, 6, 6): from a twist to the velocity of each point, and the spin."""
    made = np.tile(np.eye(6), (len(points), 1, 1))
    made[:, :3, 3:] = -skew(points)
    return made


def _small_turns(turns: Array) -> Array:
    return (turns - turns.swapaxes(-1, -2))[..., [2, 0, 1], [1, 2, 0]] / 2


def _solved(slopes: Array, errors: Array, rounds: int = 1) -> Array:
    """Damped least squares. Each further round takes out more of the damping's bias."""
    back = slopes.swapaxes(1, 2)
    normal, pull = back @ slopes + _DAMPING * np.eye(slopes.shape[2]), back @ errors
    found: Array = np.zeros_like(pull)
    for _ in range(rounds):
        found = np.asarray(np.linalg.solve(normal, pull + _DAMPING * found), float)
    return found


class Rig:
    """Home is the model at rest. `redundant` actuators may leave the loops a little open."""

    def __init__(
        self,
        model: Model,
        tool: str,
        actuators: Sequence[str],
        still: Collection[str],
        size: float,
        redundant: bool,
    ) -> None:
        self.model, self.tool, self.size, self.redundant = model, tool, size, redundant
        self._movable = [joint for joint in model.joints if joint.kind != "fixed"]
        self.names = [joint.name for joint in self._movable]
        self.driven = [self.names.index(name) for name in actuators]
        self._loose = np.array([name not in still for name in self.names])
        self._passive = self._loose & [name not in actuators for name in self.names]
        self._slides = np.array([joint.kind == "prismatic" for joint in self._movable])
        geared = {name for gearing in model.gearings for name in gearing[:2]}
        self._geared = np.array([name in geared for name in self.names])
        endless = [joint.upper - joint.lower == np.inf for joint in self._movable]
        self._wraps = (endless & ~self._slides & ~self._geared)[self.driven]
        self.scales = np.where(self._slides, size, 1.0)
        self.rest = np.array([joint.rest for joint in self._movable])
        ends = (end for loop in model.loops for end in loop.frames)
        frames = np.array([*(joint.origin for joint in model.joints), *ends])
        self._sites = np.tile(np.eye(4), (len(frames), 1, 1))
        """Each joint's origin, and then each loop's two ends."""
        self._sites[:, :3] = frames.swapaxes(1, 2) / (1, 1, 1, size)
        self._axes = np.array([joint.axis for joint in self._movable])

    @cached_property
    def _paths(self) -> dict[str, Array]:
        paths = {self.model.root: np.zeros(len(self.names))}
        for joint in self.model.joints:
            paths[joint.child] = paths[joint.parent] + [name == joint.name for name in self.names]
        return paths

    def at(self, values: Array) -> Stances:
        model, count = self.model, len(values)
        amounts, cross = (values / self.scales).T[:, :, None, None], skew(self._axes)[:, None]
        angles = amounts * ~self._slides[:, None, None, None]
        moves = np.tile(np.eye(4), (len(self.names), count, 1, 1))
        moves[..., :3, :3] += np.sin(angles) * cross + (1 - np.cos(angles)) * (cross @ cross)
        moves[..., :3, 3] = (amounts - angles)[..., 0] * self._axes[:, None]
        frames, moved = {model.root: np.tile(np.eye(4), (count, 1, 1))}, iter(moves)
        for joint, origin in zip(model.joints, self._sites):
            seat = frames[joint.parent] @ origin
            frames[joint.child] = seat if joint.kind == "fixed" else seat @ next(moved)

        placed = np.array([frames[joint.child][:, :3] for joint in self._movable])
        axes = np.einsum("jnab,jb->naj", placed[..., :3], self._axes)
        moving = np.cross(placed[..., 3].transpose(1, 2, 0), axes, axis=1)
        screws = np.hstack([np.where(self._slides, axes, moving), axes * ~self._slides])
        errors, gauges, slopes = [np.empty((count, 0))], [], [screws[:, :0]]
        for loop, ends in zip(model.loops, self._sites[len(model.joints) :].reshape(-1, 2, 4, 4)):
            a, b = (frames[link] @ end for link, end in zip(loop.links, ends))
            into, rows = a[:, :3, :3].swapaxes(1, 2), 3 + _TURN_ROWS[loop.kind]
            seen = into @ (b - a * (0, 0, 0, 1))[:, :3]
            turn = seen[:, [1, 0], 2] * (-1, 1) if rows == 5 else _small_turns(seen[..., :3])
            gauge = (into[:, None] @ at_points(b[:, :3, 3]).reshape(-1, 2, 3, 6)).reshape(-1, 6, 6)
            errors.append(np.c_[seen[..., 3], turn][:, :rows])
            gauges.append(gauge[:, :rows])
            sides = self._paths[loop.links[1]] - self._paths[loop.links[0]]
            slopes.append(gauges[-1] @ screws * sides)
        for follower, leader, curve in model.gearings:
            i, k = self.names.index(follower), self.names.index(leader)
            row, rate = np.zeros_like(values), polynomial.polyder(curve)
            row[:, i], row[:, k] = 1.0, -polynomial.polyval(values[:, k], rate)
            errors.append(
                (values[:, [i]] - polynomial.polyval(values[:, [k]], curve)) / self.scales[i]
            )
            slopes.append((row * self.scales / self.scales[i])[:, None])
        return Stances(values, frames, np.hstack(errors), gauges, np.hstack(slopes), screws)

    def assemble(
        self, joints: Array, agree: bool = False, starts: Mapping[int, Array] | None = None
    ) -> tuple[Stances, NDArray[np.bool_]]:
        """The stances that continue from home, or from a row's start; and which of them close.

        To `agree`, redundant actuators move until they do.
        """
        home = self._closed(self.rest[None], self._passive, 30).values
        joints = (
            joints - math.tau * np.round((joints - home[:, self.driven]) / math.tau) * self._wraps
        )
        values = np.repeat(home, len(joints), axis=0)
        for row, start in (starts or {}).items():
            values[row], joints[row] = start, start[self.driven]
        stances = self._walked(values, joints, agree)
        closed = self._is_closed(stances)
        if closed.any() and not closed.all():  # the straight way from home may leave the workspace
            scaled, values = joints / self.scales[self.driven], stances.values.copy()
            apart = np.linalg.norm(scaled[~closed, None] - scaled[closed], axis=2)
            nearest = values[closed][apart.argmin(axis=1)]
            values[~closed] = self._walked(nearest, joints[~closed], agree).values
            stances = self.at(values)
        return stances, self._is_closed(stances)

    def sample(self, lower: Array, upper: Array, count: int, reach: float) -> Array:
        """Actuator values at which it assembles, up to `reach` of the way from home to a limit."""
        rng, home = np.random.default_rng(0), self.rest[self.driven]
        # Limits of a turn or so are seldom real, but a lead screw's motor needs its many turns.
        widest = np.where(self._slides, self.size, np.where(self._geared, 60, np.pi / 2))[
            self.driven
        ]
        low, high = np.maximum(lower, home - widest), np.minimum(upper, home + widest)
        # Most corners of the limits' box are out of a parallel machine's reach.
        shares = reach * rng.uniform(0.2, 1, (count, 1))
        joints = home + shares * (
            low + (high - low) * rng.beta(0.5, 0.5, (count, len(home))) - home
        )
        stances, closed = self.assemble(joints, agree=True)
        return stances.values[closed][:, self.driven]

    def towards(self, other: Rig) -> Array:
        """(2, sites, 6): the small twists at each site that give the other's geometry.

        The first acts before a joint, in its origin, and the second after it, in its child.
        """
        change: Array = np.linalg.inv(self._sites) @ other._sites
        twists = np.zeros((2, len(change), 6))
        twists[0] = np.c_[change[:, :3, 3], _small_turns(change[:, :3, :3])]
        movable = np.flatnonzero([joint.kind != "fixed" for joint in self.model.joints])
        tilts = np.cross(self._axes, other._axes)
        twists[0, movable, 3:] += tilts
        twists[1, movable, 3:] -= tilts
        return twists

    def effects(self, stances: Stances, changes: Array) -> tuple[Array, Array]:
        """For `changes` (2, sites, 6, P): the tool's twists, and the errors that stay."""
        tool, errors = self._unmended(stances, changes)
        slopes = stances.slopes[:, :, self._passive]
        mending = _solved(slopes, errors, 3)
        tool = tool - (stances.screws * self._paths[self.tool])[:, :, self._passive] @ mending
        return tool, errors - slopes @ mending

    def conflicts(self, stances: Stances, count: int) -> Array:
        """(rows, count, errors): the ways in which redundant actuators can hold the loops open."""
        if not count:
            return np.zeros((len(stances.errors), 0, stances.errors.shape[1]))
        passive, driven = stances.slopes[:, :, self._passive], stances.slopes[:, :, self.driven]
        ways = np.linalg.svd(driven - passive @ _solved(passive, driven, 3), full_matrices=False)[0]
        ways = ways[:, :, :count].swapaxes(1, 2)
        # An SVD's signs are its own whim, and residuals must agree with their slopes.
        return (
            ways * np.sign(ways @ driven @ np.sqrt(np.arange(2, 2 + len(self.driven))))[..., None]
        )

    def jams(self, stances: Stances, changes: Array) -> Array:
        """(rows, errors, P): what no joint can take up, since the loops are over-constrained."""
        errors, slopes = self._unmended(stances, changes)[1], stances.slopes[:, :, self._loose]
        return errors - slopes @ _solved(slopes, errors, 3)

    def loosenings(self, stances: Stances, changes: Array) -> Array:
        """(rows, 6, P): how far each change would let an idle spin move the tool."""
        spun, wish = stances, np.random.default_rng(0).normal(0, 0.1, (self._passive.sum(), 1))
        for _ in range(2):
            slopes, values = spun.slopes[:, :, self._passive], spun.values.copy()
            idle = (wish - _solved(slopes, slopes @ wish, 3))[..., 0]
            values[:, self._passive] += idle * self.scales[self._passive]
            spun = self._closed(values, self._passive, 10)
        return self.effects(spun, changes)[0] - self.effects(stances, changes)[0]

    def _unmended(self, stances: Stances, changes: Array) -> tuple[Array, Array]:
        """With every joint held."""
        model, frames, (count, rows) = self.model, stances.frames, stances.errors.shape
        twists = {model.root: np.zeros((count, 6, changes.shape[-1]))}
        for joint, origin, before, after in zip(model.joints, self._sites, *changes):
            twist = twists[joint.parent] + moved_twists(frames[joint.parent] @ origin) @ before
            twists[joint.child] = (
                twist + moved_twists(frames[joint.child]) @ after if after.any() else twist
            )
        ends = zip(self._sites[len(model.joints) :], changes[0, len(model.joints) :])
        errors, row = np.zeros((count, rows, changes.shape[-1])), 0
        for loop, gauge in zip(model.loops, stances.gauges):
            a, b = (
                twists[link] + moved_twists(frames[link] @ end) @ change
                for link, (end, change) in zip(loop.links, ends)
            )
            errors[:, row : row + gauge.shape[1]] = gauge @ (b - a)
            row += gauge.shape[1]
        return twists[self.tool], errors

    def _walked(self, values: Array, joints: Array, agree: bool) -> Stances:
        start = values[:, self.driven]
        farthest = np.abs((joints - start) / self.scales[self.driven]).max(initial=0.0)
        steps, before = min(int(farthest / _STRIDE) + 2, 40), values
        for step in range(1, steps + 1):
            values, before = 2 * values - before, values
            values[:, self.driven] = start + (joints - start) * step / steps
            stances = self._closed(values, self._passive, 20 if step == steps else 2)
            values = stances.values
        return self._closed(values, self._loose, 20) if agree and self.redundant else stances

    def _closed(self, values: Array, free: NDArray[np.bool_], rounds: int) -> Stances:
        values, active = values.copy(), np.arange(len(values))
        for _ in range(rounds):
            stances = self.at(values[active])
            step = _solved(stances.slopes[:, :, free], stances.errors[..., None])[..., 0]
            longest = np.abs(step).max(axis=1, initial=0.0)
            step /= np.maximum(longest / _LONGEST_STEP, 1)[:, None]
            values[np.ix_(active, free)] -= step * self.scales[free]
            if not len(active := active[longest > 1e-7]):
                break
        return self.at(values)

    def _is_closed(self, stances: Stances) -> NDArray[np.bool_]:
        gaps = np.abs(stances.errors).max(axis=1, initial=0.0)
        return np.asarray(gaps < (_DISAGREEMENT if self.redundant else CLOSED))
