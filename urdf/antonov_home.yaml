# Written by `hybrid-kinematics urdf`. Change the robot file and write it again.
/**:
  ros__parameters:
    zeros:
      q1: 0.675131532937
      q2: 2.466461120653
      q3: 0.25
      q4: 0.25
      q5: 0.0
      q6: 0.0
