"""The three nodes and robot_state_publisher, on mock hardware, real drives or ros2_control."""

from launch import Action, LaunchContext, LaunchDescription
from launch.actions import DeclareLaunchArgument, OpaqueFunction

from hybrid_kinematics.errors import InputError
from hybrid_kinematics.ros.starting.launch_parts import RobotLaunch, common_arguments


def start(context: LaunchContext) -> list[Action]:
    parts = RobotLaunch(context)
    hardware, topic = parts.values["hardware"], parts.values["commands_topic"]
    plugin, hardware_file = parts.values["plugin"], parts.values["hardware_file"]
    if hardware == "ros2_control":
        return [*parts.ros2_control(plugin, hardware_file, topic), *parts.marker(hardware)]
    if plugin or hardware_file:
        raise InputError("plugin and hardware_file go with hardware:=ros2_control")
    return [*parts.bringup(hardware, topic), *parts.marker(hardware)]


def generate_launch_description() -> LaunchDescription:
    return LaunchDescription(
        [
            *common_arguments(for_viewing=False),
            DeclareLaunchArgument(
                "hardware",
                default_value="mock",
                choices=["mock", "real", "ros2_control"],
                description="mock starts mock_hardware; with real, your drives write joint_states; "
                "ros2_control starts a controller manager and its controllers.",
            ),
            DeclareLaunchArgument(
                "plugin",
                default_value="",
                description="The hardware plugin of ros2_control. By default its mock hardware.",
            ),
            DeclareLaunchArgument(
                "hardware_file",
                default_value="",
                description="In place of plugin: a URDF or xacro file whose <ros2_control> blocks "
                "describe your drives, with their parameters.",
            ),
            DeclareLaunchArgument(
                "commands_topic",
                default_value="commands",
                description="Where real drives read positions, such as "
                "/forward_position_controller/commands.",
            ),
            DeclareLaunchArgument(
                "marker",
                default_value="auto",
                choices=["auto", "true", "false", "True", "False"],
                description="A handle in RViz that drags the tool. With auto, it is on only with "
                "rviz:=true and hardware:=mock.",
            ),
            OpaqueFunction(function=start),
        ]
    )
