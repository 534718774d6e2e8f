"""The manual's examples run, and its links lead somewhere."""

import re
import shutil
from pathlib import Path

import pytest
from machines import build

from hybrid_kinematics import load
from hybrid_kinematics.cli.main import main
from hybrid_kinematics.motion import Trajectory, demonstration_path, plan

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text("utf-8"), re.DOTALL | re.M)


@pytest.mark.parametrize(
    "name",
    [
        "README.md",
        "docs/python.md",
        "docs/singularities.md",
        "docs/every-solution.md",
        "docs/calibration.md",
    ],
)
def test_python_examples_run(name, capsys, monkeypatch):
    monkeypatch.chdir(ROOT)
    for example in blocks(ROOT / name, "python"):
        exec(example, {})
    assert capsys.readouterr().out


def test_the_tutorials_robot_is_short_and_moves():
    _, text = blocks(ROOT / "docs" / "your-robot.md", "yaml")
    robot = build(text)
    assert len(text.splitlines()) < 40
    assert robot.warnings == ()
    assert isinstance(plan(robot, demonstration_path(robot), robot.home), Trajectory)


def test_the_tutorials_model_gives_what_it_shows(tmp_path, monkeypatch, capsys):
    page = ROOT / "docs" / "your-robot.md"
    shutil.copytree(ROOT / "config" / "models", tmp_path / "config" / "models")
    monkeypatch.chdir(tmp_path)
    for line in re.findall(r"^hybrid-kinematics (.*neck.*)", page.read_text("utf-8"), re.M):
        assert main(line.split()) == 0
    assert capsys.readouterr().out.startswith(blocks(page, "text")[0])
    (tmp_path / "my_neck" / "own.yaml").write_text(blocks(page, "yaml")[0])
    assert load("my_neck/own.yaml").joint_names == load("neck").joint_names


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text("utf-8"), re.M)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    prose = re.sub(r"```.*?```", "", page.read_text("utf-8"), flags=re.DOTALL)
    for file, anchor in re.findall(r"]\((?!http)([^)#]*)#?([^)]*)\)", prose):
        target = page.parent / file if file else page
        assert target.exists(), file
        assert not anchor or anchor in anchors(target), f"{file}#{anchor}"
