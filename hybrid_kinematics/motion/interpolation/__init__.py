"""Smooth curves through a path, and where to put knots on them."""
