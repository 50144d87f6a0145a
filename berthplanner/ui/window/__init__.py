"""The main window: files, lists, the optimiser, and the place of every other part."""
