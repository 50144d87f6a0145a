"""The chart's two axes, and where things lie along them."""
