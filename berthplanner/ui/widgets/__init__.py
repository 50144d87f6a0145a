"""What the parts of the window share: labels, layouts, tool windows."""
