"""From an owner's model file to a robot, on the command line."""

import numpy as np
import pytest
from owners_models import NECK, open_neck, plotter

import hybrid_kinematics as hk
from hybrid_kinematics.motion import demonstration_path, plan
from hybrid_kinematics.ros.starting import cached_files
from hybrid_kinematics.ros.starting.supervisor import robot_reference


@pytest.fixture(autouse=True)
def model(tmp_path):
    (tmp_path / "neck.urdf").write_text(NECK)
    return plotter(tmp_path)


def test_check_needs_no_tool(run):
    found = run("check plotter.xml --json").data
    assert [(loop["name"], loop["type"]) for loop in found["loops"]] == [("wrist", "ball")]
    assert (found["freedoms"], found["idle_spins"]) == (3, 0)  # the aerial has one
    assert (found["candidates"][0]["link"], found["candidates"][0]["freedoms"]) == ("pen_tip", 2)
    assert found["actuators"] == found["driven"] == ["left", "right"]
    text = run("check neck.urdf").out
    assert "names no motors, so these are taken: motor_1, motor_2, motor_3" in text
    assert "import neck.urdf --tool tool0 -o FOLDER" in text


def test_check_counts_the_spins_of_rods_between_balls(run, tmp_path):
    text = NECK.replace('"rod_1_tilt" type="continuous"', '"rod_1_tilt" type="ball"')
    text = text.replace('"rod_1_swing" type="continuous"', '"rod_1_swing" type="fixed"')
    (tmp_path / "neck.urdf").write_text(text)
    for options in ("", "--tool head"):
        found = run(f"check neck.urdf --json {options}").data
        assert (found["freedoms"], found["idle_spins"]) == (3, 1)


def test_check_of_a_robot_says_the_same(run):
    found = run("check plotter.xml --tool pen_tip --json").data
    assert (found["freedoms"], found["tool_freedoms"], found["still"]) == (2, 2, ["aerial"])
    assert "Loops (3): ball_1 (ball)" in run("check neck").out


def test_a_model_without_its_loops_is_no_serial_arm_and_the_advice_works(run, tmp_path):
    open_neck(tmp_path)
    for line, code in (("check open.urdf", 1), ("fk open.urdf 0 0 0 --tool tool0", 2)):
        assert "hang free: rod_1, rod_2, rod_3. Close each" in run(line, code).err
    loops = [
        {"type": "ball", "between": [{"link": a, "xyz": f[3]} for a, f in zip(x.links, x.frames)]}
        for x in hk.load("neck").design.tree.loops
    ]
    closed = hk.load("open.urdf", tool="tool0", loops=loops)
    assert closed.joint_names == ("motor_1", "motor_2", "motor_3")
    assert len(hk.load("neck.urdf", tool="tool0", loops=loops).design.tree.loops) == 3


@pytest.mark.parametrize(
    ("file", "keys"),
    [
        ("plotter.xml", {"tool": "pen_tip"}),
        ("plotter.xml", {"tool": "pen_tip", "base": "right_arm", "joints": "right left"}),
        ("neck.urdf", {"tool": "camera", "locked": "gimbal_yaw motor_3"}),
    ],
)
def test_an_import_agrees_with_its_original(run, tmp_path, file, keys):
    run(f"import {file} -o new/robot {' '.join(f'--{key} {v}' for key, v in keys.items())}")
    lists = {key: keys[key].split() for key in keys.keys() & {"joints", "locked"}}
    original = hk.load(file, **keys | lists)
    (tmp_path / file).unlink()
    again = hk.load(*(tmp_path / "new/robot").glob("*.yaml"))
    assert (again.joint_names, again.task) == (original.joint_names, original.task)
    assert np.allclose(again.limits, original.limits, rtol=1e-9)
    answers = []
    for robot in (original, again):
        there = robot.fk(robot.home.joints + 0.1)[0]
        holding = robot.inverse_dynamics(there, np.zeros(6), np.zeros(6))
        meshes = [s.mesh for shapes in robot.mechanism.shapes().values() for s in shapes if s.mesh]
        answers.append((np.r_[there.pose.ravel(), holding], meshes))
    assert np.abs(answers[0][0] - answers[1][0]).max() < 1e-9
    assert answers[0][1] == answers[1][1] and len(answers[0][1]) == (file == "plotter.xml")


def test_no_command_replaces_the_owners_files(run, tmp_path):
    (tmp_path / "robot.urdf").write_text(NECK)
    (tmp_path / "mine.yaml").write_text("format: 1\nmodel: robot.urdf\ntool: head\n")
    for line in (
        "import robot.urdf --tool head -o .",
        "urdf mine.yaml -o robot.urdf",
        "export mine.yaml -o . --force",
        "check robot.urdf --csv robot.urdf",
        "ik mine.yaml --csv robot.urdf",
    ):
        assert "robot.urdf" in run(line, 2).err
    assert (tmp_path / "robot.urdf").read_text() == NECK
    assert not (tmp_path / "robot.yaml").exists()


@pytest.mark.parametrize(
    "line",
    [
        "ik --position 10mm 0 390mm",
        "fk 5deg -5deg",
        "plan",
        "dynamics --payload 1kg",
        "singularities --vary left right --resolution 6",
        "manipulability --vary left right --resolution 6",
        "urdf",
        "export -o control",
    ],
)
def test_every_command_takes_a_model_with_endless_motors(run, line):
    command, _, options = line.partition(" ")
    assert "needs a tool" in run(f"{command} plotter.xml {options}", 2).err
    assert run(f"{command} plotter.xml {options} --tool pen_tip").out


def test_a_five_bars_workspace_is_an_area_and_a_curve_has_none(run, tmp_path):
    found = run("workspace plotter.xml --tool pen_tip --resolution 24 --all-modes --json").data
    assert (found["axes"], found["unit"]) == (["x", "z"], "m2")
    # Both legs reach within a lens; the ring about each motor that is too near is tiny.
    radius, half = np.hypot(0.1, 0.2) + 0.25, 0.05
    lens = 2 * radius**2 * np.arccos(half / radius) - 2 * half * np.sqrt(radius**2 - half**2)
    assert found["volume"] == pytest.approx(lens, rel=0.05)
    (tmp_path / "one.yaml").write_text(
        "format: 1\nmodel: plotter.xml\ntool: pen_tip\njoints: [left]"
    )
    assert "keeps to a curve" in run("workspace one.yaml", 2).err


def test_set_changes_a_robot_file_that_names_a_model(run):
    found = run("check neck --json --set joints.motor_2.acceleration=7").data
    assert [actuator["acceleration"] for actuator in found["actuators"]] == [40, 7, 40]
    assert "import" in run("ik neck.urdf --tool head --set tool=camera", 2).err
    assert "goes with a model file" in run("ik neck --tool head", 2).err


def test_nodes_get_a_robot_file_for_a_model(model, monkeypatch, tmp_path):
    monkeypatch.setattr(cached_files, "cache_directory", lambda: tmp_path / "meshes")
    robot = hk.load(robot_reference(str(model), "pen_tip"))
    assert (robot.name, robot.design.tree.tool) == ("plotter", "pen_tip")


def test_a_home_beside_a_singularity_still_has_a_demonstration(model):
    drawn = hk.load(model, tool="pen_tip")
    stretched, reach = drawn.home.pose, np.hypot(0.1, 0.2) + 0.25 - 2e-6
    stretched[:3, 3] = -0.05 + reach * np.sin(0.4), 0, reach * np.cos(0.4)
    home = drawn.ik(stretched)[0].all_joints
    robot = hk.load(model, tool="pen_tip", home=home)
    assert robot.singularity(robot.home).margin < 0.01
    motion = plan(robot, demonstration_path(robot), robot.home)
    assert np.ptp(motion.sample(np.linspace(0, motion.duration)).positions, axis=0).min() > 0.05
