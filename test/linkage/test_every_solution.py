"""`exhaustive=True`, against closed forms, published counts and Newton from many starts."""

import logging
import math
from pathlib import Path

import numpy as np
import pytest
from machines import displaced, joint_gap, module, shipped, stacked
from many_starts import assemblies, branches
from sketches import Sketch, Y, Z, around, sketched
from solution_sets import cases, differences

import hybrid_kinematics as hk
from hybrid_kinematics.linkage.solutions import family, homotopy, monodromy, search
from hybrid_kinematics.mechanism.results import link_poses

pytestmark = pytest.mark.needs_numba

DIETMAIER = Path(__file__).parents[2] / "examples" / "dietmaier.yaml"
LENGTHS = (1.0, 0.645275, 1.086284, 1.503439, 1.281933, 0.771071)


def gaps(a, b):
    return np.abs(np.asarray(a)[:, None] - b).max(axis=(2, 3))


def platform(feet, anchors):
    joints = [{"name": f"strut_{k}", "limits": [0.01, 9]} for k in range(6)]
    places = {"feet": np.asarray(feet).tolist(), "anchors": np.asarray(anchors).tolist()}
    return stacked({"type": "stewart", "home": {"xyz": [0, 0, 1]}, "joints": joints} | places)


def hexagon(radius, spread):
    return [around(radius, 120 * (k // 2) + spread * (-1) ** (k + 1)) for k in range(6)]


def four_bar(rocker_tip):
    s = Sketch()
    s.joint("coupler", s.joint("crank", "base", (0, 0, 0)), (0, 0.2, 0))
    s.close("pin", s.joint("rocker", "base", (0.5, 0, 0)), "coupler", np.array(rocker_tip), Z)
    s.frame("tip", "coupler", (0.3, 0.3, 0))
    return s.load(tool="tip", joints=["crank"])


def test_dietmaiers_platform_has_40_assemblies_nearest_the_seed_first():
    robot = hk.load(DIETMAIER)
    found = robot.fk(LENGTHS, exhaustive=True)
    assert (len(found), found.exhaustive, found.continuum, found.reason) == (40, True, False, "")
    assert np.sort(gaps(found.poses, found.poses))[:, 1].min() > 1e-3
    for each in found:
        assert robot.ik(each.pose)[0].joints == pytest.approx(LENGTHS, abs=1e-12)
    again = robot.fk(LENGTHS, found[17], exhaustive=True)
    assert again[0].pose == pytest.approx(found[17].pose, abs=1e-9)
    assert len(robot.fk(LENGTHS)) == 1


@pytest.mark.parametrize("kind", ["general", "planar", "symmetric", "rounded", "6-3"])
def test_newton_from_many_starts_finds_no_other_assembly_of_a_platform(kind, rng):
    feet, anchors = rng.uniform(-1, 1, (2, 6, 3)) * (1, 1, kind == "general")
    if kind not in ("general", "planar"):
        feet, anchors = hexagon(1, 12), hexagon(0.6, 60 if kind == "6-3" else 47)
    robot = platform(*(np.round(x, 4 if kind == "rounded" else 16) for x in (feet, anchors)))
    for pose in (robot.home.pose, displaced(robot.home.pose, (0.1, -0.2, 0), (0.3, 0.2, -0.5))):
        lengths = robot.ik(pose)[0].joints
        found = robot.fk(lengths, exhaustive=True)
        assert found.exhaustive and len(found) % 2 == 0
        assert max(each.residual for each in found) < 1e-9
        others = [pose, *assemblies(robot, lengths, rng, 40)]
        assert gaps(others, found.poses).min(axis=1).max() < 1e-6


def test_lengths_that_fit_no_assembly_are_a_certain_no():
    robot = shipped("stewart")
    found = robot.fk([0.45, 3, 0.45, 0.45, 0.45, 0.45], limits=False, exhaustive=True)
    assert (len(found), found.exhaustive, found.code) == (0, True, "unreachable")
    assert "complex" in found.reason
    found = robot.fk([0.1] * 6, exhaustive=True)
    assert (found.code, found.exhaustive) == ("limits", True) and "strut_1" in found.reason


@pytest.mark.parametrize("name", ["antonov", "modak", "staicu"])
def test_the_papers_robots_as_linkages_give_the_sets_of_their_closed_forms(name):
    for case in cases(name, 4):
        assert differences(name, case) == []


def test_a_general_arm_has_every_branch_that_newton_finds(rng):
    s, parent = Sketch(), "base"
    for k in range(6):
        axis, point = rng.normal(size=3), rng.uniform(-0.3, 0.3, 3)
        parent = s.joint(f"q{k}", parent, point, axis)
    robot = s.load(tool=s.frame("tool0", parent, (0.1, 0, 0.2)))
    values = rng.uniform(-3, 3, 6)
    pose = robot.fk(values)[0].pose
    found = robot.ik(pose, exhaustive=True)
    assert found.exhaustive and len(found) % 2 == 0
    assert gaps(found.poses, pose[None]).max() < 1e-9
    for seed in [values, *rng.uniform(-3, 3, (60, 6))]:
        for other in robot.ik(pose, seed):
            assert joint_gap(robot, found.joints, other.joints).min() < 1e-6


def test_a_stack_with_numerical_ik_gives_its_own_configurations(rng):
    robot = stacked(
        *(
            {"type": "hinge", "name": f"arm_{k}", "axis": axis, "point": point}
            | {"joints": [{"name": f"q{k}", "limits": [-3.2, 3.2], "zero": 0.1 * k}]}
            for k, (axis, point) in enumerate(
                [([0, 0, 1], [0, 0, 0]), ([0, 1, 0], [0.05, 0, 0.3]), ([0, 1, 0], [0.1, 0, 0.7])]
            )
        ),
        {"type": "offset", "xyz": [0.5, 0, 0.7]},
    )
    pose = displaced(robot.home.pose, (-0.2, 0.1, -0.1))
    found = robot.ik(pose, exhaustive=True)
    assert (len(found), found.exhaustive, robot.ik(pose).exhaustive) == (4, True, False)
    for each in found:
        assert link_poses(each)["tool0"][:3, 3] == pytest.approx(pose[:3, 3], abs=1e-9)
    for other in branches(robot, pose, rng, 30):
        assert joint_gap(robot, found.joints, other).min() < 1e-6


@pytest.mark.parametrize(
    ("name", "assembled", "reached"),
    [("head", 8, 64), ("five_bar", 2, 4), ("palletiser", 1, 4), ("four_legs", 1, 16)],
)
def test_models_count_no_idle_spin_and_no_way_of_writing_a_ball(name, assembled, reached):
    robot = sketched(name)
    start = robot.ik(displaced(robot.home.pose, (0.01, 0, 0)))[0]
    found = robot.fk(start.joints, start, exhaustive=True)
    assert (len(found), found.exhaustive) == (assembled, True)
    assert found[0].pose == pytest.approx(start.pose, abs=1e-9)
    found = robot.ik(start.pose, start, limits=False, exhaustive=True)
    assert (len(found), found.exhaustive) == (reached, True)
    assert found[0].joints == pytest.approx(start.joints, abs=1e-9)
    for each in found[:6]:
        assert robot.track(each.joints, each)[0].pose == pytest.approx(each.pose, abs=1e-8)


def test_a_parallelogram_also_assembles_crossed():
    found = four_bar((0.5, 0.2, 0)).fk([0.3], exhaustive=True)
    assert (len(found), found.exhaustive) == (2, True)
    assert found[0].pose[:3, :3] == pytest.approx(np.eye(3))


def folding_arm():
    s = Sketch()
    s.joint("elbow", s.joint("shoulder", "base", (0, 0, 0)), (0.3, 0, 0))
    return s.load(tool=s.frame("tip", "elbow", (0.3, 0.3, 0)))


@pytest.mark.parametrize(("reach", "count"), [(0.6 - 1e-9, 2), (0.6, 1), (0.6 + 1e-6, 0)])
def test_a_double_root_is_one_solution(reach, count):
    found = folding_arm().ik(displaced(np.eye(4), around(reach, 70)), exhaustive=True)
    assert (len(found), found.exhaustive, found.continuum) == (count, True, False)


def test_a_continuum_is_reported_with_a_solution_on_it():
    found = folding_arm().ik(np.eye(4), exhaustive=True)
    assert (found.continuum, found.exhaustive, len(found)) == (True, False, 1)
    assert "continuum" in found.reason and np.abs(found[0].pose[:3, 3]).max() < 1e-9


def test_a_gearing_that_makes_whole_turns_matter_is_not_called_exhaustive():
    s = Sketch()
    s.joint("first", "base", (0, 0, 0), Y)
    s.joint("second", "first", (0.3, 0, 0), Y, extra='<mimic joint="first" multiplier="0.37"/>')
    robot = s.load(tool=s.frame("tip", "second", (0.5, 0, 0)), joints=["first"])
    (start,) = found = robot.fk([0.4], exhaustive=True)
    assert found.exhaustive
    found = robot.ik(start.pose, exhaustive=True)
    assert found[0].joints == pytest.approx([0.4])
    assert not found.exhaustive and "gearing" in found.reason


@pytest.fixture
def empty_cache(monkeypatch, tmp_path):
    monkeypatch.setenv("HYBRID_KINEMATICS_CACHE", str(tmp_path))
    return tmp_path


@pytest.mark.parametrize("limit", [(monodromy, "MOST_PATHS"), (search, "MOST_FOLLOWED")])
def test_a_count_past_the_limit_is_reported(monkeypatch, empty_cache, limit):
    monkeypatch.setattr(*limit, 10)
    robot = hk.load(DIETMAIER)
    found = robot.fk(robot.home.joints, exhaustive=True)
    assert not found.exhaustive and "more than 10" in found.reason
    assert found[0].pose == pytest.approx(robot.home.pose)


@pytest.mark.parametrize("fault", ["lost", "crossed"])
@pytest.mark.parametrize("times", [1, 99])
def test_a_faulty_path_is_tried_again_or_else_admitted(monkeypatch, fault, times):
    robot, follow, calls = hk.load(DIETMAIER), family.Family.follow, []
    robot.fk(LENGTHS, exhaustive=True)

    def faulty(*arguments):
        ends, results = follow(*arguments)
        calls.append(arguments)
        if len(calls) <= times:
            ends[0, 0], results[0, 0] = ends[0, 1], results[0, 1]
            results[0, 0, homotopy.END] = homotopy.LOST if fault == "lost" else homotopy.REGULAR
        return ends, results

    monkeypatch.setattr(family.Family, "follow", faulty)
    found = robot.fk(LENGTHS, exhaustive=True)
    assert len(calls) > 1 and found.exhaustive == (times == 1)
    assert len(found) == 40 if times == 1 else "lost" in found.reason


def test_the_one_off_work_is_kept_and_done_again_if_damaged(monkeypatch, empty_cache, caplog):
    monkeypatch.setattr(monodromy, "_WORTH_SAVING", -1.0)
    caplog.set_level(logging.INFO, "hybrid_kinematics.progress")

    def works():
        caplog.clear()
        return hk.load(DIETMAIER).fk(LENGTHS, exhaustive=True).poses, "40 complex" in caplog.text

    first, second = works(), works()
    (file,) = (empty_cache / "solutions").iterdir()
    file.write_bytes(file.read_bytes()[:500])
    third = works()
    assert [first[1], second[1], third[1]] == [True, False, True]
    assert np.array_equal(first[0], second[0]) and np.array_equal(first[0], third[0])


def test_bad_input_is_named():
    for robot in (sketched("head"), shipped("stewart")):
        with pytest.raises(hk.InputError, match="NaN"):
            robot.fk(robot.home.joints * math.nan, exhaustive=True)
        with pytest.raises(hk.InputError, match="shape"):
            robot.fk([1.0], exhaustive=True)
        with pytest.raises(hk.InputError, match="rigid"):
            robot.ik(2 * np.eye(4), exhaustive=True)


@pytest.mark.parametrize(
    ("name", "count"),
    [("rotary_stewart", 64), ("five_bar", 4), ("ankle", 8), ("palletiser", 4), ("linear_delta", 8)],
)
def test_plain_ik_of_a_linked_type_gives_every_branch(name, count):
    robot = shipped(name)
    found = robot.ik(robot.home.pose, limits=False)
    assert (len(found), found.exhaustive) == (count, True)
    assert found[0].joints == pytest.approx(robot.home.joints)
    batch = robot.ik_batch([robot.home.pose] * 2, limits=False)
    assert batch.exhaustive and np.array_equal(batch.joints[1], found.joints)
    lower, upper = robot.limits[:2]
    assert ((lower <= (within := robot.ik(robot.home.pose).joints)) & (within <= upper)).all()


def test_a_five_bar_under_a_slide_gives_its_four_branches():
    lift = {"type": "slide", "axis": [0, 0, 1], "joints": [{"name": "z", "limits": [-1, 1]}]}
    robot = stacked(module("five_bar", "five_bar"), lift)
    values = robot.home.joints + 0.02
    found = robot.ik(robot.fk(values)[0].pose, limits=False)
    assert (len(found), found.exhaustive) == (4, True)
    assert found[0].joints == pytest.approx(values)


def test_a_linear_delta_keeps_its_platform_level():
    robot = shipped("linear_delta")
    found = robot.ik(robot.home.pose, limits=False, exhaustive=True)
    assert (len(found), found.exhaustive) == (8, True)
    found = robot.fk(robot.home.joints, exhaustive=True)
    assert len(found) == 2 and np.allclose(found.poses[:, :3, :3], robot.home.pose[:3, :3])
