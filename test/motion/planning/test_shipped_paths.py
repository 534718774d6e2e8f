import json
from pathlib import Path

import numpy as np
import pytest
from machines import build, description, module, stacked, task_gap
from motions import assert_safe, disagreement, planned, refused
from scipy.spatial.transform import Rotation

import hybrid_kinematics as hk
from hybrid_kinematics.motion import (
    JointPath,
    Line,
    Poses,
    ToolPath,
    demonstration_path,
    load_path,
    plane_stroke,
)
from hybrid_kinematics.motion.planning import demonstration

TILT = np.radians(20)
LOW = 0.07 + 0.1 * np.cos(np.pi / 6)


def test_each_demonstration_runs_from_home(robot):
    trajectory = planned(robot, demonstration_path(robot), robot.home)
    assert 3 < trajectory.duration < 15
    assert trajectory.margin > 0.05
    assert trajectory.end.branch == robot.home.branch
    assert_safe(robot, trajectory)


def check_made_up_demonstration(robot):
    trajectory = planned(robot, demonstration_path(robot), robot.home)
    samples = trajectory.sample(step=0.25)
    assert trajectory.approach_duration == 0
    assert trajectory.end.joints == pytest.approx(robot.home.joints, abs=1e-7)
    assert max(task_gap(robot, pose, robot.home.pose) for pose in samples.poses) > 0.01
    assert (np.abs(samples.velocities) < 0.51 * robot.limits.speed).all()


def test_a_robot_without_a_demonstration_gets_one(robot):
    data = description(robot.name)
    del data["demonstration"]
    check_made_up_demonstration(build(data))


@pytest.mark.parametrize(
    ("owner", "kind", "task"),
    [("antonov", "planar", "planar"), ("delta_wrist", "wrist", "orientation")],
)
@pytest.mark.usefixtures("uncompiled")
def test_a_single_module_gets_a_demonstration(owner, kind, task):
    skew = {"type": "offset", "xyz": [0.03, -0.02, 0.05], "rpy": [0.2, -0.1, 0.4]}
    robot = stacked(skew, module(owner, kind), skew)
    assert robot.task == task
    check_made_up_demonstration(robot)


def test_a_tool_that_no_loop_of_poses_suits_gets_a_loop_of_its_actuators(robot, monkeypatch):
    far = ToolPath(Line(Poses([0, 0, 50])))
    monkeypatch.setattr(demonstration, "_loop", lambda *_: far)
    data = description(robot.name)
    del data["demonstration"]
    robot = build(data)
    path = demonstration_path(robot)
    assert isinstance(path, JointPath)
    assert disagreement(robot, path.positions, robot.home) < 1e-9
    check_made_up_demonstration(robot)


@pytest.mark.parametrize("name", ["antonov_demo", "antonov_tilt_x"])
def test_antonovs_loop_has_the_papers_shape(antonov, name):
    trajectory = planned(antonov, load_path(name))
    assert trajectory.duration == pytest.approx(12)
    corners = trajectory.sample([0, 1, 5, 6, 7, 11, 12]).poses
    x, y = 0.2 * np.array([-1, -1, 1, 1, 1, -1, -1]), 0.05 * np.array([0, -1, -1, 0, 1, 1, 0])
    assert corners[:, :3, 3] == pytest.approx(np.c_[x, y, np.where(y, LOW, 0.17)], abs=1e-7)
    assert corners[:, 2, 2] == pytest.approx(np.cos(TILT * np.sign(y)), abs=1e-7)
    samples = trajectory.sample()
    radii = np.linalg.norm(samples.poses[:, 1:3, 3] - (0, 0.07), axis=1)
    assert radii == pytest.approx(0.1, abs=1e-7)


def test_antonovs_five_phases(antonov):
    trajectory = planned(antonov, load_path("antonov_demo"))

    def phase(start, end):
        joints = trajectory.sample(np.linspace(start, end, 41)).positions
        steps = np.diff(joints, axis=0)
        trend = ["+" if (s > 0).all() else "-" if (s < 0).all() else "~" for s in steps.T]
        return joints, "".join(np.where(np.ptp(joints, axis=0) < 1e-9, "0", trend))

    first, trends = phase(0, 1)
    assert (first[-1] - first[0] > 0).tolist() == [True, True, False, False, False, False]
    assert first[[0, -1], 5] == pytest.approx([0, -TILT])
    assert trends[5] == "-"
    assert phase(1, 5)[1] == "0000+0"
    third, trends = phase(5, 7)
    assert (third[-1, :2] < third[0, :2]).all()
    assert (third[20, 2:4] > np.maximum(third[0, 2:4], third[-1, 2:4])).all()
    assert third[[0, -1], 5] == pytest.approx([-TILT, TILT])
    assert trends[5] == "+"
    assert phase(7, 11)[1] == "0000-0"
    fifth, trends = phase(11, 12)
    assert (fifth[-1, :4] > fifth[0, :4]).all()
    assert trends[5] == "-"
    assert fifth[-1] == pytest.approx(first[0], abs=1e-9)


def test_antonovs_other_reading_keeps_the_tool_parallel_to_oyz(antonov):
    samples = planned(antonov, load_path("antonov_tilt_x")).sample()
    assert np.abs(samples.poses[:, 0, 2]).max() < 1e-9
    assert np.abs(samples.positions[:, 5]).max() < 1e-9


def test_modaks_full_stroke_needs_leave_to_cross_its_singularity(modak):
    refusal = refused(modak, load_path("modak_stroke"), modak.home)
    assert refusal.code == "singularity"
    assert refusal.part == "constraint singularity of upper"
    assert 1.5 * refusal.fraction == pytest.approx(0.2, abs=0.002)
    assert refused(modak, load_path("modak_stroke"), allow=["loss"]).code == "singularity"

    trajectory = planned(modak, load_path("modak_stroke"), allow=["constraint"])
    poses = assert_safe(modak, trajectory).poses
    relative = np.linalg.inv(poses[0]) @ poses
    assert [relative[:, 0, 3].min(), relative[-1, 0, 3]] == pytest.approx([-0.5, 0.5], abs=1e-3)
    relative[:, 0, 3] = 0
    assert np.abs(relative - np.eye(4)).max() < 1e-6


@pytest.mark.parametrize("name", ["modak_stroke", "modak_demo"])
def test_modaks_plane_is_that_of_equation_72(modak, name):
    start = planned(modak, load_path(name), allow=["constraint"]).start
    # Eq. 72 places M1, a corner of the mid-platform, which is 0.4 m from its centre.
    assert (start.pose @ (-0.4, 0, -0.5, 1))[:3] == pytest.approx([0.3, 0, 0.51961], abs=1e-5)
    assert start.pose[:3, 2] == pytest.approx([0.6495, -0.4330, 0.625], abs=1e-4)
    assert np.degrees(start.joints[0]) == pytest.approx(120)
    assert start.joints[3:] == pytest.approx(np.hypot(0.5, 0.1))


def test_a_stroke_takes_any_direction_in_its_plane():
    plane = np.eye(4)
    plane[:3, :3], plane[:3, 3] = Rotation.from_euler("x", np.pi / 2).as_matrix(), (1, 2, 3)
    path = plane_stroke(plane, distance=0.5, direction=np.pi / 2, length=0.2)
    points = [path.start.position[0], *(line.to.position[0] for line in path.segments)]
    assert np.array(points) == pytest.approx(np.array([[1, 1.5, 3], [1, 1.5, 2.9], [1, 1.5, 3.1]]))
    with pytest.raises(hk.InputError, match="length"):
        plane_stroke(plane, 0.5, 0, -1)


@pytest.mark.parametrize(("index", "name"), [(0, "staicu_vertical"), (1, "staicu_horizontal")])
def test_staicus_examples_give_the_reference_forces(staicu, index, name):
    file = Path(__file__).parents[2] / "reference" / "staicu.json"
    rows = json.loads(file.read_text("utf-8"))["motions"][index]["samples"]
    expected = {key: np.array([row[key] for row in rows]) for key in rows[0]}
    samples = planned(staicu, load_path(name)).sample(expected["t"])
    assert samples.poses == pytest.approx(expected["pose"], abs=1e-8)
    assert samples.twists == pytest.approx(expected["twist"], abs=1e-7)
    assert samples.efforts == pytest.approx(expected["forces"], abs=1e-4)
    assert samples.powers == pytest.approx(expected["powers"], abs=1e-4)


@pytest.mark.usefixtures("uncompiled")
def test_a_stack_that_turns_about_one_axis_gets_a_demonstration():
    spindle = {"type": "hinge", "axis": [0, 0, 1], "joints": [{"name": "spin", "limits": [-3, 3]}]}
    check_made_up_demonstration(stacked(module("delta", "delta"), spindle))
