"""The shapes of a stack, worked out from its tree."""
