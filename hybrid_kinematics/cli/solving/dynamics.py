"""`hybrid-kinematics dynamics`: the actuators' efforts and powers, along a path or at one pose."""

from __future__ import annotations

import argparse
from typing import TYPE_CHECKING

from hybrid_kinematics.cli import options
from hybrid_kinematics.errors import InputError

if TYPE_CHECKING:
    from hybrid_kinematics.robot import Robot

_POSE_OPTIONS = ("position", "rpy", "quaternion", "axis", "twist", "acceleration")


def add_parser(subparsers: argparse._SubParsersAction) -> argparse.ArgumentParser:
    parser = options.add_command(
        subparsers,
        "dynamics",
        "compute actuator efforts and powers",
        "Give each actuator's effort and power along a path, or at one pose. Efforts above a\n"
        "limit are shown all the same, and then the exit code is 1.",
        "ROBOT --payload 2kg --plot efforts.png\n"
        "my_robot.yaml --position 0 0 500mm --wrench 0 0 -50N 0 0 0",
    )
    options.add_robot(parser)
    options.add_planning(parser)
    options.add_pose(parser)
    group = parser.add_argument_group("the tool's motion at that pose, in the base's axes")
    group.add_argument(
        "--twist",
        nargs=6,
        metavar=("VX", "VY", "VZ", "WX", "WY", "WZ"),
        help="linear, then angular",
    )
    group.add_argument(
        "--acceleration",
        nargs=6,
        metavar=("AX", "AY", "AZ", "BX", "BY", "BZ"),
        help="its derivative",
    )
    options.add_output(parser, "the samples", "efforts and powers")
    return parser


def run(arguments: argparse.Namespace) -> int:
    from hybrid_kinematics.cli import reading

    robot = reading.read_robot(arguments)
    given = [name for name in _POSE_OPTIONS if getattr(arguments, name)]
    if not given:
        return _along_path(robot, arguments)
    if arguments.path or arguments.plot:
        raise InputError(f"--{given[0]} asks for one pose, so leave out the path and --plot")
    return _at_pose(robot, arguments)


def _along_path(robot: Robot, arguments: argparse.Namespace) -> int:
    import numpy as np

    from hybrid_kinematics.cli import motions, output, solutions, tables
    from hybrid_kinematics.motion import Refusal

    trajectory = verdict = motions.planned(robot, arguments)
    if isinstance(verdict, Refusal) and verdict.code == "effort":
        # Whoever is sizing actuators wants to know what the path would need.
        stronger = type(robot)(robot.mechanism)
        stronger.limits = robot.limits._replace(effort=np.full(len(robot.joint_names), np.inf))
        trajectory = motions.planned(stronger, arguments)
    if isinstance(trajectory, Refusal):
        return motions.refuse(arguments, trajectory)
    samples = motions.sampled(trajectory, arguments)
    data = {
        "duration": trajectory.duration,
        "peak_efforts": np.nanmax(np.abs(samples.efforts), axis=0),
        "rms_efforts": np.sqrt(np.nanmean(samples.efforts**2, axis=0)),
        "peak_powers": np.nanmax(np.abs(samples.powers), axis=0),
    }
    titles = [
        "actuator",
        "unit",
        "least",
        "greatest",
        "RMS",
        "limit",
        "of limit\n%",
        "peak power\nW",
    ]
    columns = (
        robot.joint_names,
        [unit.effort for unit in solutions.joint_units(robot).values()],
        np.nanmin(samples.efforts, axis=0),
        np.nanmax(samples.efforts, axis=0),
        data["rms_efforts"],
        robot.limits.effort,
        np.round(100 * data["peak_efforts"] / robot.limits.effort),
        data["peak_powers"],
    )
    text = (
        f"{motions.title(robot, arguments)} takes {trajectory.duration:.3f} s, with these efforts"
        f"\n\n{tables.table(titles, zip(*columns))}"
    )
    if isinstance(verdict, Refusal):
        return motions.refuse(arguments, verdict, text, joint_names=robot.joint_names, **data)
    report = motions.motion_report(robot, arguments, samples, text, data, ("efforts", "powers"))
    return output.succeed(arguments, report)


def _at_pose(robot: Robot, arguments: argparse.Namespace) -> int:
    from hybrid_kinematics.cli import output, reading, solutions, tables
    from hybrid_kinematics.errors import SingularityError
    from hybrid_kinematics.files import units

    output.check_outputs(arguments, *robot.design.files)
    load, rest = reading.read_load(arguments), ["0"] * 6
    twist = reading.vector(arguments.twist or rest, "--twist", units.SPEED, units.ANGULAR_SPEED)
    kinds = units.ACCELERATION, units.ANGULAR_ACCELERATION
    change = reading.vector(arguments.acceleration or rest, "--acceleration", *kinds)
    found = robot.ik(reading.read_pose(robot, arguments), reading.read_seed(robot, arguments))
    if not found:
        return output.fail(arguments, found.code, found.reason)
    try:
        rates = robot.joint_rates(found[0], twist)
        efforts = robot.inverse_dynamics(
            found[0], twist, change, load.wrench, payload=load.payload, preload=load.preload
        )
    except SingularityError as error:
        return output.fail(arguments, "singularity", str(error))
    names, limits, powers = robot.joint_names, robot.limits.effort, efforts * rates
    effort_units = [unit.effort for unit in solutions.joint_units(robot).values()]
    shares = abs(efforts) / limits
    titles = ["actuator", "unit", "effort", "limit", "of limit\n%", "power\nW"]
    text = tables.table(
        titles, zip(names, effort_units, efforts, limits, (100 * shares).round(), powers)
    )
    data = {"robot": robot.name, "joint_names": names, "positions": found[0].joints}
    data |= {"velocities": rates, "efforts": efforts, "powers": powers}
    if shares.max() > 1:
        message = f"{names[shares.argmax()]} needs {shares.max():.0%} of its effort limit"
        return output.fail(arguments, "effort", message, text, **data)
    header, rows = (
        ["name", "unit", "effort", "power (W)"],
        zip(names, effort_units, efforts, powers),
    )
    return output.succeed(arguments, output.Report(text, data, header, rows))
