import math

import numpy as np
import pytest
from model_files import gap, joints_of, noted, placed, read
from numpy.testing import assert_allclose
from scipy.spatial.transform import Rotation

from hybrid_kinematics.errors import FileError
from hybrid_kinematics.linkage.model import Gearing, Unmodelled

QUARTER = math.pi / 2


def sdf(folder, text, version="1.9", name="model.sdf"):
    return read(folder, f'<sdf version="{version}"><model name="m">{text}</model></sdf>', name)


def link(name, pose="0 0 0 0 0 0", more=""):
    return f'<link name="{name}"><pose>{pose}</pose>{more}</link>'


def joint(name, parent, child, kind="revolute", more="<axis><xyz>0 0 1</xyz></axis>"):
    ends = f"<parent>{parent}</parent><child>{child}</child>"
    return f'<joint name="{name}" type="{kind}">{ends}{more}</joint>'


def matrix(xyz, rpy=(0, 0, 0)):
    made = np.eye(4)
    made[:3, :3], made[:3, 3] = Rotation.from_euler("xyz", rpy).as_matrix(), xyz
    return made


@pytest.mark.parametrize("last", [("coupler", "rocker", 0.3), ("rocker", "coupler", -0.3)])
def test_a_link_with_two_parents_closes_a_loop(tmp_path, last):
    parent, child, value = last
    at = '<pose relative_to="__model__">{} 0 0 0 0</pose>'.format
    model = sdf(
        tmp_path,
        link("coupler", "0.5 1 0 0.1 0.2 0.3")
        + link("crank", "0 0.5 0 1 0 0")
        + link("rocker", "1 0.5 0 0 0 2")
        + link("base")
        + joint("a", "base", "crank", more=at("0 0"))
        + joint("b", "crank", "coupler", more=at("0 1"))
        + joint("c", "base", "rocker", more=at("1 0"))
        + joint("d", parent, child, more=at("1 1")),
    )
    values = {"a": 0.3, "b": -0.3, "c": 0.3, "d": value}
    assert gap(model, values) < 1e-14 < 0.1 < gap(model, {**values, "d": 0.0})
    expected = matrix((0.5 - math.sin(0.3), math.cos(0.3), 0), (0.1, 0.2, 0.3))
    assert_allclose(placed(model, values)["coupler"], expected, atol=1e-14)


def test_a_joint_that_points_at_the_root_keeps_its_value(tmp_path):
    pivot = "<pose>0.2 0 0 0 0 0</pose><axis><xyz>0 1 0</xyz></axis>"
    model = sdf(
        tmp_path,
        link("top", "1 2 3 0.1 0.2 0.3")
        + link("base")
        + link("leg", "0 1 0 0 0 1")
        + joint("a", "base", "leg", "fixed")
        + joint("b", "top", "leg", more=pivot),
    )
    assert (model.root, model.loops) == ("base", [])
    assert noted(model, "its root is taken to be: base")
    frames, turn = placed(model, {"b": 0.4}), matrix((0.2, 0, 0), (0, 0.4, 0))
    drawn = np.linalg.inv(matrix((1, 2, 3), (0.1, 0.2, 0.3))) @ matrix((0, 1, 0), (0, 0, 1))
    assert_allclose(frames["top"] @ drawn @ turn @ matrix((-0.2, 0, 0)), frames["leg"], atol=1e-14)


@pytest.mark.parametrize(
    ("version", "axis", "expected"),
    [
        ("1.4", "<xyz>1 0 0</xyz>", (1, 0, 0)),
        ("1.5", "<xyz>1 0 0</xyz>", (0, 1, 0)),
        ("1.6", "<xyz>1 0 0</xyz><use_parent_model_frame>1</use_parent_model_frame>", (1, 0, 0)),
        ("1.9", '<xyz expressed_in="base">2 0 0</xyz>', (1, 0, 0)),
    ],
)
def test_an_axis_is_in_the_frame_that_the_version_says(tmp_path, version, axis, expected):
    slide = joint("a", "base", "arm", "prismatic", f"<axis>{axis}</axis>")
    model = sdf(tmp_path, link("base") + link("arm", f"0 0 0 0 0 {QUARTER}") + slide, version)
    assert_allclose(placed(model, {"a": 1.0})["arm"][:3, 3], expected, atol=1e-15)


def test_included_models_frames_and_the_world(tmp_path):
    tip = '<frame name="tip" attached_to="palm"><pose>0 0 1 0 0 0</pose></frame>'
    sdf(tmp_path, link("palm", "0 0 2 0 0 0") + tip, name="hand/model.sdf")
    model = sdf(
        tmp_path,
        '<pose degrees="true">1 0 0 0 0 90</pose>'
        '<link name="base"><pose rotation_format="quat_xyzw">0 0 0 1 0 0 0</pose></link>'
        "<include><uri>model://hand</uri><name>left</name><placement_frame>tip</placement_frame>"
        '<pose relative_to="base">0 3 0 0 0 0</pose></include>'
        + joint("hold", "world", "base", "fixed")
        + joint("wrist", "base", "left::tip", "ball"),
        name="arm/model.sdf",
    )
    frames, base = placed(model), matrix((1, 0, 0), (math.pi, 0, QUARTER))
    assert_allclose(frames["left::tip"], base @ matrix((0, 3, 0)), atol=1e-14)
    assert_allclose(frames["left::palm"], base @ matrix((0, 3, -1)), atol=1e-14)
    turned = placed(model, {"wrist": matrix((0, 0, 0), (1, 2, 3))})
    assert_allclose(turned["left::tip"][:3, 3], frames["left::tip"][:3, 3], atol=1e-14)
    assert (model.root, model.gravity) == ("world", (0, 0, -9.81))


def test_joints_of_several_axes_mimics_and_gearboxes(tmp_path):
    limit = "<limit><lower>-1e16</lower><upper>2</upper><effort>-1</effort><velocity/></limit>"
    mimic = (
        '<mimic joint="u" axis="axis2"><multiplier>2</multiplier><reference>1</reference></mimic>'
    )
    two = f"<axis><xyz>1 0 0</xyz></axis><axis2><xyz>0 1 0</xyz>{limit}</axis2>"
    model = sdf(
        tmp_path,
        link("a", f"0 0 0 {QUARTER} 0 0")
        + "".join(link(name, f"0 0 0 {QUARTER} 0 0") for name in "bcd")
        + joint("u", "a", "b", "universal", two)
        + joint("s", "a", "c", "screw", "<screw_thread_pitch>0.5</screw_thread_pitch>")
        + joint("m", "a", "d", more=f"<axis>{mimic}</axis>")
        + joint("g", "b", "d", "gearbox"),
    )
    turned = placed(model, {"u": 0.3, "u_2": 0.4})["b"][:3, :3]
    assert_allclose(turned, Rotation.from_euler("XY", (0.3, 0.4)).as_matrix(), atol=1e-14)
    second = joints_of(model)["u_2"]
    assert (second.lower, second.upper, second.effort) == (-math.inf, 2, math.inf)
    assert model.gearings == [
        Gearing("s_travel", "s", (0, 0.5 / math.tau)),
        Gearing("m", "u_2", (-2, 2)),
    ]
    assert model.unmodelled == [Unmodelled("the gearbox 'g'", (), ("b", "d"))]
    assert_allclose(model.gravity, (0, -9.81, 0), atol=1e-14)


def test_masses_shapes_and_drakes_ball(tmp_path):
    parts = f"""<inertial><pose>1 0 0 0 0 {QUARTER}</pose><mass>2</mass>
        <inertia><ixx>3</ixx><iyy>4</iyy><izz>5</izz></inertia></inertial>
        <visual name="v"><pose>0 0 1 0 0 0</pose><material><diffuse>0 1 0 1</diffuse></material>
        <geometry><capsule><radius>0.1</radius><length>1</length></capsule></geometry></visual>"""
    values = {"body_A": "a", "body_B": "b", "p_AP": "1 2 3", "p_BQ": "0 2 3"}
    ball = "".join(
        f"<drake:ball_constraint_{key}>{value}</drake:ball_constraint_{key}>"
        for key, value in values.items()
    )
    model = sdf(
        tmp_path,
        link("a", more=parts)
        + link("b", "1 0 0 0 0 0")
        + joint("j", "a", "b")
        + f"<drake:ball_constraint>{ball}</drake:ball_constraint>",
    )
    body, shapes = model.links["a"].body, model.links["a"].shapes
    assert_allclose([body.mass, *body.center, *np.diag(body.inertia)], [2, 1, 0, 0, 4, 3, 5])
    found = [(shape.kind, shape.frame[3][2], shape.colour[1]) for shape in shapes]
    assert found == [("cylinder", 1, 1), ("sphere", 0.5, 1), ("sphere", 1.5, 1)]
    assert noted(model, "1 kg: b")
    assert gap(model) == 0 < gap(model, {"j": 0.1})


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('<link name="b"><pose relative_to="b"/></link>', "given from itself"),
        ("<include><uri>model.sdf</uri></include>", "includes itself"),
        ("<include><uri>model://gone</uri></include>", "'model://gone' is not found"),
        (joint("j", "a", "c"), "no link or frame 'c'"),
        (link("b", "0 0 1 0 0"), "must have 6"),
    ],
)
def test_a_fault_is_named(tmp_path, text, message):
    with pytest.raises(FileError, match=message):
        sdf(tmp_path, link("a") + text)
