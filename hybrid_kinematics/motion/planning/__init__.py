"""From a path to a checked trajectory, or to a refusal."""
