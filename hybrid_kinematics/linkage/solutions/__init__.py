"""Every solution of a linkage. docs/every-solution.md explains the method and its claim."""
