"""Figures, made without pyplot so that no display is needed."""
