"""Stacks that no shipped file has."""

import itertools
import re
from pathlib import Path

import numpy as np
import pytest
from machines import (
    build,
    configurations,
    displaced,
    joint_gap,
    module,
    stacked,
    task_gap,
    twist_between,
)

import hybrid_kinematics as hk

TRANSLATING = {"3upu": "upu_tripod", "delta": "delta"}
ORIENTING = {"rrr_2sps": "modak", "3ups_s": "staicu", "wrist": "delta_wrist"}
OTHERS = {"stewart": "stewart", "planar": "antonov"}
SKEW = {"type": "offset", "xyz": [0.03, -0.02, 0.05], "rpy": [0.2, -0.1, 0.4]}


def part(kind):
    return module((TRANSLATING | ORIENTING | OTHERS)[kind], kind, name=kind)


def axis(kind, name, direction):
    joint = {"name": name, "limits": [-3, 3]}
    return {"type": kind, "name": f"{name}_axis", "axis": direction, "joints": [joint]}


def check_round_trips(robot, rng, reach=0.5):
    for start in configurations(robot, 3, rng, reach=reach, margin=0.02):
        assembled = robot.fk(start.joints, start, limits=False)[0]
        assert np.abs(assembled.pose - start.pose).max() < 1e-9
        assert start.residual < 1e-9
        assert (
            joint_gap(robot, robot.ik(start.pose, start, False).joints, start.joints).min() < 1e-9
        )
        rates = robot.joint_rates(start, rng.uniform(-0.1, 0.1, 6))
        before, after = (
            robot.track(start.joints + t * rates, start)[0].pose for t in (-1e-6, 1e-6)
        )
        assert robot.jacobian(start) @ rates == pytest.approx(
            twist_between(before, after, 2e-6), abs=1e-6
        )


@pytest.mark.parametrize(
    "kinds",
    [*itertools.product(TRANSLATING, ORIENTING), *itertools.product(ORIENTING, TRANSLATING)],
    ids="-".join,
)
@pytest.mark.usefixtures("uncompiled")
def test_any_translating_module_stacks_with_any_orienting_one(kinds, rng):
    robot = stacked(SKEW, part(kinds[0]), SKEW, part(kinds[1]), SKEW)
    pose = displaced(robot.home.pose, (0.02, 0.01, -0.03), (0.1, -0.05, 0.1))
    found = robot.ik(pose, limits=False)
    assert robot.task == "pose"
    assert found
    assert found.exhaustive
    assert np.abs(found.poses - pose).max() < 1e-9
    check_round_trips(robot, rng)


@pytest.mark.parametrize("kind", [*TRANSLATING, *ORIENTING])
@pytest.mark.usefixtures("uncompiled")
def test_a_single_module_solves_the_part_that_it_controls(kind, rng):
    robot = stacked(SKEW, part(kind), SKEW)
    assert robot.task == ("position" if kind in TRANSLATING else "orientation")
    pose = displaced(robot.home.pose, (0.02, 0.01, -0.03), (0.1, -0.05, 0.1))
    assert task_gap(robot, robot.ik(pose)[0].pose, pose) < 1e-9
    check_round_trips(robot, rng)


@pytest.mark.usefixtures("uncompiled")
def test_a_planar_platform_alone_ignores_what_leaves_its_plane(rng):
    robot = stacked(part("planar"), SKEW)
    in_plane = displaced(robot.home.pose, (0, 0.02, -0.03), (0.1, 0, 0))
    assert robot.task == "planar"
    assert np.abs(robot.ik(displaced(in_plane, (0.5, 0, 0)))[0].pose - in_plane).max() < 1e-9
    check_round_trips(robot, rng)


@pytest.mark.parametrize("kind", ["slide", "turntable"])
@pytest.mark.parametrize("above", [["delta"], ["stewart"], ["3upu", "wrist"]], ids="-".join)
@pytest.mark.usefixtures("uncompiled")
def test_a_spare_axis_is_held_at_its_seed(kind, above, rng):
    robot = stacked(axis(kind, "extra", [0.6, 0, 0.8]), *map(part, above))
    assert any("spare" in warning for warning in robot.warnings)
    for seed in ({"extra": 0.07}, [0.07, *robot.home.joints[1:] + 5]):
        found = robot.ik(robot.home.pose, seed, limits=False)
        assert found.exhaustive
        assert set(found.joints[:, 0]) == {0.07}
        assert (
            task_gap(robot, robot.fk(found[0].joints, found[0], False)[0].pose, robot.home.pose)
            < 1e-9
        )
    assert "holds extra at the seed" in robot.ik(displaced(robot.home.pose, (2, 0, 0))).reason
    assert robot.joint_rates(found[0], np.ones(6))[0] == 0
    check_round_trips(robot, rng)


@pytest.mark.usefixtures("uncompiled")
def test_a_wrist_on_a_stewart_platform_is_spare():
    robot = stacked(part("stewart"), part("wrist"))
    found = robot.ik(robot.home.pose, {"pitch": 0.2})[0]
    assert found.joints[6:] == pytest.approx([0, 0.2, 0])
    assert np.abs(found.pose - robot.home.pose).max() < 1e-9


X, Y, Z = np.eye(3).tolist()
COUPLED = {
    "gantry": (
        "pose",
        [axis("slide", "x", X), axis("slide", "y", Y), axis("slide", "z", Z), "wrist"],
    ),
    "two orienting modules": (
        "pose",
        ["rrr_2sps", SKEW, "3ups_s", {"type": "offset", "xyz": [0, 0, 0.1]}],
    ),
    "five axes": (
        "pointing",
        ["3upu", axis("hinge", "a", X), axis("hinge", "b", Y), SKEW | {"rpy": [0, 0, 0]}],
    ),
    "turning planar": (
        "pose",
        [axis("turntable", "t", Z), "planar", axis("slide", "s", X), axis("hinge", "h", Y)],
    ),
    "one slide": ("position", [axis("slide", "x", X)]),
}


@pytest.mark.parametrize("name", COUPLED)
@pytest.mark.usefixtures("uncompiled")
def test_a_stack_that_does_not_decouple_is_solved_from_the_seed(name, rng):
    task, entries = COUPLED[name]
    robot = stacked(*(part(entry) if isinstance(entry, str) else entry for entry in entries))
    assert robot.task == task
    joints = robot.home.joints + rng.uniform(-0.01, 0.01, len(robot.joint_names))
    goal = robot.mechanism.follow_joints([joints], robot.home, np.inf)[0]
    found = robot.ik(goal.pose, limits=False)
    assert (len(found), found.exhaustive) == (1, False)
    assert task_gap(robot, robot.fk(found[0].joints, limits=False)[0].pose, goal.pose) < 1e-9


@pytest.mark.usefixtures("uncompiled")
def test_an_unconverged_value_is_never_returned():
    robot = stacked(
        *(axis("slide", *rail) for rail in zip("xyz", (X, Y, Z))), axis("hinge", "c", Z)
    )
    reachable = displaced(robot.home.pose, (0.1, -0.1, 0.05), (0, 0, 2.5))
    assert np.abs(robot.ik(reachable)[0].pose - reachable).max() < 1e-9
    found = robot.ik(displaced(robot.home.pose, spin=(0.3, 0, 0)))
    assert (len(found), found.code) == (0, "not_converged")


@pytest.mark.usefixtures("uncompiled")
def test_controls_puts_a_spare_axis_to_work():
    robot = stacked(axis("turntable", "table", Z), part("delta"), controls="pose")
    pose = displaced(robot.home.pose, (0.05, 0, 0), (0, 0, 0.4))
    assert robot.ik(pose)[0].joints[0] == pytest.approx(0.4)


@pytest.mark.usefixtures("uncompiled")
def test_a_stack_whose_freedoms_overlap_is_refused():
    with pytest.raises(hk.FileError, match="6 freedoms but move the tool in only 5"):
        stacked(part("planar"), part("wrist"))


@pytest.mark.usefixtures("uncompiled")
def test_the_documented_module_loads_from_another_package(tmp_path, monkeypatch, rng):
    page = (Path(__file__).parents[2] / "docs" / "modules.md").read_text("utf-8")
    blocks = dict(re.findall(r"```(\w+)\n(.*?)```", page, re.DOTALL))
    group, entry = re.fullmatch(r'.*"(.*)"]\n(.*)\n', blocks["toml"]).groups()
    (tmp_path / "my_gantry.py").write_text(blocks["python"])
    installed = tmp_path / "my_gantry-1.0.dist-info"
    installed.mkdir()
    (installed / "METADATA").write_text("Name: my-gantry\nVersion: 1.0\n")
    (installed / "entry_points.txt").write_text(f"[{group}]\n" + entry.replace('"', ""))
    monkeypatch.syspath_prepend(tmp_path)

    robot = build(blocks["yaml"])
    assert robot.ik(robot.home.pose).exhaustive
    assert robot.singularity(robot.home).kinds == set()
    assert 'name="x" type="prismatic"' in robot.urdf()
    check_round_trips(robot, rng)
