"""Calibration of machines whose true dimensions only the tests know."""

import re

import numpy as np
import pytest
from machines import build, displaced, generator, shipped
from measuring import Hexapod, measure, misses, noisy, refitted, shaken, visit
from sketches import Sketch, eye, five_bar

import hybrid_kinematics as hk
from hybrid_kinematics.analysis import Measurements, calibrate, suggest_poses
from hybrid_kinematics.analysis.revising import with_content
from hybrid_kinematics.dimensions.interface import Added, content_of
from hybrid_kinematics.files.document import parse_document
from hybrid_kinematics.motion import Poses

DEVICE = displaced(np.eye(4), (2.0, -1.5, 0.3), (0.4, -1.1, 2.2))
TARGET = displaced(np.eye(4), (0.08, 0.03, 0.1), (1.5, 0.2, -0.7))


def rms(values):
    return np.sqrt(np.mean(np.square(values)))


@pytest.fixture
def hexapod():
    return Hexapod(generator("hexapod"))


def test_the_hexapods_own_points_are_found(hexapod):
    joints, poses = hexapod.visit(60)
    result = calibrate(shipped("stewart"), Measurements(joints, noisy(poses, hexapod.rng)))
    assert result.outliers == [] and len(result.changes) == 42
    found = {change.name: change for change in result.changes}
    drawn = shipped("stewart").design.layers[0].module.geometry
    for key in ("feet", "anchors"):
        for place, truth in np.ndenumerate(getattr(hexapod, key) - getattr(drawn, key)):
            change = found["stewart.{}.{}.{}".format(key, *place)]
            assert abs(change.amount - truth) < 4 * change.deviation < 4e-3
    assert "same effect" in result.left_alone["base.x"]


def test_positions_alone_are_enough(hexapod, tmp_path):
    joints, poses = hexapod.visit(60)
    seen = noisy(poses, hexapod.rng)[:, :3, 3]
    seen[[7, 40]] += [(0.001, 0, 0), (0, -0.2, 0.05)]
    result = calibrate(shipped("stewart"), Measurements(joints, Poses(seen)))
    assert result.outliers == [7, 40]
    assert rms(misses(refitted(result, tmp_path), *hexapod.visit(100))) < 50e-6
    assert "no effect" in result.left_alone["tool.yaw"]
    assert np.isnan(result.after.orientation).all()


def test_a_far_device_and_its_target_stay_out_of_the_robot(hexapod, tmp_path):
    joints, poses = hexapod.visit(60)
    measured = Measurements(joints, noisy(DEVICE @ poses @ TARGET, hexapod.rng))
    result = calibrate(shipped("stewart"), measured)
    assert result.device == pytest.approx(DEVICE, abs=0.02)
    assert result.target == pytest.approx(TARGET, abs=0.02)
    joints, poses = hexapod.visit(50)
    own = refitted(result, tmp_path).fk_batch(joints).poses[:, 0]
    assert result.device @ own @ result.target == pytest.approx(DEVICE @ poses @ TARGET, abs=1e-4)

    robot = refitted(calibrate(shipped("stewart"), measured, frames="measured"), tmp_path)
    assert misses(robot, joints, DEVICE @ poses @ TARGET).max() < 50e-6
    assert robot.design.gravity == pytest.approx(DEVICE[:3, :3] @ (0, 0, -9.81), abs=0.2)
    assert robot.design.demonstration is None


def test_poses_close_together_leave_most_alone_and_say_so(hexapod):
    joints, poses = hexapod.visit(30)
    truth = build(shaken(shipped("stewart").design.source, hexapod.rng))
    joints = truth.home.joints + (joints - joints.mean(axis=0)) / 200
    poses = noisy(truth.fk_batch(joints).poses[:, 0], hexapod.rng)
    result = calibrate(shipped("stewart"), Measurements(joints, poses))
    assert len(result.changes) < 20 and result.doubt > 100e-6
    assert "too faint in these measurements" in result.left_alone.values()


@pytest.mark.parametrize("name", ["antonov", "modak", "linear_delta", "ankle"])
def test_each_kind_of_module_is_fitted(name, tmp_path):
    robot, rng = shipped(name), generator(name)
    truth = build(shaken(robot.design.source, rng))
    result = calibrate(robot, measure(truth, 50, rng))
    fitted, fresh = refitted(result, tmp_path), visit(truth, 15, rng)
    assert rms(misses(fitted, *fresh)) < 40e-6 and result.doubt < 100e-6
    assert (fitted.task, fitted.design.exhaustive_ik) == (robot.task, robot.design.exhaustive_ik)
    comments = [set(re.findall("#.*", x.design.source)) for x in (robot, fitted)]
    assert comments[0] < comments[1]


def test_a_zero_that_is_far_off_is_found(tmp_path):
    robot, rng = shipped("delta"), generator("zero")
    joints, poses = visit(robot, 30, rng)
    measured = Measurements(joints - (0, 0.1, 0), Poses(noisy(poses, rng)[:, :3, 3]))
    result = calibrate(robot, measured)
    assert {x.name: x.amount for x in result.changes}["arm_2.zero"] == pytest.approx(0.1, abs=0.01)
    assert misses(refitted(result, tmp_path), measured.joints, poses).max() < 60e-6


def test_a_row_in_another_assembly_is_no_outlier():
    robot, rng = shipped("delta"), generator("assembly")
    joints, poses = visit(robot, 30, rng)
    poses[4] = robot.fk(joints[4])[1].pose
    assert calibrate(robot, Measurements(joints, noisy(poses, rng))).outliers == []


def test_a_device_that_was_bumped_is_no_robot(hexapod):
    joints, poses = hexapod.visit(60)
    poses[40:, 0, 3] += 0.005
    with pytest.raises(hk.InputError, match="no one robot explains 20 of the 60 rows"):
        calibrate(shipped("stewart"), Measurements(joints, noisy(poses, hexapod.rng)))


def shaken_model(robot, folder, shake):
    """With `shake` added to each joint's origin that is not zero."""

    def moved(match):
        xyz = np.array(match[2].split(), float)
        return match[1] + " ".join(map(str, xyz + xyz.any() * shake()))

    urdf = robot.design.files[-1]
    text = re.sub(
        r'(<joint (?:(?!</joint>).)*?<origin xyz=")([^"]*)', moved, urdf.read_text(), flags=re.S
    )
    (folder / urdf.name).write_text(text)
    source = robot.design.source.replace("models/", "")
    (folder / "truth.yaml").write_text(source)
    return hk.load(folder / "truth.yaml")


def test_a_model_is_fitted_into_a_urdf(tmp_path):
    robot, rng = shipped("neck"), generator("neck")
    truth = shaken_model(robot, tmp_path, lambda: rng.normal(0, 3e-4, 3))
    fitted = refitted(calibrate(robot, measure(truth, 50, rng)), tmp_path)
    fresh = visit(truth, 15, rng)
    assert rms(misses(fitted, *fresh)) < 30e-6 < rms(misses(robot, *fresh)) / 5
    assert fitted.design.files[-1] == tmp_path / "fitted.urdf"
    assert fitted.design.idle_spins == robot.design.idle_spins
    assert "# the URDF gives their limits" in fitted.design.source


def test_a_planar_loop_stays_closable(tmp_path):
    robot, rng = five_bar(), generator("planar")
    plane = np.array([[1, 0, 0], [0, 0.8, 0.6]])
    truth = shaken_model(robot, tmp_path, lambda: rng.normal(0, 1e-3, 2) @ plane)
    joints, poses = visit(truth, 40, rng, 0.3)
    tilt = displaced(np.eye(4), spin=(0.004, 0.002, 0))
    result = calibrate(robot, Measurements(joints, Poses(noisy(tilt @ poses, rng)[:, :3, 3])))
    fitted, (joints, poses) = refitted(result, tmp_path), visit(truth, 15, rng, 0.3)
    assert rms(misses(fitted, joints, tilt @ poses)) < 30e-6
    assert max(fitted.fk(row)[0].residual for row in joints) < 1e-9
    assert "jam" in result.left_alone["left_elbow.roll"]


def test_two_hinges_on_one_axis_stay_there(tmp_path):
    """Some exporters close a loop so, with a weld between them. Apart, they would be a link."""
    s = Sketch()
    for name, x in (("left", -0.05), ("right", 0.05)):
        elbow = s.joint(f"{name}_elbow", s.joint(name, "base", (x, 0, 0)), (4 * x, 0.15, 0))
        s.joint(f"{name}_pin", elbow, (0, 0.35, 0))
    s.loops.append({"type": "weld", "between": ["left_pin", "right_pin"]})
    robot = s.load(tool=s.frame("pen", "left_elbow", (0, 0.4, 0)), joints=["left", "right"])
    result = calibrate(robot, measure(robot, 30, generator("weld"), 0.2))
    assert "loosen" in result.left_alone["loop_1.link1.x"]
    assert refitted(result, tmp_path).design.tool_freedoms == 2


def test_a_spherical_loop_keeps_its_centre(tmp_path):
    robot, rng = eye(), generator("spherical")
    joints, poses = visit(robot, 40, rng, 0.4)
    joints += (0.01, -0.02, 0.005)
    result = calibrate(robot, Measurements(joints, noisy(poses, rng)))
    fitted = refitted(result, tmp_path)
    assert rms(misses(fitted, joints, poses)) < 20e-6 < rms(misses(robot, joints, poses)) / 10
    assert max(fitted.fk(row)[0].residual for row in joints[:10]) < 1e-9
    assert any(change.name.startswith("elbow") for change in result.changes)


def test_suggested_poses_identify_more_than_random_ones():
    robot, rng = shipped("stewart"), generator("suggested")
    suggested = suggest_poses(robot, 20)
    assert all(robot.ik(each.pose) for each in suggested)
    chosen = np.array([x.joints for x in suggested]), np.array([x.pose for x in suggested])
    ours, random = (
        calibrate(robot, Measurements(joints, noisy(poses, rng))).doubt
        for joints, poses in (chosen, visit(robot, 20, rng, 0.6))
    )
    assert ours < 0.8 * random


@pytest.mark.parametrize(
    ("joints", "poses", "cause"),
    [
        (np.zeros((3, 6)), np.tile(np.eye(4), (2, 1, 1)), "3 rows of actuator values but 2 poses"),
        (np.zeros((1, 5)), np.eye(4), "a value for each of strut_1"),
        (np.full((1, 6), np.nan), np.eye(4), "NaN"),
        (np.zeros((1, 6)), Poses(), "neither positions nor orientations"),
    ],
)
def test_malformed_measurements_are_refused(joints, poses, cause):
    with pytest.raises(hk.InputError, match=cause):
        calibrate(shipped("stewart"), Measurements(joints, poses))


def test_revising_parts_aliases_and_keeps_comments():
    text = """\
modules:  # from the base up
- feet: &ring
    radius: &r 4  # measured
    z: 0
  joints:
    - &first {name: a}  # the long one
    - <<: *first
      name: b
- {feet: *ring, size: *r, joints: [*first]}
loops:
  - gone
tool: t"""
    wanted = content_of(parse_document(text, ""))
    lower, upper = wanted["modules"]
    lower["feet"] = [["1", "2"], ["3", "4"]]
    for joint, zero in zip([*lower["joints"], *upper["joints"]], "567"):
        joint["zero"] = zero
    wanted["modules"] = [Added(type="under"), lower, upper, Added(type="over")]
    del wanted["loops"]
    revised = with_content(text, wanted)
    assert content_of(parse_document(revised, "")) == wanted
    assert re.findall("#.*", revised) == re.findall("#.*", text)
