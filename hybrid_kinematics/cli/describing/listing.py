"""`hybrid-kinematics list`: the robots, paths and searches that come with the package."""

import argparse

from hybrid_kinematics.cli import options


def add_parser(subparsers: argparse._SubParsersAction) -> argparse.ArgumentParser:
    parser = options.add_command(
        subparsers,
        "list",
        "list the shipped robots and paths",
        "List the names that other commands take in place of a file.",
        "\n--json",
    )
    options.add_output(parser, "the robots")
    return parser


def run(arguments: argparse.Namespace) -> int:
    from hybrid_kinematics import load, shipped_robots
    from hybrid_kinematics.cli import output, tables
    from hybrid_kinematics.motion import shipped_paths
    from hybrid_kinematics.resources import data_directory

    folder = data_directory("config")
    robots = [load(name) for name in shipped_robots()]
    output.check_outputs(arguments, *(file for r in robots for file in r.design.files))
    searches = sorted(file.stem for file in folder.glob("searches/*.yaml"))
    shown = [[r.name, r.task, " ".join(r.joint_names)] for r in robots]
    text = (
        f"{tables.table(['robot', 'task', 'actuators'], shown)}\n\n"
        f"Paths: {', '.join(shipped_paths())}\n"
        f"Searches: {', '.join(searches)}\n"
        f"The files are in {folder}"
    )
    header = ["name", "task", "joint_names", "description", "file"]
    rows = [[*row, r.design.description, str(r.design.file)] for row, r in zip(shown, robots)]
    entries = [dict(zip(header, row), joint_names=r.joint_names) for row, r in zip(rows, robots)]
    data = {"robots": entries, "paths": shipped_paths(), "searches": searches}
    return output.succeed(arguments, output.Report(text, data, header, rows))
