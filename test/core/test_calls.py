"""Seeds, reasons, tracking, and bad arguments."""

import gc
import json
import os
import pickle
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from machines import REST, STACKS, configurations, displaced, generator, shipped

import hybrid_kinematics as hk
from hybrid_kinematics.mechanism.results import places_of, state_of, within_leeway


def test_an_unreachable_pose_names_the_leg_and_the_distance():
    robot = shipped("antonov")
    found = robot.ik(displaced(robot.home.pose, (0, 0, 0.2)))
    assert (len(found), found.code) == (0, "unreachable")
    assert found.reason == "leg q1 of platform is 0.05 m too short to close"
    with pytest.raises(IndexError, match="too short"):
        found[0]


def test_a_limit_names_the_joint_the_value_and_the_bound():
    robot = shipped("antonov")
    found = robot.ik(displaced(robot.home.pose, (0.3, 0, 0)))
    assert found.reason == "q5 = 0.3 m is 0.02 m above its limit of 0.28 m"
    assert robot.fk([*robot.home.joints[:4], 0.3, 0]).reason == found.reason


@pytest.mark.parametrize(
    ("name", "joints", "reason"),
    [
        ("modak", [1.57, 0.05, 0.6, 0.5, 0.5, 0.5], "leg l2 of lower is 0.17"),
        ("modak", [1.57, 0.6, 3.0, 0.5, 0.5, 0.5], "leg l3 of lower is .* too long"),
        ("modak", [1.57, 0.6, 0.6, 0.5, 0.5, 0.8], "legs of upper cannot all close; .* 0.1"),
        ("staicu", [0.9, 0.9, 0.9, 0.9, 0.9, 1.5], "leg leg_f of upper is 0.3 m too long"),
        ("staicu", [0.9, 0.9, 0.9, 0.81, 0.81, 0.81], "legs of upper cannot all close"),
        ("staicu", [-0.9, 0.9, 0.9, 0.9, 0.9, 0.9], "leg_a = -0.9 m.*cannot be negative"),
        ("stewart", [0.1, 2, 0.5, 0.5, 0.5, 0.5], "numerical solve for stewart stopped"),
    ],
)
def test_impossible_joints_explain_themselves(name, joints, reason):
    found = shipped(name).fk(joints, limits=False)
    assert not found
    assert re.search(reason, found.reason), found.reason


def test_every_kind_of_seed_picks_the_branch():
    robot = shipped("antonov")
    for wanted in robot.ik(robot.home.pose):
        for seed in (wanted, wanted.joints, wanted.joints.tolist(), wanted.all_joints):
            assert robot.ik(robot.home.pose, seed)[0].branch == wanted.branch


def test_passive_values_in_a_seed_pick_the_assembly():
    robot = shipped("modak")
    for wanted in robot.fk(robot.home.joints):
        assert robot.fk(wanted.joints, wanted.all_joints)[0].branch == wanted.branch


def test_an_angle_is_unwrapped_to_the_seed_but_kept_in_limits():
    robot = shipped("delta_wrist")
    pose = displaced(robot.home.pose, spin=(0, 0, 0.5))
    assert robot.ik(pose, {"yaw": -5.0})[0].joints[-1] == pytest.approx(0.5 - 2 * np.pi)
    assert robot.ik(pose, {"yaw": 6.2})[0].joints[-1] == pytest.approx(0.5)
    assert robot.ik(pose, {"yaw": 6.2}, False)[0].joints[-1] == pytest.approx(0.5 + 2 * np.pi)


@pytest.mark.parametrize("name", ["modak", "staicu", "delta"])
def test_tracking_stays_in_each_assembly_mode(name):
    robot = shipped(name)
    for start in robot.fk(robot.home.joints):
        now = start
        for time in np.linspace(0, 2 * np.pi, 60):
            wobble = 0.01 * np.sin(time * np.arange(1, len(start.joints) + 1))
            (after,) = robot.track(start.joints + wobble, now)
            changes = np.subtract(list(after.all_joints.values()), list(now.all_joints.values()))
            assert np.abs(changes).max() < 0.2
            assert after.branch == start.branch
            now = after
        assert np.abs(now.pose - start.pose).max() < 1e-9


def test_tracking_refuses_values_that_only_another_mode_has(rng):
    robot = shipped("modak")
    tried = (
        robot.home.joints + rng.uniform(-0.5, 0.5, 6) * [1, 1, 1, 0, 0, 0] for _ in range(3000)
    )
    for joints in tried:
        found = robot.fk(joints, limits=False)
        if found and all(c.branch.startswith("l2-") for c in found):
            assert "another assembly mode" in robot.track(joints, robot.home).reason
            return
    pytest.fail("no such values were found")


def test_no_singularity_lies_within_a_configurations_leeway(robot, rng):
    """`track` skips its check of the assembly mode for a step this short."""
    mechanics, checked = robot.mechanism, 0
    gains = [k for k, i in enumerate(mechanics.indicators) if i.kind == "gain"]
    for start in configurations(robot, 40, rng, reach=1.5):
        before = mechanics.measures(state_of(start))[0, gains]
        for step in rng.normal(size=(12, len(start.joints))) * np.logspace(-7, -1.5, 12)[:, None]:
            if within_leeway(found := robot.track(start.joints + step, start)):
                ratios = mechanics.measures(state_of(found[0]))[0, gains] / before
                assert np.abs(ratios - 1).max() < 0.3
                checked += 1
    assert checked > 100


def test_tracking_finds_the_nearest_of_all_assemblies_in_its_mode(robot, rng):
    """Short steps take a shortcut, and long ones do not."""
    same_mode, checked = robot.mechanism.branches.same_assembly, 0
    for start in configurations(robot, 25, rng, reach=1.5):
        for step in rng.normal(size=(8, len(start.joints))) * np.logspace(-7, -1, 8)[:, None]:
            everything = robot.fk(start.joints + step, start, limits=False)
            wanted = [c for c in everything if same_mode(places_of(c), places_of(start))][:1]
            found = robot.track(start.joints + step, start)
            assert len(found) == len(wanted)
            if wanted:
                assert np.abs(found[0].pose - wanted[0].pose).max() < 1e-9
                checked += 1
    assert checked > 100


def test_following_joints_gives_the_nearest_assembly_at_each_step(robot, rng):
    checked = 0
    for start in configurations(robot, 6, rng, reach=1.5):
        pose = displaced(start.pose, *rng.normal(size=(2, 3)) * [[0.1 * robot.design.size], [0.3]])
        for end in robot.ik(pose, start, limits=False)[:1]:
            fractions = np.cumsum(np.geomspace(1e-4, 0.2, 25))[:, None]
            path = start.joints + fractions * (end.joints - start.joints)
            followed = [start, *robot.mechanism.follow_joints(path, start)]
            for joints, before, after in zip(path, followed, followed[1:]):
                assert np.abs(robot.fk(joints, before, False)[0].pose - after.pose).max() < 1e-9
                checked += 1
    assert checked > 10


@pytest.mark.parametrize("name", ["antonov", "staicu"])
def test_rounding_does_not_build_up_along_a_tracked_motion(name):
    robot = shipped(name)
    there = robot.ik(displaced(robot.home.pose, spin=(1e-4, 2e-4, 0)))[0].joints
    now = robot.home
    for joints in [there, robot.home.joints] * (10_000 if hk.compiled() else 500):
        (now,) = robot.track(joints, now)
    assert np.abs(now.pose - robot.home.pose).max() < 1e-13


def test_passive_angles_continue_through_a_full_turn_without_being_read():
    robot = shipped("stewart")
    path = [robot.home]
    for yaw in np.linspace(0, 2 * np.pi, 2000):
        pose = displaced(robot.home.pose, spin=(0, 0, yaw))
        path.append(robot.ik(pose, path[-1], limits=False)[0])
    angles = np.array([list(c.all_joints.values()) for c in reversed(path)])
    assert np.abs(np.diff(angles, axis=0)).max() < 0.02
    assert np.abs(angles[0] - angles[-1]).max() == pytest.approx(2 * np.pi)


def test_a_long_motion_keeps_no_history():
    robot = shipped("modak")
    now = robot.home
    for _ in range(300):
        now = robot.track(robot.home.joints, now)[0]
    gc.collect()
    alive = sum(type(thing) is hk.Configuration for thing in gc.get_objects())
    for _ in range(300):
        now = robot.track(robot.home.joints, now)[0]
    assert sum(type(thing) is hk.Configuration for thing in gc.get_objects()) <= alive


def test_results_do_not_share_memory_with_the_caller():
    robot = shipped("staicu")
    robot.home.joints[:] = 0
    robot.home.pose[:] = 0
    assert robot.home.joints[0] > 0.9
    assert robot.home.pose[2, 3] == 1.6


def test_any_real_array_will_do():
    robot = shipped("staicu")
    pose = np.array([[1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 1, 2], [0, 0, 0, 1]])
    frozen = pose.astype(float)
    frozen.flags.writeable = False
    expected = robot.ik(pose.astype(float), limits=False).joints
    for given in (pose, pose.tolist(), pose.astype("f4"), np.asfortranarray(frozen), frozen):
        assert np.array_equal(robot.ik(given, limits=False).joints, expected)
    assert robot.ik_batch([]).joints.shape == (0, 1, 6)
    assert robot.fk_batch(np.empty((0, 6))).valid.shape == (0, 16)


def test_a_rotation_typed_to_three_decimals_is_made_exact():
    robot = shipped("modak")
    pose = robot.ik(robot.home.pose.round(3))[0].pose
    assert np.abs(pose[:3, :3] @ pose[:3, :3].T - np.eye(3)).max() < 1e-14
    assert np.abs(pose - robot.home.pose).max() < 1e-3


BAD_CALLS = [
    (lambda r: r.ik(np.eye(3)), r"pose must have shape \(4, 4\)"),
    (lambda r: r.ik(np.full((4, 4), np.nan)), "pose contains NaN"),
    (lambda r: r.ik(np.diag([1, 1, 1, np.inf])), "contains inf"),
    (lambda r: r.ik(np.diag([1, 1, -1, 1])), "right-handed"),
    (lambda r: r.ik(np.diag([2, 2, 2, 1])), "orthonormal"),
    (lambda r: r.ik(r.home.pose.T), "last row"),
    (lambda r: r.ik("home"), "real numbers"),
    (lambda r: r.ik(None), "real numbers"),
    (lambda r: r.ik([[1, 2], [3]]), "regular array"),
    (lambda r: r.ik(np.eye(4) * 1j), "real numbers"),
    (lambda r: r.ik(r.home.pose, [1, 2]), "seed must have shape"),
    (lambda r: r.ik(r.home.pose, [np.nan] * 6), "seed contains NaN"),
    (lambda r: r.ik(r.home.pose, {"theta": 1}), "did you mean 'theta2'"),
    (lambda r: r.ik(r.home.pose, shipped("staicu").home), "another robot"),
    (lambda r: r.fk([1, 2, 3]), "theta2, l2"),
    (lambda r: r.fk([np.nan] * 6), "NaN"),
    (lambda r: r.fk([1e300] * 6, limits=False), "at most"),
    (lambda r: r.ik_batch([r.home.pose, np.zeros((4, 4))]), "item 1 of the batch"),
    (lambda r: r.ik_batch(r.home.pose), r"\(N, 4, 4\)"),
    (lambda r: r.fk_batch([r.home.joints, [np.nan] * 6]), "item 1 of the batch contains NaN"),
    (lambda r: r.jacobian(r.home.joints), "expected a Configuration"),
    (lambda r: r.track(r.home.joints, None), "expected a Configuration"),
    (lambda r: r.joint_rates(r.home, [0] * 5), "twist must have shape"),
    (lambda r: r.inverse_dynamics(r.home, REST, REST, [np.nan] * 6), "wrench contains NaN"),
    (lambda r: r.inverse_dynamics(r.home, REST, REST, payload=2), "must be a Payload"),
]


@pytest.mark.parametrize(("call", "cause"), BAD_CALLS, ids=[cause for _, cause in BAD_CALLS])
def test_malformed_input_names_its_cause(call, cause):
    with pytest.raises(hk.InputError, match=cause):
        call(shipped("modak"))


def test_robots_and_configurations_pickle():
    robot = shipped("antonov")
    other_robot, configuration = pickle.loads(pickle.dumps((robot, robot.ik(robot.home.pose)[1])))
    assert robot.ik(robot.home.pose, configuration)[0].branch == configuration.branch
    assert np.array_equal(other_robot.jacobian(robot.home), robot.jacobian(robot.home))


def test_threads_may_share_a_robot(rng):
    robot = shipped("staicu")
    joints = [start.joints for start in configurations(robot, 300, rng)]
    with ThreadPoolExecutor(4) as pool:
        together = list(pool.map(lambda q: robot.fk(q, limits=False).poses, joints))
    assert all(np.array_equal(p, robot.fk(q, limits=False).poses) for p, q in zip(together, joints))


ANSWERS = """
import json, sys
import numpy as np
import hybrid_kinematics as hk

def answers(name, poses):
    robot, found = hk.load(name), []
    for pose in poses:
        for c in robot.ik(pose, limits=False):
            found += [c.joints, robot.fk(c.joints, c, limits=False).poses]
        found += [list(c.all_joints.values()), robot.singularity(c).margin, robot.jacobian(c)]
        found += [robot.inverse_dynamics(c, np.ones(6), np.ones(6), preload=5)]
    found += map(np.nan_to_num, [robot.ik_batch(poses).joints, robot.fk_batch([c.joints]).poses])
    return np.concatenate([np.ravel(part) for part in found]).tolist()

found = {name: answers(name, poses) for name, poses in json.load(sys.stdin).items()}
json.dump([hk.compiled(), found], sys.stdout)
"""


def test_the_answers_are_the_same_without_numba():
    poses = {
        name: [
            c.pose.tolist() for c in configurations(shipped(name), 3, generator(name), margin=0.05)
        ]
        for name in STACKS
    }

    def run(prelude):
        command = [sys.executable, "-W", "error::RuntimeWarning", "-c", prelude + ANSWERS]
        environment = os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)}
        done = subprocess.run(
            command,
            input=json.dumps(poses),
            capture_output=True,
            text=True,
            timeout=600,
            env=environment,
        )
        assert done.returncode == 0, done.stderr
        return json.loads(done.stdout)

    compiled, usual = run("")
    still_compiled, plain = run("import sys; sys.modules['numba'] = None")
    assert (compiled, still_compiled) == (hk.compiled(), False)
    for name in poses:
        assert plain[name] == pytest.approx(usual[name], abs=1e-9, rel=1e-9)
