"""The columns of each kind of record, in a planner's words, and what a new one looks like."""
