"""The `calibrate` command, from a table to a robot file."""

import re
from pathlib import Path

import numpy as np
import pytest
from machines import build, generator, shipped
from matplotlib.image import imread
from measuring import Hexapod, measure, misses, noisy, write_table

import hybrid_kinematics as hk
from hybrid_kinematics.analysis import calibrate, load_measurements

STRUTS = [f"strut_{number}" for number in range(1, 7)]


def test_a_hexapod_comes_within_fifty_micrometres(run):
    hexapod = Hexapod(generator("command"))
    joints, poses = hexapod.visit(60)
    poses = noisy(poses, hexapod.rng)
    poses[11, 0, 3] += 0.005
    joints[42, 3] += 0.0005
    write_table("measured.csv", STRUTS, joints, poses)
    done = run("calibrate stewart measured.csv --output fitted.yaml --plot errors.png")
    fitted, fresh = hk.load("fitted.yaml"), hexapod.visit(200)
    assert misses(fitted, *fresh).max() < 50e-6
    assert misses(shipped("stewart"), *fresh).mean() > 2e-3
    assert re.findall(r"line (\d+)", done.out) == ["13", "44"]
    before, _, after, _ = map(float, re.search(r"position \(mm\)(.*)", done.out)[1].split())
    assert before > 2 and 0.03 < after < 0.05  # the noise alone is 20 µm on each of three axes
    assert fitted.design.demonstration.exists()
    assert imread("errors.png").std() > 0.05


def test_the_fitted_file_keeps_the_code_page_of_the_robot_file(run):
    own = "# Stößel, 20 °C\nassumed:\n  - Maße\n".encode("cp1252")
    lines = shipped("stewart").design.source.splitlines(True)
    text = "".join(line for line in lines if not line.startswith("demonstration:"))
    Path("old.yaml").write_bytes(text.encode("ascii", "ignore").replace(b"assumed:\n", own))
    hexapod = Hexapod(generator("code page"))
    write_table("measured.csv", STRUTS, *hexapod.visit(30))
    run("calibrate old.yaml measured.csv --output fitted.yaml")
    assert own in Path("fitted.yaml").read_bytes()
    assert misses(hk.load("fitted.yaml"), *hexapod.visit(10)).max() < 50e-6


def _swapped(text):
    return text.replace("strut_2", "@").replace("strut_5", "strut_2").replace("@", "strut_5")


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (
            lambda text: "".join(text.splitlines(True)[:8]),
            "7 different poses are too few.*least 13",
        ),
        (lambda text: text[: text.index("\n")] + ("\n" + text.split("\n")[1]) * 40, "1 different"),
        (lambda text: text.replace("strut_3", "strut_7"), "'strut_7 .mm.' is unknown"),
        (lambda text: text.replace("strut_3 (mm)", "comment"), "strut_3 has no column"),
        (lambda text: text.replace("strut_3 (mm)", "strut_3 (deg)"), "not a unit of length"),
        (lambda text: text.replace("strut_3 (mm)", "strut_3"), "strut_3 runs from.*a unit"),
        (lambda text: re.sub(r"\b([xyz]) \(mm\)", r"\1", text), "positions lie.*a unit"),
        (lambda text: text.replace("x (mm),y", "y (mm),x"), "do not fit this robot"),
        (lambda text: text.replace(" (deg)", ""), "do not fit this robot"),
        (_swapped, "strut_2 and strut_5 seem to be swapped"),
    ],
)
def test_a_bad_table_is_refused_and_nothing_is_written(run, spoil, cause):
    write_table(table := Path("measured.csv"), STRUTS, *Hexapod(generator("bad")).visit(30))
    table.write_text(spoil(table.read_text()))
    done = run("calibrate stewart measured.csv -o fitted.yaml --plot errors.png --csv e.csv", 2)
    assert re.search(f"measured.csv.*{cause}", done.err), done.err
    assert list(Path().iterdir()) == [table]


def test_suggested_poses_are_a_table_to_fill_in(run):
    run("calibrate delta --suggest 12 --positions-only --csv poses.csv")
    robot = shipped("delta")
    table = load_measurements(robot, "poses.csv")
    assert len(np.unique(table.joints, axis=0)) == 12
    assert robot.fk_batch(table.joints).poses[:, 0, :3, 3] == pytest.approx(table.poses.position)
    data = run("calibrate delta poses.csv --json").data
    assert data["outliers"] == [] and max(abs(x["amount"]) for x in data["changes"]) < 1e-7


def test_an_actuator_may_be_named_like_a_part_of_the_pose(tmp_path):
    robot = build("{format: 1, modules: [{type: slide, joints: [{name: x, limits: [0, 1]}]}]}")
    (file := tmp_path / "table.csv").write_text(
        "time;X/mm;y/mm;z/mm;Joint X [cm]\n9:30;1,5;2;3;4\n"
    )
    table = load_measurements(robot, file)
    assert (table.joints[0, 0], table.poses.position[0, 0]) == pytest.approx((0.04, 0.0015))
    file.write_text("x,x,y,z\n1,2,3,4\n")
    with pytest.raises(hk.FileError, match="call the actuator's 'joint x'"):
        load_measurements(robot, file)


def test_no_model_of_the_owners_is_replaced(tmp_path):
    robot = shipped("neck")
    result = calibrate(robot, measure(robot, 30, generator("kept")))
    (tmp_path / "mine.urdf").write_text("<robot/>")
    with pytest.raises(hk.FileError, match="would replace"):
        result.save(tmp_path / "mine.yaml")
    assert [file.read_text() for file in tmp_path.iterdir()] == ["<robot/>"]
