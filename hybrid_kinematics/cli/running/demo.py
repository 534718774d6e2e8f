"""`hybrid-kinematics demo`: the nodes on mock hardware, and a client that puts them to work."""

import argparse
import os
import shlex
import sys
from pathlib import Path
from typing import TYPE_CHECKING

from hybrid_kinematics.cli import options
from hybrid_kinematics.cli.running import view

if TYPE_CHECKING:
    from hybrid_kinematics.robot import Robot

EXAMPLE = """\
examples:
  hybrid-kinematics demo
  hybrid-kinematics demo my_robot.yaml --view

The exit code is 0 only if the goal succeeded. With --view the path repeats until Ctrl-C.
"""
# The highest domains whose ports Linux does not hand out; people number theirs from 0.
PRIVATE_DOMAINS = range(215, 232)


def add_parser(subparsers: argparse._SubParsersAction) -> argparse.ArgumentParser:
    parser = subparsers.add_parser(
        "demo",
        help="run a robot's demonstration path through the ROS 2 nodes",
        description="Start the nodes on mock hardware, call the IK service, follow the robot's\n"
        "demonstration path and print the tracking error. Nothing leaves this computer.",
        epilog=EXAMPLE,
    )
    parser.add_argument(
        "robot",
        metavar="ROBOT",
        nargs="?",
        help=f"{options.ROBOT}; by default the first shipped robot",
    )
    options.add_tool(parser)
    view.add_watching(parser)
    return parser


def run(arguments: argparse.Namespace) -> int:
    from hybrid_kinematics import load, shipped_robots
    from hybrid_kinematics.motion import demonstration_path
    from hybrid_kinematics.ros.starting import supervisor
    from hybrid_kinematics.ros.starting.environment import SetupError, has_module, ros_environment

    page = view.page_parameters(arguments)
    name = arguments.robot or shipped_robots()[0]
    robot = load(name, tool=arguments.tool)
    demonstration_path(robot)  # a bad path file is reported before anything starts
    try:
        environment = _isolated(ros_environment())
    except SetupError:
        if not has_module("rclpy"):
            _show_library_alone(robot)
        raise

    namespace = f"/demo_{os.getpid()}"
    print(
        f"Starting the nodes for {robot.name} in {namespace}, "
        f"with ROS_DOMAIN_ID={environment['ROS_DOMAIN_ID']} on this computer only.",
        flush=True,
    )
    parameters = {"robot": supervisor.robot_reference(name, arguments.tool)}
    nodes: dict[str, dict] = {"demo": {"repeat": arguments.view}}
    nodes |= {node: {} for node in supervisor.node_names("mock")}
    if page:
        nodes["viewer"] = page
    with supervisor.Supervisor(environment) as children:
        for node, own in nodes.items():
            node_arguments = supervisor.ros_arguments(parameters | own, {"__ns": namespace})
            children.start_node(node, node_arguments)
        code = children.wait(until_exit_of="demo")
    if children.signal_received is not None:
        return 0 if arguments.view else 128 + children.signal_received
    if code == 0:
        print(_invitation(name, arguments.tool))
    return 0 if code == 0 else 1


def _invitation(name: str, tool: str | None) -> str:
    robot = shlex.join([name, "--tool", tool] if tool else [name])
    # scripts/demo puts the command on the path only while it runs.
    scripted = Path(sys.prefix).parent == Path(__file__).resolve().parents[3] / ".venv"
    command = "scripts/run hybrid-kinematics" if scripted else "hybrid-kinematics"
    demo = "scripts/demo" if scripted else f"{command} demo"
    return (
        f"\nTo watch this in a browser:  {demo} {robot} --view\n"
        f"To drag the robot yourself:  {command} view {robot}"
    )


def _isolated(environment: dict[str, str]) -> dict[str, str]:
    """Keep the demonstration away from any real machine that this shell can reach."""
    reaching_out = ("ROS_STATIC_PEERS", "ROS_DISCOVERY_SERVER", "ROS_LOCALHOST_ONLY")
    domains = [str(n) for n in PRIVATE_DOMAINS if str(n) != environment.get("ROS_DOMAIN_ID")]
    return {name: value for name, value in environment.items() if name not in reaching_out} | {
        "ROS_AUTOMATIC_DISCOVERY_RANGE": "LOCALHOST",
        "ROS_DOMAIN_ID": domains[os.getpid() % len(domains)],
    }


def _show_library_alone(robot: "Robot") -> None:
    from hybrid_kinematics.motion import Refusal, demonstration_path, plan

    print(f"Without ROS 2 the nodes cannot run. The library alone, for {robot.name}:")
    print(f"  IK solutions at home: {len(robot.ik(robot.home.pose))}")
    print(f"  FK solutions at home: {len(robot.fk(robot.home.joints))}")
    planned = plan(robot, demonstration_path(robot), robot.home)
    if isinstance(planned, Refusal):
        outcome = f"refused: {planned.message}"
    else:
        outcome = f"{planned.duration:.1f} s, least singularity margin {planned.margin:.3f}"
    print(f"  Demonstration path:   {outcome}", flush=True)
