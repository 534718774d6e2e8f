"""For the tests of streams: random targets, and checks from the commands alone."""

import numpy as np
from machines import displaced
from motions import TICK

from hybrid_kinematics.mechanism.results import state_of
from hybrid_kinematics.motion.interpolation.joint_curves import whole_turns
from hybrid_kinematics.motion.streaming.targets import Jog, PoseTarget, Twist


def random_source(robot, rng):
    """A function from time to a target or None: steps, waves, noise, twists, jogs or silence."""
    scale = np.repeat([robot.design.size, 1.0], 3)
    way = rng.normal(size=6) * scale * rng.choice([0.03, 0.2, 1.0])
    rates = rng.normal(size=len(robot.joint_names)) * robot.limits.speed
    frequency, in_tool = rng.uniform(1, 20), rng.random() < 0.5

    def pose(share):
        return PoseTarget.of(displaced(robot.home.pose, share * way[:3], share * way[3:]))

    sources = [
        lambda time: pose(1.0),
        lambda time: pose(np.sin(frequency * time)),
        lambda time: pose(rng.normal()),
        lambda time: Twist.of(5 * way, in_tool),
        lambda time: Jog.of(robot, rates),
        lambda time: Jog.of(robot, rates * np.sign(np.sin(frequency * time))),
        lambda time: None,
    ]
    return sources[rng.integers(len(sources))]


def rate_usage(robot, commands, times=None):
    """The largest shares of the speed, acceleration and jerk limits, from rest."""
    values, limits, shares = np.array([commands[0]] * 3 + list(commands)), robot.limits, []
    times = TICK * np.arange(len(commands)) if times is None else np.asarray(times)
    times = np.r_[times[0] - TICK * np.arange(3, 0, -1), times]
    for order, limit in enumerate((limits.speed, limits.acceleration, limits.jerk), 1):
        values = order * np.diff(values, axis=0) / (times[order:] - times[:-order])[:, None]
        shares.append((np.abs(values) / limit).max())
    return shares


def assert_safe_places(robot, commands, margin=0.01):
    """Within the limits, in agreement, and on home's side of every singularity."""
    commands, mechanism = np.array(commands), robot.mechanism
    assert (commands >= robot.limits.lower - 1e-8).all()
    assert (commands <= robot.limits.upper + 1e-8).all()
    found = mechanism.follow_joints(commands, robot.home, np.inf)
    assert len(found) == len(commands), found.reason
    agreed = mechanism.reconcile(found.states)
    assert np.abs(agreed + whole_turns(robot, agreed, commands) - commands).max() < 1e-7
    home = mechanism.measures(state_of(robot.home))[0]
    margins = mechanism.measures(found.states) * np.sign(home)
    assert (margins >= 0.98 * np.minimum(margin, np.abs(home)))[:, np.abs(home) > 1e-6].all()
    return found
