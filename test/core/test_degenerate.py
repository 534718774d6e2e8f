"""Double roots, half-angle poles and continua."""

import numpy as np
import pytest
from machines import (
    STACKS,
    configurations,
    displaced,
    joint_gap,
    module,
    shipped,
    stacked,
    task_gap,
)
from scipy.optimize import brentq


def boundary(robot, rng, kind):
    """A configuration at which a measure of this kind changes sign, if a random line has one."""
    ends = configurations(robot, 2, rng, reach=2.0, every_branch=False)
    columns = [k for k, i in enumerate(robot.mechanism.indicators) if i.kind == kind and i.signed]
    shift = ends[1].pose[:3, 3] - ends[0].pose[:3, 3]
    spin = rng.uniform(-1.5, 1.5, 3)
    poses = [displaced(ends[0].pose, s * shift, s * spin) for s in np.linspace(0, 1, 41)]
    path = robot.mechanism.follow_poses(poses, ends[0])
    measures = robot.mechanism.measures(path.states)[:, columns]
    for step, column in np.argwhere(measures[:-1] * measures[1:] < 0)[:1]:

        def at(s, step=step):
            return robot.ik(displaced(ends[0].pose, s * shift, s * spin), path[step], limits=False)

        def measure(s, column=column):
            return robot.mechanism.measures(at(s).states[0])[0, columns[column]]

        found = at(brentq(measure, step / 40, (step + 1) / 40, xtol=1e-15))[0]
        if kind in robot.singularity(found, 1e-10).kinds:
            return found
    return None


@pytest.mark.parametrize("name", ["modak", "staicu", "upu_tripod"])
def test_fk_keeps_the_double_root_at_a_gain_singularity(name, rng):
    robot = shipped(name)
    singular = [found for _ in range(80) if (found := boundary(robot, rng, "gain"))]
    assert len(singular) >= 10
    for configuration in singular:
        found = robot.fk(configuration.joints, configuration, limits=False)
        # A double root has half the digits of its equation, but still closes the loops.
        assert np.abs(found[0].pose - configuration.pose).max() < 1e-5
        assert found[0].residual < 1e-9


def test_ik_keeps_a_stretched_elbow(rng):
    robot = shipped("antonov")
    for angle in rng.uniform(0.5, 2.5, 100):
        pose = displaced(robot.home.pose, (0, 0.4 * np.cos(angle), 0.4 * np.sin(angle) - 0.25))
        (found,) = robot.ik(pose, limits=False)
        assert found.joints[:2] == pytest.approx([angle, angle], abs=1e-9)


@pytest.mark.parametrize("name", STACKS)
def test_quarter_and_half_turns_hit_no_pole(name):
    robot, checked = shipped(name), 0
    turns = [np.pi / 2 * k * axis for axis in np.eye(3) for k in (-1, 0, 1, 2)]
    for spin in turns:
        for solution in robot.ik(displaced(robot.home.pose, spin=spin), limits=False):
            found = robot.fk(solution.joints, solution, limits=False)
            # Some of these poses are fourfold roots, which keep a quarter of the 16 digits.
            accuracy = 2e-4 if "gain" in robot.singularity(solution).kinds else 1e-9
            distances = np.abs(found.poses - solution.pose).max(axis=(1, 2))
            assert distances[0] < accuracy
            assert (distances[1:] > 1e-2).all()
            assert found[0].residual < 1e-9
            checked += 1
    assert checked >= 6


@pytest.mark.parametrize("q6", [np.pi / 2, -np.pi / 2])
def test_antonov_takes_its_roll_from_the_seed(q6):
    robot = shipped("antonov")
    rolled = robot.ik(displaced(robot.home.pose, spin=(0.2, 0, 0)))[0]
    seed = robot.fk([*rolled.joints[:5], q6])[0]
    for given in (seed, seed.joints, dict(zip(robot.joint_names, seed.joints))):
        found = robot.ik(seed.pose, given)
        assert found.continuum
        assert found[0].joints == pytest.approx(seed.joints, abs=1e-9)
    level = robot.ik(seed.pose)[0]
    assert level.joints[2] == pytest.approx(level.joints[3])
    assert task_gap(robot, level.pose, seed.pose) < 1e-9


@pytest.mark.parametrize("off", [1e-3, 1e-6, 1e-9])
def test_antonov_is_exact_next_to_its_continuum(off):
    robot = shipped("antonov")
    pose = robot.fk([*robot.home.joints[:5], np.pi / 2 - off])[0].pose
    found = robot.ik(pose, limits=False)
    assert not found.continuum
    assert len(found) == 8
    assert max(task_gap(robot, solution.pose, pose) for solution in found) < 1e-14


@pytest.mark.parametrize("theta2", [0, np.pi])
def test_modak_takes_theta1_from_the_seed(theta2):
    robot = shipped("modak")
    seeds = robot.fk([theta2, 0.9, 1.1 if theta2 == 0 else 0.6, 0.5, 0.5, 0.5], limits=False)
    assert len(seeds) >= 4
    for seed in seeds:
        found = robot.ik(seed.pose, seed, limits=False)
        assert found.continuum
        assert len(found) == 1
        assert joint_gap(robot, found[0].joints, seed.joints) < 1e-9


def test_a_wrist_takes_its_first_joint_from_the_seed(uncompiled):
    robot = stacked(module("delta_wrist", "wrist", axes=[[0, 0, 1], [0, 1, 0], [0, 0, 1]]))
    found = robot.ik(displaced(robot.home.pose, spin=(0, 0, 1.0)), [0.25, 0, 0])
    assert found.continuum
    assert found.joints == pytest.approx(np.array([[0.25, 0, 0.75]]))


@pytest.mark.parametrize("legs", [3, 4])
def test_a_planar_parallelogram_swings_from_where_the_seed_has_it(uncompiled, rng, legs):
    for _ in range(10):
        points = (rng.uniform(-0.2, 0.2, (legs, 3)) * [0, 1, 1]).tolist()
        robot = stacked(
            {
                "type": "planar",
                "home": {"xyz": [0, 0.03, 0.25]},
                "legs": [{"foot": point, "anchor": point} for point in points],
                "joints": [{"name": f"leg{i}", "limits": [0.1, 0.5]} for i in range(legs)],
            }
        )
        (seed,) = robot.ik(displaced(robot.home.pose, (0, rng.uniform(-0.1, 0.1), 0)))
        found = robot.fk(seed.joints, seed)
        assert found.continuum
        assert np.abs(found[0].pose - seed.pose).max() < 1e-9
        assert all(abs(c.pose[2, 1]) > 1e-3 for c in found[1:])  # and it is listed once
        (longer,) = robot.track(seed.joints + 1e-3, seed)
        assert np.abs(longer.pose - seed.pose).max() < 1.001e-3
