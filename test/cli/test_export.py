"""`hybrid-kinematics export`: the files of ros2_control and MoveIt."""

from pathlib import Path
from xml.etree import ElementTree

import pytest
import yaml
from machines import shipped

from hybrid_kinematics.resources import data_directory


def read(name):
    return yaml.safe_load(Path("out", name).read_text("utf-8"))


def test_every_file_has_the_actuators_in_order(run):
    run("export staicu -o out --prefix a_ --plugin my/Drives")
    robot = shipped("staicu")
    names = [f"a_{name}" for name in robot.joint_names]
    controllers = read("controllers.yaml")
    assert controllers["/**/forward_position_controller"]["ros__parameters"]["joints"] == names
    manager = controllers["/**/controller_manager"]["ros__parameters"]
    assert manager["enforce_command_limits"] is False
    moveit = read("moveit_controllers.yaml")["moveit_simple_controller_manager"]
    assert moveit["trajectory_follower"]["joints"] == names
    limits = read("joint_limits.yaml")["joint_limits"]
    assert list(limits) == names
    assert [limits[name]["max_velocity"] for name in names] == list(robot.limits.speed)
    assert [limits[name]["max_acceleration"] for name in names] == list(robot.limits.acceleration)
    block = ElementTree.parse("out/robot.urdf").find("ros2_control")
    assert block.findtext("hardware/plugin") == "my/Drives"
    assert [joint.get("name") for joint in block.findall("joint")] == names


def test_names_stay_text_and_limits_stay_real_numbers(run, uncompiled):
    joint = "{name: y, limits: [0, 1], speed: 2, acceleration: 1e-5}"
    Path("slide.yaml").write_text(f"format: 1\nmodules: [{{type: slide, joints: [{joint}]}}]")
    run("export slide.yaml -o out")
    assert 'joints: ["y"]' in Path("out/controllers.yaml").read_text()
    limits = read("joint_limits.yaml")["joint_limits"]["y"]
    assert [repr(limits[f"max_{kind}"]) for kind in ("velocity", "acceleration")] == [
        "2.0",
        "1e-05",
    ]


def test_only_its_own_files_are_replaced_unasked(run):
    run("export modak -o out")
    run("export staicu -o out")
    Path("out/joint_limits.yaml").write_text("mine: 1")
    assert "--force" in run("export modak -o out", 2).err
    assert read("joint_limits.yaml") == {"mine": 1}
    assert "theta2" not in Path("out/controllers.yaml").read_text()
    run("export modak -o out --force")
    assert "theta2" in read("joint_limits.yaml")["joint_limits"]


@pytest.mark.parametrize("folder", ["ros2_control", "moveit"])
def test_the_shipped_files_are_modaks_export(run, folder):
    run("export modak -o out")
    kept = {file.name: file.read_text() for file in (data_directory("config") / folder).iterdir()}
    assert kept and kept == {name: Path("out", name).read_text() for name in kept}
