"""CP-SAT and MILP models."""
