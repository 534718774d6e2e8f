"""`hybrid-kinematics view`: the robot in a browser, to drag."""

import argparse
import signal
import time
from contextlib import suppress

from hybrid_kinematics.cli import options
from hybrid_kinematics.errors import InputError
from hybrid_kinematics.ros.starting.environment import SetupError, has_module
from hybrid_kinematics.viewer.address import HOST, PORT, check_address

FRAME = 1 / 30


def add_parser(subparsers: argparse._SubParsersAction) -> argparse.ArgumentParser:
    parser = options.add_command(
        subparsers,
        "view",
        "see the robot in a browser, and drag it",
        "Serve a 3D page until Ctrl-C: drag the tool, move the actuators, choose a branch,\n"
        "play a path and see the workspace. It needs no ROS and no internet, and moves no machine.",
        "ROBOT\nmy_robot.yaml --path pick.yaml place.csv\nhead.urdf --tool camera --port 9000",
    )
    options.add_robot(parser)
    options.add_pairs(parser, "--path", "PATH", "paths to play, besides the demonstration")
    _add_address(parser)
    return parser


def add_watching(parser: argparse.ArgumentParser) -> None:
    """For the commands that run the nodes."""
    parser.add_argument("--view", action="store_true", help="show the moving robot in a browser")
    _add_address(parser)


def _add_address(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--host",
        metavar="ADDRESS",
        help=f"where the page is served (default {HOST}: to this computer only)",
    )
    parser.add_argument(
        "--port", type=int, help=f"the page's port, or the next free one (default {PORT})"
    )


def page_parameters(arguments: argparse.Namespace) -> dict[str, str | int]:
    """Those of the viewer's node, or none without --view."""
    if arguments.view:
        return dict(zip(("host", "port"), _address(arguments)))
    if arguments.host is not None or arguments.port is not None:
        raise InputError("--host and --port are the page's, so give --view too")
    return {}


def _address(arguments: argparse.Namespace) -> tuple[str, int]:
    if not has_module("viser"):
        raise SetupError(
            'the page needs viser, which is the extra "view". In this package\'s folder, run: '
            'pip install ".[view]"'
        )
    host = HOST if arguments.host is None else arguments.host
    port = PORT if arguments.port is None else arguments.port
    check_address(host, port)
    return host, port


def run(arguments: argparse.Namespace) -> int:
    host, port = _address(arguments)

    from hybrid_kinematics.cli import reading
    from hybrid_kinematics.motion import load_path
    from hybrid_kinematics.viewer.page import Page

    paths = {name: load_path(name) for name in arguments.path}
    with Page(reading.read_robot(arguments), host, port, paths) as page:
        usual = signal.signal(signal.SIGTERM, signal.default_int_handler)
        with suppress(KeyboardInterrupt):
            print(f"{page.invitation} Ctrl-C ends it.", flush=True)
            while True:
                began = time.monotonic()
                page.step()
                time.sleep(max(began + FRAME - time.monotonic(), 0.005))
        signal.signal(signal.SIGTERM, usual)
    return 0
