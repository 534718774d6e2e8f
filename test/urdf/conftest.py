import functools
import re
import subprocess
from pathlib import Path

import pytest
from machines import STACKS, build, description, module, shipped, stacked, variant

from hybrid_kinematics.stack.modules.registry import BUILT_IN


def axis(kind, name, direction, limits=(-0.4, 0.4), **more):
    joint = {"name": name, "limits": list(limits), "speed": 1, "acceleration": 1}
    return {"type": kind, "name": name, "axis": direction, "joints": [joint], **more}


def offset(*xyz, **more):
    return {"type": "offset", "xyz": list(xyz), **more}


def users_module():
    """The manual's example of a module from another package."""
    page = (Path(__file__).parents[2] / "docs" / "modules.md").read_text("utf-8")
    blocks, defined = dict(re.findall(r"```(\w+)\n(.*?)```", page, re.DOTALL)), {}
    exec(blocks["python"], defined)
    with pytest.MonkeyPatch.context() as patch:
        patch.setitem(BUILT_IN, "gantry", defined["Gantry"])
        return build(blocks["yaml"])


# What users might stack, unlike any shipped robot.
UNUSUAL = {
    "users_module": users_module,
    "stewart_on_axes": lambda: stacked(
        axis("slide", "track", [1, 0, 0], (-1, 1)),
        offset(0, 0, 0.06),
        axis("turntable", "table", [0, 0, 1], (-3, 3)),
        offset(0, 0, 0.08),
        module("stewart", "stewart"),
        payload=2.0,
    ),
    "gantry": lambda: stacked(
        axis("slide", "x", [1, 0, 0]),
        offset(0, 0, 0.08),
        axis("slide", "y", [0, 1, 0]),
        offset(0.08, 0, 0),
        axis("slide", "z", [0, 0, 1], (0, 0.3)),
        offset(0.1, 0, 0, mass=0.5),
    ),
    "wrist": lambda: stacked(
        offset(0, 0, 0.5, mass=3), module("delta_wrist", "wrist"), offset(0, 0, -0.08)
    ),
    "planar": lambda: stacked(description("antonov")["modules"][0]),
    "delta_on_a_wall": lambda: stacked(
        offset(0, 0, 1, rpy=[0, "90 deg", 0]), module("delta", "delta"), offset(0.1, 0, -0.1)
    ),
}


@functools.cache
def _machine(name, number):
    return UNUSUAL[name]() if name in UNUSUAL else variant(name, number)


@pytest.fixture(params=STACKS)
def robot(request):
    return shipped(request.param)


@pytest.fixture(
    params=[
        *((name, number) for name in STACKS for number in (0, 1)),
        *((name, 0) for name in UNUSUAL),
    ],
    ids=lambda param: f"{param[0]}-{param[1]}",
)
def any_robot(request):
    """The shipped robots, each again with disturbed geometry, and other stacks."""
    return _machine(*request.param)


@pytest.fixture
def check_urdf(tmp_path):
    """Runs urdfdom's checker, and gives what it printed."""

    def check(text):
        file = tmp_path / "checked.urdf"
        file.write_text(text, "utf-8")
        done = subprocess.run(["check_urdf", file], capture_output=True, text=True, timeout=30)
        assert (done.returncode, done.stderr) == (0, "")
        return done.stdout

    return check
