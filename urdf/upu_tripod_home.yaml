# Written by `hybrid-kinematics urdf`. Change the robot file and write it again.
/**:
  ros__parameters:
    zeros:
      leg_1: 0.6946221994725
      leg_2: 0.6946221994725
      leg_3: 0.6946221994725
      twist: 1.570796326795
      strut_1: 0.3000000001721
      strut_2: 0.300000000043
