"""`hybrid-kinematics calibrate`: fit dimensions to measured poses, or choose poses to measure."""

from __future__ import annotations

import argparse
from pathlib import Path

from hybrid_kinematics.cli import options
from hybrid_kinematics.errors import InputError


def add_parser(subparsers: argparse._SubParsersAction) -> argparse.ArgumentParser:
    parser = options.add_command(
        subparsers,
        "calibrate",
        "fit the dimensions to measured poses",
        "Fit the robot's dimensions and zeros to measurements. The table has a column for each\n"
        "actuator, and the measured pose as in a waypoint table; positions alone work too.\n"
        "docs/calibration.md tells how to measure, and how to read the report.",
        "my_robot.yaml --suggest 60 --csv poses.csv\n"
        "my_robot.yaml measured.csv --output fitted.yaml --plot errors.png",
    )
    options.add_robot(parser)
    parser.add_argument("measured", metavar="MEASURED", nargs="?", help="a CSV file")
    parser.add_argument(
        "--frames",
        choices=("auto", "robot", "measured"),
        default="auto",
        help="'measured' makes the device's frame the base and its target the tool; 'robot' "
        "fits them but keeps them out of the robot file; by default, far ones are kept out",
    )
    group = parser.add_argument_group("before measuring")
    group.add_argument(
        "--suggest", type=int, metavar="N", help="give N reachable poses that identify the most"
    )
    group.add_argument(
        "--positions-only", action="store_true", help="for a device that measures no orientation"
    )
    options.add_output(parser, "each row's errors, or the suggested poses,", "the errors")
    parser.add_argument(
        "-o",
        "--output",
        type=Path,
        metavar="FILE",
        help="write the fitted robot file, and for a model a URDF beside it",
    )
    return parser


def run(arguments: argparse.Namespace) -> int:
    from hybrid_kinematics import analysis
    from hybrid_kinematics.cli import output, reading
    from hybrid_kinematics.cli.studying import calibration_reports as reports

    suggesting = arguments.suggest is not None
    if suggesting == (arguments.measured is not None):
        raise InputError("give a table of measurements, or --suggest N to choose poses for one")
    if suggesting and (arguments.output or arguments.plot):
        raise InputError("--output and --plot go with measurements; save the poses with --csv")
    if arguments.positions_only and not suggesting:
        raise InputError("--positions-only goes with --suggest; a table's columns say what it has")
    robot = reading.read_robot(arguments)
    design = robot.design
    output.check_outputs(arguments, *design.files, design.demonstration, arguments.measured)
    if suggesting:
        poses = analysis.suggest_poses(robot, arguments.suggest, arguments.positions_only)
        return output.succeed(arguments, reports.of_suggestion(robot, poses))
    measured = analysis.load_measurements(robot, arguments.measured)
    try:
        result = analysis.calibrate(robot, measured, arguments.frames)
    except InputError as error:
        raise InputError(f"{arguments.measured}: {error}") from None
    return output.succeed(arguments, reports.of_calibration(robot, result, arguments.output))
