"""A command never jumps away from the real robot, whatever the drives do."""

import math
from dataclasses import replace

import numpy as np
import pytest
from faulty_drives import FAULTS, FaultyRig, begin
from machines import build, configurations, description, generator
from motions import TICK, distance_to_polyline, line_from_home, with_joints

import hybrid_kinematics as hk
from hybrid_kinematics.motion import JointPath, demonstration_path
from hybrid_kinematics.motion.following.goals import Outcome, Tolerance
from hybrid_kinematics.motion.following.readings import Turns

SLIDE, WRIST = 4, 5  # antonov's q5 and q6
ALONG_SLIDE = np.eye(6)[SLIDE]


@pytest.fixture
def rig(antonov):
    rig = FaultyRig(antonov)
    assert rig.finish(stay(rig)).succeeded
    return rig


def stay(rig, **options):
    return go(rig, rig.robot.home.joints, **options)


def go(rig, joints, **options):
    return rig.send(JointPath(rig.robot.joint_names, joints), **options)


def under_way(rig, seconds=0.3):
    ticket = rig.send(line_from_home(rig.robot, (0.25, 0, 0)))
    rig.run(seconds)
    return ticket


def test_drives_that_restart_in_mid_goal_hear_nothing_when_they_return(rig):
    ticket = under_way(rig, 0.2)
    rig.running = False
    assert rig.finish(ticket).code == "stale_feedback"
    rig.run(1)
    rig.target, rig.running = rig.positions.copy(), True
    assert rig.moves_in(2) < 1e-6
    assert rig.follower.released.code == "stale_feedback"
    assert rig.finish(stay(rig)).succeeded
    assert rig.follower.released is None


@pytest.mark.parametrize("gap", [0.3, 0.45])
def test_drives_that_restart_elsewhere_within_the_timeout_hear_nothing_either(rig, gap):
    ticket = under_way(rig, 0.45)
    rig.running = False
    rig.run(gap)
    rig.positions, rig.target, rig.running = rig.robot.home.joints, rig.robot.home.joints, True
    assert rig.moves_in(2) < 1e-6
    assert ticket.outcome.code == "path_tolerance"


def test_an_idle_robot_that_leaps_is_not_called_back(rig):
    rig.positions = rig.target = rig.positions + 0.1 * ALONG_SLIDE
    assert rig.moves_in(1) < 1e-6


def test_an_unpowered_robot_that_is_moved_stays_there_when_the_power_returns(rig):
    rig.powered = False
    for shift in (0.1, 0.1, -0.05):
        rig.push(shift * ALONG_SLIDE)
        rig.run(1)
    rig.powered = True
    assert rig.moves_in(1) < 1e-6
    assert rig.follower.released.code == "displaced" and "q5" in rig.follower.released.message
    assert rig.finish(stay(rig)).succeeded


@pytest.mark.parametrize("speed", [0.002, 0.005, 0.008])
def test_a_slow_push_is_not_taken_for_sag(rig, speed):
    rig.powered = False
    rig.push(10 * speed * ALONG_SLIDE, 10)
    rig.run(1)
    rig.powered = True
    assert rig.moves_in(0.5) <= 1


def test_a_blocked_drive_does_not_spring_when_it_is_freed(rig):
    rig.blocked[SLIDE] = True
    assert rig.finish(under_way(rig)).code == "path_tolerance"
    assert rig.target[SLIDE] > 0.03
    rig.run(0.3)
    rig.blocked[SLIDE] = False
    assert rig.moves_in(1) < 1e-6


def test_a_controller_that_is_activated_late_hears_nothing(rig):
    rig.listening = False
    outcome = rig.finish(under_way(rig))
    assert outcome.code == "path_tolerance" and "controller inactive" in outcome.message
    rig.listening = True
    assert rig.moves_in(1) < 1e-6


def test_a_robot_that_is_moved_while_it_settles_is_let_go(rig):
    rig.powered = False
    ticket = rig.send(line_from_home(rig.robot, (0.003, 0, 0)), goal_time=-1)
    rig.run(0.5)
    assert rig.follower.state == "settling"
    rig.push(-0.1 * ALONG_SLIDE)
    assert ticket.outcome.code == "path_tolerance"


@pytest.mark.parametrize("lag", [0.02, 0.14])
@pytest.mark.parametrize(("sag", "most"), [(0.6, 1), (1.0, 2), (1.02, 2), (3, 2), (12, 2)])
def test_a_steady_load_makes_the_robot_give_way_once_at_most(antonov, lag, sag, most):
    rig = FaultyRig(antonov, lag, noise=0.05)
    assert rig.finish(stay(rig)).succeeded
    rig.sag = -0.005 * sag * ALONG_SLIDE
    assert rig.moves_in(8) < most * sag + 0.5


@pytest.mark.parametrize("sag", [0.004, 0.012])
def test_goals_and_dropouts_under_load_do_not_creep(antonov, sag):
    rig, wide = FaultyRig(antonov, allow_partial_joints_goal=True), {"q5": Tolerance(0.02)}
    rig.target, rig.sag = rig.target + sag * ALONG_SLIDE, -sag * ALONG_SLIDE
    for _ in range(5):
        path = JointPath(["q6"], [0.01], [0.3])
        assert rig.finish(rig.send(path, path_tolerance=wide, goal_tolerance=wide)).succeeded
        for rig.reporting in (True, False, True):
            rig.run(0.6)
    assert rig.positions[SLIDE] == pytest.approx(-sag, abs=1e-6)


@pytest.mark.parametrize(("every", "stray"), [(1, 1), (1, 25), (1, 250), (25, 1), (25, 24), (5, 7)])
def test_a_second_source_is_never_believed_and_goals_run_when_it_stops(every, stray):
    rig = FaultyRig(hk.load("delta"), every=every)
    rig.run(0.3)
    rig.stray, codes = stray, set()
    for _ in range(12):
        rig.run(0.188)
        codes.add((outcome := rig.finish(stay(rig))).code)
    assert codes <= {"succeeded", "conflicting_feedback", "path_tolerance"}
    assert outcome.code == "conflicting_feedback"
    assert "arm_1 is reported at both 0 and 0.4058" in outcome.message
    rig.stray = None
    rig.run(3)
    assert rig.finish(stay(rig)).succeeded
    assert np.array(rig.commands) == pytest.approx(rig.robot.home.joints[0])


def test_a_second_source_brakes_a_motion_but_one_bad_sample_does_not(rig):
    ticket = under_way(rig)
    rig.follower.measure(rig.robot.joint_names, np.zeros(6))
    assert rig.finish(ticket).succeeded
    rig.run(3)
    ticket = stay(rig)
    rig.run(0.1)
    rig.stray = 10
    assert rig.finish(ticket).code == "conflicting_feedback"
    rig.assert_smooth()


def test_a_second_source_that_outlasts_the_true_one_is_not_sent_to_the_drives():
    rig = FaultyRig(hk.load("delta"))
    assert rig.finish(stay(rig)).succeeded
    rig.stray = 5
    rig.run(0.5)
    rig.reporting = False
    assert rig.moves_in(5) < 1e-6


def test_a_second_source_that_was_never_believed_does_not_keep_an_old_command(rig):
    rig.stray = 25
    rig.run(0.5)
    rig.stray, rig.powered = None, False
    rig.push(0.1 * ALONG_SLIDE)
    rig.run(3)
    rig.powered = True
    assert rig.moves_in(1) < 1e-6


def test_an_encoder_that_wraps_on_a_limited_joint_is_named_and_never_commanded(rig):
    rig.encoder = lambda positions: np.r_[positions[:WRIST], positions[WRIST] % math.tau]
    target = rig.robot.home.joints
    for target[WRIST], code in ((0.3, "succeeded"), (-0.8, "wrapped_feedback")):
        assert (outcome := rig.finish(go(rig, target))).code == code
    assert "q6's position jumped by a whole turn" in outcome.message
    rig.run(2)
    assert rig.finish(stay(rig)).code == "wrapped_feedback"
    rig.assert_smooth()
    rig.encoder = lambda positions: positions
    rig.run(0.1)
    assert rig.finish(stay(rig)).succeeded


def test_a_robot_that_wakes_up_a_turn_off_is_refused(antonov):
    rig = FaultyRig(antonov)
    rig.follower = type(rig.follower)(antonov, executor=rig.desk)
    rig.encoder = lambda positions: (positions - 0.1 * np.eye(6)[WRIST]) % math.tau
    rig.run(0.1)
    outcome = rig.finish(stay(rig))
    assert outcome.code == "wrapped_feedback" and "a whole turn from -0.1" in outcome.message
    assert rig.commands == []


@pytest.mark.parametrize(
    "wrap", [lambda a: a % math.tau, lambda a: math.remainder(a, math.tau), float]
)
def test_a_continuous_actuator_may_wrap(antonov, wrap):
    endless = replace(antonov.design.actuators[WRIST], lower=-math.inf, upper=math.inf)
    turns = Turns(replace(antonov.design, actuators=(endless,)), 0)
    for angle in 0.5 + 20 * np.sin(np.linspace(0, 7, 500)):
        assert turns.unwrapped(wrap(angle)) == pytest.approx(angle)
        turns.accept(wrap(angle), turns.unwrapped(wrap(angle)))
        assert turns.problem() is None
    # A drive that counts its turns may have started again from zero.
    expected = 4 * math.pi + 0.1 if turns.wraps else 0.1
    assert turns.unwrapped(0.1, after_gap=True) == pytest.approx(expected)


@pytest.mark.parametrize("lowest", [0, -math.pi])
def test_commands_run_on_through_the_wraps_of_a_continuous_actuator(lowest):
    robot = build(description("antonov"))
    endless = replace(robot.design.actuators[WRIST], lower=-math.inf, upper=math.inf)
    robot.design = replace(robot.design, actuators=(*robot.design.actuators[:WRIST], endless))
    robot.limits = robot.design.limits
    rig = FaultyRig(robot, allow_partial_joints_goal=True)
    rig.encoder = lambda at: np.r_[at[:WRIST], (at[WRIST] - lowest) % math.tau + lowest]
    assert rig.finish(rig.send(JointPath(["q6"], [[0.0], [-7.0]]), allow=["loss"])).succeeded
    for rig.reporting in (False, True):
        rig.run(0.7)
    reported = rig.encoder(rig.positions)[WRIST]
    assert rig.finish(rig.send(JointPath(["q6"], [reported + 0.1]))).succeeded
    assert rig.commands[-1][WRIST] == pytest.approx(-6.9, abs=1e-4)
    rig.assert_smooth()


@pytest.mark.parametrize("pause", [0.06, 0.25, 0.45])
@pytest.mark.parametrize("start", [0.3, 0.6, 0.9, 1.5])
def test_drives_that_pause_delay_the_demonstration_and_nothing_more(modak, start, pause):
    rig = FaultyRig(modak)
    ticket = rig.send(demonstration_path(modak))
    rig.run(start)
    rig.running = False
    rig.run(pause)
    rig.running = True
    rig.run(1)
    rig.follower.cancel(ticket)
    assert rig.finish(ticket).code == "canceled"
    rig.assert_smooth()
    path = rig.started[0].sample(np.arange(0, 4, 0.004)).positions
    assert distance_to_polyline(np.array(rig.commands)[::5], path).max() < 1e-5


def test_pausing_keeps_to_the_effort_limits():
    robot = with_joints("staicu", effort=86, acceleration=1000)
    rig, here, worst = FaultyRig(robot), robot.home, 0.0
    rig._check = lambda command: None  # it brakes far more gently than its acceleration limit
    ticket = rig.send(line_from_home(robot, (0, 0, 0.2)))
    rig.run(0.1)
    for tick in range(150):
        rig.reporting = tick > 50
        rig.step()
        state = rig.follower.desired
        found = robot.track(state.positions, here)
        here, load = found[0], rig.started[0]._route.load
        rates = np.array([state.velocities]), np.array([state.accelerations])
        efforts = robot.mechanism.from_joints(found.states, *rates, load).efforts
        worst = max(worst, np.abs(efforts).max())
    assert rig.finish(ticket).succeeded
    assert len(rig.commands) * TICK > rig.started[0].duration + 0.05
    assert 80 < worst < 86


@pytest.mark.parametrize("every", [5, 25])
def test_slow_feedback_does_not_slow_a_motion(antonov, every):
    rig = FaultyRig(antonov, every=every, noise=0.05)
    rig.run(0.5)
    assert rig.finish(under_way(rig)).succeeded
    assert len(rig.commands) * TICK < rig.started[0].duration + 0.25


def test_nothing_is_sent_to_the_wrong_drives_or_before_they_are_known(rig):
    ticket = under_way(rig)
    rig.follower.connect(Outcome("wrong_controller", "another order"))
    sent = len(rig.commands)
    assert rig.finish(ticket).code == rig.finish(stay(rig)).code == "wrong_controller"
    rig.follower.connect(None, checking=True)
    ticket = stay(rig)
    rig.run(1)
    assert (len(rig.commands), rig.follower.state) == (sent, "waiting")
    rig.follower.connect(None)
    assert rig.finish(ticket).succeeded


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("name", ["antonov", "delta", "staicu"])
def test_random_faults_never_make_a_command_jump(name, seed):
    robot, rng = hk.load(name), generator("faults", name, str(seed))
    rig = FaultyRig(robot, lag=rng.uniform(0.01, 0.06), every=[1, 2, 5][seed % 3], noise=0.02)
    rig.sag = rng.uniform(-0.05, 0.05, len(rig.sag)) * rig.tolerance
    places = [c.joints for c in configurations(robot, 10, rng, reach=0.3, every_branch=False)]
    assert rig.finish(stay(rig)).succeeded
    tickets = []

    def place():
        return places[rng.integers(len(places))].copy()

    for fault in rng.permutation(2 * FAULTS):
        if rng.random() < 0.8:
            tickets.append(go(rig, place()))
        rig.run(rng.uniform(0, 0.4))
        begin(rig, fault, rng, place())
        if rng.random() < 0.4:
            tickets.append(go(rig, place()))
        lasting = rng.random() < 0.6
        rig.run(4 if lasting else rng.uniform(0, 0.6))
        rig.running = rig.powered = rig.listening = rig.reporting = True
        rig.blocked[:], rig.stray = False, None
        if lasting and fault != "pause" and rig.follower.state == "idle":
            assert rig.moves_in(0.5) < 1.5, f"the robot sprang after the fault '{fault}'"
    rig.run(3)
    assert rig.finish(stay(rig)).succeeded
    assert all(ticket.outcome for ticket in tickets) and len(rig.started) > 3
