"""Exact values for the selected call and her visit."""
