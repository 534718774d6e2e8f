"""Paths, their planning and timing, and the follower. Nothing here needs ROS."""
