# A path of tool0. Without a "start" segment it begins where the tool is.

std_msgs/Header header  # an empty frame_id means base_link; the stamp is as in a JointTrajectory
PathSegment[] segments
