"""The settings of ros2_control and MoveIt for one robot, with its actuators in their order."""

from __future__ import annotations

import json
import math

import numpy as np

from hybrid_kinematics.mechanism.design import Design

REMARK = "Written by `hybrid-kinematics export`. Change the robot file and write it again."
BROADCASTER, CONTROLLER = "joint_state_broadcaster", "forward_position_controller"
MOCK_PLUGIN = "mock_components/GenericSystem"

_CONTROLLERS = """\
/**/controller_manager:
  ros__parameters:
    update_rate: 250  # Hz; keep the follower's `rate` the same
    # On by default from Kilted. It clips each joint on its own, which bends the path and pulls
    # redundant actuators apart. The follower keeps the limits for all joints together.
    enforce_command_limits: false
    {broadcaster}:
      type: joint_state_broadcaster/JointStateBroadcaster
    {controller}:
      type: forward_command_controller/ForwardCommandController

/**/{controller}:
  ros__parameters:
    interface_name: position
    # Commands carry no names, so this order must be that of `robot.joint_names`.
    joints: {joints}
"""

_MOVEIT_CONTROLLERS = """\
moveit_controller_manager: moveit_simple_controller_manager/MoveItSimpleControllerManager

moveit_simple_controller_manager:
  controller_names: [trajectory_follower]
  trajectory_follower:
    type: FollowJointTrajectory
    action_ns: follow_joint_trajectory
    default: true
    joints: {joints}

# The follower checks a goal before it moves, and afterwards waits up to its `goal_time` (2 s).
trajectory_execution:
  allowed_execution_duration_scaling: 1.2
  allowed_goal_duration_margin: 3.0
"""

_BESIDE_MOVE_GROUP = """\
# A params_file for the nodes when move_group runs too: it serves these names itself.
/**/ik_service:
  ros__parameters:
    serve_moveit: false
/**/trajectory_follower:
  ros__parameters:
    serve_moveit: false
"""


def control_files(design: Design, prefix: str = "") -> dict[str, str]:
    """The text of each file, by its name."""
    # Unquoted, ROS 2 would read a joint named y as true.
    names = [json.dumps(prefix + name, ensure_ascii=False) for name in design.joint_names]
    joints = f"[{', '.join(names)}]"
    files = {
        "controllers.yaml": _CONTROLLERS.format(
            joints=joints, broadcaster=BROADCASTER, controller=CONTROLLER
        ),
        "moveit_controllers.yaml": _MOVEIT_CONTROLLERS.format(joints=joints),
        "joint_limits.yaml": _joint_limits(design, names),
        "beside_move_group.yaml": _BESIDE_MOVE_GROUP,
    }
    return {name: f"# {REMARK}\n{text}" for name, text in files.items()}


def _joint_limits(design: Design, names: list[str]) -> str:
    """URDF has no place for accelerations, and MoveIt times no trajectory without them."""
    lines = [
        "default_velocity_scaling_factor: 0.1",
        "default_acceleration_scaling_factor: 0.1",
        "joint_limits:",
    ]
    for name, actuator in zip(names, design.actuators):
        lines.append(f"  {name}:")
        limits = {"velocity": actuator.speed, "acceleration": actuator.acceleration}
        if math.isfinite(actuator.jerk):
            limits["jerk"] = actuator.jerk
        for kind, limit in limits.items():
            lines.append(f"    has_{kind}_limits: {json.dumps(math.isfinite(limit))}")
            if math.isfinite(limit):  # MoveIt takes neither 2 nor 1e-05 for a real number
                lines.append(f"    max_{kind}: {np.format_float_positional(limit, trim='0')}")
    return "\n".join(lines) + "\n"
