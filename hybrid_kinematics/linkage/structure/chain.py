"""A model's whole tree with its loops as equations, before anything is known of its structure."""

from __future__ import annotations

from collections.abc import Collection
from typing import NamedTuple

import numpy as np
from numpy.polynomial import polynomial
from numpy.typing import NDArray

from hybrid_kinematics.geometry.frames import Frame, compose, rotate
from hybrid_kinematics.geometry.vectors import Array, Vector, Z, cross, subtract
from hybrid_kinematics.linkage.kernels.equations import turn_between
from hybrid_kinematics.linkage.kernels.tables import ANY_TURN, SAME_AXIS, SAME_TURN
from hybrid_kinematics.linkage.structure.sets import null_space, rank_of
from hybrid_kinematics.tree.parts import Gearing, Tree

Mask = NDArray[np.bool_]

CLOSED = 1e-3
"""The widest gap that rounded numbers may leave in a loop, as a share of the model's size."""
_TURNS = {"ball": ANY_TURN, "hinge": SAME_AXIS, "weld": SAME_TURN}
_LONGEST_STEP = 0.3


class Stance(NamedTuple):
    """The tree at some joint values. Lengths in the matrices are in sizes."""

    values: Array
    frames: dict[str, Frame]
    screws: Array
    """(6, joints): each joint's velocity at the base's origin, and its spin."""
    errors: Array
    slopes: Array
    gaps: dict[str, float]
    """Of each loop and gearing."""

    @property
    def gap(self) -> float:
        return max(self.gaps.values(), default=0.0)


class Chain:
    def __init__(self, tree: Tree, gearings: list[Gearing], rest: Array) -> None:
        self.tree, self.gearings, self.joints = tree, gearings, tree.movable
        self.names = [joint.name for joint in self.joints]
        self.paths = {tree.base: self.mask(())}
        """For each link, the joints between it and the base."""
        for joint in tree.joints:
            self.paths[joint.child] = self.paths[joint.parent] | self.mask([joint.name])
        frames = tree.link_frames(dict(zip(self.names, rest)))
        points = [frames[link][3] for link in (tree.tool, *(joint.child for joint in self.joints))]
        self.size = float(np.linalg.norm(np.ptp(points, axis=0)))
        self.size = self.size if self.size > 1e-4 else 0.1
        self.slides = np.array([joint.kind == "prismatic" for joint in self.joints], dtype=bool)
        self.scales = np.where(self.slides, self.size, 1.0)
        self.loops = [self.paths[a] ^ self.paths[b] for a, b in (x.links for x in tree.loops)]
        """The joints of each."""
        self.geared = [self.mask(gearing[:2]) for gearing in gearings]

    def mask(self, names: Collection[str]) -> Mask:
        return np.array([name in names for name in self.names], dtype=bool)

    def named(self, mask: Mask) -> list[str]:
        return [name for name, chosen in zip(self.names, mask) if chosen]

    def at(self, values: Array) -> Stance:
        frames = self.tree.link_frames(dict(zip(self.names, values.tolist())))
        axes = np.array([rotate(frames[joint.child], joint.axis) for joint in self.joints]).T
        points = np.array([frames[joint.child][3] for joint in self.joints]).T / self.size
        moving = np.where(self.slides, axes, np.cross(points, axes, axis=0))
        screws = np.vstack([moving, axes * ~self.slides])
        errors, slopes, gaps = [np.empty(0)], [np.empty((0, len(values)))], {}
        for loop in self.tree.loops:
            a, b = (compose(frames[link], end) for link, end in zip(loop.links, loop.frames))
            turn, angle = turn_between(a, b, _TURNS[loop.kind], Z)
            first, second = (self._twists(screws, x, f[3]) for x, f in zip(loop.links, (a, b)))
            # In the first frame's axes, a row that a planar loop does not need is all zeros.
            into = np.kron(np.eye(2), a[:3])[: 3 + {"ball": 0, "hinge": 2, "weld": 3}[loop.kind]]
            shift = np.divide(subtract(b[3], a[3]), self.size)
            errors.append(into @ np.r_[shift, turn])
            slopes.append(into @ (second - first))
            gaps[f"the loop '{loop.name}'"] = max(float(np.linalg.norm(shift)), angle / 4)
        for follower, leader, curve in self.gearings:
            i, k, row = self.names.index(follower), self.names.index(leader), np.zeros(len(values))
            row[i], row[k] = 1.0, -polynomial.polyval(values[k], polynomial.polyder(curve))
            error = (values[i] - polynomial.polyval(values[k], curve)) / self.scales[i]
            errors.append(np.array([error]))
            slopes.append((row * self.scales / self.scales[i])[None])
            gaps[f"the gearing of '{follower}'"] = abs(float(error))
        return Stance(values, frames, screws, np.concatenate(errors), np.vstack(slopes), gaps)

    def twists(self, stance: Stance, link: str) -> Array:
        """(6, joints): the velocity of the link's origin, and its spin."""
        return self._twists(stance.screws, link, stance.frames[link][3])

    def closed(self, values: Array, free: Mask) -> Stance:
        """Move the free joints, as little as may be, until the loops close or come no nearer."""
        stance = self.at(values)
        for _ in range(200 if stance.errors.size and free.any() else 0):
            left, sizes, right = np.linalg.svd(stance.slopes[:, free], full_matrices=False)
            kept, step = slice(rank_of(sizes)), np.zeros(len(values))
            gains = sizes[kept] / (sizes[kept] ** 2 + 0.1 * stance.errors @ stance.errors)
            step[free] = -right[kept].T @ (gains * (left[:, kept].T @ stance.errors))
            longest = np.abs(step).max()
            if longest < 1e-13:
                break
            stance = self.at(stance.values + self.scales * step / max(longest / _LONGEST_STEP, 1))
            if longest < 1e-10:
                break
        return stance

    def motions(self, stance: Stance, free: Mask, more: Array | None = None) -> Array:
        """Orthonormal columns: how the free joints can move, with `more` rows held at zero too."""
        slopes = stance.slopes if more is None else np.vstack([stance.slopes, more])
        basis = null_space(slopes[:, free])
        motions = np.zeros((len(free), basis.shape[1]))
        motions[free] = basis
        return motions

    def wander(self, start: Stance, free: Mask, count: int) -> list[Stance]:
        """Closed stances about `start`, which may itself be singular. The same in every run."""
        rng, found = np.random.default_rng(0), []
        for _ in range(count):
            stance, wish = start, rng.uniform(0.5, 1.0, len(free)) * rng.choice([-1, 1], len(free))
            for stride in (0.12, 0.12):
                basis = self.motions(stance, free)
                step = basis @ (basis.T @ wish)
                step *= stride / max(np.abs(step).max(), 1e-9)
                moved = self.closed(stance.values + self.scales * step, free)
                stance = moved if moved.gap < CLOSED else stance
            found.append(stance)
        return found

    def _twists(self, screws: Array, link: str, point: Vector) -> Array:
        own = screws * self.paths[link]
        own[:3] += cross(own[3:], tuple(np.divide(point, self.size)))  # type: ignore[arg-type]
        return own
