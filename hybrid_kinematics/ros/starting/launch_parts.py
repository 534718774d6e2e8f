"""What the launch files share: their common arguments, and the nodes that follow from them."""

import os
import sys
from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any

from ament_index_python.packages import PackageNotFoundError, get_package_prefix
from launch import Action, LaunchContext
from launch.actions import DeclareLaunchArgument, LogInfo, Shutdown
from launch.events.process import ProcessExited
from launch.logging import get_logger
from launch_ros.actions import Node
from launch_ros.parameter_descriptions import ParameterValue

from hybrid_kinematics import compiled, load, shipped_robots
from hybrid_kinematics.errors import HybridKinematicsError, InputError
from hybrid_kinematics.resources import PACKAGE
from hybrid_kinematics.ros.starting.cached_files import cached_file
from hybrid_kinematics.ros.starting.control_files import BROADCASTER, CONTROLLER, control_files
from hybrid_kinematics.ros.starting.environment import has_module
from hybrid_kinematics.ros.starting.parameter_files import ParameterFile
from hybrid_kinematics.ros.starting.ros2_control import controlled_description
from hybrid_kinematics.ros.starting.rviz_view import fitted_view
from hybrid_kinematics.ros.starting.supervisor import STOP_DEADLINE, node_names, robot_reference

TF_RATE = 60.0
HARDWARE_DEADLINE = 300.0  # s; drives may home themselves before the controller manager answers


def switch(name: str, default: bool, description: str) -> DeclareLaunchArgument:
    return DeclareLaunchArgument(
        name,
        default_value=str(default).lower(),
        choices=["true", "false", "True", "False"],
        description=description,
    )


def common_arguments(*, for_viewing: bool) -> list[DeclareLaunchArgument]:
    """Declare what every launch file takes. One that may drive a machine never guesses which."""
    robots = shipped_robots()
    return [
        DeclareLaunchArgument(
            "robot",
            default_value=robots[0] if for_viewing else None,
            description=f"The path of a robot file, or one of: {', '.join(robots)}.",
        ),
        DeclareLaunchArgument(
            "namespace", default_value="", description="Namespace of the nodes and their topics."
        ),
        DeclareLaunchArgument(
            "prefix",
            default_value="",
            description="Put before each joint and frame name. Robots sharing /tf need one each.",
        ),
        switch("use_sim_time", False, "Take the time from /clock."),
        switch("rviz", for_viewing, "Start RViz 2."),
        DeclareLaunchArgument(
            "params_file",
            default_value="",
            description="A ROS 2 parameter file for every node. The arguments above win over it.",
        ),
    ]


def ends_launch(
    event: ProcessExited, context: LaunchContext, *, only_by_failing: bool = False
) -> Action | None:
    """For `on_exit`. An exception is the one way to make `ros2 launch` exit with other than 0."""
    if context.is_shutdown:  # a second Shutdown would send each node another SIGINT
        return None
    if event.returncode != 0:
        raise HybridKinematicsError(f"{event.process_name} failed with code {event.returncode}")
    return None if only_by_failing else Shutdown(reason=f"{event.process_name} ended")


class RobotLaunch:
    """The common arguments' values, checked before any process starts."""

    def __init__(self, context: LaunchContext) -> None:
        self.values: dict[str, str] = dict(context.launch_configurations)
        self.robot = load(self.values["robot"])
        if compiled():
            get_logger("launch.user").info(
                f"Loading {self.robot.name}; compiling its solvers the first time can take a minute"
            )
        self.prefix = self.values["prefix"]
        given = self.values["params_file"]
        self._file = ParameterFile(given, "params_file") if given else None

    def is_on(self, name: str) -> bool:
        return self.values[name].lower() == "true"

    def node(
        self, parameters: Mapping[str, Any], defaults: Sequence[Any] = (), **options: Any
    ) -> Node:
        """Describe any node, in the namespace. The parameter file ranks between the two kinds."""
        values = {**parameters, "use_sim_time": self.is_on("use_sim_time")}
        files = self._file.under(values) if self._file else []
        # Unmarked text would be read as YAML.
        marked = {
            name: ParameterValue(value, value_type=str) if isinstance(value, str) else value
            for name, value in values.items()
        }
        return Node(
            namespace=self.values["namespace"] or None,
            parameters=[*defaults, *files, marked],
            output="screen",
            **options,
        )

    def robot_parameters(self) -> dict[str, str]:
        return {"robot": robot_reference(self.values["robot"]), "prefix": self.prefix}

    def own_node(self, name: str, commands_topic: str = "commands", **parameters: Any) -> Node:
        """Describe one of this package's nodes. The launch ends if it does."""
        return self.node(
            {**self.robot_parameters(), **parameters},
            package=PACKAGE,
            executable=name,
            remappings=[("commands", commands_topic)],
            sigterm_timeout=str(STOP_DEADLINE),
            on_exit=ends_launch,
        )

    def bringup(self, hardware: str, commands_topic: str = "commands") -> list[Action]:
        names = node_names(hardware, commands_topic)
        nodes = [self.own_node(name, commands_topic) for name in names]
        return [*nodes, *self.model(joint_topic="joint_states_full")]

    def ros2_control(self, plugin: str, hardware_file: str, commands_topic: str) -> list[Action]:
        """Describe the controller manager and its two controllers, and the nodes that feed them."""
        if commands_topic != "commands":
            raise InputError("commands_topic goes with hardware:=real; ros2_control sets its own")
        description = controlled_description(self.robot, self.prefix, plugin, hardware_file)
        text = control_files(self.robot.design, self.prefix)["controllers.yaml"]
        settings = cached_file("controllers", ".yaml", text)
        manager = self.node(
            {},
            defaults=[settings],
            package="controller_manager",
            executable="ros2_control_node",
            on_exit=ends_launch,
        )
        patience = ["--controller-manager-timeout", str(HARDWARE_DEADLINE)]
        spawner = self.node(
            {},
            package="controller_manager",
            executable="spawner",
            arguments=[BROADCASTER, CONTROLLER, "--param-file", str(settings), *patience],
            on_exit=partial(ends_launch, only_by_failing=True),
        )
        nodes = [self.own_node(name, f"{CONTROLLER}/commands") for name in node_names("real")]
        return [manager, spawner, *nodes, *self.model("joint_states_full", description)]

    def model(self, joint_topic: str, description: str = "") -> list[Action]:
        """Describe robot_state_publisher, and RViz if it is asked for."""
        publisher = self.node(
            {"robot_description": description or self.robot.urdf(self.prefix)},
            defaults=[{"publish_frequency": TF_RATE}],
            package="robot_state_publisher",
            executable="robot_state_publisher",
            remappings=[("joint_states", joint_topic)],
        )
        return [publisher, self._rviz()] if self.is_on("rviz") else [publisher]

    def marker(self, hardware: str) -> list[Action]:
        """Describe the handle in RViz. Unasked, it never moves a real machine."""
        unasked = hardware == "mock" and self.is_on("rviz") and has_module("interactive_markers")
        if not (self.is_on("marker") or (self.values["marker"] == "auto" and unasked)):
            return []
        node = self.node(
            self.robot_parameters(),
            executable=sys.executable,
            exec_name="tool_marker",
            arguments=["-u", "-m", "hybrid_kinematics.ros.tool_marker"],
        )
        return [node]

    def _rviz(self) -> Action:
        try:
            get_package_prefix("rviz2")
        except PackageNotFoundError:
            package = f"ros-{os.environ.get('ROS_DISTRO', 'jazzy')}-rviz2"
            return LogInfo(msg=f"Running without RViz 2. To get it: sudo apt install {package}")
        view = fitted_view(self.robot, self.prefix)
        return self.node({}, package="rviz2", executable="rviz2", arguments=["-d", str(view)])
