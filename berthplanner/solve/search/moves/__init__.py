"""One module for each way to change a plan."""
