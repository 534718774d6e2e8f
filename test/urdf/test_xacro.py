"""The files in urdf/, and the macros that users write for their own robots."""

import functools
from xml.etree import ElementTree

import numpy as np
import pytest
import yaml
from machines import STACKS, build, configurations, description, generator, shipped
from scipy.spatial.transform import Rotation
from urdf_readers import Reader

import hybrid_kinematics as hk
from hybrid_kinematics.files import document
from hybrid_kinematics.resources import data_directory
from hybrid_kinematics.urdf import write_xacro

xacro = pytest.importorskip("xacro")

FOLDER = data_directory("urdf")


def expand(file, **arguments):
    return xacro.process_file(str(file), mappings=arguments).toxml()


def save(robot, folder):
    for name, text in write_xacro(robot.mechanism).items():
        (folder / name).write_text(text, "utf-8")
    return next(folder.glob("*.urdf.xacro"))


def differences(old, new, tolerance=1e-9):
    """Where two XML trees differ by more than rounding."""
    if (old.tag, set(old.attrib), len(old)) != (new.tag, set(new.attrib), len(new)):
        return [f"{old.tag} {old.attrib}"]
    if old.tag in ("visual", "collision", "mimic"):
        tolerance = 2e-5  # these are written to six digits
    pairs = {key: (old.get(key), new.get(key)) for key in old.attrib}
    pairs["text"] = (old.text or "").strip(), (new.text or "").strip()
    found = [
        f"{old.tag} {key}: {a} != {b}"
        for key, (a, b) in pairs.items()
        if a != b and not close(key, a, b, tolerance)
    ]
    return found + [line for pair in zip(old, new) for line in differences(*pair, tolerance)]


def close(key, a, b, tolerance):
    try:
        a, b = (np.array(text.split(), float) for text in (a, b))
    except ValueError:
        return False
    if key == "rpy":  # one rotation has many spellings
        a, b = (Rotation.from_euler("xyz", angles).as_matrix() for angles in (a, b))
    return a.shape == b.shape and np.abs(a - b).max() <= tolerance


def stale(robot):
    found = []
    for name, fresh in write_xacro(robot.mechanism).items():
        kept = (FOLDER / name).read_text("utf-8")
        if name.endswith(".xacro"):
            found += differences(ElementTree.fromstring(kept), ElementTree.fromstring(fresh))
        elif zeros(kept) != pytest.approx(zeros(fresh), abs=1e-9):
            found.append(name)
    return found


def zeros(text):
    return yaml.safe_load(text)["/**"]["ros__parameters"]["zeros"]


def test_the_shipped_files_are_fresh(robot):
    assert not stale(robot), f"run: hybrid-kinematics urdf {robot.name} --xacro urdf"


def test_no_file_is_left_over():
    written = {file for name in STACKS for file in write_xacro(shipped(name).mechanism)}
    assert {file.name for file in FOLDER.iterdir()} == written


def test_other_rounding_does_not_make_them_stale(robot, monkeypatch):
    """Every number in the robot file is off in its last digits, which breaks each symmetry."""
    rng, exact = generator(robot.name), document.parse_quantity

    def inexact(text, *more):
        return exact(text, *more) * (1 if text == "1" else 1 + rng.normal(0, 1e-15))  # format: 1

    monkeypatch.setattr(document, "parse_quantity", inexact)
    for _ in range(3):
        other = hk.load(robot.name)
        assert other.design.tree.joints != robot.design.tree.joints
        assert not stale(other)


@pytest.mark.parametrize(
    "change",
    [
        {"crank": "250.0001 mm"},
        {"masses": {"platform": 0.400001, "crank": 0.35, "rod": 0.06}},
        {"name": "other"},
    ],
)
def test_a_small_real_change_makes_them_stale(change):
    data = description("delta")
    assert not stale(build(data))
    data["modules"][1] |= change
    assert stale(build(data))


@functools.cache
def random_configurations(name):
    """On every branch, with limits ignored."""
    found = configurations(shipped(name), 1000, generator(name))
    return [(configuration.all_joints, configuration.pose) for configuration in found]


@pytest.mark.parametrize("prefix", ["", "left_"])
def test_pinocchio_agrees_on_the_tool_and_every_loop(robot, prefix, check_urdf):
    text = expand(FOLDER / f"{robot.name}.urdf.xacro", prefix=prefix)
    check_urdf(text)
    reader = Reader(text)
    stages = robot.design.tree.stages
    assert len(reader.loops) == sum(not leg.carries for s in stages for leg in s.legs) > 0
    for values, pose in random_configurations(robot.name):
        reader.place({prefix + name: value for name, value in values.items()})
        assert np.abs(reader.pose(f"{prefix}tool0") - pose).max() < 1e-9
        assert reader.gaps().max() < 1e-9


def without_mount(text):
    root = ElementTree.fromstring(text)
    world, mount = root[:2]
    assert world.get("name") == mount.find("parent").get("link") == "world"
    del root[:2]
    return root


@pytest.mark.parametrize(("mimic", "plugin"), [(True, ""), (False, "my/Drives")])
@pytest.mark.parametrize("name", ["antonov", "delta_wrist"])
def test_the_macro_is_the_urdf(name, mimic, plugin):
    robot = shipped(name)
    options = {"prefix": "a/", "mimic": str(mimic).lower(), "ros2_control": plugin}
    expanded = without_mount(expand(FOLDER / f"{robot.name}.urdf.xacro", **options))
    direct = ElementTree.fromstring(robot.urdf("a/", mimic, ros2_control=plugin))
    assert not differences(expanded, direct)


def test_the_sliders_start_at_home(robot):
    start = zeros((FOLDER / f"{robot.name}_home.yaml").read_text("utf-8"))
    assert all(type(value) is float for value in start.values())
    assert start == pytest.approx(dict(zip(robot.joint_names, robot.home.joints)), abs=1e-12)


def test_two_robots_stand_in_one_cell(tmp_path, check_urdf):
    cell = tmp_path / "cell.xacro"
    cell.write_text(f"""
        <robot name="cell" xmlns:xacro="http://www.ros.org/wiki/xacro">
          <xacro:include filename="{FOLDER}/stewart_macro.xacro"/>
          <link name="floor"/>
          <xacro:stewart_robot parent="floor"><origin xyz="1 2 0"/></xacro:stewart_robot>
          <xacro:stewart_robot prefix="top_" parent="tool0"><origin/></xacro:stewart_robot>
          <ros2_control name="drives" type="system">
            <xacro:stewart_control_joints prefix="top_"/>
          </ros2_control>
        </robot>""")
    text, home = expand(cell), shipped("stewart").home
    check_urdf(text)
    both = {prefix + name: q for prefix in ("", "top_") for name, q in home.all_joints.items()}
    tool = Reader(text).place(both).pose("top_tool0")
    assert np.allclose(tool[:3, 3], [1, 2, 2 * home.pose[2, 3]])
    assert ElementTree.fromstring(text).find("ros2_control/joint").get("name") == "top_strut_1"


def test_names_stay_text(tmp_path, check_urdf):
    names = ["${1+1}", "$(env,HOME)", "a&b<c>\"d'", "$$x$${y}$$$", "ось--1", "base_link_joint"]
    data = description("stewart") | {"name": "../my <1> & ${prefix} $(arg mimic) -->"}
    data["modules"][0]["name"] = "]]>$"
    for joint, name in zip(data["modules"][0]["joints"], names):
        joint["name"] = name
    robot = build(data)
    top = save(robot, tmp_path)
    assert top.name == "my_1_prefix_arg_mimic.urdf.xacro"
    expanded = expand(top, prefix="p&", ros2_control="a<b")
    check_urdf(expanded)
    direct = ElementTree.fromstring(robot.urdf("p&", ros2_control="a<b"))
    assert not differences(without_mount(expanded), direct)
    assert direct.get("name") == data["name"]
    assert {f"p&{name}" for name in names} <= {j.get("name") for j in direct.findall("joint")}
    assert list(zeros(next(tmp_path.glob("*.yaml")).read_text("utf-8"))) == names


@pytest.mark.parametrize(("name", "stem"), [("3-RPS", "robot_3_RPS"), ("ось", "robot")])
def test_any_name_gives_a_macro(name, stem, tmp_path):
    top = save(build(description("delta") | {"name": name}), tmp_path)
    assert top.name == f"{stem}.urdf.xacro"
    assert ElementTree.fromstring(expand(top)).get("name") == name
