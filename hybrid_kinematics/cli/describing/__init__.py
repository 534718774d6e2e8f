"""Commands that describe a robot, or write its files."""
