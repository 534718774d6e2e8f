# One part of a ToolPath. It begins where the part before it ends.

string START="start"          # one pose, where the path begins; only as the first segment
string LINE="line"            # one pose, reached in a straight line
string ARC="arc"              # one pose, reached on a circle through via
string WAYPOINTS="waypoints"  # a smooth curve through the poses
string type "waypoints"

geometry_msgs/Pose[] poses    # of tool0
bool keep_position            # ignore the poses' positions
bool keep_orientation         # ignore the poses' orientations
bool axis_only                # of each orientation, use only the direction of its Z axis
geometry_msgs/Point via

# Timing. With neither times nor speed, the move is as fast as the actuators' limits allow.
float64[] times               # one a pose, in seconds from the segment's start
float64 speed                 # the most that the tool may move (m/s); 0 means no limit
string profile "smooth"       # of a timed line or arc: "smooth" or "cosine"

bool straight                 # join untimed waypoints by lines
float64 blend                 # and round each corner from this far before it (m); 0 stops there
