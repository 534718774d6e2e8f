"""`hybrid-kinematics plan`: check and time a tool path."""

import argparse

from hybrid_kinematics.cli import options

QUANTITIES = (
    "positions",
    "velocities",
    "accelerations",
    "efforts",
    "powers",
    "tool",
    "travel",
    "margin",
)


def add_parser(subparsers: argparse._SubParsersAction) -> argparse.ArgumentParser:
    parser = options.add_command(
        subparsers,
        "plan",
        "check and time a tool path",
        "Check a path for reach, limits and singularities, time it, and give the joints' motion.",
        "ROBOT --plot joints.png\n"
        "my_robot.yaml waypoints.csv --approach --step 4ms --csv motion.csv",
    )
    options.add_robot(parser)
    options.add_planning(parser)
    options.add_output(parser, "the samples", "the motion")
    parser.add_argument(
        "--show",
        nargs="+",
        default=["positions"],
        choices=QUANTITIES,
        metavar="WHAT",
        help=f"what --plot draws: {', '.join(QUANTITIES)} (default positions)",
    )
    return parser


def run(arguments: argparse.Namespace) -> int:
    from hybrid_kinematics.cli import motions, output, reading, solutions, tables
    from hybrid_kinematics.motion import Refusal

    robot = reading.read_robot(arguments)
    trajectory = motions.planned(robot, arguments)
    if isinstance(trajectory, Refusal):
        return motions.refuse(arguments, trajectory)
    samples, limits, rows = motions.sampled(trajectory, arguments), robot.limits, []
    for i, (name, unit) in enumerate(solutions.joint_units(robot).items()):
        values = samples.positions[:, i]
        speed, change = abs(samples.velocities[:, i]).max(), abs(samples.accelerations[:, i]).max()
        row = [name, unit.name, unit.show(values.min()), unit.show(values.max())]
        row += [unit.show(speed), round(100 * speed / limits.speed[i])]
        rows.append([*row, unit.show(change), round(100 * change / limits.acceleration[i])])
    titles = ["actuator", "unit", "least", "greatest", "peak speed\n/s", "of limit\n%"]
    titles += ["peak acceleration\n/s2", "of limit\n%"]
    approach = f" ({trajectory.approach_duration:.3f} s to the start)" if arguments.approach else ""
    text = (
        f"{motions.title(robot, arguments)} takes {trajectory.duration:.3f} s{approach}, "
        f"with a least margin of {trajectory.margin:.3f}\n\n{tables.table(titles, rows)}"
    )
    data = {key: getattr(trajectory, key) for key in ("duration", "approach_duration", "margin")}
    report = motions.motion_report(robot, arguments, samples, text, data, arguments.show)
    return output.succeed(arguments, report)
