"""The streamer alone, judged by its commands."""

import os
import pickle
import subprocess
import sys
from dataclasses import replace

import numpy as np
import pytest
from machines import displaced, generator, shipped
from motions import TICK, distance_to_polyline, with_joints
from sketches import MODELS, sketched
from streams import assert_safe_places, random_source, rate_usage

import hybrid_kinematics as hk
from hybrid_kinematics.motion import Streamer
from hybrid_kinematics.motion.streaming import stepper

pytestmark = pytest.mark.needs_numba
ROBOTS = {
    **dict.fromkeys(("stewart", "antonov", "modak", "staicu", "delta", "upu_tripod"), shipped),
    **dict.fromkeys(MODELS, sketched),
}


def run(streamer, seconds, send=lambda time: None):
    commands = []
    for tick in range(round(seconds / TICK)):
        send(tick * TICK)
        commands.append(streamer.tick(TICK))
    return commands


def with_jerk(robot, window):
    """A stand-in whose accelerations take this long to reverse."""
    twin = hk.Robot(robot.mechanism)
    actuators = tuple(replace(a, jerk=2 * a.acceleration / window) for a in robot.design.actuators)
    twin.limits = replace(robot.design, actuators=actuators).limits
    return twin


@pytest.mark.parametrize(
    ("name", "window"),
    [
        *((name, None) for name in ROBOTS),
        *((name, 0.1) for name in ("stewart", "antonov", "five_bar")),
    ],
)
def test_random_streams_keep_every_limit_at_every_tick(name, window, seed=0):
    robot, rng = ROBOTS[name](name), generator("streams", name, str(window), str(seed))
    robot = robot if window is None else with_jerk(robot, window)
    streamer = Streamer(robot)
    commands, times = [streamer.state.positions], [0.0]

    def tick():
        times.append(times[-1] + (step := rng.choice([TICK, rng.uniform(0.001, 0.012)])))
        commands.append(streamer.tick(step, pause=rng.random() < 0.02))

    for _ in range(6):
        source = random_source(robot, rng)
        for _ in range(rng.integers(10, 130)):
            if rng.random() < 0.5 and (target := source(times[-1])):
                streamer.follow(target)
            tick()
    while streamer.time_to_rest:
        tick()
    assert 0.3 < max(rate_usage(robot, commands, times)) <= 1
    found = assert_safe_places(robot, commands)
    assert streamer.end.joints == pytest.approx(commands[-1], abs=1e-9)
    assert streamer.end.pose == pytest.approx(found.poses[-1], abs=1e-6)
    assert streamer.tick(TICK) == commands[-1]


@pytest.mark.parametrize("stamped", [True, False])
def test_a_wave_keeps_its_amplitude_and_hardly_lags(stamped):
    robot = shipped("stewart")
    streamer, stamps = Streamer(robot), list(np.arange(0, 3, 0.01)[::-1])

    def send(time):
        if stamps and stamps[-1] <= time:
            stamp = stamps.pop()
            pose = displaced(robot.home.pose, (0, 0, 0.03 * np.sin(np.pi * stamp)))
            streamer.move_to(pose, stamp if stamped else None)

    commands = run(streamer, 3, send)
    heights, phases = assert_safe_places(robot, commands).poses[250:, 2, 3], np.pi * TICK
    phases *= np.arange(250, len(commands))
    terms = np.c_[np.sin(phases), np.cos(phases), np.ones_like(phases)]
    sine, cosine, _ = np.linalg.lstsq(terms, heights, rcond=None)[0]
    assert np.hypot(sine, cosine) == pytest.approx(0.03, rel=0.03)
    assert abs(np.arctan2(cosine, sine) / np.pi) < 0.03


@pytest.mark.parametrize("name", ["stewart", "delta", "antonov"])
def test_a_step_is_reached_in_a_straight_line_without_overshoot(name):
    robot = shipped(name)
    target, streamer = displaced(robot.home.pose, (0.05, 0.02, 0.03)), Streamer(robot)
    commands = run(
        streamer, 1.2, lambda t: streamer.move_to(target if t > 0.1 else robot.home.pose)
    )
    points = assert_safe_places(robot, commands).poses[:, :3, 3]
    assert points[-1] == pytest.approx(target[:3, 3], abs=1e-6)
    assert distance_to_polyline(points, np.array([points[0], target[:3, 3]])).max() < 1e-3
    assert streamer.hindrance is None


@pytest.mark.parametrize(
    ("name", "code", "away"),
    [("stewart", "limits", (0, 0, 1)), ("five_bar", "singularity", (0, 1, 1))],
)
def test_an_unreachable_target_is_neared_explained_and_followed_when_it_returns(name, code, away):
    robot = ROBOTS[name](name)
    streamer, home, commands, ends = Streamer(robot), robot.home.pose, [], []
    for side in (0.0, 0.15):
        target = displaced(home, np.multiply(0.4, away) + (side, 0, 0))
        commands += run(streamer, 2.5, lambda time, target=target: streamer.move_to(target))
        assert streamer.hindrance.code == code
        ends.append(streamer.end.pose[:3, 3])
    assert (ends[0] - home[:3, 3]) @ away > 0.05
    assert ends[1][0] - ends[0][0] > 0.02, "it must slide along the boundary"
    commands += run(streamer, 4, lambda time: streamer.move_to(home))
    assert streamer.hindrance is None
    assert commands[-1] == pytest.approx(robot.home.joints, abs=1e-6)
    assert_safe_places(robot, commands)


@pytest.mark.parametrize("in_tool", [False, True])
def test_a_twist_keeps_its_direction_and_stops_at_a_limit(in_tool):
    robot = shipped("stewart")
    start = robot.ik(displaced(robot.home.pose, spin=(0, 0, 0.3)))[0]
    streamer = Streamer(robot, start)
    commands = run(
        streamer, 2.5, lambda _: streamer.move_at([0.15, 0, 0, 0, 0, 0], in_tool=in_tool)
    )
    points = robot.mechanism.follow_joints(np.array(commands), start).poses[:, :3, 3]
    direction = start.pose[:3, 0] if in_tool else np.eye(3)[0]
    assert (points[150] - points[100]) / (50 * TICK) == pytest.approx(0.15 * direction, abs=5e-4)
    assert distance_to_polyline(points, points[0] + np.outer([0, 1], direction)).max() < 1e-3
    assert streamer.hindrance.code == "limits"
    assert max(commands[-1]) == pytest.approx(0.72, abs=1e-4)


def test_a_continuous_actuator_is_jogged_through_whole_turns_and_silence_stops_it():
    robot = sketched("palletiser")
    streamer = Streamer(robot, [6.0, 0, 0], timeout=2.0)
    streamer.jog({"waist": 0.4})
    commands = run(streamer, 2.5)
    assert commands[-1] == pytest.approx([6.8, 0, 0], abs=0.01)
    assert streamer.end.joints == pytest.approx(commands[-1])
    assert streamer.time_to_rest == 0 and max(rate_usage(robot, commands)) <= 1


def test_the_margin_is_that_of_the_actuators_after_they_agree(monkeypatch):
    monkeypatch.setattr(stepper, "compiled", lambda: False)  # long steps stray further
    robot, rng = shipped("antonov"), np.random.default_rng(1)
    shift, spin = rng.normal(size=(2, 3))
    streamer, far = Streamer(robot), displaced(robot.home.pose, shift * robot.design.size, spin / 2)
    assert_safe_places(robot, run(streamer, 2.4, lambda _: streamer.move_to(far)))


def test_a_robot_past_a_limit_may_only_come_back():
    robot = shipped("stewart")
    streamer = Streamer(robot, np.full(6, 0.725))
    assert np.max(run(streamer, 0.2, lambda _: streamer.jog(np.full(6, 0.1)))) <= 0.725
    assert np.max(run(streamer, 0.3, lambda _: streamer.jog(np.full(6, -0.1)))[-1]) < 0.71
    assert np.max(run(streamer, 1, lambda _: streamer.jog(np.full(6, 0.3)))) <= 0.72


def test_it_stops_where_the_load_can_still_be_held():
    robot = with_joints("stewart", effort=30)
    streamer = Streamer(robot)
    run(streamer, 2, lambda _: streamer.move_at([0.2, 0, 0, 0, 0, 0]))
    assert streamer.hindrance.code == "effort"
    assert 29 < np.abs(robot.inverse_dynamics(streamer.end, np.zeros(6), np.zeros(6))).max() <= 30


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda s: s.move_to(np.full((4, 4), np.nan)), "NaN"),
        (lambda s: s.move_to(2 * np.eye(4)), "not a rigid transform"),
        (lambda s: s.move_to(np.eye(4), np.nan), "stamp"),
        (lambda s: s.move_at([1, 2, 3]), "shape"),
        (lambda s: s.jog({"strut_7": 0.1}), "not an actuator"),
        (lambda s: s.jog({"strut_1": np.inf}), "inf"),
        (lambda s: s.tick(-1), "tick"),
    ],
)
def test_bad_input_is_named_and_changes_nothing(call, cause):
    streamer = Streamer(robot := shipped("stewart"))
    with pytest.raises(hk.InputError, match=cause):
        call(streamer)
    assert run(streamer, 0.02)[-1] == tuple(robot.home.joints)


UNCOMPILED = """
import hybrid_kinematics as hk, numpy as np
from hybrid_kinematics.motion import Streamer
robot = hk.load("delta")
streamer, target, commands = Streamer(robot), robot.home.pose, []
target[0, 3] += 0.1
for _ in range(500):
    streamer.move_to(target)
    commands.append(streamer.tick(0.004))
assert abs(streamer.end.pose - target).max() < 1e-4
assert abs(np.diff(commands, 2, axis=0)).max() <= 60 * 0.004**2
"""


def test_it_works_without_numba():
    environment = {**os.environ, "HYBRID_KINEMATICS_NUMBA": "0"}
    subprocess.run([sys.executable, "-c", UNCOMPILED], env=environment, check=True, timeout=120)


def test_jerk_is_read_with_its_unit_and_limits_still_unpack_into_five():
    robot = with_joints("stewart", jerk="40000 mm/s^3")
    assert len(robot.limits) == 5
    assert pickle.loads(pickle.dumps(robot.limits)).jerk == pytest.approx(np.full(6, 40))
    assert np.isinf(shipped("stewart").limits.jerk).all()
    with pytest.raises(hk.HybridKinematicsError, match="not a unit of jerk"):
        with_joints("stewart", jerk="3 m/s^2")
