# The controllers between trajectory_follower and real drives; docs/hardware.md explains them.
# The joints are those of the robot `modak`. List your own robot's, each with its prefix if any.
/**/controller_manager:
  ros__parameters:
    update_rate: 250  # Hz; keep the follower's `rate` the same
    joint_state_broadcaster:
      type: joint_state_broadcaster/JointStateBroadcaster
    forward_position_controller:
      type: forward_command_controller/ForwardCommandController

/**/forward_position_controller:
  ros__parameters:
    interface_name: position
    # Commands carry no names, so this order must be that of `robot.joint_names`.
    joints: [theta2, l2, l3, l4, l5, l6]
