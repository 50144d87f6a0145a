"""The project as immutable data, in a planner's units."""
