"""The URDF that we publish for an owner's model, and what reading it back gives."""

import re
from xml.etree import ElementTree

import numpy as np
import pytest
from machines import shipped
from owners_models import NECK, plotter
from urdf_readers import Reader

import hybrid_kinematics as hk
from hybrid_kinematics.geometry.frames import to_matrix
from hybrid_kinematics.urdf import write_xacro


@pytest.fixture(scope="module")
def model(tmp_path_factory):
    return hk.load(plotter(tmp_path_factory.mktemp("plotter")), tool="pen_tip")


def parts(robot, tag, **options):
    root = ElementTree.fromstring(robot.urdf(**options))
    return {part.get("name"): part for part in root.findall(tag)}


def moved(robot):
    return robot.track(
        robot.home.joints + np.linspace(0.1, -0.1, len(robot.joint_names)), robot.home
    )[0]


def test_it_keeps_the_owners_names_meshes_and_colours(model, check_urdf):
    assert "root Link: world" in check_urdf(model.urdf())
    arm = parts(model, "link")["left arm"]
    mesh, folder = arm.find("visual/geometry/mesh"), model.design.file.parent
    assert mesh.attrib == {"filename": f"file://{folder}/meshes/arm %231.stl", "scale": "2 2 2"}
    material = parts(model, "material")[arm.find("visual/material").get("name")]
    assert material.find("color").get("rgba") == "1 0 0 0.5"
    assert arm.find("collision") is None


def test_a_part_with_no_shape_gets_a_stick_that_collides_with_nothing(model):
    arm = parts(model, "link")["right_arm"]
    (stick,) = arm.findall("visual/geometry/cylinder")
    assert float(stick.get("length")) == pytest.approx(np.hypot(0.1, 0.2), abs=1e-6)
    assert arm.find("collision") is None


def test_limits_are_the_models_unless_home_is_outside_them(model):
    joints = parts(model, "joint")
    kinds = {name: joints[name].get("type") for name in ("left", "left_elbow", "aerial")}
    assert kinds == {"left": "continuous", "left_elbow": "revolute", "aerial": "continuous"}
    assert set(joints["left"].find("limit").attrib) == {"effort", "velocity"}
    assert joints["left_elbow"].find("limit").get("lower") == "-2"
    (control,) = parts(model, "ros2_control", ros2_control="my/Drives").values()
    assert [param.get("name") for param in control.iter("param")] == ["initial_value"] * 2


def test_a_real_gearing_is_an_exact_mimic(model):
    mimic = parts(model, "joint")["flag"].find("mimic")
    assert (mimic.get("joint"), mimic.get("multiplier")) == ("left", "0.3333333333")


@pytest.mark.parametrize("name", ["plotter", "neck"])
def test_all_joints_close_its_loops(name, model):
    robot = model if name == "plotter" else shipped(name)
    text = re.sub("<visual>.*?</visual>", "", robot.urdf())
    there = moved(robot)
    reader, tree = Reader(text).place(there.all_joints), robot.design.tree
    assert np.abs(reader.pose(tree.tool) - there.pose).max() < 1e-9
    for loop in tree.loops:
        a, b = (reader.pose(link) @ to_matrix(f) for link, f in zip(loop.links, loop.frames))
        assert np.abs(a - b)[:, 3].max() < 1e-9
    reader.follow(dict(zip(robot.joint_names, robot.home.joints)))
    assert np.abs(reader.pose(tree.tool) - robot.home.pose).max() < 1e-9


@pytest.mark.parametrize("mimic", [True, False])
@pytest.mark.parametrize("name", ["plotter", "neck", "delta"])
def test_read_back_it_is_the_same_robot(name, mimic, model, tmp_path):
    robot = model if name == "plotter" else shipped(name)
    (tmp_path / "ours.urdf").write_text(robot.urdf("a_", mimic))
    again = hk.load(tmp_path / "ours.urdf", tool=f"a_{robot.design.tree.tool}")
    assert again.joint_names == tuple(f"a_{name}" for name in robot.joint_names)
    assert len(again.design.tree.gearings) == len(robot.design.tree.gearings)
    assert np.abs(moved(again).pose - moved(robot).pose).max() < 1e-9


def test_legs_that_end_in_universal_joints_do_not_read_back_as_another_robot(tmp_path):
    (tmp_path / "ours.urdf").write_text(shipped("staicu").urdf())
    with pytest.raises(hk.FileError, match="the tool can still move"):
        hk.load(tmp_path / "ours.urdf", tool="tool0")


def test_the_macros_world_gives_way_to_the_models(model, tmp_path, check_urdf):
    xacro = pytest.importorskip("xacro")
    for name, text in write_xacro(model.mechanism).items():
        (tmp_path / name).write_text(text)
    text = xacro.process_file(str(tmp_path / "plotter.urdf.xacro")).toxml()
    assert "root Link: world_ " in check_urdf(text)


@pytest.mark.parametrize(("on_passive_joints", "kept"), [(True, np.inf), (False, 1e-4)])
def test_only_an_exporters_default_effort_is_dropped(on_passive_joints, kept, tmp_path):
    text = NECK.replace('effort="1.5"', 'effort="1e-4"')
    if on_passive_joints:
        text = text.replace('"continuous">', '"continuous"><limit effort="1e-4" velocity="1"/>')
    (tmp_path / "neck.urdf").write_text(text)
    robot = hk.load(tmp_path / "neck.urdf", tool="tool0")
    assert robot.limits.effort.tolist() == [kept] * 3
    holding = np.abs(robot.inverse_dynamics(robot.home, np.zeros(6), np.zeros(6))).max()
    assert any(f"takes {holding:.3g}" in note for note in robot.warnings) == on_passive_joints
