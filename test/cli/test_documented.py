"""Every command and Python example in the two pages runs, the long ones on a coarse grid."""

import re
from pathlib import Path

import pytest
from matplotlib.image import imread

DOCS = Path(__file__).parents[2] / "docs"
TEXT = "".join((DOCS / page).read_text("utf-8") for page in ("command-line.md", "analysis.md"))
COMMANDS = re.findall(r"^hybrid-kinematics (.*)", TEXT.replace("\\\n", " "), re.MULTILINE)
COARSE = {
    "workspace": "--resolution 12",
    "singularities": "--resolution 8",
    "manipulability": "--resolution 15",
    "optimize": "--generations 1 --resolution 2 --check-resolution 3 --workers 1",
}


@pytest.mark.parametrize("line", COMMANDS, ids=lambda line: "-".join(line.split()[:2]))
def test_a_documented_command_runs(run, line):
    done = run(f"{line} {COARSE.get(line.split()[0], '')}")
    assert done.out and "No singularity" not in done.out
    for name in re.findall(r"--plot (\S+)", line):
        colours = imread(name)[..., :3]
        assert (colours.max(axis=2) - colours.min(axis=2) > 0.2).sum() > 100


def test_every_figure_of_the_papers_has_a_command():
    plots = set(re.findall(r"--plot (\S+)\.png", " ".join(COMMANDS)))
    papers = {"antonov_4", "staicu_4_7", "staicu_8_11", *(f"modak_{n}" for n in range(8, 17))}
    assert papers <= plots


def test_the_python_example_runs():
    (example,) = re.findall(r"```python\n(.*?)```", TEXT, re.DOTALL)
    names = {}
    exec(example, names)
    assert names["space"].volume() > names["space"].volume(0.05) > 0
