import pytest
import yaml

import hybrid_kinematics as hk
from hybrid_kinematics.ros.starting.rviz_view import fitted_view


@pytest.fixture(autouse=True)
def empty_cache(monkeypatch, tmp_path):
    monkeypatch.setenv("HYBRID_KINEMATICS_CACHE", str(tmp_path))


def manager(name, prefix=""):
    return yaml.safe_load(fitted_view(hk.load(name), prefix).read_text())["Visualization Manager"]


def test_frames_take_the_prefix_and_topics_stay_relative():
    view = manager("modak", "left_")
    displays = {display["Name"]: display for display in view["Displays"]}
    assert view["Global Options"]["Fixed Frame"] == "left_base_link"
    assert displays["Tool frame"]["Reference Frame"] == "left_tool0"
    assert displays["Model"]["Description Topic"]["Value"] == "robot_description"
    assert displays["Planned path"]["Topic"]["Value"] == "planned_path"
    assert displays["Trace followed"]["Topic"]["Value"] == "tool_trace"


def test_the_camera_stands_back_for_a_larger_robot():
    small, large = (manager(name)["Views"]["Current"] for name in ("antonov", "staicu"))
    assert large["Distance"] > 2 * small["Distance"]
    assert large["Focal Point"]["Z"] == pytest.approx(0.8, abs=0.1)  # half of its 1.6 m


def test_what_the_user_saves_from_rviz_is_kept():
    robot = hk.load("modak")
    fitted_view(robot, "").write_text("saved")
    assert fitted_view(robot, "").read_text() == "saved"
