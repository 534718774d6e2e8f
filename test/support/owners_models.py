"""Model files as owners have them, of our own making."""

import re

from hybrid_kinematics.resources import data_directory

NECK = (data_directory("config") / "models" / "neck.urdf").read_text("utf-8")

# A planar five-bar on the world, with endless motors, a geared flag, an aerial and a mesh.
PLOTTER = """
<mujoco model="plotter">
  <compiler angle="radian"/>
  <default><joint axis="0 1 0"/><geom type="sphere" size="0.01" mass="0.1"/></default>
  <asset><mesh name="arm" file="meshes/arm #1.stl" scale="2 2 2"/></asset>
  <worldbody>
    <body name="left arm" pos="-0.05 0 0">
      <joint name="left"/><inertial pos="-0.05 0 0.1" mass="0.2" diaginertia="1e-3 1e-3 1e-4"/>
      <geom type="mesh" mesh="arm" rgba="1 0 0 0.5" contype="0" conaffinity="0"/>
      <body name="left_forearm" pos="-0.1 0 0.2">
        <joint name="left_elbow" range="-2 2"/><geom pos="0.07 0 0.1"/>
        <site name="pen_tip" pos="0.15 0 0.2"/>
      </body>
    </body>
    <body name="right_arm" pos="0.05 0 0">
      <joint name="right"/><inertial pos="0.05 0 0.1" mass="0.2" diaginertia="1e-3 1e-3 1e-4"/>
      <body name="right_forearm" pos="0.1 0 0.2">
        <joint name="right_elbow"/><geom pos="-0.07 0 0.1"/>
      </body>
    </body>
    <body name="flag" pos="0 0.1 0"><joint name="flag"/><geom/></body>
    <body name="aerial" pos="0 0.2 0"><joint name="aerial" range="1 2"/><geom/></body>
  </worldbody>
  <equality>
    <connect name="wrist" body1="left_forearm" body2="right_forearm" anchor="0.15 0 0.2"/>
    <joint joint1="flag" joint2="left" polycoef="0 0.3333333333 0 0 0"/>
  </equality>
  <actuator><motor joint="left"/><motor joint="right"/></actuator>
</mujoco>
"""
_FACET = "facet normal 0 0 1 outer loop vertex 0 0 0 vertex 1 0 0 vertex 0 1 0 endloop endfacet"


def plotter(folder):
    (folder / "meshes").mkdir(exist_ok=True)
    (folder / "meshes" / "arm #1.stl").write_text(f"solid arm\n{_FACET}\nendsolid\n")
    (folder / "plotter.xml").write_text(PLOTTER)
    return folder / "plotter.xml"


def open_neck(folder):
    """With no loops, and a motor on every joint, as an exporter for Fusion 360 leaves it."""
    text = re.sub("<loop_joint.*?</loop_joint>", "", NECK, flags=re.S)
    names = re.findall(r'<joint name="(\w+)" type="(?:revolute|continuous)"', text)
    motors = "".join(f'<transmission><joint name="{name}"/></transmission>' for name in names)
    (folder / "open.urdf").write_text(text.replace("</robot>", f"{motors}</robot>"))
    return folder / "open.urdf"
