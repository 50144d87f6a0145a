"""The strips that share the chart's time axis."""
