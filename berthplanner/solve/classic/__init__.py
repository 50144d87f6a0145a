"""The heuristics of the four papers, and first come, first served."""
