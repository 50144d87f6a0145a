"""The report of planned against actual."""
