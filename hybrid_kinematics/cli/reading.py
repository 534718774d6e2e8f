"""From the words of a command line to robots, poses and joint values."""

from __future__ import annotations

import math
import sys
import threading
from argparse import Namespace
from collections.abc import Iterable, Sequence

import numpy as np

from hybrid_kinematics.analysis.actuator_space import joint_index
from hybrid_kinematics.analysis.editing import build, with_values
from hybrid_kinematics.errors import InputError
from hybrid_kinematics.files import units
from hybrid_kinematics.geometry.vectors import Array
from hybrid_kinematics.mechanism.loads import Load, Payload
from hybrid_kinematics.model_guide import is_model_file
from hybrid_kinematics.motion import Poses
from hybrid_kinematics.motion.paths import quaternions
from hybrid_kinematics.robot import Robot, load
from hybrid_kinematics.robot_file import find_robot_file, read_robot_text

_PATIENCE = 5.0


def read_robot(arguments: Namespace) -> Robot:
    """The robot with the changes of --set, ready to compute."""
    file = find_robot_file(arguments.robot)
    if not arguments.set:
        robot = load(file, tool=arguments.tool)
    elif arguments.tool or is_model_file(file):
        raise InputError(
            "--set changes a robot file, and --tool goes with a model file; "
            "`hybrid-kinematics import` writes a robot file for a model"
        )
    else:
        robot = build(with_values(read_robot_text(file), file, pairs(arguments.set, "--set")), file)
    note = "compiling the solvers for this kind of robot; that takes up to a minute, once"
    timer = threading.Timer(_PATIENCE, lambda: print(note, file=sys.stderr))
    if sys.stderr.isatty():
        timer.start()
    try:
        robot.warm_up()
    finally:
        timer.cancel()
    return robot


def quantity(text: str, dimension: units.Dimension, place: str) -> float:
    try:
        value = units.parse_quantity(text, dimension)
    except InputError as error:
        raise InputError(f"{place}: {error}") from None
    bare = text.rstrip()[-1] in "0123456789."
    if dimension is units.ANGLE and bare and abs(value) > 2 * math.pi + 1e-3:
        raise InputError(f"{place}: {text} would be radians; write {text}deg or {text}rad")
    return value


def vector(texts: Sequence[str], place: str, *dimensions: units.Dimension) -> Array:
    """Quantities of one dimension, or the first half of one and the second half of another."""
    share = len(texts) // len(dimensions)
    return np.array([quantity(t, dimensions[i // share], place) for i, t in enumerate(texts)])


def pairs(words: Iterable[str], place: str, bare: bool = False) -> dict[str, str]:
    """NAME=VALUE words. With `bare`, a name may stand alone."""
    found = {}
    for word in words:
        name, _, value = word.rpartition("=") if "=" in word else (word, "", "")
        if not name or not (value or bare):
            raise InputError(f"{place}: write '{word}' as NAME=VALUE")
        if name in found:
            raise InputError(f"{place}: {name} is given twice")
        found[name] = value
    return found


def joint_value(robot: Robot, name: str, text: str) -> float:
    revolute = robot.design.revolute[joint_index(robot, name)]
    return quantity(text, units.ANGLE if revolute else units.LENGTH, name)


def joint_values(robot: Robot, words: Iterable[str], place: str) -> dict[str, float]:
    return {name: joint_value(robot, name, text) for name, text in pairs(words, place).items()}


def joint_ranges(robot: Robot, words: Iterable[str]) -> dict[str, tuple[float, float]]:
    ranges = {}
    for name, text in pairs(words, "--vary", bare=True).items():
        actuator = robot.design.actuators[joint_index(robot, name)]
        if text:
            if text.count(":") != 1:
                raise InputError(f"--vary: write the range of {name} as LOW:HIGH, not '{text}'")
            lower, upper = (joint_value(robot, name, end) for end in text.split(":"))
        elif math.isfinite(actuator.upper - actuator.lower):
            lower, upper = actuator.lower, actuator.upper
        elif actuator.revolute:
            lower = max(actuator.lower, min(actuator.home - math.pi, actuator.upper - math.tau))
            upper = lower + math.tau
        else:
            raise InputError(f"--vary: {name} has no limits, so give its range as {name}=LOW:HIGH")
        ranges[name] = lower, upper
    return ranges


def read_seed(robot: Robot, arguments: Namespace) -> dict[str, float] | None:
    return joint_values(robot, arguments.seed, "--seed") or None


def turns(arguments: Namespace) -> bool:
    return bool(arguments.rpy or arguments.quaternion or arguments.axis)


def read_pose(robot: Robot, arguments: Namespace) -> Array:
    pose = robot.home.pose
    if arguments.position:
        pose[:3, 3] = vector(arguments.position, "--position", units.LENGTH)
    turn = None
    if arguments.rpy:
        turn = quaternions.from_rpy(vector(arguments.rpy, "--rpy", units.ANGLE)[None])
    elif arguments.quaternion:
        turn = Poses(
            quaternion=vector(arguments.quaternion, "--quaternion", units.NUMBER)
        ).quaternion
    elif arguments.axis:
        axes = Poses(axis=vector(arguments.axis, "--axis", units.NUMBER)).axis
        assert axes is not None
        turn = quaternions.tilted(quaternions.from_matrices(pose[None])[0], axes)
    if turn is not None:
        pose[:3, :3] = quaternions.to_matrices(turn)[0]
    return pose


def read_load(arguments: Namespace) -> Load:
    payload, wrench, zeros = None, None, ["0"] * 3
    if arguments.payload is not None:
        payload = Payload(
            quantity(arguments.payload, units.MASS, "--payload"),
            vector(arguments.payload_center or zeros, "--payload-center", units.LENGTH),
            vector(arguments.payload_inertia or zeros, "--payload-inertia", units.INERTIA),
        )
    elif arguments.payload_center or arguments.payload_inertia:
        raise InputError("give the payload's mass too, with --payload")
    if arguments.wrench:
        wrench = vector(arguments.wrench, "--wrench", units.FORCE, units.TORQUE)
    return Load(wrench, payload, quantity(arguments.preload, units.FORCE, "--preload"))
