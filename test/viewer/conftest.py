import html

import pytest

import hybrid_kinematics as hk

ARM = """\
<robot name="{name}">
  <link name="base"/>
  <link name="../a/b">
    <visual>
      <origin xyz="0.1 0 0"/>
      <geometry><mesh filename="{mesh}" scale="{scale}"/></geometry>
      <material name="red"><color rgba="1 0 0 0.5"/></material>
    </visual>
  </link>
  <link name="tip"/>
  <joint name="{name}" type="revolute">
    <limit lower="-0.5" upper="0.5" effort="1" velocity="1"/>
    <parent link="base"/><child link="../a/b"/><axis xyz="0 0 1"/>
  </joint>
  <joint name="end" type="fixed">
    <parent link="../a/b"/><child link="tip"/><origin xyz="0.2 0 0"/>
  </joint>
</robot>
"""


@pytest.fixture
def arm(tmp_path):
    """Loads one link that turns, and shows a mesh in `tmp_path`."""

    def arm(mesh, scale="1 1 1", name="arm"):
        file = tmp_path / "arm.urdf"
        file.write_text(ARM.format(mesh=mesh, scale=scale, name=html.escape(name)), "utf-8")
        return hk.load(file, tool="tip")

    return arm
