"""Finding ROS 2, and starting and stopping processes."""
