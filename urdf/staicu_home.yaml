# Written by `hybrid-kinematics urdf`. Change the robot file and write it again.
/**:
  ros__parameters:
    zeros:
      leg_a: 0.9122246998913
      leg_b: 0.9122246998913
      leg_c: 0.9122246998913
      leg_d: 0.9122246998913
      leg_e: 0.9122246998913
      leg_f: 0.9122246998913
