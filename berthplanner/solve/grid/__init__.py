"""The project on the solvers' integer grid, and the way back to a plan."""
