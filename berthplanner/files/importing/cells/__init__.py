"""What the text in a cell means: dates, times, zones and numbers."""
