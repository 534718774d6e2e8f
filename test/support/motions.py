"""For the tests of paths and the follower: checks from positions alone, and a simulated drive."""

from concurrent.futures import Executor, Future

import numpy as np
from machines import build, description, displaced

from hybrid_kinematics.motion import Line, Refusal, ToolPath, Trajectory, plan
from hybrid_kinematics.motion.following.follower import Follower
from hybrid_kinematics.motion.following.goals import Goal, Settings

TICK = 0.004


def planned(robot, path, start=None, **options):
    result = plan(robot, path, start, **options)
    assert isinstance(result, Trajectory), result
    return result


def refused(robot, path, start=None, **options):
    result = plan(robot, path, start, **options)
    assert isinstance(result, Refusal), result
    return result


def line_from_home(robot, shift=(0, 0, 0), spin=(0, 0, 0), duration=None, **options):
    return ToolPath(Line(displaced(robot.home.pose, shift, spin), duration, **options))


def with_joints(name, **changes):
    """A shipped robot with these keys replaced in every joint's entry."""
    data = description(name)
    for joint in (joint for module in data["modules"] for joint in module.get("joints", ())):
        joint.update(changes)
    return build(data)


def limit_usage(robot, positions, step):
    """The largest shares of the speed and acceleration limits, with rest before and after."""
    padded = np.pad(positions, ((1, 1), (0, 0)), mode="edge")
    speeds, accelerations = (np.abs(np.diff(padded, n, axis=0)) / step**n for n in (1, 2))
    return (speeds / robot.limits.speed).max(), (accelerations / robot.limits.acceleration).max()


def disagreement(robot, positions, start):
    """How far actuator values are from closing every loop."""
    found = robot.mechanism.follow_joints(positions, start, np.inf)
    assert len(found) == len(positions)
    return np.abs(robot.mechanism.reconcile(found.states) - positions).max()


def assert_safe(robot, trajectory, from_rest=True):
    samples = trajectory.sample(np.linspace(0, trajectory.duration, 401))
    limits, step = robot.limits, samples.times[1]
    assert (samples.positions >= limits.lower - 1e-7).all()
    assert (samples.positions <= limits.upper + 1e-7).all()
    assert (np.abs(samples.velocities) <= limits.speed * 1.001).all()
    assert (np.abs(samples.accelerations) <= limits.acceleration * 1.001).all()
    assert (np.abs(samples.efforts) <= limits.effort * 1.001).all()
    assert np.abs(samples.velocities[-1]).max() < 1e-6
    if from_rest:
        assert max(limit_usage(robot, samples.positions, step)) <= 1.001
    assert disagreement(robot, samples.positions, trajectory.start) < 1e-6
    return samples


def distance_to_polyline(points, corners):
    starts, legs = corners[:-1], np.diff(corners, axis=0)
    offsets = points[:, None] - starts
    along = np.clip((offsets * legs).sum(axis=2) / ((legs * legs).sum(axis=1) + 1e-300), 0, 1)
    return np.linalg.norm(offsets - along[..., None] * legs, axis=2).min(axis=1)


class Desk(Executor):
    """Plans in the caller's thread, when told to, so that a test decides when planning ends."""

    def __init__(self):
        self.jobs = []

    def submit(self, function):
        self.jobs.append((Future(), function))
        return self.jobs[-1][0]

    def work(self):
        while self.jobs:
            future, function = self.jobs.pop(0)
            if future.set_running_or_notify_cancel():
                future.set_result(function())


class Rig:
    """A follower and first-order drives on a simulated clock."""

    def __init__(self, robot, executor=None, lag=0.02, **settings):
        self.robot, self.lag, self.desk = robot, lag, Desk()
        self.follower = Follower(robot, Settings(**settings), executor or self.desk)
        self.positions = robot.home.joints
        self.velocities = np.zeros_like(self.positions)
        self.blocked = np.zeros(len(self.positions), dtype=bool)
        self.planning = self.reporting = True
        self.now = 100.0
        self.commands, self.endings, self.started = [], [], []
        self.step()

    def send(self, path, **options):
        goal = Goal(path, **options)

        def on_done(outcome):
            self.endings.append((goal, outcome))

        return self.follower.submit(goal, self.now, on_done, self.started.append)

    def step(self, seconds=TICK):
        if self.planning:
            self.desk.work()
        if self.reporting:
            self.follower.measure(self.robot.joint_names, self.positions, self.velocities)
        self.now += seconds
        command = self.follower.tick(self.now)
        if command is not None:
            self.commands.append(command)
            move = (command - self.positions) * -np.expm1(-TICK / self.lag) * ~self.blocked
            self.positions, self.velocities = self.positions + move, move / TICK

    def run(self, seconds):
        for _ in range(round(seconds / TICK)):
            self.step()

    def finish(self, ticket):
        for _ in range(10_000):
            if ticket.outcome is not None:
                return ticket.outcome
            self.step()
        raise AssertionError(f"the goal hangs; the follower is {self.follower.state}")

    def assert_smooth(self):
        assert max(limit_usage(self.robot, np.array(self.commands), TICK)) <= 1.001
