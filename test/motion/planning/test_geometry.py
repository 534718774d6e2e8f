"""The tool goes where the path says."""

import subprocess
import sys

import numpy as np
import pytest
from machines import STACKS, displaced, generator, shipped, variant
from motions import assert_safe, distance_to_polyline, line_from_home, planned, refused
from scipy.spatial.transform import Rotation, Slerp

import hybrid_kinematics as hk
from hybrid_kinematics import motion
from hybrid_kinematics.motion import Arc, JointPath, Line, Poses, ToolPath, Waypoints
from hybrid_kinematics.motion.paths import quaternions

SQUARE = np.array([[0, 0, 1.6], [0.1, 0, 1.6], [0.1, 0.1, 1.6], [0, 0.1, 1.6]])


def test_quaternions_agree_with_scipy():
    half_turns = Rotation.from_rotvec(np.pi * np.eye(3))
    rotations = Rotation.concatenate([Rotation.random(50, 1), half_turns])
    matrices, rows = rotations.as_matrix(), rotations.as_quat()
    assert quaternions.to_matrices(rows) == pytest.approx(matrices)
    assert np.abs((quaternions.from_matrices(matrices) * rows).sum(axis=1)) == pytest.approx(1)
    angles = generator("rpy").uniform(-3, 3, (20, 3))
    expected = Rotation.from_euler("xyz", angles).as_matrix()
    assert quaternions.to_matrices(quaternions.from_rpy(angles)) == pytest.approx(expected)
    axes = np.r_[matrices[:, :, 2], -matrices[:1, :, 2]]
    assert quaternions.z_axes(quaternions.tilted(rows[0], axes)) == pytest.approx(axes)


@pytest.mark.parametrize("sign", [1, -1])
def test_a_line_is_straight_and_turns_evenly_the_short_way(staicu, sign):
    turn = Rotation.from_rotvec([0.3, -0.2, 0.2])
    path = ToolPath(Line(Poses([0.1, 0.05, 1.5], sign * turn.as_quat())))
    poses = planned(staicu, path).sample().poses
    shares = np.clip(poses[:, 0, 3] / 0.1, 0, 1)
    straight = (0, 0, 1.6) + shares[:, None] * (0.1, 0.05, -0.1)
    assert poses[:, :3, 3] == pytest.approx(straight, abs=1e-6)
    even = Slerp([0, 1], Rotation.concatenate([Rotation.identity(), turn]))(shares)
    assert poses[:, :3, :3] == pytest.approx(even.as_matrix(), abs=1e-6)


def test_a_pointing_tool_turns_in_a_plane_whatever_the_spin(antonov):
    first, last = np.array([[0.4, 0.1, 1], [-0.2, -0.4, 1]])
    spun = Rotation.align_vectors([last], [[0, 0, 1]])[0] * Rotation.from_euler("z", 2.5)
    plain, with_spin = (
        planned(antonov, ToolPath(Line(to, 2), start=Poses(axis=first))).sample()
        for to in (Poses(axis=last), Poses(quaternion=spun.as_quat()))
    )
    assert np.abs(plain.poses[:, :3, 2] @ np.cross(first, last)).max() < 1e-7
    assert plain.poses[-1, :3, 2] == pytest.approx(last / np.linalg.norm(last))
    assert with_spin.positions == pytest.approx(plain.positions, abs=1e-9)


def test_an_axis_tilts_a_six_dof_tool_without_spinning_it(staicu):
    end = planned(staicu, ToolPath(Line(Poses(axis=[0, np.sin(0.2), np.cos(0.2)])))).end
    assert end.pose == pytest.approx(displaced(staicu.home.pose, spin=(-0.2, 0, 0)))


def test_what_a_robot_does_not_control_costs_no_time():
    delta = shipped("delta")
    paths = (line_from_home(delta, (0.1, 0, 0), spin) for spin in [(0, 0, 0), (np.pi, 0, 0)])
    plain, turned = (planned(delta, path) for path in paths)
    assert turned.duration == plain.duration


def test_an_arc_may_be_more_than_half_a_circle(staicu):
    arc = Arc([0.05, 0.05, 1.6], Poses([0.05, -0.05, 1.6]))
    x, y, z = planned(staicu, ToolPath(arc)).sample().poses[:, :3, 3].T
    assert np.hypot(x - 0.05, y) == pytest.approx(0.05, abs=1e-6)
    assert z == pytest.approx(1.6, abs=1e-6)
    angles = np.unwrap(np.arctan2(y, 0.05 - x))
    assert angles[-1] == pytest.approx(1.5 * np.pi)


def test_timed_waypoints_are_met_on_time_and_a_repeat_stands_still(staicu):
    points, times = SQUARE[[0, 1, 1, 2, 3]], [0, 1, 2, 3, 4.5]
    turns = Rotation.from_rotvec(points[:, [1, 0, 0]])
    trajectory = planned(staicu, ToolPath(Waypoints(Poses(points, turns.as_quat()), times)))
    poses = trajectory.sample(times).poses
    assert poses[:, :3, 3] == pytest.approx(points, abs=1e-9)
    assert poses[:, :3, :3] == pytest.approx(turns.as_matrix(), abs=1e-9)
    assert np.abs(trajectory.sample(np.linspace(1, 2, 9)).velocities).max() < 1e-9
    assert_safe(staicu, trajectory)


def test_untimed_waypoints_are_passed_without_stopping(staicu):
    path = ToolPath(Waypoints(Poses(SQUARE[[0, 1, 1, 2, 3]])))
    samples = planned(staicu, path).sample(step=0.001)
    assert distance_to_polyline(SQUARE, samples.poses[:, :3, 3]).max() < 1e-5
    assert np.linalg.norm(samples.twists[100:-100], axis=1).min() > 0.05


@pytest.mark.parametrize("blend", [0, 0.01, 1])
def test_straight_waypoints_stop_at_corners_or_round_them(staicu, blend):
    trajectory = planned(staicu, ToolPath(Waypoints(Poses(SQUARE), straight=True, blend=blend)))
    samples = trajectory.sample(step=0.0005)
    reach = min(blend, 0.05)
    assert distance_to_polyline(samples.poses[:, :3, 3], SQUARE).max() == pytest.approx(
        reach / 4, rel=0.02, abs=1e-6
    )
    assert (np.linalg.norm(samples.twists[200:-200], axis=1).min() < 0.01) == (blend == 0)
    assert_safe(staicu, trajectory)


def test_untimed_segments_that_meet_in_a_tangent_do_not_stop(staicu):
    line = Line(Poses([0.1, 0, 1.6]))
    arc = Arc([0.15, 0.05, 1.6], displaced(staicu.home.pose, (0.1, 0.1, 0)))
    trajectory = planned(staicu, ToolPath([line, arc]))
    samples = assert_safe(staicu, trajectory)
    assert np.linalg.norm(samples.twists[60:-60], axis=1).min() > 0.1


def test_timed_and_untimed_segments_mix(staicu):
    segments = [Line(Poses(SQUARE[1])), Line(Poses(), 0.5), Line(Poses(SQUARE[2]), 1.5)]
    trajectory = planned(staicu, ToolPath(segments))
    assert trajectory.duration == pytest.approx(planned(staicu, ToolPath(segments[0])).duration + 2)
    assert_safe(staicu, trajectory)


def test_a_path_that_goes_nowhere_stands_still(robot):
    for path in (line_from_home(robot), JointPath(robot.joint_names, robot.home.joints, [0])):
        trajectory = planned(robot, path, robot.home)
        assert trajectory.duration < 0.01
        assert trajectory.at(0.5).positions == pytest.approx(robot.home.joints)


def test_the_move_to_the_start_is_planned_only_from_a_state(staicu):
    path = ToolPath(Line(Poses(SQUARE[2]), 2), start=Poses(SQUARE[1]))
    alone, whole = planned(staicu, path), planned(staicu, path, staicu.home.joints)
    assert (alone.duration, alone.approach_duration) == pytest.approx((2, 0))
    assert whole.duration - whole.approach_duration == pytest.approx(2)
    assert whole.start.joints == pytest.approx(staicu.home.joints)
    assert whole.at(whole.approach_duration).positions == pytest.approx(alone.start.joints)
    approach = whole.sample(np.linspace(0, whole.approach_duration, 50))
    assert (np.abs(approach.accelerations[:-1]) <= 0.5 * staicu.limits.acceleration).all()


def test_the_seed_chooses_the_branch_and_the_path_keeps_it(antonov):
    path = line_from_home(antonov, (0.05, 0.01, 0.02))
    branches = antonov.ik(antonov.home.pose)
    assert len(branches) > 1
    for seed in branches:
        trajectory = planned(antonov, path, seed=seed)
        assert trajectory.start.branch == trajectory.end.branch == seed.branch


@pytest.mark.parametrize("name", STACKS)
def test_changed_geometry_is_followed_as_well(name):
    robot = variant(name, 1)
    path = line_from_home(robot, (0.02, -0.01, 0.015), (0.08, 0.1, -0.05), duration=2)
    trajectory = planned(robot, path)
    assert_safe(robot, trajectory)
    halfway = displaced(robot.home.pose, (0.01, -0.005, 0.0075))
    assert trajectory.sample([1]).poses[0, :3, 3] == pytest.approx(halfway[:3, 3], abs=1e-7)


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: Poses([0, np.nan, 0]), "NaN"),
        (lambda: Poses([0, 0]), "shape"),
        (lambda: Poses([[0, 0, 0], [0]]), "equal length"),
        (lambda: Poses(quaternion=[0, 0, 0, 0]), "length 0"),
        (lambda: Poses(axis=[0, 0, 0]), "no direction"),
        (lambda: Poses(SQUARE, [0, 0, 0, 1]), "4 positions but 1"),
        (lambda: Poses(np.zeros((1_000_001, 3))), "limit of 1,000,000"),
        (lambda: Line(np.diag([1, 1, -1, 1])), "not a rotation"),
        (lambda: Line(Poses(SQUARE)), "one pose"),
        (lambda: Line(np.eye(4), -1), "duration"),
        (lambda: Line(np.eye(4), 1, speed=1), "not both"),
        (lambda: Line(np.eye(4), 1, profile="linear"), "smooth, cosine"),
        (lambda: Waypoints(Poses(SQUARE), [0, 1, 1, 2]), r"times\[2\]"),
        (lambda: Waypoints(Poses(SQUARE), [0, 1]), "4 points but 2 times"),
        (lambda: Waypoints(Poses(SQUARE), blend=0.1), "straight"),
        (lambda: ToolPath([]), "no segments"),
        (lambda: ToolPath([np.eye(4)]), "not a Line"),
        (lambda: JointPath([], [[0]]), "no joints"),
        (lambda: JointPath(["a"], []), "no positions"),
        (lambda: JointPath(["a", "a"], [0, 0]), "'a' is named 2 times"),
        (lambda: JointPath(["a"], [[0]], [1], [[2e-6]]), "end at rest"),
        (lambda: JointPath(["a"], [[0]], [1], [[np.inf]]), "velocities"),
        (lambda: JointPath(["a"], [[0], [1]], [1, 2], [[0]]), "2 positions but 1 velocities"),
    ],
)
def test_a_malformed_path_names_its_fault(make, cause):
    with pytest.raises(hk.InputError, match=cause):
        make()


@pytest.mark.parametrize(
    ("path", "options", "cause"),
    [
        (ToolPath(Arc([0.05, 0, 1.6], Poses(SQUARE[1]))), {}, "segment 1: .* one line"),
        (ToolPath(Line(Poses(quaternion=[0, 0, 1, 0]))), {}, "half turn"),
        (ToolPath(Waypoints(Poses(SQUARE[1:3]), [0, 1]), Poses(SQUARE[0])), {}, "at time 0"),
        (JointPath(["leg_x"], [1]), {}, "'leg_x' is not an actuator"),
        (JointPath(["leg_a"], [[0.9], [1]], [0, 1], [[0.1], [0]]), {}, "start at rest"),
        (ToolPath(Line(Poses())), {"allow": ["gain"]}, "lose control"),
        (ToolPath(Line(Poses())), {"allow": ["constrant"]}, "constraint or loss"),
        (ToolPath(Line(Poses())), {"speed_scale": 1.5}, "speed_scale"),
        (ToolPath(Line(Poses())), {"slowdown": np.nan}, "slowdown"),
        (ToolPath(Line(Poses())), {"wrench": [0, 0, np.nan, 0, 0, 0]}, "wrench"),
        ("staicu_demo", {}, "expected a ToolPath"),
    ],
)
def test_a_malformed_request_names_its_fault(staicu, path, options, cause):
    with pytest.raises(hk.InputError, match=cause):
        refused(staicu, path, **options)


def test_importing_the_package_loads_nothing_heavy():
    script = "import sys, hybrid_kinematics.motion; sys.exit('numpy' in sys.modules)"
    root = hk.__path__[0] + "/.."
    assert subprocess.run([sys.executable, "-c", script], cwd=root, timeout=60).returncode == 0
    assert all(callable(getattr(motion, name)) for name in motion.__all__)
