"""The nodes themselves. `ros.starting.running` imports one only after it has found ROS."""
