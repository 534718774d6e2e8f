"""The entry point: parse the arguments, run one command, turn errors into exit codes.

A command is a module with `add_parser(subparsers) -> ArgumentParser` and `run(arguments) -> int`.
It imports NumPy and the rest only inside `run`, so that `--help` answers at once.
"""

import argparse
import os
import sys
from collections.abc import Sequence
from functools import partial
from types import ModuleType

from hybrid_kinematics.cli.describing import check, export, importing, listing, urdf
from hybrid_kinematics.cli.running import demo, setup, up, view
from hybrid_kinematics.cli.solving import dynamics, fk, ik, plan
from hybrid_kinematics.cli.studying import (
    calibrate,
    manipulability,
    optimize,
    singularities,
    workspace,
)
from hybrid_kinematics.errors import FileError, HybridKinematicsError, InputError
from hybrid_kinematics.ros.starting.environment import SetupError

COMMANDS: tuple[ModuleType, ...] = (
    *(listing, check, importing, ik, fk, plan, dynamics),
    *(workspace, singularities, manipulability, optimize, calibrate),
    *(urdf, export, setup, view, up, demo),
)

EXIT_CODES = """\
exit codes:
  0  done
  1  the answer is no: unreachable, singular, refused or failed
  2  a malformed argument or file
  3  this machine lacks something that the command needs
"""


def build_parser() -> argparse.ArgumentParser:
    # The raw formatter keeps the line breaks of the examples.
    make_parser = partial(
        argparse.ArgumentParser, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser = make_parser(
        prog="hybrid-kinematics",
        description="Kinematics, dynamics and ROS 2 nodes for series-parallel manipulators.",
        epilog=f"Each command's --help has an example.\n\n{EXIT_CODES}",
    )
    subparsers = parser.add_subparsers(
        title="commands",
        metavar="COMMAND",
        required=True,
        parser_class=make_parser,  # type: ignore[call-overload]
    )
    for command in COMMANDS:
        command.add_parser(subparsers).set_defaults(run=command.run)
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    arguments = build_parser().parse_args(argv)
    try:
        code = arguments.run(arguments)
        sys.stdout.flush()
    except HybridKinematicsError as error:
        print(f"hybrid-kinematics: error: {error}", file=sys.stderr)
        if isinstance(error, InputError | FileError):
            return 2
        return 3 if isinstance(error, SetupError) else 1
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:
        # The reader (`| head`) has left; Python's own flush at exit would complain again.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    return code
