"""The rate at which a checked curve is run, and the trajectory that results."""
