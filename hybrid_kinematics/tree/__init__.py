"""The link tree of a robot: its real joints, its bodies and the loops that the tree cuts."""
