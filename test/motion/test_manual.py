"""What the manual shows is true."""

import dataclasses
import re
from pathlib import Path

from motions import planned

from hybrid_kinematics.motion import load_path, shipped_paths
from hybrid_kinematics.motion.following.goals import Settings

DOCS = Path(__file__).parents[2] / "docs"
PATHS = (DOCS / "paths.md").read_text("utf-8")


def blocks(language):
    return re.findall(rf"```{language}\n(.*?)```", PATHS, re.DOTALL)


def test_the_python_example_prints_what_it_says(capsys):
    (example,) = blocks("python")
    exec(example, {})
    assert re.search(r"# (at .*); \.\.\.", example)[1] in capsys.readouterr().out


def test_the_streaming_example_prints_what_it_says(capsys):
    text = (DOCS / "streaming.md").read_text("utf-8")
    exec(example := re.search(r"```python\n(.*?)```", text, re.DOTALL)[1], {})
    assert example.endswith(f"# {capsys.readouterr().out}")


def test_the_example_files_load_and_plan(tmp_path, staicu):
    (segments, stroke), (table,) = blocks("yaml"), blocks("csv")
    for name, text in {"a.yaml": segments, "b.yaml": stroke, "c.csv": table}.items():
        (tmp_path / name).write_text(text, "utf-8")
    assert planned(staicu, load_path(tmp_path / "a.yaml")).duration > 4.5
    assert len(load_path(tmp_path / "b.yaml")) == 2
    assert planned(staicu, load_path(tmp_path / "c.csv")).duration > 1.4


def test_every_shipped_path_and_setting_is_listed():
    follower = (DOCS / "follower.md").read_text("utf-8")
    assert [name for name in shipped_paths() if f"`{name}`" not in PATHS] == []
    assert [f.name for f in dataclasses.fields(Settings) if f"`{f.name}`" not in follower] == []
