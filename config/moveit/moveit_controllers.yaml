# Written by `hybrid-kinematics export`. Change the robot file and write it again.
moveit_controller_manager: moveit_simple_controller_manager/MoveItSimpleControllerManager

moveit_simple_controller_manager:
  controller_names: [trajectory_follower]
  trajectory_follower:
    type: FollowJointTrajectory
    action_ns: follow_joint_trajectory
    default: true
    joints: ["theta2", "l2", "l3", "l4", "l5", "l6"]

# The follower checks a goal before it moves, and afterwards waits up to its `goal_time` (2 s).
trajectory_execution:
  allowed_execution_duration_scaling: 1.2
  allowed_goal_duration_margin: 3.0
