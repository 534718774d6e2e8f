# Written by `hybrid-kinematics export`. Change the robot file and write it again.
/**/controller_manager:
  ros__parameters:
    update_rate: 250  # Hz; keep the follower's `rate` the same
    # On by default from Kilted. It clips each joint on its own, which bends the path and pulls
    # redundant actuators apart. The follower keeps the limits for all joints together.
    enforce_command_limits: false
    joint_state_broadcaster:
      type: joint_state_broadcaster/JointStateBroadcaster
    forward_position_controller:
      type: forward_command_controller/ForwardCommandController

/**/forward_position_controller:
  ros__parameters:
    interface_name: position
    # Commands carry no names, so this order must be that of `robot.joint_names`.
    joints: ["theta2", "l2", "l3", "l4", "l5", "l6"]
