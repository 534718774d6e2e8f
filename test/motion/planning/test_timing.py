import pickle

import numpy as np
import pytest
from machines import configurations, displaced, generator, shipped
from motions import (
    assert_safe,
    disagreement,
    distance_to_polyline,
    line_from_home,
    planned,
    refused,
    with_joints,
)
from scipy.interpolate import BPoly, CubicHermiteSpline, CubicSpline
from scipy.optimize import linprog

import hybrid_kinematics as hk
from hybrid_kinematics.motion import JointPath, ToolPath, Waypoints, plan
from hybrid_kinematics.motion.planning.lifting import JointLift
from hybrid_kinematics.motion.timing import pacing


@pytest.mark.parametrize(
    ("distance", "scales"), [(0.25, (1, 1)), (0.01, (1, 1)), (0.25, (0.1, 1)), (0.25, (1, 0.1))]
)
def test_one_axis_takes_the_textbook_time(antonov, distance, scales):
    speed = 0.5 * scales[0] * np.sqrt(pacing.SHARE)
    acceleration = 3 * scales[1] * pacing.SHARE
    peak = min(speed, np.sqrt(distance * acceleration))
    path = line_from_home(antonov, (distance, 0, 0))
    trajectory = planned(antonov, path, speed_scale=scales[0], acceleration_scale=scales[1])
    assert trajectory.duration == pytest.approx(distance / peak + peak / acceleration, rel=1e-3)


def test_a_curve_takes_the_time_that_a_linear_program_finds(staicu):
    home = staicu.home.joints
    points = home + generator("curve").uniform(-1, 1, (4, 6)) * np.repeat([0.1, 0.02], 3)
    trajectory = planned(staicu, JointPath(staicu.joint_names, points))

    stations = np.r_[0, np.cumsum(np.linalg.norm(np.diff(points, axis=0), axis=1))]
    curve, count = CubicSpline(stations, points, bc_type="natural"), 400
    at, width = np.linspace(0, stations[-1], count + 1, retstep=True)
    middles = (at[:-1] + at[1:]) / 2
    before, after = np.eye(count, count + 1), np.eye(count, count + 1, 1)
    rows = np.concatenate(
        [
            slope[:, None] * (after - before) / (2 * width) + bend[:, None] * (after + before) / 2
            for slope, bend in zip(curve(middles, 1).T, curve(middles, 2).T)
        ]
    )
    caps = (0.6 / np.abs(curve(at, 1)).max(axis=1)) ** 2
    caps[[0, -1]] = 0
    bounds = np.c_[0 * caps, caps]
    x = linprog(-np.ones(count + 1), np.r_[rows, -rows], np.full(2 * len(rows), 3), bounds=bounds).x
    least = (2 * width / (np.sqrt(x[:-1]) + np.sqrt(x[1:]))).sum()
    assert least < trajectory.duration < 1.03 * least


def test_the_tool_speed_is_kept(staicu):
    samples = planned(staicu, line_from_home(staicu, (0.1, 0.1, 0), speed=0.05)).sample()
    speeds = np.linalg.norm(samples.twists[:, :3], axis=1)
    assert speeds[5:-5] == pytest.approx(0.05, rel=1e-4)


def random_path(robot, rng, form):
    poses = [c.pose for c in configurations(robot, 3, rng, reach=0.15, every_branch=False)]
    times = np.cumsum(rng.uniform(0.2, 1.5, 3))
    if form in ("spline", "blended", "timed"):
        straight = {"straight": True, "blend": 0.005} if form == "blended" else {}
        return ToolPath(Waypoints(poses, times if form == "timed" else None, **straight))
    joints = robot.ik_batch(poses, limits=False).joints[:, 0]
    slopes = rng.uniform(-0.02, 0.02, joints.shape) * [[1], [1], [0]]
    extra = {"untimed": (), "lines": (times,), "quintic": (times, slopes, slopes)}[form]
    return JointPath(robot.joint_names, joints, *extra)


@pytest.mark.parametrize("form", ["spline", "blended", "timed", "untimed", "lines", "quintic"])
def test_random_paths_are_safe_to_run_to_brake_and_to_send(robot, form):
    rng = generator(robot.name, form)
    path = random_path(robot, rng, form)
    trajectory = plan(robot, path, robot.home, allow=["constraint"])
    if not trajectory:
        slowdown = trajectory.slowdown
        assert slowdown, trajectory
        trajectory = planned(robot, path, robot.home, allow=["constraint"], slowdown=slowdown)
    samples = assert_safe(robot, trajectory)

    time = rng.uniform(0.1, 0.9) * trajectory.duration
    stop = trajectory.braking(time)
    assert np.array(stop.at(0)[:2]) == pytest.approx(np.array(trajectory.at(time)[:2]), abs=1e-9)
    assert_safe(robot, stop, from_rest=False)
    assert distance_to_polyline(stop.end.joints[None], samples.positions)[0] < 1e-3

    again = planned(robot, trajectory.joint_path(), robot.home, allow=["constraint"])
    assert again.sample(samples.times).positions == pytest.approx(samples.positions, abs=1e-6)


def test_braking_is_as_hard_as_the_limit_allows(antonov):
    trajectory = planned(antonov, line_from_home(antonov, (0.25, 0, 0), duration=1.2))
    for time in (0.2, 0.6, 1.0):
        (*_, position, _), (*_, speed, _), _ = trajectory.at(time)
        stop = trajectory.braking(time)
        assert stop.end.joints[4] - position == pytest.approx(speed**2 / 6 / pacing.SHARE, abs=1e-3)
        hardest = stop.sample(step=1e-4).accelerations[:, 4].min()
        assert hardest == pytest.approx(-3 * pacing.SHARE, rel=0.01)
    assert trajectory.braking(0).duration == trajectory.braking(5).duration == 0


@pytest.mark.parametrize(
    ("distance", "duration", "code", "peak", "factor"),
    [
        (0.25, 0.75, "speed", 15 / 8 * 0.25 / 0.75, 1.25),
        (0.01, 0.1, "acceleration", 10 / 3**0.5, (10 / 3**1.5) ** 0.5),
    ],
)
def test_too_fast_comes_with_the_least_slowdown(antonov, distance, duration, code, peak, factor):
    path = line_from_home(antonov, (distance, 0, 0), duration=duration)
    refusal = refused(antonov, path)
    assert (refusal.code, refusal.part) == (code, "q5")
    assert refusal.value == pytest.approx(peak, rel=1e-3)
    assert factor < refusal.slowdown < 1.015 * factor
    slowed = planned(antonov, path, slowdown=refusal.slowdown)
    assert slowed.duration == pytest.approx(duration * refusal.slowdown)
    assert refused(antonov, path, slowdown=0.98 * factor).slowdown == refusal.slowdown


def test_effort_limits_bind_timing_braking_and_given_times():
    strong, weak = shipped("staicu"), with_joints("staicu", effort=75)
    path = line_from_home(weak, (0, 0, 0.15))
    free, bound = planned(strong, path), planned(weak, path)
    assert free.sample().efforts.max() > 80
    assert bound.duration > 1.05 * free.duration
    assert assert_safe(weak, bound).efforts.max() > 74

    descent = planned(weak, line_from_home(weak, (0, 0, -0.08), duration=2))
    assert assert_safe(weak, descent.braking(1), from_rest=False).efforts.max() > 74

    hurried = line_from_home(weak, (0, 0, 0.15), duration=0.6)
    planned(strong, hurried)
    refusal = refused(weak, hurried)
    assert (refusal.code, refusal.limit) == ("effort", 75)
    assert assert_safe(weak, planned(weak, hurried, slowdown=refusal.slowdown)).efforts.max() > 74


def test_corners_of_a_joint_goal_are_rounded_within_the_effort_limit():
    weak = with_joints("staicu", effort=68)
    path = JointPath(weak.joint_names[:3], [1.0] * 3, [2])
    assert_safe(weak, planned(weak, path, weak.home))


def test_a_load_that_cannot_be_held_has_no_slowdown(staicu):
    path = line_from_home(staicu, (0, 0, -0.1))
    for load in ({"payload": hk.Payload(150)}, {"wrench": [0, 0, -1500, 0, 0, 0]}):
        refusal = refused(staicu, path, **load)
        assert (refusal.code, refusal.slowdown, refusal.limit) == ("effort", None, 500)


def test_samples_agree_with_the_robots_own_dynamics(antonov):
    load = {"payload": hk.Payload(1, (0, 0.01, 0)), "wrench": [1, 2, 3, 0, 0.1, 0], "preload": 5}
    trajectory = planned(antonov, line_from_home(antonov, (0.1, 0.03, 0), (0.2, 0.3, 0), 2), **load)
    samples = trajectory.sample([0.7001, 0.7, 0.6999])
    state = antonov.fk(samples.positions[1])[0]
    change = (samples.twists[0] - samples.twists[2]) / 2e-4
    expected = antonov.inverse_dynamics(state, samples.twists[1], change, **load)
    assert samples.efforts[1] == pytest.approx(expected, abs=1e-4)
    assert samples.margins[1] == pytest.approx(antonov.singularity(state).margin)
    actuators = (samples.positions[1], samples.velocities[1], samples.accelerations[1])
    assert np.array(trajectory.at(0.7)) == pytest.approx(np.array(actuators))
    assert pickle.loads(pickle.dumps(trajectory)).at(0.7) == trajectory.at(0.7)
    with pytest.raises(hk.InputError, match="finite"):
        trajectory.sample([np.nan])


class TestJointTrajectories:
    """One actuator moves; the others are not named, and hold."""

    times, values = np.array([0, 1, 2.5, 3.5]), np.array([0, 0.1, -0.05, 0.02])
    slopes, bends = np.array([0, 0.05, -0.1, 0]), np.array([0, -0.2, 0.1, 0])

    def follow(self, robot, *derivatives):
        rows = [[[value] for value in column[1:]] for column in derivatives]
        path = JointPath(["q5"], self.values[1:, None], self.times[1:], *rows)
        samples = assert_safe(robot, planned(robot, path, robot.home))
        assert samples.times[-1] == pytest.approx(3.5)
        assert np.ptp(np.delete(samples.positions, 4, axis=1), axis=0).max() < 1e-9
        return samples.times, samples.positions[:, 4]

    def test_velocities_give_cubics(self, antonov):
        times, positions = self.follow(antonov, self.slopes)
        expected = CubicHermiteSpline(self.times, self.values, self.slopes)(times)
        assert positions == pytest.approx(expected, abs=1e-9)

    def test_accelerations_give_quintics(self, antonov):
        times, positions = self.follow(antonov, self.slopes, self.bends)
        expected = BPoly.from_derivatives(self.times, np.c_[self.values, self.slopes, self.bends])
        assert positions == pytest.approx(expected(times), abs=1e-9)

    def test_positions_alone_give_lines_with_rounded_corners(self, antonov):
        times, positions = self.follow(antonov)
        errors = np.abs(positions - np.interp(times, self.times, self.values))
        assert errors[(times > 1.2) & (times < 2.3)].max() < 1e-9
        assert errors.max() < 0.01
        assert positions[-1] == pytest.approx(0.02, abs=1e-9)

    def test_points_without_velocities_among_others_are_passed_smoothly(self, antonov):
        path = JointPath(["q5"], self.values[1:, None], self.times[1:], [[0.05], [], [1e-6]])
        trajectory = planned(antonov, path, antonov.home)
        assert trajectory.sample(self.times).positions[:, 4] == pytest.approx(self.values)
        assert trajectory.at(1).velocities[4] == pytest.approx(0.05)
        assert_safe(antonov, trajectory)

    def test_a_dense_ramp_that_starts_at_speed_runs_slightly_longer(self, antonov):
        path = JointPath(["q5"], np.linspace([0], [0.2], 101), np.linspace(0, 1, 101))
        trajectory = planned(antonov, path, antonov.home)
        assert 1 < trajectory.duration < 1.2
        assert assert_safe(antonov, trajectory).velocities.max() == pytest.approx(0.2)

    def test_rounding_does_not_excuse_a_line_that_is_too_fast(self, antonov):
        path = JointPath(["q5"], [0.1], [0.001])
        refusal = refused(antonov, path, antonov.home)
        assert (refusal.code, refusal.value) == ("speed", pytest.approx(100))
        assert planned(antonov, path, antonov.home, slowdown=refusal.slowdown).duration < 1

    def test_a_first_point_at_time_zero_is_approached(self, antonov):
        path = JointPath(["q5"], [[0.1], [0.15]], [0, 1], [[0], [0]])
        trajectory = planned(antonov, path, antonov.home)
        assert trajectory.at(trajectory.approach_duration).positions[4] == pytest.approx(0.1)
        assert_safe(antonov, trajectory)


def test_redundant_actuators_agree_between_points_and_despite_noise(antonov):
    target = antonov.ik(displaced(antonov.home.pose, (0, 0.06, 0.04), (0.3, 0, 0)))[0].joints
    line = np.linspace(antonov.home.joints, target, 50)
    assert disagreement(antonov, line, antonov.home) > 1e-3
    noisy = target + np.array([1e-3, -1e-3, 1e-4, -1e-4, 0, 0])
    trajectory = planned(antonov, JointPath(antonov.joint_names, noisy, [2]), antonov.home)
    assert disagreement(antonov, trajectory.sample(step=0.001).positions, antonov.home) < 1e-7
    assert trajectory.end.joints == pytest.approx(target, abs=2e-3)


def test_margins_are_those_of_redundant_actuators_after_they_agree(antonov):
    target = antonov.ik(displaced(antonov.home.pose, (0, 0.06, 0.04), (0.3, 0, 0)))[0].joints
    line, mechanism = np.linspace(antonov.home.joints, target, 50), antonov.mechanism
    found, joints = JointLift(antonov).follow(line, antonov.home)
    exact = mechanism.follow_joints(joints, antonov.home)
    assert len(exact) == 50
    assert mechanism.measures(found.states) == pytest.approx(mechanism.measures(exact.states))


def test_a_point_at_which_redundant_actuators_disagree_is_refused(antonov):
    refusal = refused(antonov, JointPath(["q3"], [[0.25], [0.3]], [1, 2]), antonov.home)
    assert (refusal.code, refusal.time) == ("inconsistent", 2)


def test_a_joint_goal_across_the_workspace_is_made_consistent(antonov):
    ends = np.array(
        [[1.21292, 1.88904, 0.397542, 0.300921], [1.01328, 2.67682, 0.184416, 0.271928]]
    )
    path = JointPath(antonov.joint_names[:4], ends[1], [8])
    assert_safe(antonov, planned(antonov, path, [*ends[0], 0, 0]))
