# Written by `hybrid-kinematics export`. Change the robot file and write it again.
# A params_file for the nodes when move_group runs too: it serves these names itself.
/**/ik_service:
  ros__parameters:
    serve_moveit: false
/**/trajectory_follower:
  ros__parameters:
    serve_moveit: false
