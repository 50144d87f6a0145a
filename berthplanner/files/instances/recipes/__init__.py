"""Instances drawn by the papers' recipes."""
