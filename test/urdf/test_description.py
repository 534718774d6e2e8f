"""The URDF's joints, limits and inertias, as outside readers see them."""

import io
from xml.etree import ElementTree

import numpy as np
import pytest
from machines import build, description, shipped
from scipy.spatial.transform import Rotation
from urdf_readers import Reader, demonstration, tracked

import hybrid_kinematics as hk
from hybrid_kinematics.geometry.frames import from_xyz_rpy
from hybrid_kinematics.mechanism.results import link_poses
from hybrid_kinematics.tree.markup import roll_pitch_yaw

mujoco = pytest.importorskip("mujoco")
yourdfpy = pytest.importorskip("yourdfpy")


def test_every_link_is_where_the_solver_has_it(any_robot, check_urdf):
    text, home = any_robot.urdf(), any_robot.home
    assert "root Link: base_link" in check_urdf(text)
    reader, poses = Reader(text).place(home.all_joints), link_poses(home)
    assert set(reader.links) == set(poses)
    for link, pose in poses.items():
        assert np.abs(reader.pose(link) - pose).max() < 1e-9, link
    assert (reader.gaps() < 1e-9).all()


def test_yourdfpy_accepts_it_and_reads_the_limits(robot):
    model = yourdfpy.URDF.load(io.StringIO(robot.urdf()), load_meshes=False)
    assert model.validate(), model.errors
    assert set(model.actuated_joint_names) == set(robot.joint_names)
    limits = [model.joint_map[name].limit for name in robot.joint_names]
    read = [[limit.lower, limit.upper, limit.velocity, limit.effort] for limit in limits]
    ours = robot.limits
    assert np.allclose(np.transpose(read), [ours.lower, ours.upper, ours.speed, ours.effort])


def test_an_effort_with_no_limit_is_still_a_number(check_urdf):
    data = description("stewart")
    del data["modules"][0]["joints"][0]["effort"]
    text = build(data).urdf()
    check_urdf(text)
    assert float(ElementTree.fromstring(text).find("joint/limit").get("effort")) == 1e6


def test_inertias_are_physical_and_those_of_the_dynamics(any_robot):
    model = yourdfpy.URDF.load(io.StringIO(any_robot.urdf()), build_scene_graph=False)
    tree = any_robot.design.tree
    moving = {joint.child for joint in tree.movable}
    assert model.link_map.pop("base_link").inertial is None
    for name, link in model.link_map.items():
        body, read = tree.links[name].body, link.inertial
        if read is None:
            assert body.mass == 0 and name not in moving
            continue
        small, middle, large = np.linalg.eigvalsh(read.inertia)
        assert read.mass > 0 and small > 0 and small + middle > large, name
        assert read.mass == pytest.approx(body.mass, rel=1e-12, abs=2e-12)
        assert np.allclose(read.origin[:3, 3], body.center, rtol=0, atol=1e-12)
        assert np.allclose(read.origin[:3, :3], np.eye(3))
        assert np.abs(read.inertia - body.inertia).max() < 1e-10 * large + 1e-13


def test_a_simulator_loads_it_without_inventing_mass(any_robot):
    spec = mujoco.MjSpec.from_string(any_robot.urdf(mimic=False))
    spec.compiler.fusestatic = False
    model, links = spec.compile(), any_robot.design.tree.links
    for name in (joint.child for joint in any_robot.design.tree.movable):
        assert model.body(name).mass[0] == pytest.approx(links[name].body.mass, abs=1e-9)


@pytest.mark.parametrize("pitch", [0.3, np.pi / 2, -np.pi / 2])
@pytest.mark.parametrize("nearness", [0, 1e-15, 1e-13, 1e-11, 1e-8, 1e-5])
def test_angles_stay_exact_at_gimbal_lock(pitch, nearness):
    for roll, yaw in np.random.default_rng(0).uniform(-np.pi, np.pi, (20, 2)):
        axes = Rotation.from_euler("xyz", [roll, pitch - nearness, yaw]).as_matrix().T
        angles = roll_pitch_yaw((*map(tuple, axes), (0, 0, 0)))
        assert np.abs(from_xyz_rpy((0, 0, 0), angles)[:3] - axes).max() < 1e-12


def test_the_control_block_lists_the_actuators_at_home(robot):
    assert "ros2_control" not in robot.urdf()
    block = ElementTree.fromstring(robot.urdf("a_", ros2_control="my/Drives")).find("ros2_control")
    assert block.findtext("hardware/plugin") == "my/Drives"
    joints = block.findall("joint")
    assert [joint.get("name") for joint in joints] == [f"a_{name}" for name in robot.joint_names]
    wanted = robot.limits.lower, robot.limits.upper, robot.home.joints
    for key, values in zip(("min", "max", "initial_value"), wanted):
        assert np.allclose([float(j.findtext(f"*/param[@name='{key}']")) for j in joints], values)


@pytest.mark.parametrize("prefix", [None, 3, "a\nb", "a\x00"])
def test_a_prefix_that_xml_cannot_hold_is_refused(prefix):
    with pytest.raises(hk.InputError, match="the prefix must be text"):
        shipped("delta").urdf(prefix)


def largest_step(motion):
    rows = np.array([list(configuration.all_joints.values()) for configuration in motion])
    return np.abs(np.diff(rows, axis=0)).max()


def test_passive_angles_never_jump_along_the_demonstration(robot):
    # A flip is a step of π or 2π, and would not shrink with finer samples.
    coarse, fine = (largest_step(demonstration(robot.name, count)) for count in (400, 1600))
    assert fine < 0.1
    assert fine < coarse / 3


def test_passive_angles_come_back_from_loops_around_home(robot):
    """Home may lie on the ±π seam, which these loops cross again and again."""
    rng, home = np.random.default_rng(0), robot.home
    phases = np.linspace(0, 2 * np.pi, 200)[:, None] * rng.integers(1, 4, 6)
    steps = np.sin(phases) * [*[0.04 * robot.design.size] * 3, 0.1, 0.1, 0.1]
    poses = np.tile(home.pose, (len(steps), 1, 1))
    poses[:, :3, 3] += steps[:, :3]
    poses[:, :3, :3] = Rotation.from_rotvec(steps[:, 3:]).as_matrix() @ home.pose[:3, :3]
    rows = robot.mechanism.follow_poses(poses, home).joints
    assert len(rows) == len(poses)
    motion = tracked(robot, rows, home)
    assert 1e-4 < largest_step(motion) < 0.1
    assert motion[-1].all_joints == pytest.approx(home.all_joints, abs=1e-6)
