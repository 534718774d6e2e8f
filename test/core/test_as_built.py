"""Machines as their owners measure them, with drives as they count."""

import numpy as np
import pytest
import yaml
from linkages import as_linkage, linkage_file
from machines import (
    STACKS,
    build,
    configurations,
    description,
    displaced,
    generator,
    module,
    shipped,
    stacked,
)
from urdf_readers import Reader

import hybrid_kinematics as hk
from hybrid_kinematics.analysis.editing import locate
from hybrid_kinematics.cli.main import main


def counts(robot):
    rng, count = generator(robot.name, "counts"), len(robot.joint_names)
    return rng.uniform(-0.8, 0.8, count), np.resize([-1, 1, -1], count)


def recount(robot, entries, limits):
    for j, (entry, zero, sign) in enumerate(zip(entries, *counts(robot))):
        lower, upper, home = robot.limits.lower[j], robot.limits.upper[j], robot.home.joints[j]
        entry |= {"zero": float(zero), "reversed": bool(sign < 0)}
        if limits:
            entry["limits"] = sorted(float(sign * (end - zero)) for end in (lower, upper))
        if "home" in entry:
            entry["home"] = float(sign * (home - zero))


def counted_stack(name):
    data = description(name)
    recount(shipped(name), [j for m in data["modules"] for j in m.get("joints", ())], True)
    return shipped(name), build(data)


def counted_model(name):
    """The limits are the model's own, which are geometric."""
    file = linkage_file(shipped(name))
    data = yaml.safe_load(file.read_text())
    recount(shipped(name), data["joints"], False)
    file.write_text(yaml.safe_dump(data))
    return as_linkage(name), hk.load(file)


def counted_stack_as_model(name):
    return as_linkage(name), hk.load(linkage_file(counted_stack(name)[1]))


@pytest.mark.parametrize(
    ("make", "name"),
    [
        *((counted_stack, name) for name in STACKS),
        *((counted_model, name) for name in ("antonov", "stewart")),
        (counted_stack_as_model, "modak"),
    ],
)
def test_everything_follows_the_drives_count(make, name):
    plain, counted = make(name)
    zeros, signs = counts(plain)
    rng, reader = generator(name), Reader(counted.urdf(mimic=False))
    ends = np.sort(signs * (np.array(plain.limits[:2]) - zeros), axis=0)
    assert np.array(counted.limits[:2]) == pytest.approx(ends)
    assert counted.home.joints == pytest.approx(signs * (plain.home.joints - zeros))
    for pose in (c.pose for c in configurations(plain, 3, rng, 0.15, every_branch=False)):
        before, after = plain.ik(pose), counted.ik(pose)
        assert len(after) == len(before) > 0
        before, after = before[0], after[0]
        assert after.joints == pytest.approx(signs * (before.joints - zeros))
        assert counted.ik_batch([pose]).joints[0, 0] == pytest.approx(after.joints)
        assert counted.track(after.joints, counted.home)[0].pose == pytest.approx(pose, abs=1e-8)
        assert after.branch == before.branch
        margin = plain.singularity(before).margin
        assert counted.singularity(after).margin == pytest.approx(margin, rel=1e-6)
        assert counted.reconcile(after).joints == pytest.approx(after.joints)
        assert counted.jacobian(after) == pytest.approx(plain.jacobian(before) * signs, abs=1e-7)
        motion = rng.normal(0, 0.3, (2, 6))
        for call in (hk.Robot.joint_accelerations, hk.Robot.inverse_dynamics):
            wanted = signs * call(plain, before, *motion)
            assert call(counted, after, *motion) == pytest.approx(wanted, abs=1e-6)
        assert reader.place(after.all_joints).pose("tool0") == pytest.approx(pose, abs=1e-8)


def test_a_limit_is_reported_in_the_drives_count():
    data = description("stewart")
    for joint in data["modules"][0]["joints"]:
        joint |= {"zero": "720 mm", "reversed": True, "limits": [0, "300 mm"]}
    robot = build(data)
    found = robot.ik(displaced(robot.home.pose, (0, 0, 0.25)))
    assert "below its limit of 0 m" in found.reason
    assert "= -0.08 m, which cannot be negative" in robot.fk([0.8] * 6, limits=False).reason
    data["modules"][0]["joints"][0]["zero"] = "200 mm"
    with pytest.raises(hk.FileError, match="length cannot be negative"):
        build(data)


def test_a_delta_with_its_own_directions_and_lengths():
    feet = np.array([[0.05, -0.09, 0], [0.05, 0.08, 0.01], [-0.1, 0.01, 0]])
    angles, cranks, forearms = np.radians([279, 39, 159]), [0.24, 0.25, 0.26], [0.6, 0.61, 0.59]
    entry = module("delta", "delta", feet=feet.tolist(), directions=angles.tolist())
    del entry["rod_spacing"]
    robot = stacked(entry | {"anchors": {"radius": 0}, "crank": cranks, "forearm": forearms})
    for c in configurations(robot, 5, generator("delta"), 0.4):
        level = np.cos(c.joints)
        arms = np.c_[level * np.cos(angles), level * np.sin(angles), -np.sin(c.joints)]
        elbows = feet + np.array(cranks)[:, None] * arms
        assert np.linalg.norm(elbows - c.pose[:3, 3], axis=1) == pytest.approx(forearms)
        assert robot.fk(c.joints, c, limits=False)[0].pose == pytest.approx(c.pose)
    assert not any("directions" in warning for warning in robot.warnings)


def test_check_says_what_it_inferred_and_warns_of_crosswise_legs(tmp_path, capsys):
    entry = module("delta", "delta", feet={"radius": 0.15, "angles": ["270°", "30°", "150°"]})
    del entry["rod_spacing"]
    file = tmp_path / "crossed.yaml"
    file.write_text(yaml.safe_dump({"format": 1, "modules": [entry]}))
    main(["check", str(file)])
    said = capsys.readouterr().out
    assert "inferred: delta: the anchors are evenly spaced, at 0, 120, 240 deg" in said
    assert "inferred: delta: 'directions' are away from the centre: 270, 30, 150 deg" in said
    assert "inferred: delta: 'rod_spacing' is 60 mm" in said
    assert "crosswise: the feet are nearest to anchors 3, 1, 2" in said
    assert "give their 'directions'" in said


@pytest.mark.parametrize("name", hk.shipped_robots())
def test_no_shipped_robot_is_crosswise(name):
    assert not any("crosswise" in note for note in shipped(name).design.notes)


def hinge(joint, **more):
    return {"type": "hinge", "joints": [{"name": joint, "limits": [-2, 2]}], **more}


@pytest.mark.parametrize("axis", [[0, 0, 1], [0, 1, 0]])
@pytest.mark.parametrize("below", [False, True])
def test_a_delta_with_a_hinge_keeps_its_closed_form(uncompiled, axis, below):
    pair = [module("delta", "delta"), hinge("turn", axis=axis, point=[0.01, 0.02, -0.03])]
    tool = {"type": "offset", "xyz": [0.04, 0, -0.05], "rpy": [0.3, 0, 0]}
    robot = stacked(*pair[:: -1 if below else 1], tool, controls="pose")
    wanted = robot.fk([0.3, 0.5, 0.4, 0.7])[0]
    found = robot.ik(wanted.pose, wanted, limits=False)
    assert (len(found), found.exhaustive) == (8, True)
    assert found[0].joints == pytest.approx(wanted.joints)
    assert found.poses == pytest.approx(np.tile(wanted.pose, (8, 1, 1)))
    assert robot.ik(displaced(wanted.pose, (0, 0, -2))).code == "unreachable"
    tilted = robot.ik(displaced(wanted.pose, spin=(0.25, 0, 0)))
    assert (tilted.code, tilted.reason[-11:]) == ("unreachable", "by 0.25 rad")
    rates = np.array([0.1, -0.2, 0.3, 0.4])
    assert robot.joint_rates(wanted, robot.jacobian(wanted) @ rates) == pytest.approx(rates)


def test_two_hinges_need_no_names(uncompiled):
    hinges = hinge("pitch", axis=[0, 1, 0]), hinge("roll", axis=[1, 0, 0])
    robot = stacked(module("delta", "delta"), *hinges)
    assert [group.name for group in robot.design.groups] == ["delta", "hinge", "hinge_2"]
    assert robot.task == "pointing"
    assert locate(robot.design.source, robot.design.file, "hinge_2.axis.0").text == "1"


@pytest.mark.parametrize("first_axes", ["tangential", "vertical"])
def test_three_struts_meet_in_a_point(uncompiled, first_axes):
    entry = module("upu_tripod", "3upu", anchors={"radius": 0}, first_axes=first_axes)
    robot = stacked(entry | {"feet": [[0.5, 0, 0], [0, 0.4, 0], [-0.3, -0.4, 0]]})
    (found,) = robot.ik(displaced(np.eye(4), (0, 0, 0.3)), limits=False)
    assert found.joints == pytest.approx([0.34**0.5, 0.5, 0.34**0.5])
    assert robot.fk(found.joints)[0].pose == pytest.approx(found.pose)
    assert robot.singularity(found).margin > 0.2
    assert "<visual>" in robot.urdf()


def test_a_hexapod_with_three_struts_on_one_ball():
    feet = [[0.4, 0.2, 0], [0.4, -0.2, 0], [0, 0, 0], [-0.3, 0.4, 0], [-0.3, 0, 0], [-0.2, -0.4, 0]]
    anchors = [[0.2, 0, 0]] * 3 + [[-0.1, 0.2, 0]] * 2 + [[-0.1, -0.2, 0]]
    robot = stacked(module("stewart", "stewart", feet=feet, anchors=anchors))
    pose = displaced(robot.home.pose, (0.02, 0, 0.01), (0.05, 0, 0.05))
    assert robot.fk(robot.ik(pose)[0].joints)[0].pose == pytest.approx(pose)
    assert "<visual>" in robot.urdf()
