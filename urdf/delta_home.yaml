# Written by `hybrid-kinematics urdf`. Change the robot file and write it again.
/**:
  ros__parameters:
    zeros:
      arm_1: 0.4058445863527
      arm_2: 0.4058445863527
      arm_3: 0.4058445863527
