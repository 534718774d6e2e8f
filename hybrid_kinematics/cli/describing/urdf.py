"""`hybrid-kinematics urdf`: a robot's URDF, or its xacro macro."""

import argparse
import sys
from pathlib import Path

from hybrid_kinematics.cli import options
from hybrid_kinematics.errors import InputError

EXAMPLE = """\
examples:
  hybrid-kinematics urdf my_robot.yaml -o my_robot.urdf
  hybrid-kinematics urdf ROBOT --prefix left_ --ros2-control mock_components/GenericSystem
  hybrid-kinematics urdf my_robot.yaml --xacro my_package/urdf
"""


def add_parser(subparsers: argparse._SubParsersAction) -> argparse.ArgumentParser:
    parser = subparsers.add_parser(
        "urdf",
        help="write a robot's URDF or xacro macro",
        description="Print a robot's URDF, with every leg, or write it as a xacro macro.",
        epilog=EXAMPLE,
    )
    options.add_robot(parser, changes=False)
    where = parser.add_mutually_exclusive_group()
    where.add_argument("-o", "--output", type=Path, metavar="FILE", help="write the URDF here")
    where.add_argument(
        "--xacro",
        type=Path,
        metavar="FOLDER",
        help="write NAME_macro.xacro, NAME.urdf.xacro and NAME_home.yaml here instead",
    )
    parser.add_argument("--prefix", default="", help="put before each joint and link name")
    parser.add_argument(
        "--no-mimic", action="store_true", help="leave the passive joints without mimic tags"
    )
    parser.add_argument(
        "--ros2-control",
        default="",
        metavar="PLUGIN",
        help="add a <ros2_control> block with this hardware plugin",
    )
    return parser


def run(arguments: argparse.Namespace) -> int:
    from hybrid_kinematics import load
    from hybrid_kinematics.files.text import write_folder, write_text
    from hybrid_kinematics.urdf import write_xacro

    if arguments.xacro and (arguments.prefix or arguments.no_mimic or arguments.ros2_control):
        raise InputError(
            "--prefix, --no-mimic and --ros2-control do not go with --xacro: "
            "give xacro prefix:=, mimic:= and ros2_control:= when it expands the file"
        )
    robot = load(arguments.robot, tool=arguments.tool)
    inputs = {file.resolve() for file in robot.design.files}
    if arguments.xacro:
        files = write_xacro(robot.mechanism)
        if any((arguments.xacro / name).resolve() in inputs for name in files):
            raise InputError(f"{arguments.xacro} holds the robot's model; write somewhere else")
        write_folder(arguments.xacro, files)
        print(*(arguments.xacro / name for name in files), sep="\n")
        return 0
    text = robot.urdf(arguments.prefix, not arguments.no_mimic, ros2_control=arguments.ros2_control)
    if not arguments.output:
        sys.stdout.write(text)
    elif arguments.output.resolve() in inputs:
        raise InputError(f"{arguments.output} is the robot file or its model; write somewhere else")
    else:
        write_text(arguments.output, text)
    return 0
