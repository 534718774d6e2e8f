"""`hybrid-kinematics optimize`: search for the dimensions that do best over a motion."""

from __future__ import annotations

import argparse
from pathlib import Path
from typing import TYPE_CHECKING

from hybrid_kinematics.cli import options

if TYPE_CHECKING:
    from hybrid_kinematics.robot import Robot


def add_parser(subparsers: argparse._SubParsersAction) -> argparse.ArgumentParser:
    parser = options.add_command(
        subparsers,
        "optimize",
        "search for the best dimensions",
        "Search for the design whose least manipulability, or least singularity margin, over a\n"
        "range of motion is greatest. docs/analysis.md describes the search file.",
        "my_robot.yaml my_search.yaml -o better.yaml\nROBOT SEARCH --objective margin --seed 1",
    )
    options.add_robot(parser)
    parser.add_argument(
        "search", metavar="SEARCH", help="a shipped search's name, or a search file"
    )
    parser.add_argument(
        "--objective",
        choices=("manipulability", "margin"),
        default="manipulability",
        help="whose least value to maximise (default manipulability)",
    )
    options.add_resolution(parser, 3)
    for flag, default, text in (
        ("--check-resolution", 7, "the same for the finer grid that rates the result (default 7)"),
        ("--generations", 80, "of differential evolution (default 80)"),
        ("--seed", 0, "of the random numbers (default 0)"),
        ("--workers", None, "processes (default: one for each core)"),
    ):
        parser.add_argument(flag, type=int, default=default, metavar="N", help=text)
    options.add_output(parser, "the designs")
    parser.add_argument(
        "-o", "--output", type=Path, metavar="FILE", help="write the best robot file"
    )
    return parser


def run(arguments: argparse.Namespace) -> int:
    from hybrid_kinematics.analysis import load_search, optimize
    from hybrid_kinematics.cli import output, reading, tables

    robot = reading.read_robot(arguments)
    search = load_search(robot, arguments.search)
    output.check_outputs(arguments, *robot.design.files, search.file, robot.design.demonstration)
    settings = ("seed", "generations", "resolution", "check_resolution", "workers")
    chosen = {name: getattr(arguments, name) for name in settings}
    result = optimize(search, arguments.objective, progress=output.progress, **chosen)

    designs = [*result.compared.items(), ("found", result.best)]
    ratings = ("manipulability", "margin", "assembled", "problem")
    entries = [
        {"name": name, "values": design.values} | {r: getattr(design.rating, r) for r in ratings}
        for name, design in designs
    ]
    shown: list[list[object]] = [
        [p.name, *(tables.Figure(p.written(d.values[p.name])) for _, d in designs)]
        for p in search.parameters
    ]
    for rating in ratings[:2]:
        values = (getattr(design.rating, rating) for _, design in designs)
        shown.append([f"least {rating}", *(tables.Figure(tables.figures(v)) for v in values)])
    lines = [
        tables.table(["", *(name for name, _ in designs)], shown),
        f"\nRated on {arguments.check_resolution ** len(search.motion):,} points of the motion. "
        f"The search tried {result.evaluations:,} designs on "
        f"{arguments.resolution ** len(search.motion):,}.",
        *(f"{name}: {d.rating.problem}." for name, d in designs if d.rating.problem),
    ]
    data = {"robot": robot.name, "evaluations": result.evaluations, "designs": entries}
    if result.best.rating.problem:
        message = (
            "no acceptable design was found; narrow the motion or widen the parameters' ranges"
        )
        return output.fail(arguments, "no_design", message, "\n".join(lines), **data)

    document = ""
    if arguments.output:
        document, note = _moved(robot, result.best.text, arguments.output)
        changed = ", ".join(" ".join(parameter.name.split()) for parameter in search.parameters)
        document = (
            f"# A search for {arguments.objective} chose {changed}.\n"
            f"# The comments below describe the original design.\n{document}"
        )
        lines.append(f"Wrote {arguments.output}{note}.")
    header = ["design", *(parameter.name for parameter in search.parameters), *ratings]
    rows = [[n, *d.values.values(), *(getattr(d.rating, r) for r in ratings)] for n, d in designs]
    report = output.Report("\n".join(lines), data, header, rows, document=document)
    return output.succeed(arguments, report)


def _moved(original: Robot, text: str, file: Path) -> tuple[str, str]:
    """The design's text for its new folder, with the demonstration only if it can still run it."""
    from hybrid_kinematics.analysis.editing import build, runs_demonstration, with_path

    _, *model = original.design.files
    if model:
        text = with_path(text, file, "model", model[0])
    path = original.design.demonstration
    if path is None:
        return text, ""
    if runs_demonstration(build(text, file), path):
        return with_path(text, file, "demonstration", path), ""
    note = ", without the demonstration, which it cannot run"
    return with_path(text, file, "demonstration", None), note
