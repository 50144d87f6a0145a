"""Tables of text, which read the same on paper, on the web page and in the window."""
