"""The model in RViz, moved by a slider for each actuator."""

from launch import Action, LaunchContext, LaunchDescription
from launch.actions import DeclareLaunchArgument, OpaqueFunction

from hybrid_kinematics.ros.starting.launch_parts import (
    RobotLaunch,
    common_arguments,
    ends_launch,
    switch,
)


def start(context: LaunchContext) -> list[Action]:
    parts = RobotLaunch(context)
    robot = parts.robot
    home = {
        f"zeros.{parts.prefix}{name}": float(value)
        for name, value in zip(robot.joint_names, robot.home.joints)
    }
    package = "joint_state_publisher_gui" if parts.is_on("gui") else "joint_state_publisher"
    sliders = parts.node(
        {},
        defaults=[{**home, "rate": 30}],
        package=package,
        executable=package,
        on_exit=ends_launch,
    )
    if parts.values["loops"] == "mimic":
        return [sliders, *parts.model(joint_topic="joint_states")]
    # Sliders move one at a time, so redundant actuators cannot agree.
    solver = parts.own_node("fk_publisher", accept_disagreement=True)
    return [sliders, solver, *parts.model(joint_topic="joint_states_full")]


def generate_launch_description() -> LaunchDescription:
    return LaunchDescription(
        [
            *common_arguments(for_viewing=True),
            DeclareLaunchArgument(
                "loops",
                default_value="exact",
                choices=["exact", "mimic"],
                description="exact closes the loops with fk_publisher; mimic uses only the "
                "URDF's mimic joints, which leave a gap away from home.",
            ),
            switch("gui", True, "Show the sliders. Without them the model stays at home."),
            OpaqueFunction(function=start),
        ]
    )
