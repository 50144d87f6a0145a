"""Runs the optimiser from the window."""
