"""From a path to a checked and timed trajectory, or to the reason why there is none."""

from __future__ import annotations

from collections.abc import Callable, Collection, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from hybrid_kinematics.arguments import as_array
from hybrid_kinematics.errors import InputError
from hybrid_kinematics.mechanism.loads import Load, Payload
from hybrid_kinematics.mechanism.results import Configuration
from hybrid_kinematics.mechanism.seeds import assemble
from hybrid_kinematics.motion.interpolation import curves, joint_curves, tool_curves
from hybrid_kinematics.motion.interpolation.curves import SAME_POINT, Curve, Stretch
from hybrid_kinematics.motion.paths.poses import Array
from hybrid_kinematics.motion.paths.segments import JointPath, ToolPath, within
from hybrid_kinematics.motion.planning import assembly, demands
from hybrid_kinematics.motion.planning.hazards import Hazards, allowed_kinds
from hybrid_kinematics.motion.planning.lifting import JointLift, ToolLift
from hybrid_kinematics.motion.planning.refusal import Refusal
from hybrid_kinematics.motion.planning.tracing import Trace, Tracer
from hybrid_kinematics.motion.timing.trajectory import Trajectory

if TYPE_CHECKING:
    from hybrid_kinematics.mechanism.interface import Seed
    from hybrid_kinematics.robot import Robot

_ROUNDING_SHARES = (0.5, 0.1, 0.02)
"""Of the acceleration limits, to round corners with; the gentler ones are for want of effort."""
_CHUNK = 4096


def plan(
    robot: Robot,
    path: ToolPath | JointPath,
    start: Configuration | ArrayLike | None = None,
    *,
    seed: Seed = None,
    allow: Collection[str] = (),
    min_margin: float = 0.001,
    speed_scale: float = 1.0,
    acceleration_scale: float = 1.0,
    slowdown: float = 1.0,
    payload: Payload | None = None,
    wrench: ArrayLike | None = None,
    preload: float = 0.0,
    partial: bool = False,
    cancelled: Callable[[], bool] | None = None,
) -> Trajectory | Refusal:
    """Check `path` for reach, limits and singularities on one branch, and time it.

    With `start`, the robot's state at rest, the move from there to the path is planned too.
    Without it the trajectory begins on the path, nearest to `seed` or home.

    `allow` names kinds of singularity that may be crossed. The scales lower the limits for
    automatic timing; `slowdown` multiplies the times that a path gives. `payload`, `wrench` and
    `preload` are as in `Robot.inverse_dynamics`. With `partial`, a refusal carries the motion up
    to the trouble. `cancelled` is polled, and ends the planning when it returns true.
    """
    if not isinstance(path, ToolPath | JointPath):
        raise InputError(f"expected a ToolPath or a JointPath, not {type(path).__name__}")
    kinds, min_margin = allowed_kinds(allow), within(min_margin, "min_margin", 0.0, 1.0)
    pace, slowdown = checked_pace(speed_scale, acceleration_scale, slowdown)
    load = Load(None if wrench is None else as_array(wrench, (6,), "the wrench"), payload, preload)
    here = resting_at(robot, start, assemble(robot.mechanism, seed))
    if isinstance(here, Refusal):
        return here
    hazards = Hazards(robot, kinds, min_margin, None if start is None else here)
    tracer = Tracer(robot, hazards, load, cancelled or (lambda: False))
    planning = _Planning(robot, here, start is not None, tracer, load, pace, slowdown, partial)
    return planning.tool_path(path) if isinstance(path, ToolPath) else planning.joint_path(path)


def checked_pace(
    speed_scale: float, acceleration_scale: float, slowdown: float
) -> tuple[assembly.Pace, float]:
    speed = within(speed_scale, "speed_scale", 1e-4, 1.0)
    acceleration = within(acceleration_scale, "acceleration_scale", 1e-4, 1.0)
    return assembly.Pace(speed, acceleration), within(slowdown, "slowdown", 1e-3, 1e6)


def resting_at(
    robot: Robot, state: Configuration | ArrayLike | None, near: Configuration
) -> Configuration | Refusal:
    """`state` with redundant actuators agreeing, in the assembly mode of `near` if it can be."""
    state = near if state is None else state
    if not isinstance(state, Configuration):
        found = robot.track(state, near) or robot.fk(state, seed=near, limits=False)
        if not found:
            return Refusal(found.code, f"the robot cannot stand at the start: {found.reason}")
        state = found[0]
    return robot.reconcile(state)


class _Planning:
    """One call of `plan`."""

    def __init__(
        self,
        robot: Robot,
        here: Configuration,
        approaching: bool,
        tracer: Tracer,
        load: Load,
        pace: assembly.Pace,
        slowdown: float,
        partial: bool,
    ) -> None:
        self._robot, self._here, self._approaching = robot, here, approaching
        self._tracer, self._load, self._pace = tracer, load, pace
        self._slowdown, self._partial = slowdown, partial
        self._space = tool_curves.ToolSpace(robot.task, robot.design.size, here.pose)
        self._approach: Trace | None = None

    def tool_path(self, path: ToolPath) -> Trajectory | Refusal:
        first = tool_curves.first_point(path, self._space)
        stretches = [
            replace(each, curve=self._slowed(each.curve)) if each.timed else each
            for each in tool_curves.tool_stretches(path, self._space, first)
        ]
        refusal = self._reach_pose(first)
        return self._run(stretches) if refusal is None else refusal

    def joint_path(self, path: JointPath) -> Trajectory | Refusal:
        robot = self._robot
        points = joint_curves.joint_points(path, robot, self._here.joints)
        times = path.times
        refusal = self._disagreement(points, times)
        if times is not None and joint_curves.starts_later(path):
            times, points = np.r_[0.0, times], np.r_[self._here.joints[None], points]
        elif refusal is None:
            refusal = self._reach_joints(points[0])
            times = None if times is None else np.r_[0.0, times[1:]]
        if refusal is not None:
            return refusal
        if times is None:
            curve = joint_curves.untimed(points, joint_curves.joint_scale(robot))
            return self._run([] if curve is None else [Stretch(curve, tool=False, timed=False)])
        if path.velocities is None and len(points) > 1:
            return self._lines(times * self._slowdown, points)
        curve = self._slowed(joint_curves.interpolated(path, robot, times, points))
        return self._run([Stretch(curve, tool=False, timed=True)])

    def _slowed(self, curve: Curve) -> Curve:
        return curve if self._slowdown == 1 else curves.Slowed(curve, self._slowdown)

    def _lines(self, times: Array, points: Array) -> Trajectory | Refusal:
        """Timed points without velocities. Rounding would hide a line that is too fast."""
        limits = self._robot.limits
        speeds = np.abs(np.diff(points, axis=0)) / np.diff(times)[:, None]
        line, joint = divmod(int((speeds / limits.speed).argmax()), points.shape[1])
        factor = speeds[line, joint] / limits.speed[joint]
        if factor > 1 + 1e-6:
            needed = factor * self._slowdown
            refusal = demands.excess(self._robot, "speed", joint, speeds[line, joint], needed)
            whole = Stretch(curves.still(points[0], times[-1]), tool=False, timed=True)
            return assembly.placed(refusal, [whole], 0, times[line])
        # The last curve slows with the path, so that the slowdown in its refusal holds.
        gentlest = _ROUNDING_SHARES[-1] / max(self._slowdown, 1.0) ** 2
        for share in (*_ROUNDING_SHARES[:-1], gentlest):
            curve = joint_curves.rounded(times, points, limits.speed, share * limits.acceleration)
            result = self._run([Stretch(curve, tool=False, timed=True)])
            if not (isinstance(result, Refusal) and result.slowdown and result.code != "speed"):
                break
        return result

    def _disagreement(self, points: Array, times: Array | None) -> Refusal | None:
        """Redundant actuators are made to agree between points, but at them they must already."""
        if not self._robot.design.redundant:
            return None
        for first in range(0, len(points), _CHUNK):
            batch = self._robot.fk_batch(points[first : first + _CHUNK], limits=False)
            for index in first + np.flatnonzero(~batch.valid.any(axis=1))[:1]:
                found = self._robot.fk(points[index], limits=False)
                return Refusal(
                    found.code,
                    f"point {index} is no state of the robot: {found.reason}",
                    fraction=float(index / len(points)),
                    time=None if times is None else float(times[index] * self._slowdown),
                )
        return None

    def _reach_pose(self, point: Array) -> Refusal | None:
        """Get to the path's first pose: in a straight line of the tool, else of the actuators."""
        if np.abs(point - self._space.here).max() <= SAME_POINT:
            return None
        pose = self._space.poses(point[None])[0]
        found = self._robot.ik(pose, seed=self._here)
        if not found:
            return Refusal(found.code, f"the path's start is out of reach: {found.reason}")
        if not self._approaching:
            self._here = found[0]
            return None
        try:
            line = tool_curves.straight(np.array([self._space.here, point]), self._space)
        except InputError as error:
            refusal: Refusal | None = Refusal("branch", str(error), approach=True)
        else:
            refusal = self._move_to_start(line, tool=True)
        here = self._here
        if refusal is not None and self._reach_joints(found[0].joints) is None:
            if np.abs(self._here.pose - found[0].pose).max() < 1e-6:
                return None
            self._here = here
        return refusal

    def _reach_joints(self, joints: Array) -> Refusal | None:
        if self._approaching:
            ends = np.array([self._here.joints, joints])
            line = joint_curves.untimed(ends, joint_curves.joint_scale(self._robot))
            return self._move_to_start(line, tool=False)
        there = resting_at(self._robot, joints, self._here)
        if isinstance(there, Refusal):
            return there
        self._here = there
        return None

    def _move_to_start(self, line: Curve | None, tool: bool) -> Refusal | None:
        if line is None:
            return None
        trace = self._trace(Stretch(line, tool, timed=False), self._here)
        if trace.refusal is None:
            self._approach, self._here = trace, trace.end
            return None
        where = f"at {trace.reached / line.length:.1%} of the move to the path's start"
        return replace(trace.refusal, message=f"{where}, {trace.refusal.message}", approach=True)

    def _trace(self, stretch: Stretch, seed: Configuration) -> Trace:
        lift = ToolLift(self._robot, self._space) if stretch.tool else JointLift(self._robot)
        return self._tracer.trace(stretch, lift, seed)

    def _run(self, stretches: Sequence[Stretch]) -> Trajectory | Refusal:
        stretches = stretches or [Stretch(curves.still(self._here.joints), tool=False, timed=True)]
        traces: list[Trace] = []
        for stretch in stretches:
            traces.append(self._trace(stretch, traces[-1].end if traces else self._here))
            if traces[-1].refusal is not None:
                break
        refusal = traces[-1].refusal
        if refusal is not None:
            refusal = assembly.placed(refusal, stretches, len(traces) - 1, traces[-1].reached)
            if not self._partial or refusal.code == "canceled":
                return refusal
        too_fast = assembly.too_fast(self._robot, traces, stretches, self._slowdown)
        if too_fast is not None:
            return too_fast if refusal is None else refusal
        trajectory = assembly.assembled(self._robot, self._load, self._approach, traces, self._pace)
        if refusal is not None:
            return replace(refusal, partial=trajectory)
        assert trajectory is not None
        return trajectory
