"""`hybrid-kinematics import`: from a model file to a robot file and a plain URDF."""

import argparse
import os
import shlex
from pathlib import Path

from hybrid_kinematics.cli import options
from hybrid_kinematics.errors import InputError


def add_parser(subparsers: argparse._SubParsersAction) -> argparse.ArgumentParser:
    parser = options.add_command(
        subparsers,
        "import",
        "write a robot file and a URDF from a model file",
        "Write NAME.yaml, a commented robot file to edit, and NAME.urdf, with the model's loops.\n"
        "No file is ever replaced. `hybrid-kinematics check MODEL` lists candidates for the tool.",
        "my_robot.xml --tool head -o my_robot\n"
        "biped.sdf --tool left_foot --base pelvis --locked left_spring -o left_leg",
    )
    parser.add_argument("model", metavar="MODEL", help="a URDF, xacro, MJCF or SDF file")
    parser.add_argument("--tool", metavar="NAME", required=True, help="a link, body or site")
    parser.add_argument("-o", "--output", type=Path, metavar="FOLDER", required=True)
    parser.add_argument("--base", metavar="NAME", help="the link held still (default: the root)")
    options.add_pairs(parser, "--joints", "NAME", "the actuators (default: the model's)")
    options.add_pairs(parser, "--locked", "NAME", "joints held at home, such as springs")
    return parser


def run(arguments: argparse.Namespace) -> int:
    from hybrid_kinematics import load
    from hybrid_kinematics.cli.describing.model_report import warning_lines
    from hybrid_kinematics.files.text import write_folder
    from hybrid_kinematics.model_guide import import_model, is_model_file

    if not is_model_file(arguments.model):
        raise InputError(f"{arguments.model}: import takes a URDF, xacro, MJCF or SDF file")
    keys = {key: getattr(arguments, key) or None for key in ("tool", "base", "joints", "locked")}
    stem = Path(arguments.model).stem.removesuffix(".urdf")
    design = load(arguments.model, **keys, name=stem).design
    files = import_model(design, stem)
    paths = [arguments.output / name for name in files]
    if taken := next(filter(os.path.lexists, paths), None):
        raise InputError(f"{taken} exists, and import replaces nothing; choose another folder")
    write_folder(arguments.output, files)
    print(*paths, *warning_lines(design.notes), sep="\n")
    print(f"Next: hybrid-kinematics check {shlex.quote(str(paths[0]))}")
    return 0
