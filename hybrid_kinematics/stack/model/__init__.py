"""A robot as its file describes it: a stack of modules, and how its IK decouples."""
