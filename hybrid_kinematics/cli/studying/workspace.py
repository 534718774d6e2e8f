"""`hybrid-kinematics workspace`: the volume that the tool reaches, and slices through it."""

from __future__ import annotations

import argparse
from typing import TYPE_CHECKING

from hybrid_kinematics.cli import options
from hybrid_kinematics.errors import InputError

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def add_parser(subparsers: argparse._SubParsersAction) -> argparse.ArgumentParser:
    parser = options.add_command(
        subparsers,
        "workspace",
        "measure and draw the reachable workspace",
        "Find the positions that the tool reaches within the limits, in one orientation.\n"
        "With --position, find the orientations that it reaches there instead.",
        "ROBOT --plot workspace.png\n"
        "my_robot.yaml --rpy 0 -15deg 0 --slice z=450mm z=550mm y=0 --plot slices.png",
    )
    options.add_robot(parser)
    options.add_pose(parser)
    options.add_resolution(parser, 60)
    options.add_pairs(parser, "--slice", "AXIS=VALUE", "what --plot draws; by default through home")
    parser.add_argument(
        "--min-margin",
        type=float,
        default=0.05,
        metavar="MARGIN",
        help="the margin that counts as clear of singularities (default 0.05)",
    )
    parser.add_argument(
        "--all-modes", action="store_true", help="count other assembly modes than home's too"
    )
    options.add_output(parser, "the reachable cells", "slices, coloured by singularity margin")
    return parser


def run(arguments: argparse.Namespace) -> int:
    import numpy as np

    from hybrid_kinematics.analysis.workspace import find_workspace, only_turns
    from hybrid_kinematics.cli import output, reading, solutions, tables
    from hybrid_kinematics.files.units import ANGLE, LENGTH

    robot = reading.read_robot(arguments)
    output.check_outputs(arguments, *robot.design.files)
    turning = bool(arguments.position) or only_turns(robot)
    if turning and reading.turns(arguments):
        raise InputError("the orientation is what varies here, so leave it out")
    if not 0 <= arguments.min_margin <= 1:
        raise InputError(f"--min-margin lies between 0 and 1, not at {arguments.min_margin:g}")
    if arguments.slice and not arguments.plot:
        raise InputError("--slice says what to draw, so give --plot too")
    cuts = [
        (name, reading.quantity(text, ANGLE if turning else LENGTH, "--slice"))
        for word in arguments.slice
        for name, text in reading.pairs([word], "--slice").items()
    ]
    pose = reading.read_pose(robot, arguments)
    space = find_workspace(
        robot,
        pose,
        turning=turning,
        resolution=arguments.resolution,
        all_modes=arguments.all_modes,
        progress=output.progress,
    )
    unit, shown = tables.unit_of(turning), [*map(tables.number, solutions.shown_pose(pose))]
    fixed = f"roll, pitch, yaw {', '.join(shown[3:])} deg"
    title = f"{robot.name} at {'position ' + ', '.join(shown[:3]) + ' mm' if turning else fixed}"
    cells = np.nonzero(~np.isnan(space.margin))
    if not len(cells[0]):
        message = (
            f"{title} reaches no cell of the grid: its workspace there is empty, or has no volume"
        )
        return output.fail(arguments, "unreachable", message)

    points = np.stack([axis[index] for axis, index in zip(space.axes, cells)], axis=1)
    steps, measure = np.ptp(space.bounds, axis=1) / arguments.resolution, f"{unit.si}{len(cells)}"
    extent = np.c_[points.min(axis=0), points.max(axis=0)]
    volume, clear = space.volume(), space.volume(arguments.min_margin)
    titles = ["axis", *(f"{word}\n{unit.name}" for word in ("least", "greatest", "cell"))]
    text = (
        f"{title}\nReachable: {volume:.4g} {measure}\n"
        f"Clear: {clear:.4g} {measure} ({clear / volume:.0%}), on home's side of every singularity "
        f"by a margin of {arguments.min_margin:g}\n\n"
    ) + tables.table(titles, zip(space.names, *(unit.per_si * extent.T), unit.per_si * steps))
    data = {"robot": robot.name, "axes": space.names, "unit": measure, "volume": volume}
    data |= {"clear_volume": clear, "extent": extent, "cell": steps}

    def draw() -> Figure:
        from hybrid_kinematics.cli.plots.fields import draw_workspace

        return draw_workspace(space, cuts, min(4 * arguments.resolution, 600), unit, title)

    header = [*(f"{name} ({unit.si})" for name in space.names), "margin"]
    rows = np.c_[points, space.margin[cells]]
    return output.succeed(arguments, output.Report(text, data, header, rows, draw))
