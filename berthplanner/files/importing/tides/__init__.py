"""Tide tables, read and brought into a project."""
