"""What a user asks for: paths, their poses and their files."""
