# One way for the actuators to put the tool at a pose.

float64[] positions  # rad or m, in the order of the reply's joint_names
string branch        # a label that is stable along a motion
float64 margin       # distance from the nearest singularity: 0 (singular) to 1
float64 residual     # closure error
