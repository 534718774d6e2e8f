# Written by `hybrid-kinematics urdf`. Change the robot file and write it again.
/**:
  ros__parameters:
    zeros:
      arm_1: 0.3247455532158
      arm_2: 0.3247455532158
      arm_3: 0.3247455532158
      roll: 0.0
      pitch: 0.0
      yaw: 0.0
