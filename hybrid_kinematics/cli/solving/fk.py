"""`hybrid-kinematics fk`: every pose in which a robot assembles."""

import argparse

from hybrid_kinematics.cli import options
from hybrid_kinematics.errors import InputError


def add_parser(subparsers: argparse._SubParsersAction) -> argparse.ArgumentParser:
    parser = options.add_command(
        subparsers,
        "fk",
        "solve the forward kinematics of actuator values",
        "Print every pose in which the robot assembles, nearest home first.",
        "ROBOT 20deg -5deg 0.3\nmy_robot.yaml leg_1=650mm --json\n"
        "stewart strut_1=450mm --exhaustive --plot assemblies.png",
    )
    options.add_robot(parser)
    parser.add_argument(
        "values",
        nargs="+",
        metavar="VALUE",
        help="one for each actuator, in order; or JOINT=VALUE, with the others at home",
    )
    options.add_solving(parser)
    return parser


def run(arguments: argparse.Namespace) -> int:
    from hybrid_kinematics.cli import output, reading
    from hybrid_kinematics.cli.solving.report import report_solutions

    robot = reading.read_robot(arguments)
    output.check_outputs(arguments, *robot.design.files)
    names, words = robot.joint_names, arguments.values
    if not any("=" in word for word in words):
        if len(words) != len(names):
            raise InputError(f"give {len(names)} values, for {', '.join(names)}, not {len(words)}")
        words = [f"{name}={word}" for name, word in zip(names, words)]
    given = dict(zip(names, robot.home.joints)) | reading.joint_values(robot, words, "VALUE")
    seed = reading.read_seed(robot, arguments)
    found = robot.fk(list(given.values()), seed, not arguments.no_limits, arguments.exhaustive)
    return report_solutions(arguments, robot, found, poses=True)
