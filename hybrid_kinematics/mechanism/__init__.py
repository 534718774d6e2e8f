"""What every kind of robot provides, and the values that pass through that interface."""
