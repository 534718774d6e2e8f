"""Fitting a robot's dimensions to measured poses. See docs/calibration.md."""
