"""Turns a problem into the search's tables."""
