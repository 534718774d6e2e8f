"""Set up the checkout's virtual environment, then become the given command. See scripts/run.

With a sourced ROS 2 the environment sits on top of it; otherwise it holds the ROS 2 wheels.
"""

import argparse
import importlib.metadata
import os
import shutil
import site
import subprocess
import sys
import sysconfig
from contextlib import suppress
from pathlib import Path

if sys.version_info < (3, 10):  # noqa: UP036 (any Python may start this file)
    sys.exit("This needs Python 3.10 or later. Name one: PYTHON=python3.12 scripts/demo")

ROOT = Path(__file__).resolve().parents[1]
ENVIRONMENTS = ROOT / ".venv"
sys.path[0] = str(ROOT)

from hybrid_kinematics.errors import HybridKinematicsError  # noqa: E402
from hybrid_kinematics.ros.starting.environment import (  # noqa: E402
    SetupError,
    exclusively,
    has_module,
    prepend,
    ros_environment,
    why_no_wheels,
)

NODES = ("ik_service", "fk_publisher", "trajectory_follower", "mock_hardware")
INSTALL_DEADLINE = 1800.0


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/run", description=__doc__)
    parser.add_argument("--no-test-tools", action="store_true", help="do not install pytest etc.")
    parser.add_argument("command", nargs=argparse.REMAINDER)
    arguments = parser.parse_args()
    if not arguments.command:
        parser.error("give a command, such as: scripts/run hybrid-kinematics list")

    if Path(sys.prefix).parent != ENVIRONMENTS:
        python = create_environment() / "bin" / "python"
        os.execve(python, [str(python), __file__, *sys.argv[1:]], os.environ)

    prefix = Path(sys.prefix)
    groups = ["library"]
    if prefix.name.startswith("wheels"):
        groups.append("ros")
    if not arguments.no_test_tools:
        groups += ["view", "test"]
    elif "--view" in arguments.command:
        groups.append("view")
    if install(prefix, groups):
        # What was installed has start-up hooks, which only a new interpreter runs.
        os.execv(sys.executable, [sys.executable, __file__, *sys.argv[1:]])
    try:
        os.execvpe(arguments.command[0], arguments.command, variables(prefix))
    except OSError as error:
        print(f"scripts/run: {arguments.command[0]}: {error.strerror}", file=sys.stderr)
        sys.exit(127)


def create_environment() -> Path:
    """Choose the environment that suits this shell, and create it if need be."""
    distribution = os.environ.get("ROS_DISTRO") if os.environ.get("AMENT_PREFIX_PATH") else None
    if distribution:
        check_sourced(distribution)
    else:
        leave_other_wheels()
    kind = distribution or ("library" if why_no_wheels() else "wheels")
    prefix = ENVIRONMENTS / f"{kind}-py{sysconfig.get_python_version()}"
    # A virtual environment does not survive a move of the checkout, or the loss of its Python.
    made = prefix / "made-for"

    def usable() -> bool:
        return made.exists() and made.read_text() == str(ROOT) and (prefix / "bin/python").exists()

    if not usable():
        ENVIRONMENTS.mkdir(exist_ok=True)
        with exclusively(ENVIRONMENTS / "lock"):
            if not usable():
                make_virtual_environment(prefix, on_top_of_ros=bool(distribution))
                link_checkout(prefix)
                made.write_text(str(ROOT))
    link_launch_files(prefix)
    return prefix


def check_sourced(distribution: str) -> None:
    compiled = f"rclpy/_rclpy_pybind11*{sysconfig.get_config_var('EXT_SUFFIX')}"
    if not any(any(Path(folder).glob(compiled)) for folder in sys.path):
        raise SetupError(
            f"ROS 2 {distribution} is sourced, but {sys.executable} cannot import its rclpy. "
            "Name the Python that ROS 2 uses: PYTHON=/usr/bin/python3 scripts/demo"
        )


def leave_other_wheels() -> None:
    """Forget the library path that the wheels of another environment have set."""
    if os.environ.pop("_ROS_WHEELS_BOOTSTRAP_COMPLETE", None):
        folders = os.environ.get("LD_LIBRARY_PATH", "").split(os.pathsep)
        kept = [folder for folder in folders if not folder.startswith(sys.prefix + os.sep)]
        os.environ["LD_LIBRARY_PATH"] = os.pathsep.join(kept)


def make_virtual_environment(prefix: Path, on_top_of_ros: bool) -> None:
    print(f"Creating {prefix.relative_to(ROOT)}...", file=sys.stderr)
    shutil.rmtree(prefix, ignore_errors=True)
    run_step(
        [sys.executable, "-m", "venv", str(prefix)],
        "cannot create a virtual environment. On Debian or Ubuntu: sudo apt install python3-venv",
    )
    if on_top_of_ros:
        # Unlike --system-site-packages, this also works when ROS 2's Python is itself virtual.
        packages = next(prefix.glob("lib/python*/site-packages"))
        lines = [f"import site; site.addsitedir({folder!r})\n" for folder in site.getsitepackages()]
        (packages / "sourced_ros.pth").write_text("".join(lines))


def link_checkout(prefix: Path) -> None:
    """Lay the checkout out as an installed package, for `ros2 run` and `ros2 launch`."""
    share = prefix / "share/hybrid_kinematics"
    index = prefix / "share/ament_index/resource_index/packages"
    executables = prefix / "lib/hybrid_kinematics"
    for folder in (share / "launch", index, executables):
        folder.mkdir(parents=True)
    (index / "hybrid_kinematics").touch()
    for name in ("package.xml", "config", "urdf"):
        (share / name).symlink_to(ROOT / name)
    modules = {executables / node: f"hybrid_kinematics.ros.{node}" for node in NODES}
    for folder in (executables, prefix / "bin"):
        modules[folder / "hybrid-kinematics"] = "hybrid_kinematics"
    for script, module in modules.items():
        script.write_text(f'#!/bin/sh\nexec "{prefix}/bin/python" -m {module} "$@"\n')
        script.chmod(0o755)


def link_launch_files(prefix: Path) -> None:
    """Link them one by one, since `ros2 launch` does not search a linked folder."""
    for file in ROOT.glob("launch/*.launch.py"):
        with suppress(FileExistsError):
            (prefix / "share/hybrid_kinematics/launch" / file.name).symlink_to(file)


def install(prefix: Path, groups: list[str]) -> bool:
    """Install the groups of requirements that are new or have changed. Say whether any had."""

    def stale() -> dict[Path, str]:
        wanted = {
            prefix / f"{group}.txt": (ROOT / "requirements" / f"{group}.txt").read_text()
            for group in groups
        }
        return {
            record: text
            for record, text in wanted.items()
            if not record.exists() or record.read_text() != text
        }

    if not stale():
        return False
    with exclusively(ENVIRONMENTS / "lock"):
        if records := stale():
            names = ", ".join(f"requirements/{record.name}" for record in records)
            print(f"Installing {names} (once, a minute or two)...", file=sys.stderr)
            command = [sys.executable, "-m", "pip", "install", "--quiet"]
            command += [f"--requirement={ROOT}/requirements/{group}.txt" for group in groups]
            if "ros" not in groups and has_module("rclpy") and has_module("numpy"):
                # A sourced ROS 2 was compiled against its own NumPy.
                command.append(f"numpy=={importlib.metadata.version('numpy')}")
            run_step(command, "pip failed, for the reason above. Run this again to retry.")
            for record, text in records.items():
                record.write_text(text)
    return True


def variables(prefix: Path) -> dict[str, str]:
    """Return the environment variables of the command."""
    os.environ.setdefault("HYBRID_KINEMATICS_CACHE", str(ENVIRONMENTS / "cache"))
    if prefix.name.startswith("library"):
        print(
            f"No ROS 2 is sourced, and {why_no_wheels()}. Running the library alone.",
            file=sys.stderr,
        )
        environment = dict(os.environ)
    else:
        environment = ros_environment(reuse_installed=False)
        prepend(environment, "AMENT_PREFIX_PATH", prefix)
    environment["VIRTUAL_ENV"] = str(prefix)
    prepend(environment, "PATH", prefix / "bin")
    prepend(environment, "PYTHONPATH", ROOT)
    return environment


def run_step(command: list[str], failure: str) -> None:
    """Run a command, and show its output only if it fails."""
    try:
        subprocess.run(
            command,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            timeout=INSTALL_DEADLINE,
            check=True,
        )
    except (subprocess.CalledProcessError, subprocess.TimeoutExpired) as error:
        print((error.output or b"").decode(errors="replace"), file=sys.stderr)
        raise SetupError(failure) from error


if __name__ == "__main__":
    try:
        main()
    except HybridKinematicsError as error:
        print(f"scripts/run: error: {error}", file=sys.stderr)
        sys.exit(3)
    except KeyboardInterrupt:
        sys.exit(130)
