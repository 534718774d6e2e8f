import math
from dataclasses import replace

import numpy as np
import pinocchio
import pytest
from model_files import ends, gap, joints_of, noted, placed, read
from numpy.testing import assert_allclose

from hybrid_kinematics.errors import FileError
from hybrid_kinematics.linkage.model import Gearing, Unmodelled

LIMIT = '<limit lower="-1" upper="2" effort="3" velocity="4"/>'


def joint(name, parent, child, kind="continuous", xyz="0 0 0", rpy="0 0 0", axis="0 0 1", more=""):
    return f"""<joint name="{name}" type="{kind}"><parent link="{parent}"/><child link="{child}"/>
        <origin xyz="{xyz}" rpy="{rpy}"/><axis xyz="{axis}"/>{more}</joint>"""


def frame(name, parent, xyz="0 0 0", rpy="0 0 0"):
    return f'<link name="{name}"/>' + joint(f"{name}_frame", parent, name, "fixed", xyz, rpy)


def four_bar(folder, closure="", a="", c="", name="robot.urdf"):
    """A parallelogram, open between (1, 0, 0) in the coupler and (0, 1, 0) in the rocker."""
    links = "".join(f'<link name="{n}"/>' for n in ("base", "crank", "coupler", "rocker"))
    joints = (
        joint("a", "base", "crank", "revolute" if a else "continuous", more=a)
        + joint("b", "crank", "coupler", xyz="0 1 0")
        + joint("c", "base", "rocker", "revolute" if c else "continuous", "1 0 0", more=c)
    )
    return read(folder, f'<robot name="four">{links}{joints}{closure}</robot>', name)


MOVED = {"a": 0.3, "b": -0.3, "c": 0.3}
POINTS = ('xyz="1 0 0"', 'xyz="0 1 0"')
TIPS = frame("closing_pin_1", "coupler", "1 0 0") + frame("closing_pin_2", "rocker", "0 1 0")
CLOSURES = {
    "loop_joint": (
        "ball",
        '<loop_joint name="pin" type="spherical"><link1 link="coupler" {}/>'
        '<link2 link="rocker" {}/></loop_joint>',
    ),
    "loop_joint with link1 twice": (
        "ball",
        '<loop_joint name="pin" type="spherical"><link1 link="coupler" {}/>'
        '<link1 link="rocker" {}/></loop_joint>',
    ),
    "loop": (
        "hinge",
        '<loop name="pin" type="revolute"><predecessor link="coupler"><origin {}/></predecessor>'
        '<successor link="rocker"><origin {}/></successor><axis xyz="0 0 -1"/></loop>',
    ),
    "constraint": (
        "hinge",
        '<constraint name="pin" type="revolute_joint"><parent link="coupler"/><parent_origin {}/>'
        '<parent_axis xyz="0 0 1"/><child link="rocker"/><child_origin {}/></constraint>',
    ),
    "drake": (
        "ball",
        '<drake:ball_constraint><drake:ball_constraint_body_A name="coupler"/>'
        '<drake:ball_constraint_p_AP value="1 0 0"/><drake:ball_constraint_body_B name="rocker"/>'
        '<drake:ball_constraint_p_BQ value="0 1 0"/></drake:ball_constraint>',
    ),
    "closing frames": ("ball", TIPS),
    "closing frames of a hinge": (
        "hinge",
        TIPS
        + frame("closing_pin_1_z", "coupler", "1 0 0.1")
        + frame("closing_pin_2_z", "rocker", "0 1 0.1"),
    ),
    "gazebo": (
        "weld",
        '<gazebo><joint name="pin" type="revolute"><parent>coupler</parent><child>rocker</child>'
        "<pose>0 1 0 0 0 0</pose><axis><xyz>0 0 1</xyz></axis></joint></gazebo>",
    ),
    "loop with limits": (
        "weld",
        '<loop_joint name="pin" type="revolute"><link1 link="coupler" {}/>'
        f'<link2 link="rocker" {{}}/><axis xyz="0 0 1"/>{LIMIT}</loop_joint>',
    ),
    "universal constraint": (
        "weld",
        '<constraint name="pin" type="universal"><parent link="coupler"/><parent_origin {}/>'
        '<parent_axis xyz="0 0 1"/><child link="rocker"/><child_origin {}/>'
        '<child_axis xyz="1 0 0"/></constraint>',
    ),
}


@pytest.mark.parametrize("way", CLOSURES)
def test_each_way_closes_the_same_loop(tmp_path, way):
    kind, text = CLOSURES[way]
    model = four_bar(tmp_path, text.format(*POINTS))
    (loop,) = model.loops
    assert loop.kind == kind
    values = {**MOVED, "pin": 0.3}
    assert gap(model, values) < 1e-14 < 0.1 < gap(model, {**values, "c": 0.0})
    point = ends(loop, placed(model, values))[0][:3, 3]
    assert_allclose(point, (1 - math.sin(0.3), math.cos(0.3), 0), atol=1e-14)


def test_a_detachable_joint_welds_links_as_they_are_drawn(tmp_path):
    plugin = """<gazebo><plugin filename="gz-sim-detachable-joint-system" name="x">
        <parent_link>coupler</parent_link><child_link>rocker</child_link></plugin></gazebo>"""
    model = four_bar(tmp_path, plugin)
    assert gap(model) < 1e-14 < 0.1 < gap(model, MOVED)


def test_a_platform_that_only_loops_hold_floats(tmp_path):
    text = CLOSURES["loop_joint"][1].format(*POINTS).replace("rocker", "plate")
    model = four_bar(tmp_path, f'<link name="plate"/>{text}')
    assert (model.root, model.joints[-1].kind, model.joints[-1].child) == ("base", "free", "plate")
    assert noted(model, "floats freely: plate")


def test_a_companion_file_gives_loops_motors_and_joint_kinds(tmp_path):
    (tmp_path / "robot.yaml").write_text(
        "closed_loop: [['pin', 'end'], [end, rocker]]\ntype: ['6d', '3D']\nname_mot: [c, a]\n"
        "joint_name: [b, pin]\njoint_type: [UJOINT_ZX, SPHERICAL]\n"
    )
    spare = '<link name="stub"/>' + joint("pin", "coupler", "stub", xyz="1 0 0")
    model = four_bar(tmp_path, spare + frame("end", "rocker", "0 1 0"))
    found = [(loop.kind, *loop.links) for loop in model.loops]
    assert found == [("weld", "stub", "end"), ("ball", "end", "rocker")]
    joints = joints_of(model)
    assert (model.drive_order, joints["pin"].kind) == (("c", "a"), "ball")
    assert (joints["b_Z"].axis, joints["b_X"].axis) == ((0, 0, 1), (1, 0, 0))
    assert_allclose(placed(model)["stub"], placed(model)["end"])
    assert model.files[-1].name == "robot.yaml"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("closed_loop: [[crank, roker]]\ntype: [6d]", "robot.yaml:1.*did you mean 'rocker'"),
        ("closed_loop: [[crank, rocker]]\ntype: [5d]", "robot.yaml:2.*3d or 6d"),
        ("closed_loop: [[crank, rocker]]", "type"),
        ("name_mot: [z]", "no joint 'z'"),
    ],
)
def test_a_fault_in_the_companion_is_named(tmp_path, text, message):
    (tmp_path / "robot.yaml").write_text(text)
    with pytest.raises(FileError, match=message):
        four_bar(tmp_path)


def test_a_robot_file_beside_the_model_is_no_companion(tmp_path):
    (tmp_path / "robot.yaml").write_text("format: 1\nmodel: robot.urdf\n")
    assert four_bar(tmp_path).files == (tmp_path / "robot.urdf",)


def test_frames_and_masses_are_pinocchios(tmp_path):
    inertial = """<inertial><origin xyz="0.1 0.2 0" rpy="1 2 3"/><mass value="2"/>
        <inertia ixx="0.1" iyy="0.12" izz="0.14" ixy="0.01" ixz="0.02" iyz="0.003"/></inertial>"""
    text = (
        joint("b", "arm 1/2", "tip", "prismatic", "0.1 0 0.3", "0.4 0.5 0.6", "0 3 4", LIMIT)
        + f'<link name="tip">{inertial}</link><link name="arm 1/2"/><link name="base"/>'
        + joint("a", "base", "arm 1/2", "revolute", "1 2 3", "0.1 0.2 0.3", "1 1 0", LIMIT)
    )
    model = read(tmp_path, f'<robot name="r">{text}</robot>')
    theirs = pinocchio.buildModelFromUrdf(str(tmp_path / "model.xml"))
    data = theirs.createData()
    pinocchio.framesForwardKinematics(theirs, data, np.array([0.7, 0.2]))
    tip = data.oMf[theirs.getFrameId("tip")].homogeneous
    assert_allclose(placed(model, {"a": 0.7, "b": 0.2})["tip"], tip, atol=1e-14)
    body, expected = model.links["tip"].body, theirs.inertias[2]
    assert_allclose([body.mass, *body.center], [expected.mass, *expected.lever])
    assert_allclose(body.inertia, expected.inertia, atol=1e-14)
    first = model.joints[0]
    assert (first.lower, first.upper, first.effort, first.speed) == (-1, 2, 3, 4)


@pytest.mark.parametrize(
    ("limit", "expected", "note"),
    [
        (" ", (-math.inf, math.inf, math.inf), "missing or both zero"),
        ('<limit effort="1" velocity="2"/>', (-math.inf, math.inf, 1), "missing or both zero"),
        ('<limit lower="1" upper="-2" effort="5"/>', (-2, 1, 5), "swapped"),
        ('<limit upper="1" effort="0" velocity="0"/>', (0, 1, math.inf), "taken as none"),
    ],
)
def test_odd_limits_are_mended_with_a_note(tmp_path, limit, expected, note):
    model = four_bar(tmp_path, a=limit)
    assert (model.joints[0].lower, model.joints[0].upper, model.joints[0].effort) == expected
    assert noted(model, note)[0].endswith(": a")


def test_a_mimic_keeps_only_limits_that_agree_with_its_leader(tmp_path):
    model = four_bar(tmp_path, a=LIMIT, c=f'{LIMIT}<mimic joint="a" multiplier="2" offset="0.1"/>')
    assert (model.gearings, joints_of(model)["c"].upper) == ([Gearing("c", "a", (0.1, 2))], 2)
    model = four_bar(tmp_path, a=LIMIT, c=f'{LIMIT}<mimic joint="a" multiplier="-4"/>')
    assert joints_of(model)["c"].upper == math.inf
    assert noted(model, "contradict")


@pytest.mark.parametrize(
    "text",
    [
        '<coupling name="k"><predecessor link="crank"/><successor link="rocker"/>'
        '<ratio value="3"/></coupling>',
        '<gazebo><plugin name="m"><joint>a</joint><mimicJoint>c</mimicJoint>'
        "<multiplier>3</multiplier></plugin></gazebo>",
        '<ros2_control><joint name="c"><param name="mimic">a</param><command_interface/>'
        '<param name="multiplier">3</param></joint></ros2_control>',
    ],
)
def test_other_ways_to_couple_joints(tmp_path, text):
    model = four_bar(tmp_path, text)
    assert (model.gearings, model.drive_order) == ([Gearing("c", "a", (0, 3))], ())


@pytest.mark.parametrize(
    "text",
    [
        '<transmission name="t"><joint name="c"/></transmission>',
        '<ros2_control><joint name="a"><state_interface/></joint>'
        '<joint name="c"><command_interface name="position"/></joint></ros2_control>',
        '<gazebo><plugin name="gz::sim::systems::JointPositionController">'
        '<joint_name>c</joint_name></plugin><plugin name="gz::sim::systems::JointStatePublisher">'
        "<joint_name>a</joint_name></plugin></gazebo>",
    ],
)
def test_ways_to_declare_a_motor(tmp_path, text):
    assert [joint.name for joint in four_bar(tmp_path, text).joints if joint.driven] == ["c"]


def test_what_cannot_be_modelled_is_reported(tmp_path):
    model = four_bar(
        tmp_path,
        '<transmission name="wrist"><joint name="a"/><joint name="b"/></transmission>'
        '<coupling name="k"><predecessor link="coupler"/><successor link="rocker"/></coupling>'
        '<drake:linear_bushing_rpy><drake:bushing_frameA name="coupler"/>'
        "</drake:linear_bushing_rpy>",
    )
    assert model.unmodelled[:2] == [
        Unmodelled("the coupling 'k'", ("b", "a", "c")),
        Unmodelled("the transmission 'wrist'", ("a", "b"), only_drives=True),
    ]
    assert model.unmodelled[2].links == ("coupler",)


def test_a_motor_on_a_closing_ball_joint_is_reported_by_its_links(tmp_path):
    ball = CLOSURES["gazebo"][1].replace("revolute", "ball")
    model = four_bar(tmp_path, f'{ball}<transmission><joint name="pin"/></transmission>')
    assert [item[1:] for item in model.unmodelled] == [((), ("coupler", "rocker"), True)]


def test_a_planar_joint_has_three_freedoms_in_its_plane(tmp_path):
    model = four_bar(tmp_path, '<link name="puck"/>' + joint("p", "base", "puck", "planar"))
    there = placed(model, {"p_x": 1.0, "p_y": 2.0, "p_turn": math.pi / 2})["puck"]
    assert_allclose(there[:3, [0, 3]].T, [(0, 1, 0), (1, 2, 0)], atol=1e-15)


def test_shapes_keep_their_colours_and_purposes(tmp_path):
    (tmp_path / "part.stl").write_bytes(bytes(84))
    (tmp_path / "lfs.stl").write_text("version https://git-lfs.github.com/spec/v1\n")
    box = '<geometry><box size="1 2 3"/></geometry>'
    model = read(
        tmp_path,
        f"""<robot name="r"><material name="red"><color rgba="1 0 0 1"/></material><link name="a">
        <visual>{box}<material name="red"/></visual><collision>{box}</collision>
        <visual><geometry><mesh filename="package:///part.stl" scale="0.001"/></geometry></visual>
        <visual><geometry><mesh filename="lfs.stl"/></geometry></visual>
        <collision><geometry><sphere radius="2"/></geometry></collision>
        <inertial><mass value="1"/><inertia ixx="1" iyy="1" izz="5"/></inertial>
        </link></robot>""",
    )
    both, mesh, solid = model.links["a"].shapes
    assert (both.size, both.colour, both.collides) == ((1, 2, 3), (1, 0, 0, 1), True)
    assert (mesh.mesh, mesh.size, mesh.collides) == (f"{tmp_path}/part.stl", (0.001,) * 3, False)
    assert solid == replace(solid, kind="sphere", size=(2,), visible=False, collides=True)
    assert noted(model, "git lfs pull") and noted(model, "no real body")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (joint("d", "base", "crnk"), r"robot.urdf:4: <joint name=\"d\">.*did you mean 'crank'"),
        (joint("a", "base", "rocker"), "already a joint named 'a'"),
        (joint("d", "base", "base"), "to itself"),
        (joint("d", "base", "crank", "wobbly"), "'wobbly' are not known"),
        (joint("d", "base", "crank", xyz="0,5 0 0"), "use a decimal point"),
        (joint("d", "base", "crank", xyz="0 0"), "must have 3"),
        (joint("d", "base", "crank", xyz="nan 0 0"), "must be finite"),
        (joint("d", "base", "crank", more='<mimic joint="d"/>'), "cannot follow itself"),
        ('<loop_joint name="x" type="spherical"/>', "must name two links"),
    ],
)
def test_a_fault_is_named(tmp_path, text, message):
    with pytest.raises(FileError, match=message):
        four_bar(tmp_path, text)
