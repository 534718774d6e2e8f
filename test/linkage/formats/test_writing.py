import shutil
import subprocess
from dataclasses import replace

import pytest
from model_files import assert_alike, read

from hybrid_kinematics.errors import InputError
from hybrid_kinematics.linkage.formats.writing import write_model
from hybrid_kinematics.linkage.model import Gearing

MJCF = """
<mujoco model="a &amp; b">
  <option gravity="0 -3 1"/>
  <asset><mesh name="part" file="my part.stl" scale="0.001 -0.001 0.001"/></asset>
  <worldbody>
    <body name="crank/ø 1" euler="10 90 30">
      <joint name="a" ref="20" range="-30 60" pos="0.1 0 0"/>
      <geom type="capsule" fromto="0 0 0 0.3 0.1 0" size="0.02" rgba="1 0 0 0.5"/>
      <geom type="mesh" mesh="part" mass="0" contype="0" conaffinity="0"/>
      <geom size="0.2" contype="0" conaffinity="0" rgba="0 1 0 1"/><geom size="0.2" group="3"/>
      <geom type="box" size="0.1 0.2 0.3" group="3"/>
      <body name="rod" pos="0.3 0 0">
        <joint name="b" type="slide" axis="1 1 0"/><joint name="c"/><joint name="d" axis="1 0 0"/>
        <site name="closing_1" pos="0 0.1 0"/>
      </body>
    </body>
    <body name="loose"><freejoint name="free"/><site name="closing_2"/></body>
  </worldbody>
  <tendon><fixed name="belt" range="0 1"><joint joint="a" coef="1"/></fixed></tendon>
  <equality>
    <connect site1="closing_1" site2="closing_2"/>
    <weld body1="rod" body2="loose" relpose="1 2 3 1 1 0 2"/>
    <joint joint1="c" joint2="a" polycoef="0.1 2 0.3"/>
    <joint joint1="d" joint2="b" polycoef="0.1 -2"/>
  </equality>
  <actuator><motor joint="c" ctrlrange="-2 2"/><position joint="a"/></actuator>
</mujoco>
"""


@pytest.fixture
def model(tmp_path):
    (tmp_path / "my part.stl").write_bytes(bytes(84))
    model = read(tmp_path, MJCF)
    model.loops.append(replace(model.loops[1], name="pin", kind="hinge"))
    model.gearings += [Gearing("b", "d", (0.0, 3.0)), Gearing("d", "a", (0.0, 1.0))]
    model.joints = [replace(j, upper=0.5) if j.name == "c" else j for j in model.joints]
    return model


def test_a_written_model_reads_back_the_same(model, tmp_path):
    (tmp_path / "out").mkdir()
    (tmp_path / "out/robot.yaml").write_text("name_mot: [b]\n")
    again = read(tmp_path, write_model(model), "out/robot.urdf")
    assert_alike(model, again)
    assert again.drive_order == ("c", "a")
    assert again.notes == []


@pytest.mark.skipif(not shutil.which("check_urdf"), reason="needs liburdfdom-tools")
def test_urdfdom_accepts_it(model, tmp_path):
    (tmp_path / "out.urdf").write_text(write_model(model))
    done = subprocess.run(["check_urdf", tmp_path / "out.urdf"], capture_output=True, timeout=60)
    assert (done.returncode, done.stderr) == (0, b"")


def test_a_ball_joint_is_refused(model):
    model.joints[0] = replace(model.joints[0], kind="ball")
    with pytest.raises(InputError, match="'a' must become three hinges"):
        write_model(model)
