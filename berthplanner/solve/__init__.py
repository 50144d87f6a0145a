"""From a project to a plan: the grid problem and its solvers."""
