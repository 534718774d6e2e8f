"""`hybrid-kinematics up`: run the nodes without `ros2 launch`."""

import argparse
import re
from pathlib import Path

from hybrid_kinematics.cli import options
from hybrid_kinematics.cli.running import view
from hybrid_kinematics.errors import InputError

EXAMPLE = """\
examples:
  hybrid-kinematics up ROBOT
  hybrid-kinematics up my_robot.yaml --hardware real \\
      --commands-topic /forward_position_controller/commands
"""
_ROS_NAME = re.compile(r"/?[A-Za-z_]\w*(/[A-Za-z_]\w*)*", re.ASCII)


def add_parser(subparsers: argparse._SubParsersAction) -> argparse.ArgumentParser:
    parser = subparsers.add_parser(
        "up",
        help="run the ROS 2 nodes",
        description="Run ik_service, fk_publisher and trajectory_follower until Ctrl-C.\n"
        "If one of them ends, the others are stopped.",
        epilog=EXAMPLE,
    )
    options.add_robot(parser, changes=False)
    parser.add_argument(
        "--hardware",
        choices=("mock", "real"),
        default="mock",
        help="mock (the default) also runs mock_hardware; real leaves that to your drives",
    )
    parser.add_argument("--namespace", default="", help="of the nodes and their topics")
    parser.add_argument("--prefix", default="", help="put before each joint and frame name")
    parser.add_argument(
        "--commands-topic",
        default="commands",
        metavar="TOPIC",
        help="where real drives read their positions (default: commands)",
    )
    parser.add_argument("--use-sim-time", action="store_true", help="take the time from /clock")
    parser.add_argument("--params-file", type=Path, metavar="FILE", help="ROS 2 parameter file")
    view.add_watching(parser)
    return parser


def run(arguments: argparse.Namespace) -> int:
    from hybrid_kinematics import load
    from hybrid_kinematics.ros.starting import supervisor
    from hybrid_kinematics.ros.starting.environment import ros_environment
    from hybrid_kinematics.ros.starting.parameter_files import ParameterFile

    page = view.page_parameters(arguments)
    remappings = {"commands": _ros_name("--commands-topic", arguments.commands_topic)}
    nodes = supervisor.node_names(arguments.hardware, arguments.commands_topic)
    if namespace := arguments.namespace.strip("/"):
        remappings["__ns"] = "/" + _ros_name("--namespace", namespace)
    robot = supervisor.robot_reference(arguments.robot, arguments.tool)
    parameters = {"robot": robot, "prefix": arguments.prefix}
    if arguments.use_sim_time:
        parameters["use_sim_time"] = True
    node_arguments = supervisor.ros_arguments(parameters, remappings)
    if arguments.params_file:
        files = ParameterFile(arguments.params_file, "--params-file").under(parameters)
        node_arguments[1:1] = [word for file in files for word in ("--params-file", str(file))]

    load(
        arguments.robot, tool=arguments.tool
    )  # a bad file is reported once, before anything starts
    environment = ros_environment()
    with supervisor.Supervisor(environment) as children:
        for node in nodes:
            children.start_node(node, node_arguments)
        if page:
            children.start_node("viewer", [*node_arguments, *supervisor.ros_arguments(page, {})])
        children.wait()
    return 0


def _ros_name(flag: str, name: str) -> str:
    if not _ROS_NAME.fullmatch(name):
        raise InputError(
            f"{flag}: {name!r} is not a ROS name: use letters, digits, _ and /, with no digit first"
        )
    return name
