"""`hybrid-kinematics singularities`: where the singularities lie in actuator space."""

from __future__ import annotations

import argparse
from typing import TYPE_CHECKING

from hybrid_kinematics.cli import options
from hybrid_kinematics.errors import InputError

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from hybrid_kinematics.mechanism.indicators import Indicator

_RESOLUTIONS = {1: 2000, 2: 200, 3: 36}


def add_parser(subparsers: argparse._SubParsersAction) -> argparse.ArgumentParser:
    parser = options.add_command(
        subparsers,
        "singularities",
        "find singularity loci in actuator space",
        "Find the singular points, curves or surfaces over one, two or three actuators, in every\n"
        "assembly mode. Joint limits are only the default ranges.",
        "my_robot.yaml --vary leg_1 leg_2 leg_3 --plot loci.png\n"
        "ROBOT --vary arm=-90deg:90deg leg=0:1m --hold slide=50mm --kind gain --csv loci.csv",
    )
    options.add_robot(parser)
    options.add_ranges(parser, "one to three")
    options.add_resolution(parser, None, "2000, 200 or 36, by their number")
    parser.add_argument("--kind", choices=("loss", "gain", "constraint"), help="only this kind")
    parser.add_argument("--leg", metavar="JOINT", help="only those of this actuator's leg")
    parser.add_argument(
        "--project", action="store_true", help="draw three actuators on the plane of the first two"
    )
    options.add_output(parser, "the points", "the loci")
    return parser


def run(arguments: argparse.Namespace) -> int:
    from hybrid_kinematics.analysis import find_loci
    from hybrid_kinematics.analysis.actuator_space import ActuatorSpace, joint_index
    from hybrid_kinematics.cli import output, reading, solutions, tables

    robot = reading.read_robot(arguments)
    output.check_outputs(arguments, *robot.design.files)
    ranges = reading.joint_ranges(robot, arguments.vary)
    held = reading.joint_values(robot, arguments.hold, "--hold")
    if len(ranges) not in _RESOLUTIONS:
        raise InputError(f"--vary takes one to three actuators, not {len(ranges)}")
    if arguments.leg is not None:
        joint_index(robot, arguments.leg)

    def wanted(indicator: Indicator) -> bool:
        return arguments.kind in (None, indicator.kind) and arguments.leg in (None, indicator.part)

    if not any(map(wanted, robot.mechanism.indicators)):
        known = "; ".join(map(str, robot.mechanism.indicators))
        raise InputError(f"{robot.name} has no such singularity; it has these: {known}")
    resolution = _RESOLUTIONS[len(ranges)] if arguments.resolution is None else arguments.resolution
    space = ActuatorSpace(robot, ranges, held)
    if not space.assembles(resolution):
        return output.fail(
            arguments, "unreachable", f"{robot.name} assembles nowhere in the ranges"
        )
    loci = find_loci(
        robot, ranges, held, resolution=resolution, only=wanted, progress=output.progress
    )

    units = {name: solutions.joint_units(robot)[name] for name in ranges}
    shown = [
        [str(indicator), len(points)]
        + [
            f"{u.show(c.min()):.1f} to {u.show(c.max()):.1f}"
            for u, c in zip(units.values(), points.T)
        ]
        for indicator, points in loci.items()
    ]
    titles = ["singularity", "points", *(f"{name}\n{unit.name}" for name, unit in units.items())]
    title = solutions.setting(space)
    found = tables.table(titles, shown) if loci else "No singularity was found in these ranges."
    entries = [
        {"kind": i.kind, "module": i.module, "leg": i.part, "points": p} for i, p in loci.items()
    ]
    data = {"robot": robot.name, "joint_names": list(ranges), "loci": entries}
    header = [*(f"{name} ({unit.si})" for name, unit in units.items()), "kind", "module", "leg"]
    rows = ([*point, i.kind, i.module, i.part] for i, points in loci.items() for point in points)

    def draw() -> Figure:
        from hybrid_kinematics.cli.plots.loci import draw_loci

        return draw_loci(loci, ranges, units, arguments.project, title)

    return output.succeed(arguments, output.Report(f"{title}\n\n{found}", data, header, rows, draw))
