"""`hybrid-kinematics export`: a robot's files for ros2_control and MoveIt."""

import argparse
from pathlib import Path

from hybrid_kinematics.cli import options
from hybrid_kinematics.errors import InputError


def add_parser(subparsers: argparse._SubParsersAction) -> argparse.ArgumentParser:
    parser = options.add_command(
        subparsers,
        "export",
        "write a robot's files for ros2_control and MoveIt",
        "Write robot.urdf, controllers.yaml, moveit_controllers.yaml, joint_limits.yaml and\n"
        "beside_move_group.yaml, with the actuators in the order in which commands have them.",
        "my_robot.yaml -o my_package/config\nROBOT -o left --prefix left_ --plugin my_drives/Bus",
    )
    options.add_robot(parser)
    parser.add_argument("-o", "--output", type=Path, metavar="FOLDER", required=True)
    parser.add_argument("--prefix", default="", help="put before each joint and link name")
    parser.add_argument("--plugin", help="the URDF's hardware plugin (default: mock hardware)")
    parser.add_argument(
        "--force", action="store_true", help="replace files that this command did not write"
    )
    return parser


def run(arguments: argparse.Namespace) -> int:
    from hybrid_kinematics.cli import reading
    from hybrid_kinematics.files.text import write_folder
    from hybrid_kinematics.ros.starting.control_files import MOCK_PLUGIN, control_files

    robot = reading.read_robot(arguments)
    urdf = robot.urdf(arguments.prefix, ros2_control=arguments.plugin or MOCK_PLUGIN)
    files = {"robot.urdf": urdf, **control_files(robot.design, arguments.prefix)}
    paths = [arguments.output / name for name in files]
    for path in filter(Path.is_file, paths):
        if path.resolve() in {file.resolve() for file in robot.design.files}:
            raise InputError(f"{path} is the robot file or its model; export to another folder")
        if not arguments.force and not _is_generated(path):
            raise InputError(f"{path} is not from this command; move it away, or add --force")
    write_folder(arguments.output, files)
    print(*paths, sep="\n")
    return 0


def _is_generated(path: Path) -> bool:
    try:
        with path.open("rb") as stream:
            return b"Written by `hybrid-kinematics" in stream.read(200)
    except OSError:
        return False
