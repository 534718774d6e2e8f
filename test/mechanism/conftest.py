"""Every Mechanism must pass the tests in this folder. A new kind is one more entry here."""

import functools

import numpy as np
import pytest
from machines import STACKS, configurations, variant
from sketches import MODELS, sketched

import hybrid_kinematics as hk

ROBOTS = {name: functools.partial(sketched, name) for name in MODELS}
for name in hk.shipped_robots():
    for number in range(3 if name in STACKS else 1):
        ROBOTS[f"{name}-{number}"] = functools.partial(variant, name, number)


@pytest.fixture(params=ROBOTS)
def robot(request):
    return ROBOTS[request.param]()


@pytest.fixture
def draw(robot, rng):
    """Random configurations: on any branch where IK gives them all, else reached from home."""

    def by_joints(count, reach, margin):
        design, found = robot.design, []
        room = 0.6 * reach * np.where(design.revolute, 1.0, 0.2 * design.size)
        for joints in robot.home.joints + room * rng.uniform(-1, 1, (50 * count, len(room))):
            for reached in robot.mechanism.follow_joints([joints], robot.home, np.inf):
                found += [robot.reconcile(reached)] * (robot.singularity(reached).margin >= margin)
            if len(found) == count:
                return found
        raise AssertionError(f"too few values of {robot.name} assemble")

    def drawn(count, reach=1.0, margin=0.0):
        if robot.name in STACKS:
            return configurations(robot, count, rng, reach=reach, margin=margin)
        return by_joints(count, reach, max(margin, 0.01))

    return drawn
