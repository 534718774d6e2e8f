"""`hybrid-kinematics manipulability`: maps of manipulability over two actuators."""

from __future__ import annotations

import argparse
from typing import TYPE_CHECKING

from hybrid_kinematics.cli import options
from hybrid_kinematics.errors import InputError

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_MAX_MAPS = 12


def add_parser(subparsers: argparse._SubParsersAction) -> argparse.ArgumentParser:
    parser = options.add_command(
        subparsers,
        "manipulability",
        "map manipulability over two actuators",
        "Map the product of the Jacobian's singular values, in SI units, in home's assembly mode.\n"
        "Joint limits are only the default ranges.",
        "my_robot.yaml --vary leg_1 leg_2 --each leg_3 500mm 600mm --plot maps.png",
    )
    options.add_robot(parser)
    options.add_ranges(parser, "two")
    parser.add_argument(
        "--each",
        nargs="+",
        metavar=("JOINT", "VALUE"),
        help="a third actuator, with one map for each of its values",
    )
    options.add_resolution(parser, 150)
    options.add_output(parser, "the grid", "the maps")
    return parser


def run(arguments: argparse.Namespace) -> int:
    import numpy as np

    from hybrid_kinematics.analysis import map_manipulability
    from hybrid_kinematics.analysis.actuator_space import ActuatorSpace
    from hybrid_kinematics.cli import output, reading, solutions, tables

    robot = reading.read_robot(arguments)
    output.check_outputs(arguments, *robot.design.files)
    ranges, units = reading.joint_ranges(robot, arguments.vary), solutions.joint_units(robot)
    held = reading.joint_values(robot, arguments.hold, "--hold")
    if len(ranges) != 2:
        raise InputError(f"--vary takes two actuators, not {len(ranges)}")
    settings: list[dict[str, float]] = [{}]
    if arguments.each:
        third, *texts = arguments.each
        if not 1 <= len(texts) <= _MAX_MAPS or third in held:
            raise InputError(
                f"--each takes an actuator that is not held, and 1 to {_MAX_MAPS} values"
            )
        settings = [{third: reading.joint_value(robot, third, text)} for text in texts]
    maps = [
        map_manipulability(
            robot, ranges, held | setting, resolution=arguments.resolution, progress=output.progress
        )
        for setting in settings
    ]
    labels = [", ".join(f"{n} = {units[n].text(v)}" for n, v in s.items()) for s in settings]
    title = solutions.setting(ActuatorSpace(robot, ranges, held | settings[0]), but=settings[0])
    shown, entries, blocks = [], [], []
    for label, setting, found in zip(labels, settings, maps):
        inside = ~np.isnan(found.margin)
        values = np.sort(found.manipulability[inside]) if inside.any() else np.array([np.nan])
        spread = [tables.Figure(tables.figures(v)) for v in values[[0, len(values) // 2, -1]]]
        shown.append([label or "all", round(100 * inside.mean(), 1), *spread])
        entries.append(
            {"held": setting, "manipulability": found.manipulability, "margin": found.margin}
        )
        grid = np.meshgrid(*found.axes, *setting.values(), indexing="ij")
        columns = (*grid, found.manipulability, found.margin)
        blocks.append(np.column_stack([column.ravel() for column in columns])[inside.ravel()])
    if not any(map(len, blocks)):
        message = f"{robot.name} assembles nowhere in the ranges, in home's assembly mode"
        return output.fail(arguments, "unreachable", message)

    def draw() -> Figure:
        from hybrid_kinematics.cli.plots.fields import draw_maps

        return draw_maps(maps, labels, units, title)

    text = tables.table(["map", "assembles\n%", "least", "median", "greatest"], shown)
    data = {"robot": robot.name, "joint_names": list(ranges), "axes": maps[0].axes, "maps": entries}
    header = [
        *(f"{n} ({units[n].si})" for n in (*ranges, *settings[0])),
        "manipulability",
        "margin",
    ]
    report = output.Report(f"{title}\n\n{text}", data, header, np.concatenate(blocks), draw)
    return output.succeed(arguments, report)
