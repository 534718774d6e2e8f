"""Efforts against the energy of the links."""

import numpy as np
import pytest
from machines import PAYLOAD, REST, motion_from, twist_between

from hybrid_kinematics.mechanism.results import link_poses


def energy(robot, at, time, step=1e-4):
    """Kinetic and potential energy, from the links' poses alone."""
    before, now, after = (link_poses(at(time + k * step)) for k in (-1, 0, 1))
    bodies = [
        (n, x.body.mass, x.body.center, x.body.inertia) for n, x in robot.design.tree.links.items()
    ]
    bodies.append((robot.design.tree.tool, PAYLOAD.mass, PAYLOAD.center, np.diag(PAYLOAD.inertia)))
    total = 0.0
    for link, mass, center, inertia in bodies:
        point = np.append(center, 1)
        speed = ((after[link] - before[link]) @ point)[:3] / (2 * step)
        spin = now[link][:3, :3].T @ twist_between(before[link], after[link], 2 * step)[3:]
        height = -np.dot(robot.design.gravity, (now[link] @ point)[:3])
        total += mass * (speed @ speed / 2 + height) + spin @ inertia @ spin / 2
    return total


def test_power_is_the_rate_of_change_of_energy(robot, draw, rng):
    for start in draw(2, reach=0.5, margin=0.1):
        twist, acceleration, wrench = rng.uniform(-1, 1, (3, 6)) * [[0.3], [2], [10]]
        twist, acceleration, at = motion_from(robot, start, twist, acceleration)
        step = 1e-3
        energies = [energy(robot, at, k * step) for k in (-2, -1, 1, 2)]
        rates = robot.joint_rates(start, twist)
        efforts = robot.inverse_dynamics(
            start, twist, acceleration, wrench, payload=PAYLOAD, preload=20
        )
        power = efforts @ rates + wrench @ robot.jacobian(start) @ rates
        assert power == pytest.approx(np.dot([1, -8, 8, -1], energies) / (12 * step), abs=1e-4)


def test_a_wrench_costs_what_the_jacobian_says(robot, draw, rng):
    (start,) = draw(1, reach=0.5, margin=0.1)
    wrench = rng.uniform(-10, 10, 6)
    extra = robot.inverse_dynamics(start, REST, REST, wrench) - robot.inverse_dynamics(
        start, REST, REST
    )
    for twist in np.eye(6):
        rates = robot.joint_rates(start, twist)
        assert extra @ rates == pytest.approx(-wrench @ robot.jacobian(start) @ rates, abs=1e-8)
