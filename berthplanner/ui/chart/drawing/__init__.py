"""Paints the chart, for the screen and for paper."""
