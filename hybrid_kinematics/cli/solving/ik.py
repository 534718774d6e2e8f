"""`hybrid-kinematics ik`: every set of actuator values that reaches a pose."""

import argparse

from hybrid_kinematics.cli import options


def add_parser(subparsers: argparse._SubParsersAction) -> argparse.ArgumentParser:
    parser = options.add_command(
        subparsers,
        "ik",
        "solve the inverse kinematics of a pose",
        "Print every set of actuator values that reaches a pose, nearest home first.",
        "ROBOT --position 50mm -20mm 1.5m --rpy 0 -10deg 0\n"
        "my_robot.yaml --position 0 0 0.4 --no-limits --json",
    )
    options.add_robot(parser)
    options.add_pose(parser)
    options.add_solving(parser)
    return parser


def run(arguments: argparse.Namespace) -> int:
    from hybrid_kinematics.cli import output, reading
    from hybrid_kinematics.cli.solving.report import report_solutions

    robot = reading.read_robot(arguments)
    output.check_outputs(arguments, *robot.design.files)
    pose, seed = reading.read_pose(robot, arguments), reading.read_seed(robot, arguments)
    found = robot.ik(pose, seed, not arguments.no_limits, arguments.exhaustive)
    return report_solutions(arguments, robot, found, poses=False)
