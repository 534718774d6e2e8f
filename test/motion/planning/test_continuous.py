"""An actuator that turns without end goes the short way, and never jumps a turn."""

import numpy as np
import pytest
from motions import assert_safe, planned

import hybrid_kinematics as hk
from hybrid_kinematics.motion import JointPath, Line, Poses, ToolPath, Waypoints, demonstration_path

ARM = """<robot name="arm">
  <link name="foot"/> <link name="upper"/> <link name="lower"/> <link name="tip"/>
  <joint name="turn" type="continuous">
    <parent link="foot"/> <child link="upper"/> <axis xyz="0 0 1"/>
    <limit effort="100" velocity="4"/>
  </joint>
  <joint name="bend" type="revolute">
    <parent link="upper"/> <child link="lower"/> <origin xyz="0.3 0 0" rpy="0 0 1"/>
    <axis xyz="{axis}"/> <limit lower="-0.8" upper="0.8" effort="100" velocity="4"/>
  </joint>
  <joint name="end" type="fixed">
    <parent link="lower"/> <child link="tip"/> <origin xyz="0.2 0 0"/>
  </joint>
</robot>"""


def arm(folder, axis):
    (folder / "arm.urdf").write_text(ARM.format(axis=axis))
    text = "format: 1\nmodel: arm.urdf\ntool: tip\ncontrols: position\n"
    (folder / "arm.yaml").write_text(text)
    return hk.load(folder / "arm.yaml")


@pytest.fixture(scope="module")
def robot(tmp_path_factory):
    return arm(tmp_path_factory.mktemp("arm"), "0 0 1")


@pytest.mark.parametrize("times", [None, [0, 2], [2, 4]])
@pytest.mark.parametrize("turns", [-3, 1])
def test_a_joint_path_is_shifted_by_whole_turns(robot, times, turns):
    offset, path = 2 * np.pi * turns, JointPath(["turn"], [[0.1], [0.4]], times)
    angles = assert_safe(robot, planned(robot, path, [offset - 0.1, 0])).positions[:, 0]
    assert (angles.min(), angles[-1]) == pytest.approx((offset - 0.1, offset + 0.4))


def test_the_turns_within_a_joint_path_are_kept(robot):
    path = JointPath(["turn"], [[7.0], [20.0]])
    assert planned(robot, path).end.joints[0] == pytest.approx(20)
    assert planned(robot, path, robot.home).end.joints[0] == pytest.approx(20 - 2 * np.pi)


def test_a_tool_path_keeps_the_count_of_turns(robot):
    angles = np.linspace(0.2, 9, 45)
    circle = Poses([robot.fk([angle, 0])[0].pose[:3, 3] for angle in angles])
    path = ToolPath([Waypoints(circle), Line(robot.fk([9.1, 0])[0].pose)])
    turned = assert_safe(robot, planned(robot, path, [4 * np.pi, 0])).positions[:, 0] - 4 * np.pi
    assert (turned[0], turned[-1]) == pytest.approx((0, 9.1), abs=1e-6)
    assert np.diff(turned).min() > -1e-9


def test_a_tool_on_a_curved_surface_is_demonstrated_by_its_actuators(tmp_path):
    robot = arm(tmp_path, "0 1 0")
    path = demonstration_path(robot)
    assert isinstance(path, JointPath)
    positions = assert_safe(robot, planned(robot, path, robot.home)).positions
    assert np.ptp(positions, axis=0).min() > 0.1
    assert positions[-1] == pytest.approx(robot.home.joints, abs=1e-9)
