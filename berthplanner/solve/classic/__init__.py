"""The heuristics of the four papers: a package of kernels for each, and here what they share."""
