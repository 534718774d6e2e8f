"""Each singularity is constructed from its published condition, not from our measures."""

import numpy as np
import pytest
from machines import REST, build, description, displaced, module, shipped, stacked
from scipy.optimize import brentq
from scipy.spatial.transform import Rotation

import hybrid_kinematics as hk
from hybrid_kinematics.mechanism.results import link_poses

ROOT3 = np.sqrt(3)
L1, H1, H2, B2, B3X, B3Z = 0.6, 0.4, 0.3, 0.4 * ROOT3, 0.2 * ROOT3, 0.6


def modak(theta1=-2.9, theta2=1.3, theta3=-2.8, theta4=1.4, theta5=0.1, l4=0.5, robot=None):
    """The configuration with the paper's joint values, by its Tables I and II."""
    robot = robot or shipped("modak")
    pose = np.eye(4)
    steps = [("x", -np.pi / 2, 0), ("z", theta1, 0), ("x", -np.pi / 2, 0), ("z", theta2, L1)]
    steps += [("x", -np.pi / 2, 0), ("z", theta3, 0), ("y", -np.pi / 3, 0)]
    for axis, angle, offset in steps:
        step = np.eye(4)
        step[:3, :3], step[2, 3] = Rotation.from_euler(axis, angle).as_matrix(), offset
        pose = pose @ step
    leg = l4 * np.array(
        [np.cos(theta4) * np.cos(theta5), np.sin(theta4) * np.cos(theta5), np.sin(theta5)]
    )
    top = np.array([[1, 0, 0, leg[0] + H2], [0, 0, 1, leg[1]], [0, -1, 0, leg[2]], [0, 0, 0, 1]])
    return robot.ik(pose @ top, {"theta2": theta2}, limits=False)[0]


def causes(robot, configuration):
    return {(c.kind, c.module, c.part) for c in robot.singularity(configuration).causes}


def modak_causes(**joints):
    return causes(shipped("modak"), modak(**joints))


def eq_76(theta2):
    return np.arctan2(-L1, -ROOT3 * H1 * np.sin(theta2))


def eq_81(theta1, theta2):
    across = B3Z * np.sin(theta2) - B3X * np.cos(theta1) * np.cos(theta2)
    return np.arctan2(-(np.sin(theta1) * B3X + L1), across)


def test_a_regular_configuration_has_no_kinds(robot):
    singularity = robot.singularity(robot.home)
    assert singularity.kinds == set()
    assert 0.1 < singularity.margin <= 1


def test_modak_gain_case_1():
    assert modak_causes(theta1=eq_76(1.3)) == {("gain", "lower", "l2")}


def test_modak_gain_case_2():
    assert modak_causes(theta3=eq_81(-2.9, 1.3)) == {("gain", "lower", "l3")}


@pytest.mark.parametrize("theta4", [0, np.pi])
def test_modak_gain_case_3_has_the_legs_in_the_mid_plane(theta4):
    # The legs' couples then lie in that plane too, which the paper's model cannot see.
    assert modak_causes(theta4=theta4) == {("gain", "upper", ""), ("constraint", "upper", "")}


@pytest.mark.parametrize("theta2", [0, np.pi])
def test_modak_loses_a_freedom_when_sin_theta2_is_zero(theta2):
    assert modak_causes(theta2=theta2) == {("loss", "lower", "")}


@pytest.mark.parametrize(("leg", "angle"), [("l4", 180), ("l5", 300), ("l6", 60)])
def test_modak_upper_leg_of_zero_length(leg, angle):
    robot = shipped("modak")
    shift = (H1 - H2) * np.array([np.cos(np.radians(angle)), np.sin(np.radians(angle)), 0]) - (
        0,
        0,
        0.5,
    )
    found = robot.ik(displaced(robot.home.pose, robot.home.pose[:3, :3] @ shift), limits=False)[0]
    assert {("loss", "upper", leg), ("gain", "upper", "")} <= causes(robot, found)


@pytest.mark.parametrize(("leg", "foot"), [("l2", 0), ("l3", 1)])
def test_modak_lower_leg_of_zero_length(leg, foot):
    anchor = link_poses(modak())[f"{leg}_cut_b"][:3, 3]
    data = description("modak")
    data["modules"][0]["feet"][foot] = anchor.tolist()
    data["modules"][0]["joints"][1 + foot]["limits"] = [0, 2]
    robot = build(data)
    assert ("loss", "lower", leg) in causes(robot, modak(robot=robot))


@pytest.mark.parametrize("joints", [{"theta5": np.pi / 2}, {"theta5": -np.pi / 2}, {"l4": 0}])
def test_modak_combined_cases(joints):
    assert {("loss", "upper", "l4"), ("gain", "upper", "")} <= modak_causes(**joints)


@pytest.mark.parametrize("height", [0.3, 0.7])
@pytest.mark.parametrize("bearing", [0.0, 1.0, 4.0])
def test_the_3upu_constraint_cylinder(height, bearing):
    robot = shipped("modak")

    def at(radius):
        shift = radius * np.cos(bearing), radius * np.sin(bearing), height - 0.5
        return robot.ik(displaced(robot.home.pose, shift), limits=False)

    on = at(2 * (H1 - H2))[0]
    assert causes(robot, on) == {("constraint", "upper", "")}
    assert np.isfinite(robot.jacobian(on)).all()
    column = [indicator.kind for indicator in robot.mechanism.indicators].index("constraint")
    inside, outside = (robot.mechanism.measures(at(r).states[0])[0, column] for r in (0.19, 0.21))
    assert inside * outside < 0


def test_the_margin_falls_linearly_to_zero():
    margins = [
        shipped("modak").singularity(modak(theta1=eq_76(1.3) + d)).margin
        for d in (4e-3, 2e-3, 1e-3)
    ]
    assert np.divide(margins, margins[-1]) == pytest.approx([4, 2, 1], rel=0.01)


def test_the_margin_does_not_depend_on_scale():
    def staicu(k):
        joints = [[{"name": f"{m}{i}", "limits": [0, 9 * k]} for i in range(3)] for m in "ab"]
        rings = {"feet": {"radius": 0.6 * k}, "anchors": {"radius": 0.2 * k, "twist": 0.5}}
        lower = {"type": "3upu", "home": {"xyz": [0.1 * k, 0, 0.8 * k]}, "joints": joints[0]}
        upper = {"type": "3ups_s", "center": [0, 0, 0.8 * k], "joints": joints[1]}
        robot = stacked(lower | rings, upper | rings)
        return robot.mechanism.measures(robot.ik(robot.home.pose).states)

    assert staicu(0.01) == pytest.approx(staicu(100))


@pytest.mark.parametrize("sign", [1, -1])
def test_antonov_tool_along_x(sign):
    robot = shipped("antonov")
    configuration = robot.fk([*robot.home.joints[:5], sign * np.pi / 2])[0]
    assert causes(robot, configuration) == {("loss", "head", "")}
    assert robot.manipulability(configuration) < 1e-12
    with pytest.raises(hk.SingularityError, match="loss singularity of head"):
        robot.joint_rates(configuration, np.ones(6))


def test_antonov_stretched_elbows():
    robot = shipped("antonov")
    (stretched,) = robot.ik(displaced(robot.home.pose, (0, 0, 0.15)))
    assert {("loss", "platform", "q1"), ("loss", "platform", "q2")} <= causes(robot, stretched)
    with pytest.raises(hk.SingularityError):
        robot.joint_rates(stretched, [0, 0, 1, 0, 0, 0])


def test_antonovs_fourth_actuator_removes_a_singularity():
    four = shipped("antonov")
    data = description("antonov")
    del data["modules"][0]["legs"][1], data["modules"][0]["joints"][1]
    three = build(data)

    def pose(y):
        return displaced(four.home.pose, (0, y, -0.15), (0.5, 0, 0))

    def strut_4_off_anchor_1(y):
        """Legs 1 and 3 share an anchor, so the three lines meet when strut 4 points at it."""
        links = link_poses(four.ik(pose(y), limits=False)[0])
        a1, a4 = (links[link][1:3, 3] - (-0.15, 0) for link in ("q3_cut_b", "q4_cut_b"))
        return a1[0] * a4[1] - a1[1] * a4[0]

    singular = pose(brentq(strut_4_off_anchor_1, 0, 0.3, xtol=1e-14))
    assert causes(three, three.ik(singular, limits=False)[0]) == {("gain", "platform", "")}
    assert four.singularity(four.ik(singular, limits=False)[0]).margin > 0.1


def test_staicu_radial_legs():
    robot = shipped("staicu")
    (radial,) = robot.ik(displaced(robot.home.pose, spin=(0, 0, -np.pi / 6)))
    assert causes(robot, radial) == {("gain", "upper", "")}
    for compute in (robot.jacobian, lambda c: robot.inverse_dynamics(c, REST, REST)):
        with pytest.raises(hk.SingularityError, match="gain singularity of upper"):
            compute(radial)


def test_staicus_held_yaw_is_reported_once_and_not_pose_by_pose():
    robot = shipped("staicu")
    assert sum("yaw" in warning for warning in robot.warnings) == 1
    assert "constraint" not in {indicator.kind for indicator in robot.mechanism.indicators}


def test_a_wrist_with_its_axes_in_line(uncompiled):
    robot = stacked(module("delta_wrist", "wrist", axes=[[0, 0, 1], [0, 1, 0], [0, 0, 1]]))
    assert robot.singularity(robot.home).kinds == {"loss"}
    assert "home is on a loss singularity of wrist" in robot.warnings


def test_a_stewart_platform_turned_a_quarter_turn():
    robot = shipped("stewart")
    (turned,) = robot.ik(displaced(robot.home.pose, spin=(0, 0, np.pi / 2)), limits=False)
    assert robot.singularity(turned).kinds == {"gain"}


@pytest.mark.parametrize(
    ("name", "index", "change", "cause"),
    [
        ("modak", 1, {"anchors": {"radius": 0.4, "twist": "180 deg"}}, "equal triangles"),
        ("modak", 0, {"feet": [[0, 0, 0], [0.3, 0.6, 0]]}, "b2 = 0"),
        ("staicu", 0, {"yaw_held": False}, "first axes are parallel"),
        ("delta_wrist", 2, {"axes": [[0, 0, 1], [0, 0, 1], [1, 0, 0]]}, "axes are parallel"),
    ],
)
def test_a_design_singularity_is_reported_on_loading(name, index, change, cause):
    data = description(name)
    data["modules"][index] |= change
    with pytest.raises(hk.FileError, match=f"design singularity.*{cause}"):
        build(data)
