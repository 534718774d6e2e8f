import os
import shutil
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from hybrid_kinematics import resources
from hybrid_kinematics.cli.main import main
from hybrid_kinematics.errors import FileError
from hybrid_kinematics.ros.starting import environment
from hybrid_kinematics.ros.starting.environment import SetupError, has_module, ros_environment

needs_rclpy = pytest.mark.skipif(not has_module("rclpy"), reason="rclpy is not installed")


@pytest.fixture
def sources(monkeypatch, tmp_path):
    """A copy of the interfaces that a test may edit, and an empty cache."""
    copy = shutil.copytree(resources.data_directory("interfaces"), tmp_path / "interfaces")
    monkeypatch.setattr(environment, "data_directory", lambda _: copy)
    monkeypatch.setenv("HYBRID_KINEMATICS_CACHE", str(tmp_path / "cache"))
    return copy


@pytest.fixture
def builds(monkeypatch, sources):
    """Note each build in place of running it. Every ROS test runs on a real one."""
    prefixes = []

    def build(_sources, prefix, _environment):
        prefixes.append(prefix)
        time.sleep(0.1)
        prefix.mkdir()

    monkeypatch.setattr(environment, "_build", build)
    return prefixes


@needs_rclpy
def test_interfaces_are_built_once_however_many_ask_at_once(builds):
    with ThreadPoolExecutor(4) as pool:
        found = list(pool.map(lambda _: ros_environment(reuse_installed=False), range(4)))
    assert len(builds) == 1
    assert {variables["PYTHONPATH"].split(os.pathsep)[0] for variables in found} == {
        str(builds[0] / "python")
    }


@needs_rclpy
def test_an_edit_is_built_beside_the_build_in_use(builds, sources):
    ros_environment(reuse_installed=False)
    with (sources / "srv/SolveIK.srv").open("a") as file:
        file.write("bool added\n")
    ros_environment(reuse_installed=False)
    assert len(set(builds)) == 2
    assert all(prefix.is_dir() for prefix in builds)


@needs_rclpy
def test_a_failed_build_names_its_log_and_is_tried_again(sources):
    (sources / "CMakeLists.txt").write_text('message(FATAL_ERROR "broken on purpose")')
    for _ in range(2):
        with pytest.raises(SetupError, match="failed; see") as raised:
            ros_environment(reuse_installed=False)
        log = Path(str(raised.value).partition("see ")[2])
        assert "broken on purpose" in log.read_text()
        log.unlink()


@needs_rclpy
def test_without_a_home_the_nodes_write_to_the_cache(monkeypatch, tmp_path, builds):
    monkeypatch.setenv("HOME", str(tmp_path / "absent"))
    monkeypatch.delenv("ROS_HOME", raising=False)
    assert ros_environment()["ROS_HOME"] == str(tmp_path / "cache")


@needs_rclpy
def test_a_missing_compiler_is_named_with_the_fix(monkeypatch, sources):
    monkeypatch.setenv("CXX", "no-such-compiler")
    with pytest.raises(SetupError, match=r"a C\+\+ compiler.*sudo apt install g\+\+"):
        ros_environment(reuse_installed=False)


@pytest.mark.parametrize(
    ("system", "machine", "libc", "named"),
    [
        ("Darwin", "arm64", ("", ""), "Darwin on arm64"),
        ("Linux", "aarch64", ("glibc", "2.36"), "Linux on aarch64"),
        ("Linux", "x86_64", ("glibc", "2.17"), "glibc 2.17"),
        ("Linux", "x86_64", ("", ""), "without glibc"),
    ],
)
def test_a_platform_without_wheels_is_named(monkeypatch, system, machine, libc, named):
    monkeypatch.setattr("platform.system", lambda: system)
    monkeypatch.setattr("platform.machine", lambda: machine)
    monkeypatch.setattr("platform.libc_ver", lambda: libc)
    assert named in environment.why_no_wheels()


def test_without_ros_the_demo_shows_the_library_and_does_not_claim_success(monkeypatch, capsys):
    monkeypatch.setattr(environment, "has_module", lambda _: False)
    assert main(["demo", "staicu"]) == 3
    out, err = capsys.readouterr()
    assert "IK solutions at home: 1" in out
    assert "least singularity margin" in out
    assert "rclpy is not installed" in err


def test_a_bare_folder_is_not_a_package(monkeypatch, tmp_path):
    (tmp_path / "only_a_folder").mkdir()
    monkeypatch.syspath_prepend(tmp_path)
    assert not has_module("only_a_folder")
    assert has_module("json")


def test_without_a_writable_home_the_cache_is_temporary(monkeypatch, tmp_path):
    (tmp_path / "file").touch()
    monkeypatch.delenv("HYBRID_KINEMATICS_CACHE", raising=False)
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "file"))
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))
    assert resources.cache_directory() == tmp_path / f"hybrid_kinematics-{os.getuid()}"

    # The same folder, as a user who does not own it finds it.
    other = os.getuid() + 1
    monkeypatch.setattr("os.getuid", lambda: other)
    with pytest.raises(FileError, match="HYBRID_KINEMATICS_CACHE"):
        resources.cache_directory()
