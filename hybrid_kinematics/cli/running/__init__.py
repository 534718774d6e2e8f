"""Commands that set up and start the nodes."""
