"""Calling a linkage's compiled IK and FK, and trying again from elsewhere when the seed fails."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import cached_property

import numpy as np
from numpy import empty
from numpy.typing import NDArray

from hybrid_kinematics.geometry.kernels import entry_point
from hybrid_kinematics.geometry.vectors import Array
from hybrid_kinematics.linkage.kernels.sweep import (
    FOLLOW,
    INVERSE,
    LIMITS,
    TRACK,
    sweep,
)
from hybrid_kinematics.linkage.kernels.tables import Scratch, System, packed, scratch_for
from hybrid_kinematics.linkage.structure.analysis import Linkage
from hybrid_kinematics.mechanism.design import AXIS_TASKS, STATE_JOINTS, shifts_of
from hybrid_kinematics.mechanism.outcomes import Report

_RAYS = 32
_STEPS = 4
_RETRIES = 6
_CHUNK = 4096


class Solver:
    def __init__(self, linkage: Linkage) -> None:
        self._linkage = linkage
        self.system: System = packed(linkage.system)
        self.idle: list[Scratch] = []
        """Working arrays. A list's pop is atomic, so each thread gets its own."""
        self._sweep: Callable[..., Report] | None = None
        header = linkage.system.headers[0]
        spare = any(group.held for group in linkage.groups)
        self._certain = {0: header.fk.closed, INVERSE: header.ik.closed and not spare}

    def scratch(self) -> Scratch:
        try:
            return self.idle.pop()
        except IndexError:
            return scratch_for(self._linkage.system)

    def run(
        self, inputs: Array, seeds: Array, options: int, tolerance: float, out: Array
    ) -> Report:
        scratch = self.scratch()
        call = self._sweep or self._compile(scratch)
        report = call(self.system, inputs, seeds, options, tolerance, out, scratch)
        self.idle.append(scratch)
        return report

    def retry(self, inputs: Array, seed: Array, options: int, out: Array) -> None:
        """Fill the rows of NaN in `out` where that can be done from a near state of the atlas."""
        if self._certain[options & INVERSE]:
            return
        linkage, inputs = self._linkage, inputs.reshape(len(out), -1)
        failed = np.flatnonzero(np.isnan(out[:, 0]))
        if options & LIMITS and not options & INVERSE:
            limits, values = linkage.limits, inputs[failed]
            failed = failed[((limits.lower <= values) & (values <= limits.upper)).all(axis=1)]
        for rows in (failed[first : first + _CHUNK] for first in range(0, len(failed), _CHUNK)):
            order = self._nearest(inputs[rows], bool(options & INVERSE))
            for attempt in range(min(_RETRIES, order.shape[1])):
                seeds, found = self._atlas[order[:, attempt]], empty((len(rows), out.shape[1]))
                seeds[:, linkage.joint_columns] = seed[linkage.joint_columns]  # for whole turns
                given = inputs[rows].reshape(-1, 4) if options & INVERSE else inputs[rows]
                self.run(given, seeds, options, linkage.tolerance, found)
                out[rows] = found
                left = np.isnan(found[:, 0])
                rows, order = rows[left], order[left]

    def _nearest(self, inputs: Array, inverse: bool) -> NDArray[np.intp]:
        linkage = self._linkage
        if inverse:
            weights = np.zeros(STATE_JOINTS)
            matrix, task = weights.reshape(4, 4), linkage.task
            matrix[:3, 2 if task in AXIS_TASKS else 0 : 3] = task != "position"
            matrix[shifts_of(task), 3] = 2 / linkage.size
            known = self._atlas[:, :STATE_JOINTS]
        else:
            weights = np.where(linkage.revolute, 1.0, 1 / linkage.size)
            known = self._atlas[:, linkage.joint_columns]
        # One input at a time gives the same order, which a matrix product would not promise.
        apart = sum((w * (inputs[:, k, None] - known[:, k])) ** 2 for k, w in enumerate(weights))
        return np.argsort(apart, axis=1, kind="stable")

    @cached_property
    def _atlas(self) -> Array:
        """States all over the actuators' range, in home's assembly mode. The same in every run."""
        linkage, rng = self._linkage, np.random.default_rng(0)
        home, limits = linkage.home_state, linkage.limits
        start, room = home[linkage.joint_columns], np.where(linkage.revolute, math.pi, linkage.size)
        lower, upper = (
            np.maximum(limits.lower, start - room),
            np.minimum(limits.upper, start + room),
        )
        states = [home]
        for end in rng.uniform(lower, upper, (_RAYS, len(start))):
            out = empty((_STEPS, len(home)))
            way = np.linspace(start, end, _STEPS + 1)[1:].copy()
            states += list(out[: self.run(way, home[None], FOLLOW | TRACK, math.inf, out)[0]])
        return np.array(states)

    def _compile(self, scratch: Scratch) -> Callable[..., Report]:
        table = empty((2, 2))
        example = self.system, table, table, 0, 0.0, table, scratch
        self._sweep = entry_point(sweep, *example, checked=False)
        return self._sweep
