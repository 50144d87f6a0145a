"""The time–space chart: one painter for screen and paper, and editing by hand."""
