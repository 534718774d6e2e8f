"""Path files as each format was released. The copies are never edited."""

import math
from pathlib import Path

import pytest

import hybrid_kinematics as hk
from hybrid_kinematics.motion import load_path, plan

RELEASED = sorted((Path(__file__).parents[2] / "released").glob("format_*/paths/*.yaml"))


@pytest.mark.parametrize("file", RELEASED, ids=lambda file: f"{file.parts[-3]}-{file.stem}")
def test_a_released_path_still_starts_and_ends_where_it_did(file):
    name, *expected = file.read_text("utf-8").split("# ends:")[1].split()
    robot = hk.load(file.parents[1] / f"{name}.yaml")
    trajectory = plan(robot, load_path(file), allow=["constraint"])
    ends = [*trajectory.start.joints, *trajectory.end.joints]
    assert ends == pytest.approx([float(value) for value in expected], abs=1e-7)


def test_a_released_waypoint_table_keeps_its_times_and_poses():
    folder = RELEASED[0].parents[1]
    robot = hk.load(folder / "staicu.yaml")
    trajectory = plan(robot, load_path(folder / "paths" / "staicu_table.csv"))
    assert trajectory.duration == pytest.approx(1.5)
    assert trajectory.start.pose[:3, 3] == pytest.approx([0, 0, 1.6])
    assert trajectory.end.pose[:3, 3] == pytest.approx([0.0125, -0.02, 1.55])
    assert trajectory.end.pose[2, 1] == pytest.approx(math.sin(math.radians(10)))
