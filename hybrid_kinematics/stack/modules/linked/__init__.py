"""Module types that give only their geometry. A robot with one is solved as a general linkage."""
