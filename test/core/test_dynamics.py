import numpy as np
import pytest
from machines import (
    PAYLOAD,
    REST,
    build,
    configurations,
    description,
    shipped,
)

import hybrid_kinematics as hk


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
