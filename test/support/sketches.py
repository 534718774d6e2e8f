"""Small models of our own, each with traits of owners' files, written as URDF and loaded."""

import functools
import math
import tempfile
from pathlib import Path

import numpy as np

import hybrid_kinematics as hk

X, Y, Z = np.eye(3)


def words(values):
    return " ".join(repr(float(value)) for value in values)


def around(radius, degrees, z=0.0):
    angle = math.radians(degrees)
    return np.array([radius * math.cos(angle), radius * math.sin(angle), z])


class Sketch:
    """Joints are placed in the base's frame. A link is named after the joint that carries it."""

    def __init__(self, digits=None):
        self.parts, self.loops, self.origins = ['<link name="base"/>'], [], {"base": np.zeros(3)}
        self.rounded = (lambda v: v) if digits is None else (lambda v: np.round(v, digits))

    def joint(self, name, parent, at, axis=Z, kind="continuous", limits=None, mass=0.3, extra=""):
        self.origins[name] = np.array(at, dtype=float)
        inertial = (
            f'<inertial><origin xyz="0.02 0.01 -0.015"/><mass value="{mass}"/><inertia ixx="'
            f'{mass / 400}" iyy="{mass / 300}" izz="{mass / 500}" ixy="0" ixz="0" iyz="0"/>'
            "</inertial>"
        )
        if limits:
            kind = "revolute" if kind == "continuous" else kind
            extra += f'<limit lower="{limits[0]}" upper="{limits[1]}" velocity="2" effort="500"/>'
        self.parts += [
            f'<link name="{name}">{inertial if mass else ""}</link>',
            f'<joint name="{name}" type="{kind}"><parent link="{parent}"/><child link="{name}"/>'
            f'<origin xyz="{words(self.rounded(self.origins[name] - self.origins[parent]))}"/>'
            f'<axis xyz="{words(self.rounded(axis))}"/>{extra}</joint>',
        ]
        return name

    def frame(self, name, parent, at):
        return self.joint(name, parent, at, kind="fixed", mass=0)

    def ball(self, name, parent, at, between=0.0):
        """Three hinges, as exporters write one."""
        for letter, axis in zip("ab", (X, Y)):
            parent = self.joint(f"{name}_{letter}", parent, at, axis, mass=between)
        return self.joint(name, parent, at, Z)

    def close(self, name, a, b, at, axis=None, other_at=None):
        """A ball joint, or a hinge about `axis`."""
        rpy = [0, 0, 0] if axis is None else [0, math.acos(axis[2]), math.atan2(axis[1], axis[0])]
        ends = [
            {"link": link, "xyz": self.rounded(point - self.origins[link]), "rpy": rpy}
            for link, point in ((a, at), (b, at if other_at is None else other_at))
        ]
        kind = "ball" if axis is None else "hinge"
        self.loops.append({"name": name, "type": kind, "between": ends})

    def text(self):
        return f'<robot name="sketch">{"".join(self.parts)}</robot>'

    def load(self, **keys):
        file = Path(_folder().name, f"model_{len(list(Path(_folder().name).iterdir()))}.urdf")
        file.write_text(self.text(), "utf-8")
        return hk.load(file, **({"loops": self.loops} | keys))


_folder = functools.cache(tempfile.TemporaryDirectory)


def head(**keys):
    """Six cranks and rods on a turntable: idle spins, a spare actuator, and an aerial on top."""
    s = Sketch()
    s.joint("yaw", "base", (0, 0, 0.02), limits=(-2.5, 2.5))
    for k in range(6):
        side, middle = (-1) ** k, 120 * (k // 2)
        foot = around(0.2, middle + 22 * side, 0.05)
        axis = np.cross(Z, around(1, middle + 22 * side))
        crank = s.joint(f"crank{k}", "yaw", foot, axis, limits=(-1.0, 1.0))
        rod = s.ball(
            f"rod{k}", crank, around(0.3, middle + 22 * side, 0.07), between=0.01 * (k == 2)
        )
        anchor = around(0.15, middle + 50 * side, 0.33)
        if k == 0:
            s.ball("head", rod, anchor)
        else:
            s.close(f"tip{k}", rod, "head", anchor)
    s.joint("aerial", s.frame("face", "head", (0.01, 0, 0.36)), (0, 0.05, 0.4), X)
    return s.load(**({"tool": "face", "joints": ["yaw", *(f"crank{k}" for k in range(6))]} | keys))


def five_bar(digits=None, **keys):
    """Drawn open and stretched out, on a slope; its ball joint holds one direction twice."""
    s, normal = Sketch(digits), np.array([0.0, -0.6, 0.8])
    up = np.cross(normal, X)
    for name, x in (("left", -0.05), ("right", 0.05)):
        s.joint(f"{name}_elbow", s.joint(name, "base", x * X, normal), x * X + 0.2 * up, normal)
    s.close("wrist", "left_elbow", "right_elbow", 0.5 * up - 0.05 * X, None, 0.5 * up + 0.05 * X)
    s.frame("pen", "left_elbow", 0.5 * up - 0.05 * X)
    home = {"left": 0.8, "right": -0.8, "left_elbow": -1.5, "right_elbow": 1.5}
    return s.load(**({"tool": "pen", "joints": ["left", "right"], "home": home} | keys))


def four_legs(**keys):
    """A planar platform with one actuator too many."""
    s = Sketch()
    for k in range(4):
        motor = s.joint(f"motor{k}", "base", around(0.4, 90 * k), limits=(-1.2, 1.2))
        elbow = s.joint(f"elbow{k}", motor, around(0.35, 90 * k + 35))
        if k == 0:
            s.joint("table", elbow, around(0.12, -20))
        else:
            s.close(f"pin{k}", elbow, "table", around(0.12, 90 * k - 20), Z)
    s.frame("tool", "table", (0, 0, 0.02))
    return s.load(**({"tool": "tool", "joints": [f"motor{k}" for k in range(4)]} | keys))


def eye(**keys):
    """A spherical 3-RRR: nine hinges through one point, and six equations too many."""
    s, axes = Sketch(), (X, Y, Z)
    for k in range(3):
        first, second, third = axes[k], axes[(k + 2) % 3], axes[(k + 1) % 3]
        motor = s.joint(f"motor{k}", "base", 0.12 * first, first, limits=(-1, 1))
        elbow = s.joint(f"elbow{k}", motor, 0.1 * second, second)
        if k == 0:
            s.joint("camera", elbow, -0.08 * third, third)
        else:
            s.close(f"pin{k}", elbow, "camera", -0.08 * third, third)
    s.frame("lens", "camera", (0.03, 0.03, 0.03))
    return s.load(**({"tool": "lens", "joints": [f"motor{k}" for k in range(3)]} | keys))


def finger(**keys):
    """One freedom. A screw drives a four-bar, and a second loop stands on its coupler."""
    s = Sketch()
    s.joint("motor", "base", (0.3, 0, -0.2), X, limits=(-20, 20))
    s.joint("barrel", "base", (0.25, 0, -0.15), Y)
    line = np.array([-0.25, 0, 0.25]) / math.hypot(0.25, 0.25)
    mimic = '<mimic joint="motor" multiplier="0.002" offset="0"/>'
    s.joint("screw", "barrel", (0.2, 0, -0.1), line, "prismatic", (-1, 1), extra=mimic)
    s.joint("coupler", s.joint("crank", "base", (-0.1, 0, -0.05), Y), (0, 0, 0.2), Y)
    s.close("nut", "screw", "crank", np.array([0, 0, 0.1]), Y)
    s.close(
        "pin", s.joint("rocker", "base", (0.15, 0, 0), Y), "coupler", np.array([0.22, 0, 0.24]), Y
    )
    s.joint("tip", "coupler", (0.05, 0, 0.4), Y)
    s.close("tie", s.joint("link", "rocker", (0.26, 0, 0.15), Y), "tip", np.array([0.25, 0, 0.45]))
    s.frame("pad", "tip", (0.1, 0, 0.55))
    return s.load(**({"tool": "pad", "joints": ["motor"]} | keys))


def palletiser(**keys):
    """A tree whose wrist two mimic joints keep level. It names no motors."""
    s = Sketch()
    s.joint("shoulder", s.joint("waist", "base", (0, 0, 0.1)), (0, 0, 0.2), Y, limits=(-1, 1))
    s.joint("elbow", "shoulder", (0.05, 0, 0.5), Y, limits=(-1, 1))
    for name, parent, leader in (("level", "elbow", "shoulder"), ("wrist", "level", "elbow")):
        s.joint(name, parent, (0.4, 0, 0.45), Y, extra=f'<mimic joint="{leader}" multiplier="-1"/>')
    return s.load(**({"tool": {"link": "wrist", "xyz": [0.05, 0, -0.05]}} | keys))


def leg(**keys):
    """Five freedoms: a hip, a knee moved by a strut, and an ankle with a rod to a crank."""
    s = Sketch()
    s.joint("roll", s.joint("turn", "base", (0, 0, 0), Z), (0, 0, -0.05), X)
    s.joint("knee", s.joint("pitch", "roll", (0, 0.02, -0.1), Y), (0.15, 0.02, -0.4), Y)
    foot, anchor = np.array([-0.05, 0.05, -0.15]), np.array([0.05, 0.0, -0.5])
    line = (anchor - foot) / np.linalg.norm(anchor - foot)
    s.joint("strut", s.ball("barrel", "pitch", foot), foot, line, "prismatic", (-0.08, 0.08))
    s.close("eye", "strut", "knee", anchor)
    s.joint("sole", "knee", (0, 0.02, -0.7), Y)
    s.joint("crank", "knee", (0.12, 0.06, -0.46), Y, limits=(-0.8, 0.8))
    s.close(
        "heel", s.ball("rod", "crank", (0.2, 0.06, -0.49)), "sole", np.array([0.09, 0.05, -0.72])
    )
    joints = ["turn", "roll", "pitch", "strut", "crank"]
    return s.load(**({"tool": {"link": "sole", "xyz": [0.05, 0, -0.04]}, "joints": joints} | keys))


MODELS = {make.__name__: make for make in (head, five_bar, four_legs, eye, finger, palletiser, leg)}


@functools.cache
def sketched(name):
    return MODELS[name]()
