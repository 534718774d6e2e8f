# Where planning failed, and by how much. A number that does not apply is NaN.

float64 fraction  # how much of the path lies before the trouble, from 0 to 1
float64 time      # seconds into the path
bool approach     # the trouble is in the move to the path's start
string part       # the joint, or the singularity with its module and leg
float64 value
float64 limit
float64 slowdown  # a timed path that is too fast passes with this in PlanOptions
