"""Schedules in PDF files that have a text layer."""
