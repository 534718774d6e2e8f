"""Follow a curve with the robot, adding knots until nothing can hide between them.

The work goes window by window. That bounds the memory, stops at the first trouble, and keeps each
hold on the GIL short.
"""

from __future__ import annotations

import itertools
from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np

from hybrid_kinematics.mechanism.loads import Load
from hybrid_kinematics.mechanism.results import Configuration, Solutions, places_of
from hybrid_kinematics.motion.interpolation import splines
from hybrid_kinematics.motion.interpolation.curves import Indices, Stretch
from hybrid_kinematics.motion.interpolation.grid import MAX_KNOTS, STEP, Grid, first_grid
from hybrid_kinematics.motion.interpolation.joint_curves import joint_scale
from hybrid_kinematics.motion.interpolation.tool_curves import ToolSpace
from hybrid_kinematics.motion.paths.poses import Array
from hybrid_kinematics.motion.planning.hazards import Finding, Hazards
from hybrid_kinematics.motion.planning.lifting import JointLift, ToolLift, effort_terms
from hybrid_kinematics.motion.planning.refusal import Refusal
from hybrid_kinematics.robot import Robot

_WINDOW = 1024
_ACCURACY = 1e-7
"""Of the actuators between knots, and of a refusal's place; in radians or robot sizes."""
_JUMP = 1e-4
_INSIDE = np.array([0.21, 0.5, 0.79])[:, None, None]
"""Where in a cell a parabola and a cubic stray furthest from their chord."""

_MOST_REFINEMENT = 64
_SPARE_KNOTS = 10_000

_TOO_ROUGH = Refusal("too_long", "the actuators' motion is too rough to check; smooth the path")
_CANCELED = Refusal("canceled", "planning was canceled")
_TOO_LONG = Refusal(
    "too_long", f"checking the path takes more than {MAX_KNOTS:,} samples; send it in parts"
)


@dataclass
class Trace:
    """The part of a stretch that passed, as lists of blocks of knots, and why it ends early."""

    stretch: Stretch
    end: Configuration
    at: list[Array] = field(default_factory=list)
    knots: list[Array] = field(default_factory=list)
    efforts: list[Array] = field(default_factory=list)
    tool_speeds: list[Array] = field(default_factory=list)
    seeds: list[Configuration] = field(default_factory=list)
    """For each block, the configuration at the knot before it, or else at its first."""
    margin: float = 1.0
    refusal: Refusal | None = None

    @property
    def reached(self) -> float:
        return float(self.at[-1][-1]) if self.at else 0.0


@dataclass
class _Window:
    found: Solutions
    findings: list[Finding]
    parts: Indices
    """Into how many parts each cell must be split, up to the cell of the first finding."""
    values: Array
    knots: Array
    efforts: Array
    margins: Array


class Tracer:
    def __init__(
        self, robot: Robot, space: ToolSpace, hazards: Hazards, load: Load, stop: Callable[[], bool]
    ) -> None:
        self._robot, self._hazards, self._load, self._cancelled = robot, hazards, load, stop
        self.space, self.scale = space, joint_scale(robot)
        self._knots_left = MAX_KNOTS

    def trace(self, stretch: Stretch, seed: Configuration) -> Trace:
        """Follow the stretch from `seed`, the configuration at its start."""
        trace = Trace(stretch, seed)
        lift = ToolLift(self._robot, self.space) if stretch.tool else JointLift(self._robot)
        rest = first_grid(stretch, lift.scale)
        if rest is None:
            trace.refusal = _TOO_LONG
            return trace
        grid, size = rest.cut(0, 0), _WINDOW
        spent = self._knots_left - _SPARE_KNOTS - _MOST_REFINEMENT * len(rest.at)
        # A close look finds where trouble begins, but the first look saw how far it goes.
        sightings: dict[tuple[str, str], Refusal] = {}
        while len(grid.at) + len(rest.at) > 1:
            trace.refusal = self._reason_to_stop(spent)
            if trace.refusal is not None:
                break
            missing = max(size - len(grid.at), 0)
            grid, rest = grid.then(rest.cut(0, missing)), rest.cut(missing)
            window = self._inspect(stretch, lift, grid.cut(0, size), trace.end)
            split = np.flatnonzero(window.parts > 1)
            good = int(split[0]) if len(split) else len(window.parts) - bool(window.findings)
            self._keep(trace, grid, window, good)
            for refusal in (finding.refusal for finding in window.findings):
                sightings.setdefault((refusal.code, refusal.part), refusal)
            if not len(split):
                if window.findings:
                    trace.refusal = self._cause(window.findings[0].refusal, sightings)
                    break
                if size == _WINDOW:
                    sightings.clear()
            size = min(int(window.parts[good:].sum()) + 1, _WINDOW) if window.findings else _WINDOW
            grid = grid.cut(good).divided(window.parts[good:])
        return trace

    def _reason_to_stop(self, spent: int) -> Refusal | None:
        if self._cancelled():
            return _CANCELED
        if self._knots_left < 0:
            return _TOO_LONG
        return _TOO_ROUGH if self._knots_left < spent else None

    def _cause(self, refusal: Refusal, sightings: dict[tuple[str, str], Refusal]) -> Refusal:
        refusal = sightings[refusal.code, refusal.part]
        # The edge of the workspace is a loss singularity, but 'unreachable' says more.
        at_edge = refusal.code == "branch" or self._hazards.names_loss(refusal)
        return sightings.get(("unreachable", ""), refusal) if at_edge else refusal

    def _keep(self, trace: Trace, grid: Grid, window: _Window, cells: int) -> None:
        if not cells:
            return
        new = slice(1 if trace.at else 0, cells + 1)
        trace.at.append(grid.at[new].copy())
        trace.knots.append(window.knots[new].copy())
        trace.efforts.append(window.efforts[new].copy())
        trace.tool_speeds.append(np.linalg.norm(window.values[new, 1, :3], axis=1))
        trace.seeds.append(trace.end)
        trace.margin = min(trace.margin, float(window.margins[: 2 * cells + 1].min()))
        state = window.found.states[2 * cells].copy()  # a view would keep the whole window alive
        trace.end = Configuration(self._robot.mechanism, state, places_of(trace.end))
        self._knots_left -= cells

    def _inspect(
        self, stretch: Stretch, lift: ToolLift | JointLift, grid: Grid, seed: Configuration
    ) -> _Window:
        probes = grid.divided(np.full(len(grid.at) - 1, 2))
        values = stretch.curve.evaluate(probes.pieces, probes.at)
        found, joints = lift.follow(values[:, 0], seed)
        cells = max(len(found) - 1, 0) // 2
        travel = np.abs(np.diff(values[:, 0], axis=0) / lift.scale).max(axis=1)
        travel, widths = travel[::2] + travel[1::2], np.diff(grid.at)
        sweep = np.abs(values[::2, 1] / lift.scale).max(axis=1)
        travel = np.maximum(travel, widths * np.maximum(sweep[:-1], sweep[1:]))
        divisible = (travel > _ACCURACY) & (widths > 1e-13 * grid.at[1:])
        parts = np.clip(np.ceil(travel / (2 * STEP)), 1, 8).astype(np.intp)

        findings: list[Finding | None] = []
        if len(found) < len(values):
            text = f"the path leaves the workspace: {found.reason}"
            findings.append(Finding(cells, Refusal("unreachable", text)))
        knots = efforts = margins = np.empty(0)
        if cells:
            joints, states = joints[: 2 * cells + 1], found.states[: 2 * cells + 1]
            if not stretch.tool:
                findings.append(self._hazards.strayed(joints - values[: len(joints), 0]))
            values, at_knots = values[: 2 * cells + 1 : 2], np.ascontiguousarray(states[::2])
            derivatives = lift.derivatives(values, at_knots, seed)
            knots = np.concatenate([joints[::2, None], derivatives], axis=1)
            measures = self._robot.mechanism.measures(states)
            margins = np.abs(measures).min(axis=1)
            singular, unsure = self._hazards.singularities(measures)
            with np.errstate(invalid="ignore", over="ignore"):
                needed, jump, limits = self._between_knots(stretch, widths[:cells], knots, joints)
            parts[:cells] = np.maximum(parts[:cells], np.where(unsure, 4, needed))
            # Dynamics is the dearest step, and all after the first split is looked at again.
            final = int(np.argmax(np.r_[((parts > 1) & divisible)[:cells], True])) + 1
            efforts = effort_terms(self._robot, at_knots[:final], knots[:final], self._load)
            undefined = self._hazards.undefined(knots, efforts, measures)
            findings += [singular, limits, undefined, self._hazards.holding(efforts)]
            findings.append(self._hazards.vetoed(itertools.islice(found, 2 * cells + 1)))
            findings.append(self._jumped(np.where(divisible[:cells, None], 0.0, jump)))

        seen = sorted(filter(None, findings), key=lambda each: each.cell)
        if seen:
            parts = parts[: seen[0].cell + 1]
            parts[-1] = 8
        parts = np.where(divisible[: len(parts)], parts, 1)
        return _Window(found, seen, parts, values, knots, efforts, margins)

    def _between_knots(
        self, stretch: Stretch, widths: Array, knots: Array, joints: Array
    ) -> tuple[Indices, Array, Finding | None]:
        """The parts that each cell needs, its error at the middle, and any position limit."""
        starts, ends, width = knots[:-1], knots[1:], widths[:, None]
        pieces = splines.between(widths, starts, ends)
        inside = splines.evaluate(pieces, _INSIDE * width)
        errors = np.where(
            width > 0, np.abs(inside[0][1] - joints[1::2]), np.abs(ends[:, 0] - starts[:, 0])
        )
        needed = (errors / self.scale / _ACCURACY).max(axis=1) ** 0.25

        # Timing and braking look at knots only, so derivatives must be nearly linear in between.
        def stray(order: int) -> Array:
            chord = starts[:, order] + _INSIDE * (ends[:, order] - starts[:, order])
            return np.abs(inside[order] - chord).max(axis=0) * (width > 0)

        limit = self._robot.limits.acceleration
        slopes = (np.maximum(np.abs(starts[:, 1]), np.abs(ends[:, 1])) / limit).max(axis=1)
        negligible = 1e-5 if stretch.timed else 1e-12
        bent = (stray(1) / limit).max(axis=1) / (0.01 * slopes + negligible)
        if stretch.timed:
            allowed = 0.005 * np.maximum(limit, np.abs(starts[:, 2]))
            bent = np.maximum(bent, (stray(2) / allowed).max(axis=1))
        needed = np.maximum(needed, np.sqrt(bent))
        needed = np.clip(np.ceil(np.nan_to_num(needed, nan=1.0)), 1, 8).astype(np.intp)

        reverses = starts[:, 1] * ends[:, 1] < 0
        turn = starts[:, 1] / np.where(reverses, starts[:, 1] - ends[:, 1], np.inf)
        extreme = splines.evaluate(pieces, turn * width)[0]
        # A polynomial that needs more knots says little about the path, so it is not judged yet.
        guessed = np.where((needed == 1)[:, None], [extreme, *inside[0]], joints[1::2])
        visited = np.array([starts[:, 0], ends[:, 0], *guessed])
        limits = self._hazards.limits(
            starts[:, 0], np.fmin.reduce(visited), np.fmax.reduce(visited)
        )
        return needed, errors, limits

    def _jumped(self, errors: Array) -> Finding | None:
        """An actuator that moves in a cell too short to split has gone to another branch."""
        cells, joints = np.nonzero(errors / self.scale > _JUMP)
        if not len(cells):
            return None
        name = self._robot.joint_names[joints[0]]
        text = f"{name} would have to jump: the path does not continue on this branch"
        return Finding(int(cells[0]), Refusal("branch", text, part=name))
