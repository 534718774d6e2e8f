"""What the launch files share: their common arguments, and the nodes that follow from them."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from ament_index_python.packages import PackageNotFoundError, get_package_prefix
from launch import Action, LaunchContext
from launch.actions import DeclareLaunchArgument, LogInfo, Shutdown
from launch.logging import get_logger
from launch_ros.actions import Node
from launch_ros.parameter_descriptions import ParameterValue

from hybrid_kinematics import load, shipped_robots
from hybrid_kinematics.errors import FileError
from hybrid_kinematics.resources import PACKAGE
from hybrid_kinematics.ros.starting.rviz_view import fitted_view
from hybrid_kinematics.ros.starting.supervisor import STOP_DEADLINE, node_names, robot_reference

TF_RATE = 60.0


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


class RobotLaunch:
    """The common arguments' values, checked before any process starts."""

    def __init__(self, context: LaunchContext) -> None:
        self.values: dict[str, str] = dict(context.launch_configurations)
        self.robot = load(self.values["robot"])
        get_logger("launch.user").info(
            f"Loading {self.robot.name}; compiling its solvers the first time can take a minute"
        )
        self.prefix = self.values["prefix"]
        self._files = []
        if self.values["params_file"]:
            # launch_ros would only warn, and run the machine on default parameters.
            file = Path(self.values["params_file"]).expanduser().absolute()
            if not file.is_file():
                raise FileError(f"params_file: there is no file {file}")
            self._files.append(file)

    def is_on(self, name: str) -> bool:
        return self.values[name].lower() == "true"

    def node(self, parameters: Mapping[str, Any], **options: Any) -> Node:
        """Describe any node, in the namespace and with the parameter file."""
        # Unmarked text would be read as YAML.
        marked = {
            name: ParameterValue(value, value_type=str) if isinstance(value, str) else value
            for name, value in parameters.items()
        }
        return Node(
            namespace=self.values["namespace"] or None,
            parameters=[*self._files, {**marked, "use_sim_time": self.is_on("use_sim_time")}],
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
            on_exit=Shutdown(reason=f"{name} ended"),
        )

    def bringup(self, hardware: str, commands_topic: str = "commands") -> list[Action]:
        names = node_names(hardware, commands_topic)
        nodes = [self.own_node(name, commands_topic) for name in names]
        return [*nodes, *self.model(joint_topic="joint_states_full")]

    def model(self, joint_topic: str) -> list[Action]:
        """Describe robot_state_publisher, and RViz if it is asked for."""
        description = self.robot.urdf(prefix=self.prefix, mimic=True)
        publisher = self.node(
            {"robot_description": description, "publish_frequency": TF_RATE},
            package="robot_state_publisher",
            executable="robot_state_publisher",
            remappings=[("joint_states", joint_topic)],
        )
        return [publisher, self._rviz()] if self.is_on("rviz") else [publisher]

    def _rviz(self) -> Action:
        try:
            get_package_prefix("rviz2")
        except PackageNotFoundError:
            package = f"ros-{os.environ.get('ROS_DISTRO', 'jazzy')}-rviz2"
            return LogInfo(msg=f"Running without RViz 2. To get it: sudo apt install {package}")
        view = fitted_view(self.robot, self.prefix)
        return self.node({}, package="rviz2", executable="rviz2", arguments=["-d", str(view)])
