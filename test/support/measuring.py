"""Machines that differ from their drawings, and what a noisy device measures on them."""

import re

import numpy as np
from machines import displaced
from scipy.spatial.transform import Rotation

import hybrid_kinematics as hk
from hybrid_kinematics.analysis import Measurements

NOISE = 20e-6


def _circle(radius, degrees):
    return radius * np.c_[np.cos(np.radians(degrees)), np.sin(np.radians(degrees)), np.zeros(6)]


class Hexapod:
    """The shipped `stewart` with every coordinate about 1 mm off, solved without the product."""

    def __init__(self, rng):
        self.rng, (feet, anchors) = rng, rng.normal(0, 1e-3, (2, 6, 3))
        self.feet = feet + _circle(0.4, [-12, 12, 108, 132, 228, 252])
        self.anchors = anchors + _circle(0.25, [-48, 48, 72, 168, 192, 288])
        self.zeros = rng.normal(0, 1e-3, 6)

    def visit(self, count):
        """Actuator values, and the tool's poses."""
        poses = np.tile(np.eye(4), (count, 1, 1))
        poses[:, :3, :3] = Rotation.from_rotvec(self.rng.uniform(-0.2, 0.2, (count, 3))).as_matrix()
        poses[:, :3, 3] = self.rng.uniform(-0.07, 0.07, (count, 3)) + (0, 0, 0.54)
        tips = (self.anchors - (0, 0, 0.04)) @ poses[:, :3, :3].swapaxes(1, 2) + poses[
            :, None, :3, 3
        ]
        return np.linalg.norm(tips - self.feet, axis=2) - self.zeros, poses


def noisy(poses, rng, noise=NOISE):
    """By `noise` metres along each axis, and twice as many radians about it."""
    return np.array([displaced(x, *rng.normal(0, noise, (2, 3)) * [[1], [2]]) for x in poses])


def visit(robot, count, rng, reach=0.5):
    """Random actuator values within the limits, and the poses that they give."""
    home, design, joints, poses = robot.home.joints, robot.design, [], []
    widest = np.where(design.revolute, 1.0, design.size)
    low, high = (
        np.maximum(robot.limits.lower, home - widest),
        np.minimum(robot.limits.upper, home + widest),
    )
    while len(joints) < count:
        goal = home + reach * (rng.uniform(low, high) - home)
        way = robot.mechanism.follow_joints(np.linspace(home, goal, 5)[1:], robot.home, design.size)
        if (
            len(way) == 4
            and robot.singularity(way[-1]).margin > robot.singularity(robot.home).margin / 4
        ):
            joints.append(robot.reconcile(way[-1]).joints)
            poses.append(way[-1].pose)
    return np.array(joints), np.array(poses)


def measure(robot, count, rng, reach=0.5):
    joints, poses = visit(robot, count, rng, reach)
    return Measurements(joints, noisy(poses, rng))


def misses(robot, joints, poses):
    """How far the robot's own FK is from each position."""
    found = robot.fk_batch(joints, limits=False).poses[:, :, :3, 3]
    return np.nan_to_num(np.linalg.norm(found - poses[:, None, :3, 3], axis=2), nan=np.inf).min(
        axis=1
    )


def refitted(result, folder):
    result.save(folder / "fitted.yaml")
    return hk.load(folder / "fitted.yaml")


def shaken(text, rng, amount=1.0):
    """A robot file with each length in mm or cm changed, other than in limits and homes."""

    def shake(match):
        return (
            f"{float(match[1]) * (10 if match[2] == 'cm' else 1) + rng.normal(0, amount):.4f} mm"
            if match[1]
            else match[0]
        )

    return re.sub(r"(?:limits|home|tolerance):.*|(-?[\d.]+) ([cm]m)", shake, text)


def write_table(file, names, joints, poses, turns=True):
    """In millimetres and degrees, with the first row on line 2."""
    header = [*(f"{name} (mm)" for name in names), "x (mm)", "y (mm)", "z (mm)"]
    rows = 1e3 * np.c_[joints, poses[:, :3, 3]]
    if turns:
        header += ["roll (deg)", "pitch (deg)", "yaw (deg)"]
        rows = np.c_[rows, Rotation.from_matrix(poses[:, :3, :3]).as_euler("xyz", degrees=True)]
    np.savetxt(file, rows, "%.5f", ",", header=",".join(header), comments="")
