"""Each row of docs/firmware.md, against the formula of that firmware. Its lengths are in mm."""

import re
from pathlib import Path

import numpy as np
import pytest
from machines import build, displaced, generator, stacked


def mm(values):
    return [mm(value) for value in values] if np.ndim(values) else f"{values} mm"


def deg(values):
    return [f"{value} deg" for value in values]


def robot_of(kind, limits, home, count=3, more=(), **keys):
    joints = [{"name": f"joint_{k}", "limits": limits, **dict(more)} for k in range(count)]
    return stacked({"type": kind, "joints": joints, "home": {"xyz": mm(home)}, **keys})


def solved(robot, turns=0.0):
    """Poses about home, with their positions in millimetres and our joint values."""
    rng = generator(robot.design.source)
    for _ in range(5):
        pose = displaced(robot.home.pose, rng.uniform(-0.04, 0.04, 3), rng.normal(0, turns, 3))
        yield pose, 1000 * pose[:3, 3], robot.ik(pose)[0].joints


def carriage_heights(position, radius, angles, arms):
    towers = radius * np.exp(1j * np.radians(angles))
    return position[2] + np.sqrt(np.square(arms) - np.abs(towers - complex(*position[:2])) ** 2)


@pytest.mark.parametrize(
    ("radius", "angles", "arms"),
    [(140.3, [210.2, 329.7, 90], [269.1, 268.4, 270]), (130.25, [90, 210, 330], 269)],
    ids=["klipper", "lineardeltakins"],
)
def test_linear_deltas(radius, angles, arms):
    feet = {"radius": mm(radius), "angles": deg(angles)}
    robot = robot_of(
        "linear_delta", [0, 0.6], [0, 0, 80], feet=feet, anchors={"radius": 0}, forearm=mm(arms)
    )
    for _, position, joints in solved(robot):
        assert 1000 * joints == pytest.approx(carriage_heights(position, radius, angles, arms))


def test_the_documented_printer_has_its_endstops_where_klipper_does():
    page = (Path(__file__).parents[2] / "docs" / "firmware.md").read_text("utf-8")
    robot = build(re.search(r"```yaml\n(.*?)```", page, re.DOTALL)[1])
    assert robot.fk(robot.limits.upper)[0].pose[:3, 3] == pytest.approx([0, 0, 0.29705], abs=1e-5)


def test_klippers_rotary_delta(uncompiled):
    angles, upper, lower = [30.3, 150, 269.6], [170, 170.5, 169.2], [320, 320.8, 319.4]
    robot = robot_of(
        "delta",
        [-1.5, 1],
        [0, 0, 120],
        more={"reversed": True},
        feet={"radius": "33.9 mm", "z": "412.9 mm", "angles": deg(angles)},
        anchors={"radius": 0},
        crank=mm(upper),
        forearm=mm(lower),
    )
    for _, position, joints in solved(robot):
        out, bearings = 33.9 + upper * np.cos(joints), np.radians(angles)
        heights = 412.9 + upper * np.sin(joints)
        elbows = np.c_[out * np.cos(bearings), out * np.sin(bearings), heights]
        assert np.linalg.norm(elbows - position, axis=1) == pytest.approx(lower)


def test_rotarydeltakins(uncompiled):
    platform, thigh, shin, foot = 100, 200, 420, 45
    robot = robot_of(
        "delta",
        [-1, 1.5],
        [0, 0, -380],
        feet={"radius": mm(platform), "twist": "270 deg"},
        anchors={"radius": mm(foot), "twist": "270 deg"},
        crank=mm(thigh),
        forearm=mm(shin),
    )
    for _, position, joints in solved(robot):
        # Its thigh 0 points along −Y, and a positive angle lowers a knee.
        out = platform - foot + thigh * np.cos(joints)
        knees = np.c_[
            out * [0, 3**0.5 / 2, -(3**0.5) / 2], out * [-1, 0.5, 0.5], -thigh * np.sin(joints)
        ]
        assert np.linalg.norm(knees - position, axis=1) == pytest.approx([shin] * 3)


def test_genhexkins():
    base = [
        [-230, 132, 0],
        [230, 132, 0],
        [230, 110, 5],
        [20, -250, 0],
        [-20, -250, 0],
        [-230, 110, 0],
    ]
    top = [[-10, 115, 0], [10, 115, 0], [105, -49, 0], [95, -66, 3], [-95, -66, 0], [-105, -49, 0]]
    robot = robot_of("stewart", [0.1, 0.6], [0, 0, 250], 6, feet=mm(base), anchors=mm(top))
    for pose, position, joints in solved(robot, 0.1):
        struts = position + top @ pose[:3, :3].T - base
        assert 1000 * joints == pytest.approx(np.linalg.norm(struts, axis=1))


def test_tripodkins(uncompiled):
    feet = [[0, 0, 0], [900, 0, 0], [400, 800, 0]]
    robot = robot_of("3upu", [0.1, 2], [420, 280, -600], feet=mm(feet), anchors={"radius": 0})
    for _, position, joints in solved(robot):
        assert 1000 * joints == pytest.approx(np.linalg.norm(position - feet, axis=1))
