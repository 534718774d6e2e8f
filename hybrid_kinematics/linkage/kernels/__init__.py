"""Kernels that read a linkage as tables, and so are compiled once for every robot."""
