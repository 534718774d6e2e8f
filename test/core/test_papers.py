"""Reference values from the bare geometry, and the tables that the papers print."""

import json
from pathlib import Path

import numpy as np
import pytest
from machines import joint_gap, shipped

REFERENCE = {
    file.stem: json.loads(file.read_text())
    for file in sorted((Path(__file__).parents[1] / "reference").glob("*.json"))
}
CASES = [(name, case) for name, data in REFERENCE.items() for case in data["cases"]]
each_case = pytest.mark.parametrize(
    ("name", "case"), CASES, ids=[f"{name}-{case['name']}" for name, case in CASES]
)

# Modak and Krishna: (θ1, θ3) and (θ4, θ5), whose 16 combinations are Table III.
TABLE_III = [
    (*lower, *upper)
    for lower in [(-2.7628, -2.7336), (-2.7628, 1.5209), (-1.9496, -2.5702), (-1.9496, 1.6808)]
    for upper in [(1.7935, 0.7515), (-1.3481, 2.3901), (-1.7935, 0.7515), (1.3481, 2.3901)]
]
# θ1, θ2, θ3, L2, L3, θ4, θ5, L4, L5, L6, in radians and centimetres.
TABLE_IV = [
    (0.3788, -1.0472, 0.4080, 92.467, 62.623, 1.3642, -0.0039, 68.855, 67.986, 67.916),
    (0.3788, -1.0472, 0.4080, 92.467, 62.623, -1.7774, 3.1455, 68.855, 67.986, 67.916),
    (-2.7628, 1.0472, -2.7336, 49.0, 81.0, 1.3481, 2.3901, 60.0, 59.0, 70.0),
    (-2.7628, 1.0472, -2.7336, 49.0, 81.0, -1.7935, 0.7515, 60.0, 59.0, 70.0),
]
EQ_69 = (np.pi / 3, 0.49, 0.81, 0.60, 0.59, 0.70)
EQ_70 = np.array(
    [
        [0.9834, 0.1551, -0.0941, 2.181],
        [0.1778, -0.9262, 0.3324, -4.249],
        [-0.0355, -0.3436, -0.9384, -23.403],
    ]
)


@each_case
def test_ik_matches_as_a_set(name, case):
    robot = shipped(name)
    ours = robot.ik(case["pose"], limits=False).joints
    assert len(ours) == len(case["ik"])
    assert max(joint_gap(robot, ours, joints).min() for joints in case["ik"]) < 1e-9


@each_case
def test_fk_matches_as_a_set(name, case):
    ours = shipped(name).fk(case["joints"], limits=False).poses
    assert len(ours) == len(case["fk"])
    assert max(np.abs(ours - pose).max(axis=(1, 2)).min() for pose in case["fk"]) < 1e-9


@pytest.mark.parametrize("motion", REFERENCE["staicu"]["motions"], ids=lambda m: m["name"])
def test_staicu_forces_and_powers(motion):
    robot = shipped("staicu")
    for sample in motion["samples"]:
        (configuration,) = robot.ik(sample["pose"], limits=False)
        forces = robot.inverse_dynamics(configuration, sample["twist"], sample["acceleration"])
        assert forces == pytest.approx(sample["forces"], abs=1e-4, rel=0)
        powers = forces * robot.joint_rates(configuration, sample["twist"])
        assert powers == pytest.approx(sample["powers"], abs=1e-4, rel=0)


def universal_pairs(configuration):
    """Both (θ4, θ5) of the paper for leg 4. Our first angle counts from the leg's lean at home."""
    joints = configuration.all_joints
    theta4, theta5 = np.arctan2(0.5, 0.1) + joints["l4_swing"], joints["l4_tilt"]
    return (theta4, theta5), (theta4 - np.pi, np.pi - theta5)


def wrapped(angles):
    return np.remainder(np.add(angles, np.pi), 2 * np.pi) - np.pi


def fourth_solution():
    found = shipped("modak").fk(EQ_69, limits=False)
    return next(c for c in found if matches(table_iii_rows(c), TABLE_III[3]))


def table_iii_rows(configuration):
    joints = configuration.all_joints
    return [
        (joints["lower_theta1"], joints["lower_theta3"], *p) for p in universal_pairs(configuration)
    ]


def as_printed(ours, printed, digit):
    """The paper rounds most of its figures, but cuts some short: 1.52098 is printed as 1.5209."""
    beyond = wrapped(np.subtract(ours, printed)) * np.sign(printed)
    return ((np.abs(beyond) <= digit / 2) | ((beyond > 0) & (beyond < digit))).all()


def matches(rows, printed, digit=1e-4):
    return sum(as_printed(row, printed, digit) for row in rows)


def test_modak_table_iii():
    found = shipped("modak").fk(EQ_69, limits=False)
    rows = [row for configuration in found for row in table_iii_rows(configuration)]
    assert len(rows) == 16
    assert [matches(rows, printed) for printed in TABLE_III] == [1] * 16


def test_modak_eq_70():
    frame_1_from_base = np.array([[1, 0, 0, 0], [0, 0, -1, 0], [0, 1, 0, 0]])
    tool_from_frame_8 = np.array([[1, 0, 0, -0.3], [0, 0, -1, 0], [0, 1, 0, 0], [0, 0, 0, 1]])
    ours = frame_1_from_base @ fourth_solution().pose @ tool_from_frame_8
    assert as_printed(ours[:, :3], EQ_70[:, :3], 1e-4)
    assert as_printed(100 * ours[:, 3], EQ_70[:, 3], 1e-3)


def test_modak_table_iv():
    rows = []
    for configuration in shipped("modak").ik(fourth_solution().pose, limits=False):
        joints = configuration.all_joints
        lower = joints["lower_theta1"], joints["theta2"], joints["lower_theta3"]
        lengths = 100 * configuration.joints[1:]
        rows += [(*lower, *lengths[:2], *p, *lengths[2:]) for p in universal_pairs(configuration)]
    digits = np.array([1e-4] * 3 + [1e-3] * 2 + [1e-4] * 2 + [1e-3] * 3)
    assert len(rows) == 4
    assert [matches(rows, printed, digits) for printed in TABLE_IV] == [1] * 4


def test_homes():
    assert shipped("antonov").home.joints == pytest.approx(
        [0.6751, 2.4665, 0.25, 0.25, 0, 0], abs=5e-5
    )
    joints = shipped("modak").home.all_joints
    angles = joints["lower_theta1"], joints["theta2"], joints["lower_theta3"]
    assert angles == pytest.approx((-np.pi, np.pi / 2, -np.pi))
    for name, data in REFERENCE.items():
        assert np.abs(shipped(name).home.pose - data["cases"][0]["pose"]).max() < 1e-12
