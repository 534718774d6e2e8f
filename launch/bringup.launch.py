"""The three nodes and robot_state_publisher, on mock or real hardware."""

from launch import Action, LaunchContext, LaunchDescription
from launch.actions import DeclareLaunchArgument, OpaqueFunction

from hybrid_kinematics.ros.starting.launch_parts import RobotLaunch, common_arguments


def start(context: LaunchContext) -> list[Action]:
    parts = RobotLaunch(context)
    return parts.bringup(parts.values["hardware"], parts.values["commands_topic"])


def generate_launch_description() -> LaunchDescription:
    return LaunchDescription(
        [
            *common_arguments(for_viewing=False),
            DeclareLaunchArgument(
                "hardware",
                default_value="mock",
                choices=["mock", "real"],
                description="mock starts mock_hardware; with real, your drives write joint_states.",
            ),
            DeclareLaunchArgument(
                "commands_topic",
                default_value="commands",
                description="Where real drives read positions, such as "
                "/forward_position_controller/commands.",
            ),
            OpaqueFunction(function=start),
        ]
    )
