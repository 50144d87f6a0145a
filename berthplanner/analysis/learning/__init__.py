"""Learns how the terminal works from its own records."""
