"""`hybrid-kinematics setup`, with the real pip and small local wheels that stand in for Numba."""

import os
import subprocess
import sys
import zipfile

import numpy as np
import pytest

from hybrid_kinematics.cli.main import main
from hybrid_kinematics.geometry.compiler import private_folder_name
from hybrid_kinematics.ros.starting import numba_install
from hybrid_kinematics.ros.starting.environment import SetupError

WORKS = """\
from types import SimpleNamespace
version_info, config = SimpleNamespace(short=(0, 60)), SimpleNamespace(DISABLE_JIT=0)
def njit(function): return function
try:
    import coverage
except ImportError:
    pass
else:
    coverage.types.Tracer
"""


@pytest.fixture
def offer(tmp_path, monkeypatch):
    """A Python whose Numba is broken and whose `coverage` is old, and an index to put wheels in."""
    site, index = tmp_path / "site", tmp_path / "index"
    for folder in (site, index):
        folder.mkdir()
    (site / "numba.py").write_text("raise ImportError('needs another NumPy')")
    (site / "coverage.py").write_text("")
    monkeypatch.syspath_prepend(site)
    monkeypatch.delenv("HYBRID_KINEMATICS_NUMBA", raising=False)
    monkeypatch.setenv("HYBRID_KINEMATICS_CACHE", str(tmp_path / "my cache"))
    monkeypatch.setenv("PIP_NO_INDEX", "1")
    monkeypatch.setenv("PIP_FIND_LINKS", index.as_uri())
    monkeypatch.setenv("PIP_USER", "1")

    def offer(version, code, numpy=f"=={np.__version__}"):
        about = f"Metadata-Version: 2.1\nName: numba\nVersion: {version}\n"
        records = {
            "METADATA": f"{about}Requires-Dist: numpy{numpy}\n",
            "WHEEL": "Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n",
            "RECORD": "",
        }
        with zipfile.ZipFile(index / f"numba-{version}-py3-none-any.whl", "w") as wheel:
            wheel.writestr("numba/__init__.py", code)
            for name, text in records.items():
                wheel.writestr(f"numba-{version}.dist-info/{name}", text)

    return offer


def test_a_numba_that_suits_numpy_is_installed_and_found(offer, tmp_path):
    offer("0.60.0", WORKS)
    offer("0.99.0", WORKS, numpy=f">{np.__version__}")
    left_broken = tmp_path / "my cache" / private_folder_name()
    left_broken.mkdir(parents=True)
    (left_broken / "numba.py").write_text("raise OSError")
    assert not numba_install.numba_works()

    folder = numba_install.install_numba()
    assert list(folder.parent.iterdir()) == [left_broken]
    assert {path.name for path in folder.iterdir()} == {"numba", "numba-0.60.0.dist-info"}
    script = "import hybrid_kinematics as hk; assert hk.compiled()\n"
    script += "import coverage, numba, numpy; print(numba.__file__, numpy.__file__, sep='\\n')"
    found = subprocess.check_output(
        [sys.executable, "-c", script],
        env=os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)},
        text=True,
        timeout=120,
    )
    assert found.splitlines() == [str(folder / "numba/__init__.py"), np.__file__]


def test_without_a_wheel_nothing_is_left_behind(offer, tmp_path, capsys):
    assert main(["setup", "modak"]) == 3
    assert f"NumPy {np.__version__}" in capsys.readouterr().err
    assert list((tmp_path / "my cache").iterdir()) == []


def test_a_numba_that_does_not_work_is_not_kept(offer, tmp_path):
    offer("0.60.0", "raise OSError('no such instruction')")
    with pytest.raises(SetupError, match="does not work here"):
        numba_install.install_numba()
    assert list((tmp_path / "my cache").iterdir()) == []


def test_a_mistyped_robot_is_named_before_any_download(offer, capfd):
    assert main(["setup", "modac"]) == 2
    out, err = capfd.readouterr()
    assert (out, "did you mean 'modak'" in err) == ("", True)


@pytest.mark.needs_numba
def test_a_working_numba_is_used_as_it_is(tmp_path, monkeypatch, capsys):
    monkeypatch.setenv("HYBRID_KINEMATICS_CACHE", str(tmp_path))
    monkeypatch.setenv("PIP_NO_INDEX", "1")
    assert main(["setup", "modak"]) == 0
    assert "Preparing modak" in capsys.readouterr().out
    assert list(tmp_path.glob("numba*")) == []
