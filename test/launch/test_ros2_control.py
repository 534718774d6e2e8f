"""`hardware:=ros2_control` on the real controller manager, with its mock hardware."""

import sys

import pytest

import hybrid_kinematics as hk
from programs import Program, survivors

pytest.importorskip("launch_ros")
pytest.importorskip("controller_manager")

DRIVES = """\
<robot xmlns:xacro="http://www.ros.org/wiki/xacro">
  <ros2_control name="drives" type="system">
    <hardware>
      <plugin>{plugin}</plugin>
      <param name="calculate_dynamics">false</param>
    </hardware>
    {joints}
  </ros2_control>
</robot>
"""
DRIVE = """\
<joint name="$(arg prefix){name}">
  <command_interface name="position"/>
  <state_interface name="position"><param name="initial_value">{home}</param></state_interface>
</joint>
"""


def bringup(**arguments):
    pairs = [f"{name}:={value}" for name, value in arguments.items()]
    words = ["hybrid_kinematics", "bringup.launch.py", "hardware:=ros2_control", *pairs]
    return Program("ros2", "launch", *words)


def drives_file(folder, robot, plugin="mock_components/GenericSystem", skip=0):
    """In the reverse order, which must not matter."""
    homes = list(zip(robot.joint_names, robot.home.joints))[skip:]
    joints = "".join(DRIVE.format(name=name, home=home) for name, home in reversed(homes))
    file = folder / "my drives.xacro"
    file.write_text(DRIVES.format(plugin=plugin, joints=joints))
    return file


@pytest.mark.needs_numba
@pytest.mark.parametrize(("name", "own_file"), [("antonov", False), ("modak", True)])
def test_the_demonstration_runs_through_the_controllers(tmp_path, name, own_file):
    hardware = {"hardware_file": drives_file(tmp_path, hk.load(name))} if own_file else {}
    client = ["-m", "hybrid_kinematics.ros.demo", "--ros-args", "-r", "__ns:=/arm"]
    with bringup(robot=name, namespace="arm", prefix="a_", **hardware) as launched:
        launched.wait_until(lambda: "process has finished cleanly" in launched.output)  # spawner
        with Program(sys.executable, *client, "-p", f"robot:={name}") as demo:
            assert demo.wait() == 0
        assert "mock_hardware" not in launched.output
        assert launched.stop() == 0
        assert survivors(launched.family) == []


@pytest.mark.parametrize(
    ("drives", "cause"),
    [
        ({"plugin": "mock_components/GenericSistem"}, "mock_components/GenericSystem"),
        ({"skip": 1}, "for theta2"),
    ],
)
def test_drives_that_cannot_work_are_named_and_nothing_starts(tmp_path, drives, cause):
    file = drives_file(tmp_path, hk.load("modak"), **drives)
    with bringup(robot="modak", hardware_file=file) as launched:
        assert launched.wait() != 0
        assert cause in launched.output
        assert "process started" not in launched.output
