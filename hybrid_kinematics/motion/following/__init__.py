"""Running trajectories on drives, one goal at a time."""
