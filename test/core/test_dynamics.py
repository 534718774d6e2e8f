import numpy as np
import pytest
from machines import (
    REST,
    build,
    configurations,
    description,
    displaced,
    shipped,
    twist_between,
)

import hybrid_kinematics as hk
from hybrid_kinematics.mechanism.results import link_poses

PAYLOAD = hk.Payload(1.5, (0.02, -0.03, 0.05), (0.01, 0.02, 0.025))


def energy(robot, at, time, step=1e-4):
    """Kinetic and potential energy, from the links' poses alone."""
    before, now, after = (link_poses(at(time + k * step)) for k in (-1, 0, 1))
    bodies = [
        (n, x.body.mass, x.body.center, x.body.inertia) for n, x in robot.design.tree.links.items()
    ]
    bodies.append(("tool0", PAYLOAD.mass, PAYLOAD.center, np.diag(PAYLOAD.inertia)))
    total = 0.0
    for link, mass, center, inertia in bodies:
        point = np.append(center, 1)
        speed = ((after[link] - before[link]) @ point)[:3] / (2 * step)
        spin = now[link][:3, :3].T @ twist_between(before[link], after[link], 2 * step)[3:]
        height = -np.dot(robot.design.gravity, (now[link] @ point)[:3])
        total += mass * (speed @ speed / 2 + height) + spin @ inertia @ spin / 2
    return total


def test_power_is_the_rate_of_change_of_energy(robot, rng):
    for start in configurations(robot, 2, rng, reach=0.5, margin=0.1):
        twist, acceleration, wrench = rng.uniform(-1, 1, (3, 6)) * [[0.3], [2], [10]]

        def at(time, start=start, twist=twist, acceleration=acceleration):
            travel = twist * time + acceleration * time**2 / 2
            return robot.ik(displaced(start.pose, travel[:3], travel[3:]), start, limits=False)[0]

        step = 1e-3
        energies = [energy(robot, at, k * step) for k in (-2, -1, 1, 2)]
        rates = robot.joint_rates(start, twist)
        efforts = robot.inverse_dynamics(
            start, twist, acceleration, wrench, payload=PAYLOAD, preload=20
        )
        power = efforts @ rates + wrench @ robot.jacobian(start) @ rates
        assert power == pytest.approx(np.dot([1, -8, 8, -1], energies) / (12 * step), abs=1e-4)


def test_a_wrench_costs_what_the_jacobian_says(robot, rng):
    (start,) = configurations(robot, 1, rng, reach=0.5, margin=0.1)
    wrench = rng.uniform(-10, 10, 6)
    extra = robot.inverse_dynamics(start, REST, REST, wrench) - robot.inverse_dynamics(
        start, REST, REST
    )
    for twist in np.eye(6):
        rates = robot.joint_rates(start, twist)
        assert extra @ rates == pytest.approx(-wrench @ robot.jacobian(start) @ rates, abs=1e-8)


def internal_direction(robot, configuration):
    """The efforts that do no work in any motion."""
    motions = [robot.joint_rates(configuration, twist) for twist in np.eye(6)]
    return np.linalg.svd(motions)[2][-1]


def test_redundant_actuators_take_the_least_effort_for_their_limits(rng):
    robot = shipped("antonov")
    for start in configurations(robot, 5, rng, reach=0.5, margin=0.1):
        efforts = robot.inverse_dynamics(start, *rng.uniform(-1, 1, (3, 6)))
        slope = (efforts / robot.limits.effort**2) @ internal_direction(robot, start)
        assert abs(slope) < 1e-12


def test_preload_adds_leg_forces_that_cancel():
    robot = shipped("antonov")
    home = robot.home
    added = robot.inverse_dynamics(home, REST, REST, preload=50) - robot.inverse_dynamics(
        home, REST, REST
    )
    assert abs(added @ internal_direction(robot, home)) == pytest.approx(np.linalg.norm(added))
    lever = 0.2 * np.sin(np.pi - 2 * home.joints[0])  # the coupler's arm about the crank's axis
    assert np.linalg.norm(added[:4] / [lever, lever, 1, 1]) == pytest.approx(50)


def test_a_payload_in_the_file_equals_one_passed_in(rng):
    data = description("modak")
    data["payload"] = {
        "mass": 1.5,
        "center": list(PAYLOAD.center),
        "inertia": list(PAYLOAD.inertia),
    }
    loaded, bare = build(data), shipped("modak")
    motion = rng.uniform(-1, 1, (2, 6))
    expected = bare.inverse_dynamics(bare.home, *motion, payload=PAYLOAD)
    assert loaded.inverse_dynamics(loaded.home, *motion) == pytest.approx(expected)


def test_gravity_comes_from_the_file():
    robot = build(description("staicu") | {"gravity": [0, 0, 0]})
    assert robot.inverse_dynamics(robot.home, REST, REST) == pytest.approx(0, abs=1e-12)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ((-1,), "negative"),
        ((np.nan,), "NaN"),
        ((1, (0, 0)), "center must have shape"),
        ((1, (0, 0, 0), (1, 1, 5)), "exceed the sum"),
    ],
)
def test_an_impossible_payload_is_refused(arguments, cause):
    with pytest.raises(hk.InputError, match=cause):
        hk.Payload(*arguments)
