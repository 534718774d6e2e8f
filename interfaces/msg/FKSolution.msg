# One way for the mechanism to assemble at given actuator positions.

geometry_msgs/Pose pose  # tool0, in the frame of the reply's header
float64[] positions      # every movable joint, in the order of the reply's joint_names
string branch            # a label that is stable along a motion
float64 margin           # distance from the nearest singularity: 0 (singular) to 1
float64 residual         # closure error; above zero where redundant actuators disagree
