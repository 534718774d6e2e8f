"""The nodes themselves. `ros.running` imports one only after it has found ROS."""
