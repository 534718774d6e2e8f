"""Streams under the follower's rules, against drives that fail."""

import numpy as np
import pytest
from faulty_drives import FAULTS, FaultyRig, begin
from machines import configurations, displaced, generator, shipped
from motions import TICK, line_from_home
from streams import assert_safe_places, random_source, rate_usage

from hybrid_kinematics.motion.following.goals import Outcome
from hybrid_kinematics.motion.streaming.targets import PoseTarget, Twist

pytestmark = pytest.mark.needs_numba
UP, NEUTRAL = Twist.of([0, 0, 0.05, 0, 0, 0]), Twist.of(np.zeros(6))


class StreamRig(FaultyRig):
    source = dropped = None

    def step(self, seconds=TICK):
        if target := self.source and self.source(self.now):
            self.dropped = self.follower.stream(target, self.now, on_done=self.endings.append)
        super().step(seconds)

    def stream(self, target, seconds):
        self.source = lambda time: target
        self.run(seconds)


@pytest.fixture
def rig():
    return StreamRig(shipped("stewart"))


def test_silence_brings_the_robot_to_rest_and_it_is_held_there(rig):
    rig.stream(NEUTRAL, 0.1)
    assert (rig.commands, rig.follower.state) == ([], "idle")
    rig.stream(UP, 0.5)
    assert rig.follower.state == "streaming"
    rig.stream(None, 0.3)
    assert (rig.follower.state, [each.code for each in rig.endings]) == ("idle", ["silence"])
    assert rig.moves_in(0.3) < 0.01 and rig.follower.released is None
    rig.stream(PoseTarget.of(rig.robot.home.pose), 1)
    assert rig.positions == pytest.approx(rig.robot.home.joints, abs=1e-6)
    rig.assert_smooth()


@pytest.mark.parametrize(("age", "words"), [(0.3, "0.300 s old"), (-5, "5.000 s ahead")])
def test_an_untimely_target_is_dropped_and_reported_for_a_while(rig, age, words):
    assert words in rig.follower.stream(UP, rig.now, rig.now - age).message
    assert rig.follower.stream_status(rig.now).dropped.code == "old_stamp"
    rig.run(2.1)
    status = rig.follower.stream_status(rig.now)
    assert (status.dropped, status.drops, rig.commands) == (None, 1, [])


def test_a_stalled_loop_does_not_stretch_the_timeout(rig):
    rig.stream(UP, 0.3)
    rig.source = None
    for _ in range(2):
        rig.follower.measure(rig.robot.joint_names, rig.follower.desired.positions)
        rig.follower.tick(now := rig.now + 1)
        rig.now = now
    assert rig.follower.state == "idle" and rig.endings[0].code == "silence"


def test_a_goal_wins_and_the_stream_goes_on_after_it(rig):
    rig.stream(PoseTarget.of(displaced(rig.robot.home.pose, (0, 0, 0.1))), 0.2)
    ticket = rig.send(line_from_home(rig.robot, (0.05, 0, 0)))
    rig.run(0.3)
    assert (rig.dropped.code, rig.endings[0].code) == ("busy", "preempted")
    assert rig.finish(ticket).succeeded
    rig.run(1.2)
    assert rig.robot.fk(rig.positions)[0].pose[:3, 3] == pytest.approx([0, 0, 0.64], abs=1e-5)
    rig.assert_smooth()


@pytest.mark.parametrize("release", [None, NEUTRAL])
def test_a_blocked_drive_ends_a_stream_until_it_is_begun_again(rig, release):
    rig.blocked[:] = True
    rig.stream(UP, 2)
    assert [each.code for each in rig.endings] == ["path_tolerance"]
    assert "stop the stream" in rig.dropped.message
    rig.blocked[:] = False
    assert rig.moves_in(0.5) < 1e-6
    rig.stream(release, 0.25 if release is None else TICK)
    rig.source = lambda time: UP
    assert rig.moves_in(0.5) > 3


def test_a_stream_does_not_push_on_where_a_goal_has_failed(rig):
    rig.blocked[:] = True
    rig.send(line_from_home(rig.robot, (0, 0, 0.1)))
    rig.stream(UP, 1)
    assert (len(rig.endings), rig.follower.state, rig.dropped.code) == (1, "idle", "path_tolerance")


def test_late_feedback_pauses_a_stream(rig):
    rig.stream(UP, 0.3)
    rig.running = False
    rig.run(0.4)
    assert not any(rig.follower.desired.velocities)
    rig.running = True
    assert rig.moves_in(0.5) > 3 and not rig.endings
    assert max(rate_usage(rig.robot, rig.commands)) <= 1


def test_a_stream_waits_for_the_controllers_and_never_feeds_a_wrong_one(rig):
    rig.follower.connect(None, checking=True)
    rig.stream(UP, 0.3)
    assert rig.commands == []
    rig.follower.connect(None)
    rig.run(0.1)
    rig.follower.connect(Outcome("wrong_controller", "another order"))
    sent = len(rig.commands)
    rig.run(0.5)
    assert len(rig.commands) == sent > 10 and rig.dropped.code == "wrong_controller"


@pytest.mark.parametrize("name", ["antonov", "delta"])
def test_random_streams_and_goals_are_smooth_and_safe(name, seed=0):
    robot, rng = shipped(name), generator("streams and goals", name, str(seed))
    rig = StreamRig(robot)
    for _ in range(14):
        rig.source = random_source(robot, rng)
        if rng.random() < 0.3:
            rig.send(line_from_home(robot, rng.uniform(-0.03, 0.03, 3)))
        rig.run(rng.uniform(0.05, 0.6))
    assert 0.5 < max(rate_usage(robot, rig.commands)) <= 1.001
    assert_safe_places(robot, rig.commands, margin=0.001)


@pytest.mark.parametrize("name", ["staicu", "delta"])
def test_random_faults_never_make_a_streamed_command_jump(name, seed=0):
    robot, rng = shipped(name), generator("stream faults", name, str(seed))
    rig = StreamRig(robot, lag=rng.uniform(0.01, 0.06), every=rng.choice([1, 2, 5]), noise=0.02)
    places = [c.joints for c in configurations(robot, 7, rng, reach=0.3, every_branch=False)]
    for fault, place in zip(rng.permutation(FAULTS), places):
        rig.source = random_source(robot, rng)
        rig.run(rng.uniform(0.1, 0.4))
        begin(rig, fault, rng, place)
        rig.run(rng.uniform(0, 1))
        rig.running = rig.powered = rig.listening = rig.reporting = True
        rig.blocked[:], rig.stray = False, None
        rig.run(0.3)
        rig.stream(None, 2.6 if fault == "stray" else 0.3)
    rig.stream(PoseTarget.of(robot.home.pose), 2.5)
    assert rig.positions == pytest.approx(robot.home.joints, abs=1e-3)
    assert {each.code for each in rig.endings} - {"silence"}
