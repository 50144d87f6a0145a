"""Benchmark instances and their plans."""
