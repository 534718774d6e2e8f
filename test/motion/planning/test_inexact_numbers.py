"""Measured and saved numbers are not exact, and their last digits must not decide a motion."""

import re

import numpy as np
import pytest
from machines import displaced, generator, shipped
from motions import assert_safe, line_from_home, planned, refused

from hybrid_kinematics.errors import told_apart
from hybrid_kinematics.motion import JointPath, Line, Poses, ToolPath, Waypoints, load_path
from hybrid_kinematics.motion.interpolation import joint_curves
from hybrid_kinematics.motion.paths import quaternions

DITHER = 1e-6 * np.array([1, -1, 1, -1, 1, -1])


@pytest.fixture
def stewart():
    return shipped("stewart")


class TestStops:
    @pytest.mark.parametrize("past", [0, 0.002])
    def test_a_plan_from_one_reading_runs_from_the_next(self, stewart, past):
        first, second = stewart.limits.lower - past + [DITHER, -DITHER]
        lift = planned(stewart, ToolPath(Line(stewart.home.pose)), first)
        from_the_pose = ToolPath(Line(stewart.home.pose), start=lift.start.pose)
        for path in (lift.joint_path(), from_the_pose, JointPath(stewart.joint_names, first)):
            trajectory = planned(stewart, path, second)
            assert trajectory.at(0).positions == pytest.approx(second, abs=1e-12)
            assert trajectory.sample(step=0.001).positions.min() >= first.min() - 1e-7

    def test_a_goal_taught_on_the_stops_ends_at_the_limit(self, stewart):
        taught = JointPath(stewart.joint_names, stewart.limits.lower + DITHER, [3])
        assert_safe(stewart, planned(stewart, taught, stewart.home))

    @pytest.mark.parametrize("past", [0, 0.002])
    def test_small_goals_cannot_creep_into_a_stop(self, stewart, past):
        start = here = stewart.limits.lower - past
        for _ in range(5):
            here = planned(stewart, JointPath(stewart.joint_names, here - 1e-4), here).end.joints
        assert here == pytest.approx(start, abs=1e-9)
        assert refused(stewart, JointPath(stewart.joint_names, here - 3e-4), here).code == "limits"

    def test_a_message_shows_two_different_numbers(self, antonov):
        refusal = refused(antonov, line_from_home(antonov, (0.28 + 2e-8, 0, 0)))
        assert "limit of 0.28 m and goes to 0.28000002 m" in refusal.message
        refusal = refused(antonov, JointPath(["q5"], [0.100001], [0.2]), antonov.home)
        assert re.search(r"is 0\.5000\d+ m/s, above its limit of 0\.5 m/s", refusal.message)
        assert "0.28000002 m" in antonov.fk([*antonov.home.joints[:4], 0.28 + 2e-8, 0]).reason
        assert told_apart(0.3, 0.28) == ("0.3", "0.28")

    @pytest.mark.parametrize(
        ("reading", "words"),
        [
            (2 * np.pi - 0.1, "a whole turn from -0.1 rad"),
            (0.3 - 4 * np.pi, "2 whole turns from 0.3 rad"),
            (2.0, "check its drive's zero"),
        ],
    )
    def test_there_is_no_sweep_from_far_past_a_limit(self, reading, words):
        robot = shipped("delta_wrist")
        start = robot.home.joints
        start[robot.joint_names.index("roll")] = reading
        for path in (JointPath(robot.joint_names, robot.home.joints), line_from_home(robot)):
            refusal = refused(robot, path, start)
            assert (refusal.code, refusal.part, refusal.value) == ("limits", "roll", reading)
            assert words in refusal.message


@pytest.mark.parametrize("timed", [False, True])
@pytest.mark.parametrize("gap", [1e-8, 1e-6, 1e-4, 1e-3])
@pytest.mark.parametrize("extra", [[[0, 1, 0]], [[0, 1, 0], [-0.5, 0, 1]]])
def test_a_nearly_repeated_waypoint_swings_nothing(stewart, gap, timed, extra):
    middle = np.array([0.03, 0, 0])
    offsets = np.r_[[0 * middle, middle], middle + gap * np.array(extra), [2 * middle]]
    times = np.arange(len(offsets)) if timed else None
    tool, legs = stewart.home.pose[:3, 3], stewart.home.joints[:3]
    by_tool = planned(stewart, ToolPath(Waypoints(Poses(tool + offsets), times)), stewart.home)
    by_legs = planned(stewart, JointPath(stewart.joint_names[:3], legs + offsets / 2, times))
    for moved in (
        by_tool.sample(step=0.002).poses[:, :3, 3] - tool,
        2 * (by_legs.sample(step=0.002).positions[:, :3] - legs),
    ):
        assert np.abs(moved[:, 1:]).max() < 1.2 * gap + 3e-7
        assert moved[-1] == pytest.approx(2 * middle, abs=1e-9)
    if timed:
        waiting = by_tool.sample(np.linspace(1, 2, 21)).poses[:, :3, 3] - tool - middle
        assert np.abs(waiting).max() < 1.2 * gap + 3e-7


def test_a_waypoint_repeated_an_instant_later_swings_nothing(stewart):
    points = stewart.home.pose[:3, 3] + [[0, 0, 0], [0.03, 0, 0], [0.03, 1e-6, 0], [0.06, 0, 0]]
    path = ToolPath(Waypoints(Poses(points), [0, 1, 1.00001, 2]))
    assert np.ptp(planned(stewart, path).sample().poses[:, 1, 3]) < 2e-6


def test_a_short_step_along_a_curve_does_not_slow_it(stewart):
    def duration(angles):
        circle = 0.03 * np.c_[np.cos(angles), np.sin(angles), 0 * angles]
        path = ToolPath(Waypoints(Poses(stewart.home.pose[:3, 3] + circle)))
        return planned(stewart, path).duration

    even = np.linspace(0, 6, 25)
    assert duration(np.sort(np.r_[even, 3.01])) == pytest.approx(duration(even), rel=0.02)


def gentle(rate):
    """Times, and shifts and turns that go, wait and come back, in 2 s."""
    times = np.arange(2 * rate + 1) / rate
    rise, fall = ((1 - np.cos(np.pi * np.clip((times - t) / 0.9, 0, 1))) / 2 for t in (0, 1.1))
    moves = np.outer(rise, [0.03, 0.01, 0.01, 0.1, 0, 0.05])
    return times, moves - np.outer(fall, [0.03, -0.01, 0.01, 0, 0.05, 0.05])


ROUNDINGS = {
    "six decimals": (lambda values: np.round(values, 6), 1e-6),
    "four decimals": (lambda values: np.round(values, 4), 1e-4),
    "six digits": (lambda values: np.char.mod("%g", values).astype(float), 1e-6),
    "single precision": (lambda values: values.astype(np.float32), 1e-7),
    "in another frame": (lambda values: np.round(values + np.e, 5) - np.e, 1e-5),
}


@pytest.mark.parametrize("rounding", ROUNDINGS)
def test_dense_rounded_poses_run_as_the_exact_ones_do(stewart, rounding):
    rounded, digit = ROUNDINGS[rounding]
    times, moves = gentle(1000)
    exact = stewart.home.pose[:3, 3] + moves[:, :3], quaternions.from_rpy(moves[:, 3:])
    poses = Poses(*map(rounded, exact))
    samples = planned(stewart, ToolPath(Waypoints(poses, times))).sample(times)
    assert np.abs(samples.poses[:, :3, 3] - poses.position).max() < 2 * digit + 2e-7
    assert np.abs(samples.accelerations).max() < 0.5
    quick, best = (planned(stewart, ToolPath(Waypoints(p))) for p in (poses, Poses(*exact)))
    assert quick.duration == pytest.approx(best.duration, rel=0.1)


@pytest.mark.parametrize("decimals", [6, 4])
def test_dense_rounded_joint_points_run_as_the_exact_ones_do(stewart, decimals):
    times, moves = gentle(1000)
    poses = np.array([displaced(stewart.home.pose, move[:3], move[3:]) for move in moves])
    exact, names = stewart.mechanism.follow_poses(poses, stewart.home).joints, stewart.joint_names
    slopes = np.pad(np.gradient(exact, times, axis=0)[1:-1], ((1, 1), (0, 0)))
    points, slopes = np.round(exact, decimals), np.round(slopes, decimals)
    for derivatives in ((), (slopes,), (slopes, np.gradient(slopes, times, axis=0))):
        trajectory = planned(stewart, JointPath(names, points, times, *derivatives))
        # Lines start and end with a rounded corner, which delays them by half of its window.
        samples = trajectory.sample(times + (trajectory.duration - 2) / 2)
        assert np.abs(samples.positions - points).max() < 1.5 * 10.0**-decimals + 2e-7
        assert np.abs(samples.accelerations[5:-5]).max() < 0.5
    quick, best = (planned(stewart, JointPath(names, p)) for p in (points, exact))
    assert quick.duration == pytest.approx(best.duration, rel=0.15)


@pytest.mark.parametrize(("dither", "decimals"), [(0, 15), (0, 5), (0.5, 6)])
def test_a_recording_from_twelve_bit_encoders_is_replayed(stewart, dither, decimals):
    count, times, names = 0.7 / 4096, np.arange(501) / 250, stewart.joint_names
    moves = np.outer((1 - np.cos(np.pi * times / 2)) / 2, [0.06, 0.05, 0.04, 0.05, 0.06, 0.07])
    noise = generator("encoders").uniform(-dither, dither, moves.shape)
    points = np.round(stewart.home.joints + count * np.round(moves / count + noise), decimals)
    samples = planned(stewart, JointPath(names, points, times)).sample()
    assert np.abs(samples.accelerations[5:-5]).max() < 0.5  # in truth 0.09, and as counted 11
    quick, best = (planned(stewart, JointPath(names, p)) for p in (points, points[0] + moves))
    assert quick.duration == pytest.approx(best.duration, rel=0.15)


@pytest.mark.parametrize("power", [2, 3])
def test_an_exact_polynomial_is_not_taken_for_counts(stewart, power):
    times = np.arange(121) / 60
    shape = np.where(times < 1, times**power, 2 - (2 - times) ** power)
    points = stewart.home.joints + np.outer(shape, np.full(6, 0.1 / np.pi))
    assert np.array_equal(joint_curves.fitted_motion(stewart, times, points)[1], points)
    assert np.array_equal(joint_curves.fitted_shape(stewart, points), points)


def test_a_table_in_millimetres_and_degrees_with_rounded_times(stewart, tmp_path):
    times, moves = gentle(300)
    rows = np.c_[times, 1e3 * (stewart.home.pose[:3, 3] + moves[:, :3]), np.degrees(moves[:, 3:])]
    header = "time,x (mm),y (mm),z (mm),roll (deg),pitch (deg),yaw (deg)"
    np.savetxt(tmp_path / "move.csv", rows, ["%.3f"] + ["%.2f"] * 6, ",", header=header)
    samples = planned(stewart, load_path(tmp_path / "move.csv")).sample(times)
    assert np.abs(samples.poses[:, :3, 3] - rows[:, 1:4] / 1e3).max() < 1.1e-5
    assert np.abs(samples.accelerations).max() < 0.5


def test_what_is_larger_than_the_last_digit_is_kept(stewart):
    times, moves = gentle(1000)
    points = stewart.home.pose[:3, 3] + moves[:, :3]
    ripple = points + np.outer(1e-5 * (1 - np.cos(20 * np.pi * times)), [0, 0, 1])
    samples = planned(stewart, ToolPath(Waypoints(Poses(ripple.round(6)), times))).sample(times)
    assert np.abs(samples.poses[:, :3, 3] - ripple).max() < 1.7e-6

    glitch = points.round(6)
    glitch[700, 2] += 1e-4
    refusal = refused(stewart, ToolPath(Waypoints(Poses(glitch), times)))
    assert (refusal.code, refusal.time) == ("acceleration", pytest.approx(0.7, abs=0.003))


def test_exact_points_are_met_exactly_however_they_are_spaced(stewart):
    angles = np.cumsum(generator("uneven").uniform(0.001, 0.003, 1500))
    centre = stewart.home.pose[:3, 3]
    circle = centre + 0.02 * np.c_[np.cos(angles), np.sin(angles), 0 * angles]
    positions = planned(stewart, ToolPath(Waypoints(Poses(circle)))).sample().poses[:, :3, 3]
    assert np.linalg.norm(positions - centre, axis=1) == pytest.approx(0.02, abs=1e-7)
