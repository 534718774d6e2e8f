"""The arguments that several commands share. Only the standard library is imported here."""

import argparse
import re
from pathlib import Path

ROBOT = "a shipped robot's name, a robot file, or a model file (URDF, xacro, MJCF, SDF)"


def add_command(
    subparsers: argparse._SubParsersAction, name: str, summary: str, description: str, examples: str
) -> argparse.ArgumentParser:
    lines = "".join(
        f"  hybrid-kinematics {name} {line}".rstrip() + "\n" for line in examples.split("\n")
    )
    parser: argparse.ArgumentParser = subparsers.add_parser(
        name,
        help=summary,
        description=description,
        epilog=f"examples:\n{lines}",
        allow_abbrev=False,
    )
    # By itself argparse takes -20deg and -1e-3 for options.
    parser._negative_number_matcher = re.compile(r"-\.?\d")
    return parser


def add_robot(parser: argparse.ArgumentParser, changes: bool = True) -> None:
    parser.add_argument("robot", metavar="ROBOT", help=ROBOT)
    add_tool(parser)
    if changes:
        add_pairs(parser, "--set", "ADDRESS=VALUE", "change values of the robot file for this run")


def add_tool(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--tool", metavar="NAME", help="a model file's link, body or site to move")


def add_pairs(
    parser: argparse._ActionsContainer, flag: str, form: str, text: str, required: bool = False
) -> None:
    parser.add_argument(
        flag, nargs="+", action="extend", default=[], metavar=form, help=text, required=required
    )


def add_output(parser: argparse.ArgumentParser, rows: str, plot: str = "") -> None:
    group = parser.add_argument_group("output")
    group.add_argument("--json", action="store_true", help="print JSON in SI units, not tables")
    group.add_argument("--csv", metavar="FILE", help=f"write {rows} in SI units; - prints them")
    if plot:
        group.add_argument(
            "--plot", type=Path, metavar="FILE", help=f"draw {plot}: .png, .svg or .pdf"
        )
    parser.set_defaults(plot=None, output=None)


def add_pose(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("the tool's pose (what is left out is as at home)")
    group.add_argument("--position", nargs=3, metavar=("X", "Y", "Z"), help="in the base")
    turn = group.add_mutually_exclusive_group()
    turn.add_argument("--rpy", nargs=3, metavar=("ROLL", "PITCH", "YAW"), help="about fixed axes")
    turn.add_argument("--quaternion", nargs=4, metavar=("X", "Y", "Z", "W"), help="as in ROS")
    turn.add_argument("--axis", nargs=3, metavar=("X", "Y", "Z"), help="where its Z axis points")


def add_seed(parser: argparse.ArgumentParser) -> None:
    add_pairs(parser, "--seed", "JOINT=VALUE", "prefer solutions near these values, not home")


def add_solving(parser: argparse.ArgumentParser) -> None:
    add_seed(parser)
    parser.add_argument("--no-limits", action="store_true", help="keep solutions past the limits")
    parser.add_argument(
        "--exhaustive", action="store_true", help="find every solution, even with no closed form"
    )
    add_output(parser, "the solutions", "the solutions side by side")


def add_planning(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "path",
        metavar="PATH",
        nargs="?",
        help="a shipped path's name, or a YAML or CSV file; by default the robot's demonstration",
    )
    add_seed(parser)
    group = parser.add_argument_group("planning")
    group.add_argument(
        "--approach", action="store_true", help="plan the move from home, or the seed, to the path"
    )
    group.add_argument(
        "--allow",
        action="append",
        default=[],
        choices=("constraint", "loss"),
        help="a kind of singularity that may be crossed",
    )
    for flag, default, metavar, text in (
        ("--min-margin", 0.001, "MARGIN", "the least singularity margin"),
        ("--speed-scale", 1.0, "SHARE", "of the speed limits, for automatic timing"),
        ("--acceleration-scale", 1.0, "SHARE", "of the acceleration limits, likewise"),
        ("--slowdown", 1.0, "FACTOR", "multiplies the times that the path gives"),
    ):
        group.add_argument(
            flag, type=float, default=default, metavar=metavar, help=f"{text} (default {default:g})"
        )
    group.add_argument(
        "--step", default="10ms", metavar="TIME", help="between samples (default 10ms)"
    )

    group = parser.add_argument_group("loads")
    group.add_argument("--payload", metavar="MASS", help="carried by the tool")
    group.add_argument("--payload-center", nargs=3, metavar=("X", "Y", "Z"), help="in the tool")
    group.add_argument(
        "--payload-inertia", nargs=3, metavar=("XX", "YY", "ZZ"), help="about that centre"
    )
    group.add_argument(
        "--wrench",
        nargs=6,
        metavar=("FX", "FY", "FZ", "MX", "MY", "MZ"),
        help="on the tool, about its origin, in the base's axes",
    )
    group.add_argument(
        "--preload", default="0", metavar="FORCE", help="between redundant actuators"
    )


def add_ranges(parser: argparse.ArgumentParser, count: str) -> None:
    text = f"{count} actuators to vary, by default between their limits, or over a turn"
    add_pairs(parser, "--vary", "JOINT[=LOW:HIGH]", text, required=True)
    add_pairs(parser, "--hold", "JOINT=VALUE", "where other actuators stand, if not at home")


def add_resolution(parser: argparse.ArgumentParser, default: int | None, text: str = "") -> None:
    text = f"points on each axis of the grid (default {text or default})"
    parser.add_argument("--resolution", type=int, default=default, metavar="N", help=text)
