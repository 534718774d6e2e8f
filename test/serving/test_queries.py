import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from hybrid_kinematics.errors import InputError, SingularityError
from hybrid_kinematics.serving.drives import Drives
from hybrid_kinematics.serving.failure import RequestError, code_of
from hybrid_kinematics.serving.request_poses import matrices, rotation_of, row_of


def test_a_seed_may_hold_joints_that_the_machine_publishes_but_no_others(queries_for):
    queries = queries_for("staicu", "a_")
    names, positions = ["a_leg_b", "gripper"], [0.9, 0.1]
    with pytest.raises(RequestError, match="unknown joint 'gripper'"):
        queries.values(names, positions)
    queries.tracker.merge(["gripper"], [0.0])
    assert queries.values(names, positions) == {"leg_b": 0.9}
    with pytest.raises(RequestError, match="'a_leg_b' is named twice"):
        queries.values(["a_leg_b"] * 2, positions)


def test_passive_joints_choose_the_assembly(queries_for):
    queries = queries_for("modak")
    assemblies = queries.robot.fk(queries.robot.home.joints, limits=False)
    assert len(assemblies) > 2
    for wanted in assemblies:
        assert queries.configuration(wanted.all_joints).pose == pytest.approx(wanted.pose)
        found = queries.fk(wanted.all_joints, {}, limits=False)
        assert found[0].pose == pytest.approx(wanted.pose)


def test_a_partial_state_overlays_the_machines(queries_for):
    queries = queries_for("antonov")
    queries.tracker.merge(queries.names.actuators, [*queries.robot.home.joints[:4], 0.1, 0.0])
    queries.tracker.assemble()
    assert queries.configuration({"q6": 0.2}).joints[4:] == pytest.approx([0.1, 0.2])
    with pytest.raises(RequestError, match="disagree"):
        queries.configuration({"q3": 0.3})


def test_a_seed_that_does_not_assemble_still_serves(queries_for):
    queries = queries_for("staicu")
    home = queries.robot.home
    joints = dict(zip(queries.robot.joint_names, home.joints))
    assert len(queries.fk(joints, {"leg_a": 9.0})) == len(queries.robot.fk(home.joints))


def test_a_long_batch_keeps_its_order(queries_for):
    queries = queries_for("antonov")
    poses = np.tile(queries.robot.home.pose, (4100, 1, 1))
    poses[:, 0, 3] = np.linspace(-0.4, 0.25, len(poses))
    packed = queries.ik_batch(poses, {}, limits=True, nearest_only=True)
    reached = poses[:, 0, 3] >= -0.28
    assert np.array_equal(packed.counts, reached)
    assert packed.positions[:, 4] == pytest.approx(poses[reached, 0, 3])


def test_only_our_own_faults_are_called_errors():
    errors = [InputError(), SingularityError(), RequestError("limits", ""), KeyError()]
    assert [code_of(error) for error in errors] == ["invalid", "singularity", "limits", "error"]


def test_mock_drives_lag_and_keep_to_their_limits(queries_for):
    robot = queries_for("staicu").robot
    drives, home = Drives(robot, lag=0.1), robot.home.joints
    drives.command(home + np.array([0.001, 9.0, 0.001, 0, 0, 0]))
    drives.blocked = 2
    for _ in range(10):
        drives.advance(0.01)
    moved = drives.positions - home
    assert moved[:3] == pytest.approx([0.001 * (1 - np.exp(-1)), 0.1 * robot.limits.speed[1], 0.0])
    for bad in ([0.9] * 5, [np.nan] * 6):
        with pytest.raises(InputError):
            drives.command(bad)
    drives.advance(100.0)
    assert drives.positions[1] == pytest.approx(robot.limits.upper[1])


def test_a_single_pose_converts_like_scipys_at_half_turns_too():
    half_turns = Rotation.from_rotvec(np.pi * np.eye(3))
    for rotation in (*half_turns, Rotation.identity(), *Rotation.random(20, 1)):
        pose = matrices(np.array([[1.0, 2.0, 3.0, *rotation.as_quat()]]))[0]
        assert pose[:3, :3] == pytest.approx(rotation.as_matrix())
        assert rotation_of(*rotation.as_quat())[:3, :3] == pytest.approx(rotation.as_matrix())
        row = row_of(pose)
        assert row[:3] == [1, 2, 3] and abs(np.dot(row[3:], rotation.as_quat())) == pytest.approx(1)


def test_summaries_agree_with_each_configuration(queries_for):
    queries = queries_for("antonov")
    robot = queries.robot
    noisy = robot.fk(robot.home.joints + 1e-4)
    assert noisy[0].residual > 1e-6
    for found in (noisy, robot.ik(robot.home.pose, limits=False)):
        for summary, c in zip(queries.summaries(found), found, strict=True):
            assert (summary.joints, summary.branch) == (c.joints.tolist(), c.branch)
            assert summary.margin == pytest.approx(robot.singularity(c).margin)
            assert summary.residual == pytest.approx(c.residual)
