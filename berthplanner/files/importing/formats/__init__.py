"""Every file format, read as sheets of rows of text."""
