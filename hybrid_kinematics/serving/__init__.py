"""What the nodes decide, without ROS. The modules in `ros/` only carry messages to and from it."""
