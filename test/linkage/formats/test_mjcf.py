import math
import struct

import mujoco
import numpy as np
import pytest
from model_files import gap, joints_of, noted, read
from mujoco_oracle import assert_as_mujoco, shape_frames
from numpy.testing import assert_allclose

from hybrid_kinematics.errors import FileError
from hybrid_kinematics.linkage.model import Unmodelled

LINKAGE = """
<mujoco>
  <compiler {compiler}/>
  <default>
    <geom size="0.02 0.1 0.05" density="700"/>
    <default class="arm">
      <joint axis="0 1 1" range="-50 70"/><geom type="capsule" euler="5 6 7"/>
      <default class="slider"><joint type="slide" range="0.1 0.4"/></default>
    </default>
  </default>
  <worldbody>
    <site name="post" pos="0.3 0 0.1" zaxis="1 2 3"/>
    <body name="crank" pos="0.1 0.2 0.3" euler="10 20 30" childclass="arm">
      <joint name="a" pos="0.05 0 0.02" ref="25"/>
      <joint name="b" class="slider" ref="0.2" pos="1 1 1"/>
      <joint name="c" axis="2 0 0" pos="0 0.1 0" limited="false"/>
      <geom size="0.03"/><geom fromto="0 0 0 0.1 0.2 -0.1" mass="2"/>
      <geom type="box" quat="1 2 3 4" pos="0.1 0 0"/>
      <frame pos="0.2 0 0" axisangle="1 1 0 40">
        <geom type="ellipsoid"/>
        <frame xyaxes="0 1 0 -1 0.2 0.3" childclass="main">
          <body name="rod" pos="0 0.1 0" quat="0 2 0 1">
            <joint name="socket" type="ball" pos="0 0 0.03"/>
            <geom type="cylinder" fromto="0 0 0 0 0 0.3"/><geom type="box" fromto="0 0 0 .1 .2 .3"/>
            <site name="rod" fromto="0 0 0.2 0.1 0 0.3" type="capsule"/>
          </body>
        </frame>
      </frame>
    </body>
    <body name="rocker" pos="0.5 0 0" zaxis="0 0 -1">
      <joint name="d" ref="-10"/>
      <inertial mass="3" pos="0.1 0 0" euler="30 0 10" diaginertia="0.1 0.12 0.14"/>
      <geom/>
      <body name="tip" pos="0 0 0.4">
        <inertial mass="1" pos="0 0.1 0" fullinertia="0.1 0.12 0.14 0.01 0.02 0.003"/>
      </body>
    </body>
  </worldbody>
  <equality>
    <connect body1="rod" body2="tip" anchor="0.1 0.2 0.3"/>
    <connect body1="rod" anchor="0 0 0.3"/>
    <connect site1="rod" site2="post"/>
    <connect name="spare" body1="crank" anchor="0 0 0" active="false"/>
    <weld body1="rod" body2="tip" anchor="0.1 0 0.2"/>
    <weld body1="crank" body2="tip" anchor="0.1 0 0.2" relpose="0.3 0.2 0.1 1 0 2 1"/>
    <weld site1="post" site2="rod"/>
    <joint joint1="d" joint2="a" polycoef="0.1 2 0.3 -0.4 0.5"/>
    <joint joint1="b" joint2="d"/>
  </equality>
</mujoco>
"""

ARM = """
<mujoco>
  <worldbody>
    <body name="hand" mocap="true"><site name="grip"/></body>
    <body name="one"><joint name="a" ref="30" {a}/><geom size="0.1"/><site name="p"/>
      <body name="two" pos="1 0 0"><joint name="b"/><geom size="0.1"/><site name="q"/>
        <body name="three"><joint name="c"/><geom size="0.1"/>{inner}</body>
      </body>
    </body>
  </worldbody>
  {rest}
</mujoco>
"""


def arm(folder, rest="", a="", inner=""):
    return read(folder, ARM.format(rest=rest, a=a, inner=inner))


def compiled(folder):
    return mujoco.MjModel.from_xml_path(str(folder / "model.xml"))


@pytest.mark.parametrize(
    "compiler",
    [
        "",
        'angle="radian" eulerseq="zYx"',
        'eulerseq="XYZ" settotalmass="5"',
        'inertiafromgeom="true"',
        'boundmass="2" boundinertia="0.11"',
    ],
)
def test_frames_masses_and_equalities_are_mujocos(tmp_path, compiler):
    model = read(tmp_path, LINKAGE.format(compiler=compiler))
    data, frames = assert_as_mujoco(model, compiled(tmp_path))
    assert [loop.kind for loop in model.loops] == ["ball"] * 3 + ["weld"] * 3
    assert noted(model, "inactive equality is skipped: 'spare'")
    tube, *_, box, _ = shape_frames(model, frames, "crank")
    for ours, index in ((tube, 0), (box, 2)):
        assert_allclose(ours[:3, :3].ravel(), data.geom_xmat[index], atol=1e-12)
        assert_allclose(ours[:3, 3], data.geom_xpos[index], atol=1e-12)
    sizes = [shape.size for shape in model.links["crank"].shapes]
    assert (sizes[0], sizes[-2]) == ((0.03, 0.2), (0.04, 0.2, 0.1))


def test_includes_and_repeats_are_mujocos(tmp_path):
    (tmp_path / "parts").mkdir()
    (tmp_path / "parts/rod.xml").write_text(
        '<mujocoinclude><geom size="0.1"/><site name="end" pos="0 0 1"/></mujocoinclude>'
    )
    (tmp_path / "parts/leg.xml").write_text(
        """<mujoco><replicate count="3" euler="0 10 120" offset="0.1 0 0.2" sep="-">
          <site name="foot" pos="1 0 0"/>
          <body name="leg" pos="0.3 0 0"><joint name="hip"/><include file="rod.xml"/>
            <replicate count="10" offset="0 0.1 0"><site name="mark"/></replicate>
          </body>
        </replicate></mujoco>"""
    )
    model = read(
        tmp_path,
        """<mujoco><worldbody><include file="parts/leg.xml"/></worldbody>
        <equality><connect site1="end" site2="foot"/></equality>
        <actuator><motor joint="hip"/></actuator></mujoco>""",
    )
    assert_as_mujoco(model, compiled(tmp_path))
    assert model.drive_order == ("hip-0", "hip-1", "hip-2")
    assert len(model.loops) == 3
    assert [file.name for file in model.files] == ["model.xml", "leg.xml", "rod.xml"]


@pytest.mark.parametrize(("body", "loops", "motors"), [('body="finger"', 2, 2), ("", 4, 4)])
def test_an_attached_model_keeps_its_own_settings(tmp_path, body, loops, motors):
    (tmp_path / "hand").mkdir()
    (tmp_path / "hand/hand.xml").write_text(
        """<mujoco model="hand"><compiler angle="radian"/>
        <default><geom size="0.1"/><default class="x"><joint range="0 1" axis="0 1 0"/></default>
        </default>
        <worldbody><body name="palm" pos="0 0 1" childclass="x"><joint name="a"/><geom/>
          <body name="finger" euler="1 0 0"><joint name="b"/><geom/>
            <body name="tip" pos="0 1 0"><joint name="c"/><geom/></body>
          </body>
        </body></worldbody>
        <equality><connect body1="tip" body2="finger" anchor="1 0 0"/>
          <connect body1="tip" body2="palm" anchor="0 0 1"/></equality>
        <actuator><motor joint="a"/><motor joint="b"/></actuator></mujoco>"""
    )
    attach = '<frame euler="0 0 {0}"><attach model="hand" {1} prefix="{0}/"/></frame>'.format
    assets = '<asset><model file="hand/hand.xml"/></asset>'
    model = arm(tmp_path, assets, inner=f'<replicate count="2">{attach(30, body)}</replicate>')
    assert_as_mujoco(model, theirs := compiled(tmp_path))
    assert (len(model.loops), len(model.drive_order)) == (loops, motors) == (theirs.neq, theirs.nu)


@pytest.mark.parametrize("suffix", ["stl", "obj"])
@pytest.mark.parametrize("method", ["legacy", "exact", "convex", "shell"])
def test_a_mesh_weighs_what_it_does_in_mujoco(tmp_path, suffix, method):
    points = np.array([[0, 0, 0], [4, 0, 0], [0, 3, 0], [0, 0, 5], [0.3, 0.3, 0.4]]) + 1
    faces = [(0, 2, 1), (0, 1, 3), (0, 3, 2), (1, 2, 4), (2, 3, 4), (3, 1, 4)]
    (tmp_path / "meshes").mkdir()
    records = (struct.pack("<12fH", 0, 0, 0, *points[[*face]].ravel(), 0) for face in faces)
    (tmp_path / "meshes/dent.stl").write_bytes(bytes(80) + b"\6\0\0\0" + b"".join(records))
    lines = [f"v {x} {y} {z}" for x, y, z in points]
    lines += [f"f {a + 1} {b + 1} {c + 1}" for a, b, c in faces]
    (tmp_path / "meshes/dent.obj").write_text("\n".join(lines) + "\n")
    model = read(
        tmp_path,
        f"""<mujoco><compiler meshdir="meshes"/>
        <asset><material name="red" rgba="1 0 0 1"/>
          <mesh file="dent.{suffix}" scale="0.1 0.1 0.1" refpos="1 2 0" refquat="2 1 0 1"
            inertia="{method}"/></asset>
        <worldbody><body name="part"><joint name="a"/>
          <geom type="mesh" mesh="dent" pos="0 1 0" euler="0 20 0" material="red"/>
        </body></worldbody></mujoco>""",
    )
    assert_as_mujoco(model, compiled(tmp_path))
    (shape,) = model.links["part"].shapes
    assert (shape.mesh, shape.colour) == (str(tmp_path / f"meshes/dent.{suffix}"), (1, 0, 0, 1))


def test_missing_meshes_make_one_warning(tmp_path):
    assets = "".join(f'<mesh file="m{n}.stl"/>' for n in range(40))
    geoms = "".join(f'<geom type="mesh" mesh="m{n}"/>' for n in range(40))
    model = arm(tmp_path, f"<asset>{assets}</asset>", inner=geoms)
    (note,) = noted(model, "not found")
    assert note.endswith("m3.stl and 36 more")
    assert noted(model, "its mass is left out: three")


@pytest.mark.parametrize(
    ("actuators", "joint", "effort"),
    [
        ('<motor joint="a" gear="-25" ctrlrange="-2 2"/>', "", 50),
        ('<motor joint="a" gear="2" ctrlrange="-9 9" forcerange="-3 4"/>', "", 6),
        ('<motor joint="a" ctrlrange="-9 9" ctrllimited="false"/>', "", math.inf),
        ('<position joint="a" ctrlrange="-1 1"/>', "", math.inf),
        ('<position joint="a" forcerange="-8 8"/>', 'actuatorfrcrange="-5 5"', 5),
        ('<general joint="a" gainprm="3" ctrlrange="0 2"/>', "", 6),
        ('<motor tendon="belt" ctrlrange="-2 2"/>', "", 8),
    ],
)
def test_an_actuator_drives_its_joint(tmp_path, actuators, joint, effort):
    belt = '<tendon><fixed name="belt"><joint joint="a" coef="4"/></fixed></tendon>'
    model = arm(tmp_path, f"{belt}<actuator>{actuators}</actuator>", joint)
    assert [(j.name, j.effort) for j in model.joints if j.driven] == [("a", effort)]
    assert model.unmodelled == []


PAIR = '<fixed name="t"><joint joint="a" coef="2"/><joint joint="b" coef="-3"/></fixed>'
CORD = '<spatial name="t" {}><site site="p"/><site site="q"/></spatial>'


@pytest.mark.parametrize(
    ("tendon", "rest", "expected"),
    [
        (PAIR, '<actuator><motor tendon="t"/></actuator>', (("a", "b"), (), True)),
        (CORD.format('range="0 1"'), "", ((), ("p", "q"), False)),
        (CORD.format('stiffness="5"'), "", ((), ("p", "q"), True)),
        (CORD.format(""), '<equality><tendon tendon1="t"/></equality>', ((), ("p", "q"), False)),
    ],
)
def test_a_tendon_is_reported_with_what_it_touches(tmp_path, tendon, rest, expected):
    model = arm(tmp_path, f"<tendon>{tendon}</tendon>{rest}")
    assert model.unmodelled == [Unmodelled("the tendon 't'", *expected)]


def test_slider_cranks_and_cables_are_reported(tmp_path):
    crank = '<actuator><motor name="m" cranksite="p" slidersite="q" cranklength="1"/></actuator>'
    assert arm(tmp_path, crank, inner='<composite prefix="rope" type="cable"/>').unmodelled == [
        Unmodelled("the composite 'rope'", (), ("three",)),
        Unmodelled("the slider-crank 'm'", (), ("p", "q"), True),
    ]


def test_a_tendon_held_over_two_joints_is_a_gearing(tmp_path):
    held = '<equality><tendon tendon1="t" polycoef="0.4 0 0 0 0"/></equality>'
    model = arm(tmp_path, f"<tendon>{PAIR}</tendon>{held}")
    ((follower, leader, law),) = model.gearings
    assert (follower, leader, model.unmodelled) == ("a", "b", [])
    assert_allclose(law, (math.radians(30) + 0.2, 1.5))


def test_an_equality_on_one_joint_holds_it(tmp_path):
    model = arm(tmp_path, '<equality><joint joint1="a" polycoef="0.2 1 0 0 0"/></equality>')
    assert gap(model, {"a": joints_of(model)["a"].rest + 0.2}) < 1e-15 < 0.1 < gap(model)


@pytest.mark.parametrize("ends", ['body1="hand" body2="two"', 'site1="q" site2="grip"'])
def test_a_weld_to_a_mocap_body_is_no_loop(tmp_path, ends):
    model = arm(tmp_path, f"<equality><weld {ends}/></equality>")
    assert model.loops == []
    assert noted(model, "mocap")


@pytest.mark.parametrize(
    ("inner", "rest", "message"),
    [
        ('<geom class="vizual"/>', "", r"model.xml:7: <geom>: there is no class 'vizual'"),
        ('<joint type="screw"/>', "", "not 'screw'"),
        ('<joint axis="0 0 0"/>', "", "axis is zero"),
        ('<body quat="0 0 0 0"/>', "", "quaternion is zero"),
        ('<body name="two"/>', "", "already a link named 'two'"),
        ('<include file="model.xml"/>', "", "includes itself"),
        ('<include file="gone.xml"/>', "", "'gone.xml' is not found"),
        ('<replicate count="1000000000"><geom/></replicate>', "", "more than 200,000 elements"),
        ("", '<equality><connect body1="tow" anchor="0 0 0"/></equality>', "did you mean 'two'"),
        ("", '<actuator><motor joint="z"/></actuator>', "no joint 'z'"),
    ],
)
def test_a_fault_is_named(tmp_path, inner, rest, message):
    with pytest.raises(FileError, match=message):
        arm(tmp_path, rest, inner=inner)
