"""A path that shows a robot moving."""

from __future__ import annotations

import itertools
from collections.abc import Callable
from functools import partial

import numpy as np

from hybrid_kinematics.errors import InputError
from hybrid_kinematics.mechanism.design import AXIS_TASKS, shifts_of
from hybrid_kinematics.mechanism.results import state_of
from hybrid_kinematics.motion.interpolation.joint_curves import joint_scale
from hybrid_kinematics.motion.paths import quaternions
from hybrid_kinematics.motion.paths.path_file import load_path
from hybrid_kinematics.motion.paths.poses import Array, Poses
from hybrid_kinematics.motion.paths.segments import JointPath, ToolPath, Waypoints
from hybrid_kinematics.motion.planning.lifting import agreeing
from hybrid_kinematics.motion.planning.planner import plan
from hybrid_kinematics.motion.planning.refusal import Refusal
from hybrid_kinematics.robot import Robot

_POINTS = 61
_SECONDS = 6.0
_ATTEMPTS = 8
_SHRINK = 0.6


def demonstration_path(robot: Robot) -> ToolPath | JointPath:
    """The path that the robot's file names, or else a small loop from home and back."""
    if robot.design.demonstration is not None:
        return load_path(robot.design.demonstration)
    return loop_about_home(robot)


def loop_about_home(robot: Robot) -> ToolPath | JointPath:
    """A timed loop in all that the robot controls, shrunk until it passes with room to spare."""
    singularity = robot.singularity(robot.home)
    if singularity.causes:
        raise InputError(f"{robot.name}'s home is on the {singularity.nearest}; move its home")
    margin = singularity.margin
    # A tool with few freedoms may move on a curved surface, which a loop of poses stays on only
    # once it is too small to see.
    rows = {"pose": 6, "pointing": 5, "tilt": 2}.get(robot.task, 3)
    confined = np.linalg.matrix_rank(robot.jacobian(robot.home), 1e-9) < rows
    loops: list[Callable[[Robot, float, float], ToolPath | JointPath]] = [_loop, _joint_loop]
    loops.append(partial(_joint_loop, leaning=True))
    for loop, attempt in itertools.product(loops, range(_ATTEMPTS)):
        if confined and loop is _loop and attempt >= _ATTEMPTS // 2:
            continue
        amplitude = 0.2 * _SHRINK**attempt
        # The larger loop proves the room, and the shorter time leaves half of each speed unused.
        trial = loop(robot, 1.25 * amplitude, _SECONDS / 2)
        result = plan(robot, trial, robot.home, min_margin=margin / 2)
        slowdown = result.slowdown if isinstance(result, Refusal) else 1.0
        if slowdown and _comes_back(robot, chosen := loop(robot, amplitude, _SECONDS * slowdown)):
            return chosen
    raise InputError(
        f"no loop about {robot.name}'s home passes ({result}); "
        "name a path file under 'demonstration' in the robot file"
    )


def _comes_back(robot: Robot, path: ToolPath | JointPath) -> bool:
    """A loop round a singularity would leave an actuator without limits a turn further on."""
    if not robot.design.continuous.any():
        return True
    result = plan(robot, path, robot.home)
    return not isinstance(result, Refusal) and np.allclose(
        result.end.joints, robot.home.joints, atol=1e-3
    )


def _loop(robot: Robot, amplitude: float, seconds: float) -> ToolPath:
    """`amplitude` is in radians, and in halves of the robot's size."""
    phase = np.linspace(0.0, 1.0, _POINTS)
    angle = 4 * np.pi * phase
    swell = amplitude * np.sin(np.pi * phase) ** 2
    cos, sin, slow = np.cos(angle), np.sin(angle), np.sin(angle / 2)
    shape = swell[:, None] * np.c_[cos, sin, slow / 2, -sin, cos, slow]
    scale = np.repeat([robot.design.size / 2, 1.0], 3)
    if robot.task not in AXIS_TASKS:
        # Keep to what the Jacobian spans: a plane that may lie anyhow, or turns about one axis.
        controlled = np.repeat([robot.task != "orientation", robot.task != "position"], 3)
        jacobian = robot.jacobian(robot.home) * (controlled / scale)[:, None]
        shape = shape @ (jacobian @ np.linalg.pinv(jacobian, 1e-9)).T
    moves = shape * scale
    home = robot.home.pose
    turned = quaternions.multiply(_turns(moves[:, 3:]), quaternions.from_matrices(home[None]))
    poses = Poses(
        home[:3, 3] + moves[:, :3] if shifts_of(robot.task) else None,
        None if robot.task == "position" else turned,
    )
    return ToolPath(Waypoints(poses, phase * seconds))


def _joint_loop(robot: Robot, amplitude: float, seconds: float, leaning: bool = False) -> JointPath:
    """The actuators swing one after another, each to the side on which it has room.

    `leaning` keeps them to the side on which the margin grows, for a home beside a singularity.
    """
    home, phase = robot.home.joints, np.linspace(0.0, 1.0, _POINTS)[:, None]
    reach = amplitude * joint_scale(robot) / np.where(robot.design.revolute, 1, 2)
    travel = np.where(robot.design.continuous, 0.0, robot.limits.upper - robot.limits.lower)
    reach = np.where(
        robot.design.revolute, np.maximum(reach, amplitude * travel / 8), reach
    )  # screws
    share = amplitude / 0.3
    down = np.minimum(reach, share * (home - robot.limits.lower))
    up = np.minimum(reach, share * (robot.limits.upper - home))
    if leaning:
        slopes = _margin_slopes(robot, 0.01 * reach)
        down, up = (
            np.where(slopes > 0, -0.5 * up, down),
            np.where(slopes > 0, up, -0.5 * down),
        )
    wave = np.sin(4 * np.pi * phase + 2 * np.pi * np.arange(len(home)) / max(len(home), 3))
    points = home + np.sin(np.pi * phase) ** 2 * ((up - down) + (up + down) * wave) / 2
    if robot.design.redundant:
        _, agreed = agreeing(robot, points, robot.home)
        if len(agreed) == len(points):  # else the plan says why not
            points = agreed
    times = phase[:, 0] * seconds
    velocities = np.gradient(points, times, axis=0)
    velocities[[0, -1]] = 0.0
    return JointPath(robot.joint_names, points, times, velocities)


def _margin_slopes(robot: Robot, steps: Array) -> Array:
    """How a step of each actuator from home changes the measure that is nearest to zero."""
    mechanism, home = robot.mechanism, robot.home
    before = mechanism.measures(state_of(home))[0]
    nearest, slopes = np.abs(before).argmin(), np.zeros(len(steps))
    for index, joints in enumerate(home.joints + np.diag(steps)):
        if found := mechanism.follow_joints([joints], home, tolerance=np.inf):
            slopes[index] = mechanism.measures(found.states)[0, nearest] / before[nearest] - 1
    return slopes


def _turns(vectors: Array) -> Array:
    halves = np.linalg.norm(vectors, axis=1, keepdims=True) / 2
    return np.c_[vectors / 2 * np.sinc(halves / np.pi), np.cos(halves)]
