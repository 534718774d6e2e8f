"""The `hybrid-kinematics` command."""
