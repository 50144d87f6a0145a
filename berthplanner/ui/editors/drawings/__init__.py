"""Pictures that show what the figures in a table amount to."""
