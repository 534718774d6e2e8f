"""Passive joints, velocities, singularities and dynamics, written once against the link tree."""
