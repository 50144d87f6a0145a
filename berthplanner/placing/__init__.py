"""Placing one vessel at a time, as a planner does by hand."""
