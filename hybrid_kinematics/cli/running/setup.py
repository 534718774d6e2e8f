"""`hybrid-kinematics setup`: get Numba, and do each robot's slow one-off work."""

import argparse
import os
import threading
from collections.abc import Callable
from typing import TYPE_CHECKING

from hybrid_kinematics.cli import options
from hybrid_kinematics.errors import FileError

if TYPE_CHECKING:
    from hybrid_kinematics.robot import Robot


def _compile_solvers(robot: "Robot") -> None:
    robot.warm_up()


def _compile_planner(_: "Robot") -> None:
    from hybrid_kinematics.motion.timing import pacing

    pacing.warm_up()


def _find_starts(robot: "Robot") -> None:
    robot.fk(robot.home.joints, exhaustive=True)
    robot.ik(robot.home.pose, exhaustive=True)


Steps = tuple[tuple[str, Callable[["Robot"], object]], ...]

STEPS: Steps = (
    ("compiling its solvers", _compile_solvers),
    ("compiling the planner", _compile_planner),
)
"""The work for each robot, in order. A step caches its result, and is quick the next time."""
EXHAUSTIVE_STEPS: Steps = (("preparing to find every solution", _find_starts),)


def add_parser(subparsers: argparse._SubParsersAction) -> argparse.ArgumentParser:
    parser = options.add_command(
        subparsers,
        "setup",
        "get Numba, and compile the robots' solvers",
        "If this Python has no Numba, download one that suits its NumPy into this package's cache\n"
        "folder. That needs no root and changes none of your packages. Then compile each robot.",
        "\nmy_robot.yaml modak",
    )
    parser.add_argument(
        "robots",
        metavar="ROBOT",
        nargs="*",
        help="shipped robots' names, or robot or model files (default: the first shipped robot)",
    )
    options.add_tool(parser)
    parser.add_argument(
        "--exhaustive", action="store_true", help="also do the one-off work for every solution"
    )
    return parser


def run(arguments: argparse.Namespace) -> int:
    from hybrid_kinematics import load, shipped_robots
    from hybrid_kinematics.geometry.compiler import turned_off
    from hybrid_kinematics.robot_file import find_robot_file
    from hybrid_kinematics.ros.starting.environment import SetupError
    from hybrid_kinematics.ros.starting.numba_install import install_numba, numba_works

    names = list(dict.fromkeys(arguments.robots or shipped_robots()[:1]))
    for name in names:  # before the download; loading would already look for Numba
        if not find_robot_file(name).exists():
            raise FileError(f"{name}: there is no such file")
    if turned_off() or os.environ.get("NUMBA_DISABLE_JIT", "0") not in ("", "0"):
        raise SetupError("Numba is turned off; unset HYBRID_KINEMATICS_NUMBA and NUMBA_DISABLE_JIT")
    if not numba_works():
        print("This Python has no working Numba. Downloading one with pip...", flush=True)
        print(f"Numba is installed in {install_numba()}")
        print("Your NumPy is untouched: the one that pip lists was an empty stand-in.", flush=True)
    for name in names:
        robot = load(name, tool=arguments.tool)
        print(f"Preparing {robot.name}; the first time can take a minute.", flush=True)
        _prepare(robot, STEPS + (EXHAUSTIVE_STEPS if arguments.exhaustive else ()))
    print("Ready: the library, the commands and the nodes now run compiled.")
    return 0


def _prepare(robot: "Robot", steps: Steps) -> None:
    from tqdm import tqdm

    form = "{desc}: {n}/{total} |{bar}| {elapsed}"
    with tqdm(total=len(steps), leave=False, disable=None, bar_format=form) as bar:
        finished = threading.Event()

        def keep_time() -> None:  # the compiler reports nothing while it works
            while not finished.wait(0.5):
                bar.refresh()

        threading.Thread(target=keep_time, daemon=True).start()
        try:
            for title, step in steps:
                bar.set_description_str(f"{robot.name}, {title}")
                step(robot)
                bar.update()
        finally:
            finished.set()
