"""The follower's action servers."""
