"""Commands that answer for one pose or path."""
