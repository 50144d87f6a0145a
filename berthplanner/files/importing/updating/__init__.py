"""Brings a live project up to date from a schedule: what has happened, and where the next file comes from."""
