# Written by `hybrid-kinematics urdf`. Change the robot file and write it again.
/**:
  ros__parameters:
    zeros:
      strut_1: 0.557401651527
      strut_2: 0.557401651527
      strut_3: 0.557401651527
      strut_4: 0.557401651527
      strut_5: 0.557401651527
      strut_6: 0.557401651527
