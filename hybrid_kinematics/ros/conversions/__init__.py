"""Library values to and from ROS messages."""
