"""A schedule's rows, read as calls."""
