"""The nodes on mock hardware, RViz, and the robot's demonstration path."""

import sys

from launch import Action, LaunchContext, LaunchDescription
from launch.actions import OpaqueFunction

from hybrid_kinematics.ros.starting.launch_parts import (
    RobotLaunch,
    common_arguments,
    ends_launch,
    switch,
)


def start(context: LaunchContext) -> list[Action]:
    parts = RobotLaunch(context)
    client = parts.node(
        {**parts.robot_parameters(), "repeat": parts.is_on("repeat")},
        executable=sys.executable,
        exec_name="demo",
        arguments=["-u", "-m", "hybrid_kinematics.ros.demo"],
        on_exit=ends_launch,
    )
    return [*parts.bringup("mock"), client]


def generate_launch_description() -> LaunchDescription:
    return LaunchDescription(
        [
            *common_arguments(for_viewing=True),
            switch("repeat", True, "Run the path until Ctrl-C. Otherwise run it once, and end."),
            OpaqueFunction(function=start),
        ]
    )
