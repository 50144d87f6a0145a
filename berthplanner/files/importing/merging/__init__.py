"""Brings a schedule's calls into a project."""
