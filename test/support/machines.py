"""Robots and configurations for tests: shipped, edited, or with randomly changed geometry."""

import functools
import tempfile
import zlib
from pathlib import Path

import numpy as np
import yaml
from scipy.spatial.transform import Rotation

import hybrid_kinematics as hk
from hybrid_kinematics.files.document import parse_document
from hybrid_kinematics.files.units import ANGLE, LENGTH, parse_quantity
from hybrid_kinematics.robot_file import find_robot_file
from hybrid_kinematics.stack.modules.entry import Entry

shipped = functools.cache(hk.load)
REST = np.zeros(6)
STACKS = ("antonov", "delta", "delta_wrist", "modak", "staicu", "stewart", "upu_tripod")
"""The shipped robots that have closed forms. The others are solved as general linkages."""
PAYLOAD = hk.Payload(1.5, (0.02, -0.03, 0.05), (0.01, 0.02, 0.025))


def description(name):
    """A shipped robot's file as plain data, with no aliases left."""
    return _unshared(yaml.safe_load(find_robot_file(name).read_text("utf-8")))


def _unshared(value):
    if isinstance(value, dict):
        return {key: _unshared(item) for key, item in value.items()}
    return [_unshared(item) for item in value] if isinstance(value, list) else value


def build(data):
    """The robot in plain data or in YAML text, loaded from a real file."""
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "robot.yaml")
        file.write_text(data if isinstance(data, str) else yaml.safe_dump(data), "utf-8")
        return hk.load(file)


def stacked(*modules, **top):
    return build({"format": 1, "modules": list(modules), **top})


def module(robot, kind, **changes):
    """The entry of one type in a shipped robot's file."""
    return next(m for m in description(robot)["modules"] if m["type"] == kind) | changes


def generator(*key):
    return np.random.default_rng(zlib.crc32(repr(key).encode()))


@functools.cache
def variant(name, number):
    """Variant 0 is the shipped robot. The others have every length, point and axis disturbed."""
    if number == 0:
        return shipped(name)
    rng, data = generator(name, number), description(name)
    spread = 0.04 * min(layer.module.size for layer in shipped(name).design.layers)

    def shake(values, dimension=LENGTH, amount=spread):
        exact = [parse_quantity(str(value), dimension) for value in values]
        return (exact + rng.normal(0, amount, len(exact))).tolist()

    def stretch(value):
        return parse_quantity(str(value), LENGTH) * rng.uniform(0.95, 1.08)

    def tilt(frame):
        frame["xyz"] = shake(frame.get("xyz", [0, 0, 0]))
        frame["rpy"] = shake(frame.get("rpy", [0, 0, 0]), ANGLE, 0.1)

    for entry in data["modules"]:
        document = parse_document(yaml.safe_dump(entry), name)
        read = Entry(document.node, name, "")
        for key in ("feet", "anchors"):
            if key in entry:
                count = {"stewart": 6, "rrr_2sps": 2}.get(entry["type"], 3)
                entry[key] = [shake(p, amount=3 * spread) for p in read.points(key, count)]
        for part in (entry, *entry.get("legs", ())):
            for key in list(part):
                if key in ("arm", "platform_radius", "crank", "coupler", "forearm"):
                    part[key] = stretch(part[key])
                elif key in ("foot", "anchor", "center", "point"):
                    part[key] = shake(part[key], amount=3 * spread)
                elif key == "axis":
                    part[key] = shake(part[key], amount=0.15)
                elif key == "axes":
                    part[key] = [shake(axis, amount=0.15) for axis in part[key]]
        if entry["type"] == "offset":
            tilt(entry)
        elif entry["type"] in ("planar", "stewart"):
            tilt(entry["home"])
    mount, tool = {"type": "offset"}, {"type": "offset", "mass": 0.3}
    tilt(mount)
    tilt(tool)
    data["modules"] = [mount, *data["modules"], tool]
    return build(data)


def displaced(pose, shift=(0, 0, 0), spin=(0, 0, 0)):
    moved = np.array(pose)
    moved[:3, :3] = Rotation.from_rotvec(spin).as_matrix() @ moved[:3, :3]
    moved[:3, 3] += shift
    return moved


def configurations(robot, count, rng, reach=1.0, every_branch=True, margin=0.0):
    """Configurations at random poses about home, limits ignored."""
    found = []
    for _ in range(200 * count):
        shift = rng.uniform(-0.25, 0.25, 3) * reach * robot.design.size
        pose = displaced(robot.home.pose, shift, rng.uniform(-0.6, 0.6, 3) * reach)
        solutions = robot.ik(pose, limits=False)
        if solutions:
            chosen = solutions[int(rng.integers(len(solutions))) if every_branch else 0]
            if robot.singularity(chosen).margin >= margin:
                found.append(chosen)
        if len(found) == count:
            return found
    raise AssertionError(f"too few poses of {robot.name} are in reach")


def joint_gap(robot, a, b):
    """The largest difference between actuator values, with angles compared modulo 2π."""
    change = np.subtract(a, b)
    wrapped = np.remainder(change + np.pi, 2 * np.pi) - np.pi
    return np.abs(np.where(robot.design.revolute, wrapped, change)).max(axis=-1)


def task_gap(robot, a, b):
    """The largest difference between the entries of two poses that the robot controls."""
    columns = {"pointing": [2, 3], "position": [3], "orientation": [0, 1, 2], "tilt": [2]}
    if robot.task == "height_and_tilt":
        return np.abs(np.subtract(a, b)[[0, 1, 2, 2], [2, 2, 2, 3]]).max()
    return np.abs(np.subtract(a, b)[:3, columns.get(robot.task, [0, 1, 2, 3])]).max()


def twist_between(before, after, seconds):
    spin = Rotation.from_matrix(after[:3, :3] @ before[:3, :3].T).as_rotvec()
    return np.concatenate([after[:3, 3] - before[:3, 3], spin]) / seconds


def motion_from(robot, start, twist, acceleration):
    """A twist and an acceleration that the robot can have, and its configuration at each time.

    They are the given ones, unless the tool has fewer freedoms than its task.
    """
    moved = [group for group in robot.design.groups if not group.held]
    task = {"pose": 6, "pointing": 5}.get(robot.task, 3)
    if sum(group.freedoms for group in moved) >= task and robot.task != "planar":

        def by_ik(time):
            travel = np.multiply(twist, time) + np.multiply(acceleration, time**2 / 2)
            return robot.ik(displaced(start.pose, travel[:3], travel[3:]), start, limits=False)[0]

        return twist, acceleration, by_ik
    rates, changes = (robot.joint_rates(start, each) for each in (twist, acceleration))
    rates, changes = (each / max(1.0, np.abs(each).max()) for each in (rates, changes))

    def by_fk(time):
        joints = start.joints + rates * time + changes * time**2 / 2
        return robot.reconcile(robot.mechanism.follow_joints([joints], start, np.inf)[0])

    def twist_at(time):
        return robot.jacobian(by_fk(time)) @ (rates + changes * time)

    step = 1e-4
    change = np.dot([1, -8, 8, -1], [twist_at(k * step) for k in (-2, -1, 1, 2)]) / (12 * step)
    return twist_at(0.0), change, by_fk
