"""Keeping the plan alive through the day, and explaining it."""
