"""Scalar geometry that runs compiled or as plain Python: vectors, frames and subproblems."""
