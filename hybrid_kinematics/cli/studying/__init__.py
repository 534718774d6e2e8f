"""Commands that study a design over its whole range."""
