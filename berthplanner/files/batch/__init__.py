"""A batch: files, solvers and seeds, with a row of a CSV file for each run."""
