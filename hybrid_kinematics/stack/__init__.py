"""A robot made of catalogue modules, one on another, with closed forms."""
