# Written by `hybrid-kinematics urdf`. Change the robot file and write it again.
/**:
  ros__parameters:
    zeros:
      theta2: 1.570796326795
      l2: 0.6
      l3: 0.6
      l4: 0.5099019513593
      l5: 0.5099019513593
      l6: 0.5099019513593
