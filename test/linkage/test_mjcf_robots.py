"""A model with MJCF's own traits, solved, against MuJoCo."""

import numpy as np
import pytest
from machines import REST

import hybrid_kinematics as hk
from hybrid_kinematics.mechanism.results import link_poses

MODEL = """
<mujoco>
  <compiler angle="radian"/>
  <default><geom type="capsule" size="0.01" contype="0" conaffinity="0"/></default>
  <worldbody>
    <body name="prop" pos="1 0 0"><freejoint/><geom type="sphere"/></body>
    <body name="pelvis" pos="0 0 1" euler="0.3 0 0">
      {root}<geom type="sphere"/>
      <body name="shin">
        <joint name="knee" axis="0 1 0" ref="0.2"/><geom fromto="0 0 0 0 0 -0.4"/>
        <body name="foot" pos="0 0 -0.4">
          <joint name="pitch" axis="0 1 0"/><joint name="roll" axis="1 0 0"/>
          <geom fromto="-0.05 0 -0.03 0.15 0 -0.03"/><site name="toe" pos="0.15 0 -0.03"/>
        </body>
        {cranks}
      </body>
    </body>
  </worldbody>
  <equality>
    <connect body1="rod_l" body2="foot" anchor="0 0 -0.3"/>
    <connect body1="rod_r" body2="foot" anchor="0 0 -0.3"/>
  </equality>
  <actuator><motor joint="knee"/><motor joint="l"/><motor joint="r"/></actuator>
  {more}
</mujoco>
"""
CRANK = """
<body name="crank_{n}" pos="0 {y} -0.1">
  <joint name="{n}" axis="0 1 0"/><geom fromto="0 0 0 -0.06 0 0"/>
  <body name="rod_{n}" pos="-0.06 0 0"><joint type="ball"/><geom fromto="0 0 0 0 0 -0.3"/></body>
</body>
"""


def written(folder, root="<freejoint/>", more=""):
    cranks = CRANK.format(n="l", y=0.04) + CRANK.format(n="r", y=-0.04)
    file = folder / "leg.xml"
    file.write_text(MODEL.format(root=root, cranks=cranks, more=more), "utf-8")
    return file


def test_a_floating_base_is_held_and_scenery_left_out(tmp_path):
    robot = hk.load(written(tmp_path), tool="toe")
    assert robot.joint_names == ("knee", "l", "r")
    assert robot.home.joints == pytest.approx([0.2, 0, 0])
    assert robot.home.pose[:3, 3] == pytest.approx([0.15, 0, -0.43])
    assert "prop" not in link_poses(robot.home)


def test_mujoco_stands_still_under_our_holding_efforts(tmp_path):
    mujoco = pytest.importorskip("mujoco")
    robot = hk.load(written(tmp_path), tool="toe")
    (there,) = robot.fk([0.6, 0.3, -0.1])
    model = mujoco.MjModel.from_xml_path(str(written(tmp_path, root="")))
    model.eq_solimp[:, :2], model.eq_solref[:, 0] = 0.9999, 0.005
    data, links = mujoco.MjData(model), link_poses(there)
    for name in ("knee", "l", "r", "pitch", "roll"):
        data.joint(name).qpos = there.all_joints[name]
    for side in "lr":
        crank = next(joint.child for joint in robot.design.tree.joints if joint.name == side)
        turn = links[crank][:3, :3].T @ links[f"rod_{side}"][:3, :3]
        at = model.jnt_qposadr[model.body(f"rod_{side}").jntadr[0]]
        mujoco.mju_mat2Quat(data.qpos[at : at + 4], turn.ravel())
    mujoco.mj_forward(model, data)
    assert np.abs(data.efc_pos).max() < 1e-12
    falling = np.abs(data.qacc[6:]).max()
    data.ctrl = robot.inverse_dynamics(there, REST, REST)
    mujoco.mj_forward(model, data)
    assert np.abs(data.qacc[6:]).max() < 1e-3 * falling


def test_a_tendon_is_refused_only_where_it_acts_on_the_tool(tmp_path):
    tendon = (
        '<tendon><fixed name="strap" range="0 1"><joint joint="pitch" coef="1"/>'
        '<joint joint="roll" coef="1"/></fixed></tendon>'
    )
    with pytest.raises(hk.FileError, match=r"tendon 'strap'.* cannot be modelled.* pitch, roll"):
        hk.load(written(tmp_path, more=tendon), tool="toe")
    robot = hk.load(written(tmp_path, more=tendon), tool="shin", controls="orientation")
    assert any("'strap'" in warning and "left out" in warning for warning in robot.warnings)


def test_rods_that_are_free_bodies_solve_as_rods_on_ball_joints_do(tmp_path):
    free = "".join(
        f'<body name="rod_{n}" pos="-0.06 {y} -0.1"><freejoint/>'
        '<geom fromto="0 0 0 0 0 -0.3"/></body>'
        for n, y in (("l", 0.04), ("r", -0.04))
    )
    ties = "".join(f'<connect body1="rod_{n}" body2="crank_{n}" anchor="0 0 0"/>' for n in "lr")
    cranks = "".join(
        CRANK.format(n=n, y=y).split("  <body")[0] + "</body>"
        for n, y in (("l", 0.04), ("r", -0.04))
    )
    text = MODEL.format(root="", cranks=cranks, more=f"<equality>{ties}</equality>")
    text = text.replace(' pos="0 0 1" euler="0.3 0 0"', "").replace(
        "<worldbody>", "<worldbody>" + free
    )
    (tmp_path / "free.xml").write_text(text, "utf-8")
    loose, jointed = (
        hk.load(tmp_path / "free.xml", tool="toe"),
        hk.load(written(tmp_path), tool="toe"),
    )
    values = [0.6, 0.3, -0.1]
    assert np.abs(loose.fk(values)[0].pose - jointed.fk(values)[0].pose).max() < 1e-12
    assert len(loose.all_joint_names) == len(jointed.all_joint_names)
