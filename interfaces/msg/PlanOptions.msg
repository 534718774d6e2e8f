# How a motion is planned. A number left at 0 means 1.

bool allow_constraint_singularity  # cross where the platform gains a motion that no actuator holds
bool allow_loss_singularity        # reach or cross where the tool loses a direction of motion
float64 speed_scale                # the share of the speed limits that automatic timing uses
float64 acceleration_scale         # likewise, of the acceleration limits
float64 slowdown                   # multiplies the times of a timed motion
