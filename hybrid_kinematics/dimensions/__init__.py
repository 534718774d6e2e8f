"""What calibration may change in each kind of robot, and how each change moves the tool."""
